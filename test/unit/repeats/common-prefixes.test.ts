import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommonPrefixes } from '../../../src/core/repeats/common-prefixes';

test('common prefix lengths equal those of direct comparison, before and after the suffix array is built', async () => {
  const runs = fc.array(fc.tuple(fc.array(fc.nat(2), { minLength: 1, maxLength: 3 }), fc.nat(50)), { maxLength: 4 });
  const isEqual = fc.property(runs, (parts) => {
    const repeats = parts.flatMap(([unit, count]) => Array(count).fill(unit).flat());
    const text = Int32Array.from([...Array(70).fill(1), ...repeats, 0]);
    const prefixes = new CommonPrefixes(text);
    let mismatchCount = 0;
    for (let one = 0; one < text.length; one++) {
      for (let other = 0; other < one; other++) {
        let expected = 0;
        while (text[one + expected] && text[one + expected] === text[other + expected]) expected++;
        if (prefixes.getLength(one, other) !== expected) mismatchCount++;
      }
    }
    expect(mismatchCount).toBe(0);
  });
  await fc.assert(isEqual, { numRuns: 40, seed: 1 });
});
