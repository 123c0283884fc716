import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureFasta } from '../../../src/formats/fasta/contig-sizes';

const createLineArbitrary = (letters) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 70, size: 'max' });
// S, W, D and others have the same low four bits as a base.
const line = fc.oneof(createLineArbitrary('ACGTUacgtu'), createLineArbitrary('ACGTNSWDEQsw-'));

test('lengths and GC content match a naive count, with and without ambiguous letters', async () => {
  await fc.assert(
    fc.property(fc.array(fc.array(line, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 }), (records) => {
      const text = records.map((lines, i) => `>gc${i}\n${lines.join('\n')}\n`).join('');
      const actual = [...measureFasta([Buffer.from(text)].values(), 'contigs.fa')];
      const expected = records.map((lines) => {
        const countMatches = (pattern) => lines.join('').match(pattern)?.length ?? 0;
        return [countMatches(/./g), (100 * countMatches(/[cg]/gi)) / (countMatches(/[acgtu]/gi) || 1)];
      });
      expect(actual.map(({ length, gc }) => [length, gc])).toEqual(expected);
    }),
    { numRuns: 100 },
  );
});
