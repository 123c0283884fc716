import * as fc from 'fast-check';
import { expect } from 'vitest';
import { formatExponential, formatFixed } from '../../../src/io/numbers';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

testWith('awk')("printing equals C's printf, ties included", async () => {
  const dyadic = fc.tuple(fc.integer({ min: -1e6, max: 1e6 }), fc.nat(12)).map(([n, shift]) => n / 2 ** shift);
  const values = (await fc.sample(dyadic, { numRuns: 3000 })).filter(Boolean);
  const expected = createWorkspace().run(`awk '{ printf "%8.3f %.0f % .4E\\n", $1, $1, $1 }'`, {
    input: `${values.join('\n')}\n`,
  });
  expect(
    values.map((x) => `${formatFixed(x, 8, 3)} ${formatFixed(x, 0, 0)} ${formatExponential(x, 11)}\n`).join(''),
  ).toBe(expected);
});
