import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { trimToMarkers } from '../../../src/core/sequence/read-trimming';

test('either strand of a read gives the same insert', async () => {
  const filler = fc.string({ unit: fc.constantFrom('a', 'c', 'n') });
  const getReverseComplement = (read) =>
    [...read]
      .map((base) => 'tgcan'['acgtn'.indexOf(base)])
      .reverse()
      .join('');
  const expectInsert = (left, insert, right) => {
    const read = `${left}gaattc${insert}gcggccgc${right}`;
    for (const strand of [read, getReverseComplement(read)]) {
      const { result } = trimToMarkers(strand.toUpperCase(), ['gaattc', 'gcggccgc']);
      expect(result).toBe(`gaattc${insert.replaceAll('n', 'x')}gcggccgc`);
    }
  };
  await fc.assert(fc.property(filler, filler, filler, expectInsert));
});
