import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { DensityGrid } from '../../../src/core/density/grid';
import { readPresentValues } from '../../../src/io/table/columns';
import { PairReader } from '../../../src/io/table/pairs';
import { Table } from '../../../src/io/table/reader';
import { TextReader } from '../../../src/io/text-reader';
import { createMutationArbitrary, expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { runWithScalarFallback } from '../../support/kernels';

afterEach(() => vi.unstubAllEnvs());

function readPairs(text, [x, y] = [0, 1], maxPairCount = Infinity) {
  const reader = new PairReader(new Table(TextReader.of(text, 't')), x, y);
  const values = [];
  for (const batch of reader.readBatches(maxPairCount)) values.push(...batch);
  return { values, skippedCount: reader.skippedCount };
}

function expectSameWithoutKernel(action) {
  const getOutcome = () => {
    try {
      return action();
    } catch (error) {
      return error.message;
    }
  };
  expect(getOutcome()).toEqual(runWithScalarFallback(getOutcome));
}

test('every number notation parses to the nearest double', async () => {
  const size = fc
    .tuple(fc.integer(), fc.integer({ min: -14, max: 3 }))
    .map(([integer, power]) => (integer / 7) * 10 ** power);
  const notations = (await fc.sample(size, { numRuns: 5000 })).flatMap((value) => [
    `${value}`,
    value.toExponential(18),
    value.toFixed(4),
    value.toPrecision(17),
  ]);
  const cells = [
    ...notations,
    '9007199254740993',
    '4503599627370497.5',
    '-0',
    '+.5',
    '5.',
    '1E3',
    '1e-400',
    '0.'.padEnd(40, '01'),
  ];
  const { values } = readPairs(cells.map((cell) => `${cell} 1\n`).join(''));
  expect(values.filter((_, i) => i % 2 === 0)).toEqual(cells.map(Number));
});

const TABLES = [
  '# note\n1.5 a -2 b\n 3e1\t"b c"  4.25\n\n5 c NA\n6 d 7\n',
  'x,name,y\n1.5,"a, b",-2\n3e1 , é ,4.25\n5,c,\n6,"two\nlines",7\n',
  'x;name;y\n1,5;a;-2\n3e1;b c;4,25\n5;c;#N/A\n6;;7\n',
  'x\tname\ty\n1.5\ta b\t-2\n3e1\t\t4.25\n5\tc\t\n6\td\t7\n',
];

test.each(TABLES)('the kernel and the table reader agree on %j, also when it is mutated', async (text) => {
  expect(readPairs(text, [2, 0])).toEqual({ values: [-2, 1.5, 4.25, 30, 7, 6], skippedCount: 1 });
  await fc.assert(
    fc.property(createMutationArbitrary(text), (bytes) => expectSameWithoutKernel(() => readPairs(bytes, [2, 0]))),
  );
  await expectToHandleMutations(text, (bytes) => readPairs(bytes, [0, 2]), 100);
  expectSameForEncodings(text, (bytes) => readPairs(bytes, [0, 2]));
});

test('a single column omits totals, and counts short rows and missing values', () => {
  const read = (text, column) => readPresentValues(new Table(TextReader.of(text, 't')), column);
  expect(read('1 a\n2 b\n3 Total\n4\n', 0)).toEqual({ values: Float64Array.of(1, 2, 4), skippedCount: 0 });
  expect(read('a 1\nb 2\nc\nd NA\ne 3\n', 1)).toEqual({ values: Float64Array.of(1, 2, 3), skippedCount: 2 });
});

test('reports the line number of an invalid row late in the file, unless reading stops before it', () => {
  const text = `${'1 2\n# note\n'.repeat(20_000)}3 x\n`;
  expect(() => readPairs(text)).toThrow('t:40001: found "x"');
  expect(readPairs(text, [0, 1], 20_000).values).toHaveLength(40_000);
});

test('the kernel and its scalar fallback agree, on and near bin edges', async () => {
  const value = fc.oneof(
    fc.integer({ min: -12, max: 12 }).map((n) => n / 10),
    fc.double({ min: -2, max: 2, noNaN: true }),
  );
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(value, value), { minLength: 50, maxLength: 200 }),
      fc.integer({ min: 1, max: 20 }),
      (data, count) =>
        expectSameWithoutKernel(() => {
          const grid = new DensityGrid({ min: -1, max: 1, count }, { min: -0.3, max: 0.7, count: 10 });
          grid.add(Float64Array.from(data.flat()));
          return [[...grid.counts], grid.insideCount, grid.outsideCount, grid.occupied, grid.getMeanY(0)];
        }),
    ),
    { numRuns: 40 },
  );
});

test('a value just below the upper limit is in the last bin', () => {
  const grid = new DensityGrid({ min: -1, max: 1, count: 2 }, { min: 0, max: 1, count: 1 });
  grid.add(Float64Array.of(1 - 2 ** -53, 0, 1, 0));
  expect([...grid.counts, grid.outsideCount]).toEqual([0, 1, 1]);
});
