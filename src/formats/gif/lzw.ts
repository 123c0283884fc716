/** GIF's variant of Lempel-Ziv-Welch coding: variable-width codes, packed least significant bit first. */

import { InputError } from '../../core/errors';
import { failTruncated } from '../raster/image';

const MAX_CODE_WIDTH = 12;
const TABLE_SIZE = 1 << MAX_CODE_WIDTH;

/**
 * Upper bound on the compression ratio: a code expands to at most `TABLE_SIZE` pixels, and such codes exceed one byte.
 */
export const MAX_PIXELS_PER_BYTE = TABLE_SIZE;

/** Maps (next index, prefix code) to the code of the extended string, or 0. Directly indexed: one lookup per pixel. */
let successors: Uint16Array | undefined;

/** Every index must be below 2^indexBits. */
export function compressLzw(indices: Uint8Array, indexBits: number): Uint8Array {
  successors ??= new Uint16Array(TABLE_SIZE << 8);
  const table = successors;
  const slotByCode = new Int32Array(TABLE_SIZE);
  const clearCode = 1 << indexBits;
  const packer = new CodePacker(indices.length);
  let width = indexBits + 1;
  let nextCode = clearCode + 2;
  const resetTable = (): void => {
    while (nextCode > clearCode + 2) table[slotByCode[--nextCode]] = 0;
    width = indexBits + 1;
  };

  packer.writeCode(clearCode, width);
  let prefixCode = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const slot = (indices[i] << MAX_CODE_WIDTH) | prefixCode;
    if (table[slot]) {
      prefixCode = table[slot];
      continue;
    }
    packer.writeCode(prefixCode, width);
    prefixCode = indices[i];
    if (nextCode === TABLE_SIZE) {
      packer.writeCode(clearCode, width);
      resetTable();
      continue;
    }
    if (nextCode === 1 << width) width++;
    slotByCode[nextCode] = slot;
    table[slot] = nextCode++;
  }
  packer.writeCode(prefixCode, width);
  // The decoder adds a table entry after the last code too, which may increase the code width.
  packer.writeCode(clearCode + 1, nextCode === 1 << width ? Math.min(width + 1, MAX_CODE_WIDTH) : width);
  resetTable();
  return packer.finish();
}

class CodePacker {
  private readonly bytes: Uint8Array;
  private length = 0;
  private bits = 0;
  private bitCount = 0;

  constructor(pixelCount: number) {
    this.bytes = Buffer.allocUnsafe(2 * pixelCount + 8);
  }

  writeCode(code: number, width: number): void {
    this.bits |= code << this.bitCount;
    for (this.bitCount += width; this.bitCount >= 8; this.bitCount -= 8) {
      this.bytes[this.length++] = this.bits;
      this.bits >>= 8;
    }
  }

  finish(): Uint8Array {
    this.writeCode(0, 7);
    return this.bytes.subarray(0, this.length);
  }
}

/** Decodes the first `count` indices. Each table entry is stored as an offset and a length in the output. */
export function decompressLzw(compressed: Uint8Array, indexBits: number, count: number): Uint8Array {
  const indices = new Uint8Array(count);
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  const clearCode = 1 << indexBits;
  let width = indexBits + 1;
  let nextCode = clearCode + 2;
  let previousLength = 0;
  let [bits, bitCount, inputOffset] = [0, 0, 0];
  for (let outputLength = 0; outputLength < count;) {
    for (; bitCount < width; bitCount += 8) {
      if (inputOffset === compressed.length) failTruncated('GIF');
      bits |= compressed[inputOffset++] << bitCount;
    }
    const code = bits & ((1 << width) - 1);
    bits >>= width;
    bitCount -= width;
    if (code === clearCode + 1) failTruncated('GIF');
    if (code === clearCode) {
      [width, nextCode, previousLength] = [indexBits + 1, clearCode + 2, 0];
      continue;
    }
    if (previousLength && nextCode < TABLE_SIZE) {
      starts[nextCode] = outputLength - previousLength;
      lengths[nextCode++] = previousLength + 1;
      if (nextCode === 1 << width && width < MAX_CODE_WIDTH) width++;
    }
    if (code >= nextCode) throw new InputError('corrupt pixel data; expected a valid GIF LZW stream');
    previousLength = code < clearCode ? 1 : lengths[code];
    if (code < clearCode) indices[outputLength] = code;
    // Copy byte by byte, because source and destination overlap for the newest table entry.
    else for (let i = 0, from = starts[code]; i < previousLength; i++) indices[outputLength + i] = indices[from + i];
    outputLength += previousLength;
  }
  return indices;
}
