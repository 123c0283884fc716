import { expect, test } from 'vitest';
import { compressLzw, decompressLzw } from '../../../src/formats/gif/lzw';
import { hashInteger } from '../../support/images/test-images';

test('LZW round-trips at every code width and across table resets', () => {
  for (let bits = 2; bits <= 8; bits++) {
    for (const length of [1, 2, 3, 11, 255, 256, 257, 40_000]) {
      for (const symbolCount of [1, 2, 1 << bits]) {
        const indices = Uint8Array.from({ length }, (_, i) => hashInteger(i) % symbolCount);
        expect(Buffer.compare(decompressLzw(compressLzw(indices, bits), bits, length), indices)).toBe(0);
      }
    }
  }
});
