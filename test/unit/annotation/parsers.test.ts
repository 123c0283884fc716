import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContigFinder } from '../../../src/annotation/store/contig-finder';
import { readBlastTable } from '../../../src/formats/blast/table';
import { formatDepth, formatPercentValue, toFixedPoint } from '../../../src/formats/farao/decimals';
import { TextReader } from '../../../src/io/text-reader';
import { createContigTable } from '../../support/annotation/support';

test('an exact decimal half is rounded up', () => {
  expect([97.145, 19_429 / 200, 1.005, 97.144_999_999_999, 0].map(formatPercentValue)).toEqual([
    '97.15',
    '97.15',
    '1.01',
    '97.14',
    '0.00',
  ]);
  expect([1 / 32, 1e-9].map(formatDepth)).toEqual(['0.0313', '0.0000']);
});

test('compound IDs are split at |, in the input and in the database', () => {
  const finder = new ContigFinder(createContigTable({ k7: 1, 'gi|1|x': 1, 'gi|2|y': 1 }), true);
  expect(['gnl|asm|k7', 'y', 'gi', 'z'].map((name) => finder.findContig(name)?.id)).toEqual([
    0,
    2,
    undefined,
    undefined,
  ]);
});

test('the decimal fast path returns the same value as Number', async () => {
  const texts = await fc.sample(fc.stringMatching(/^\d{1,9}(\.\d{1,12})?$/), { seed: 1, numRuns: 5000 });
  const lines = texts.map((text) => `c1\tp1\t97\t9\t0\t0\t1\t9\t1\t9\t0.0\t${text}\n`);
  expect(Array.from(readBlastTable(TextReader.of(lines.join(''))), ({ score }) => score)).toEqual(texts.map(Number));
});

test('the fast and general BLAST parsers return the same hit or error', async () => {
  const integer = fc.stringMatching(/^\d{1,10}$/);
  const decimal = fc.stringMatching(/^ ?\d{1,9}(\.\d{1,12})?$/);
  const identity = fc.stringMatching(/^\d{1,3}(\.\d{1,3})?$/);
  const evalue = fc.constantFrom('0.0', '1e-30', '2.5E-7', '3', '1e');
  const subject = fc.constantFrom('p1', 'sp|P0A|λ', 'two words');
  const rows = fc.tuple(
    subject,
    identity,
    integer,
    integer,
    integer,
    integer,
    integer,
    integer,
    integer,
    evalue,
    decimal,
  );
  const parseLine = (line) => {
    try {
      return [...readBlastTable(TextReader.of(`# λ\n${line}\n`))];
    } catch (error) {
      return error.message;
    }
  };
  await fc.assert(
    fc.property(rows, fc.constantFrom(11, 11, 11, 10), (row, length) => {
      const rest = row.slice(0, length).join('\t');
      // A space after the first field forces the general parser, which trims it.
      expect(parseLine(`c1\t${rest}`)).toEqual(parseLine(`c1 \t${rest}`));
    }),
    { numRuns: 1000 },
  );
  expect(parseLine('c1\tp1\t97.145\t9\t0\t0\t1\t9\t20\t12\t1e-5\t 40.1')).toMatchObject([
    { identity: 97.145, queryTo: 9, subjectFrom: 20, evalue: '1e-5', score: 40.1 },
  ]);
  expect(parseLine('c1\tp1\t97')).toMatch(/^text:2: found 3 fields/);
});

test('every percentage that ends in a half is rounded up, and one just below it down', () => {
  const failures = Array.from({ length: 10_000 }, (_, units) => units).filter((units) => {
    const half = Number(`${units}.5e-2`);
    return toFixedPoint(half, 2) !== units + 1 || toFixedPoint(half - 1e-9, 2) !== units;
  });
  expect(failures).toEqual([]);
});
