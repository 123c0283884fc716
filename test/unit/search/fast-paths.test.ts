import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeCdfScalar, computeCdfSimd } from '../../../src/core/scan/loss-distribution';
import { formatExponential, formatFixed, formatInteger } from '../../../src/io/numbers';
import { RowWriter } from '../../../src/io/row-writer';
import { writeToString } from '../../../src/io/sink';

const captureRows = (write) =>
  writeToString((sink) => {
    const rows = new RowWriter(sink);
    write(rows);
    rows.flush();
  });

test('RowWriter formats numbers like the string formatters', async () => {
  const dyadic = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 128);
  const real = fc.oneof(
    fc.double({ min: -3000, max: 3000, noNaN: true }),
    dyadic,
    fc.integer().map((n) => n / 7e6),
  );
  const probability = fc
    .tuple(fc.integer({ min: 1, max: 99_999 }), fc.nat(30))
    .map(([digits, zeros]) => Math.fround(digits / 1e5 / 10 ** zeros));
  await fc.assert(
    fc.property(
      real,
      probability,
      fc.oneof(fc.integer(), fc.maxSafeInteger()),
      fc.nat(14),
      (value, p, integer, width) => {
        expect(captureRows((rows) => rows.writeSixDecimals(value, width))).toBe(formatFixed(value, width, 6));
        expect(captureRows((rows) => rows.writeScientific(p))).toBe(formatExponential(p, 10).trim().toLowerCase());
        expect(captureRows((rows) => rows.writeInteger(integer, width))).toBe(formatInteger(integer, width));
      },
    ),
    { numRuns: 1500 },
  );
});

test('the SIMD loss distribution is bit-identical to the scalar fallback', async () => {
  const losses = fc.array(fc.array(fc.nat(60), { minLength: 4, maxLength: 4 }), { maxLength: 8 });
  await fc.assert(
    fc.property(losses, fc.integer({ min: 1, max: 99 }), (rows, length) => {
      const [simd, scalar] = [computeCdfSimd, computeCdfScalar].map((computeCdf) => [
        ...computeCdf(rows, [0.3, 0.2, 0.2, 0.3], length),
      ]);
      expect(simd).toEqual(scalar);
    }),
  );
});
