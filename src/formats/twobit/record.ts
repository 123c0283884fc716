/**
 * UCSC's 2bit format: a header, an index of names and offsets, and for each sequence its length, its N blocks, its
 * soft-masked blocks and its bases at four per byte. Integers have the byte order of the signature. Version 1 differs
 * from version 0 only in its 64-bit offsets.
 */

import { InputError, quoteText } from '../../core/errors';
import { findPartitionPoint } from '../../core/util/binary-search';
import { type Bytes, toText } from '../../platform/bytes';

const SIGNATURE = 0x1a412743;
const HEADER_LENGTH = 16;

/** Returns bytes [`start`, `end`), or fewer at the end of the file. */
export type ByteRangeReader = (start: number, end: number) => Bytes;

/** Disjoint 0-based intervals in ascending order, with exclusive ends. */
interface Blocks {
  starts: Uint32Array;
  ends: Float64Array;
}

export interface TwoBitRecord {
  name: string;
  length: number;
  unknownBlocks: Blocks;
  maskedBlocks: Blocks;
  /** The file offset of the packed bases. */
  basesOffset: number;
}

const toView = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isTwoBit = (head: Uint8Array): boolean =>
  head.length >= 4 && [true, false].some((isLittleEndian) => toView(head).getUint32(0, isLittleEndian) === SIGNATURE);

/** Maps a packed byte to its four symbols, as one word. `symbols` has the output byte for T, C, A and G, in that order. */
export const createUnpackTable = (symbols: ArrayLike<number>): Uint32Array =>
  new Uint32Array(Uint8Array.from({ length: 1024 }, (_, i) => symbols[((i >> 2) >> (6 - 2 * (i & 3))) & 3]).buffer);

/** Calls `visit` with the part of each block within [`start`, `end`), as offsets from `start`. */
export function visitBlocks(
  { starts, ends }: Blocks,
  start: number,
  end: number,
  visit: (from: number, to: number) => void,
): void {
  for (let i = findPartitionPoint(ends.length, (k) => ends[k] <= start); i < ends.length && starts[i] < end; i++)
    visit(Math.max(starts[i], start) - start, Math.min(ends[i], end) - start);
}

/** Reads in ascending offsets if its caller does, so `readRange` may be backed by a pipe. */
export class TwoBitFile {
  private isLittleEndian = true;
  private offset = 0;

  constructor(
    private readonly readRange: ByteRangeReader,
    private readonly name: string,
  ) {}

  /** Yields the records in the order of the index, without their bases. */
  *readRecords(): Generator<TwoBitRecord> {
    let previousEnd = 0;
    for (const { name, offset } of this.readIndex()) {
      if (offset < Math.max(this.offset, previousEnd))
        this.fail(`sequence ${quoteText(name)} starts within the preceding data; expected ascending offsets`);
      this.offset = offset;
      const [length] = this.readIntegers(1);
      const [unknownBlocks, maskedBlocks] = [this.readBlocks(name, length), this.readBlocks(name, length)];
      // A reserved word precedes the bases.
      const basesOffset = this.offset + 4;
      previousEnd = basesOffset + Math.ceil(length / 4);
      yield { name, length, unknownBlocks, maskedBlocks, basesOffset };
    }
  }

  /** Returns one symbol of `table` for each base in [`start`, `end`), ignoring blocks. `start` is a multiple of 4. */
  unpackBases({ basesOffset }: TwoBitRecord, start: number, end: number, table: Uint32Array): Uint8Array {
    const packed = this.readExactly(basesOffset + start / 4, basesOffset + Math.ceil(end / 4));
    const words = new Uint32Array(packed.length);
    for (let i = 0; i < packed.length; i++) words[i] = table[packed[i]];
    return new Uint8Array(words.buffer, 0, end - start);
  }

  private readIndex(): { name: string; offset: number }[] {
    this.isLittleEndian = toView(this.readNext(4)).getUint32(0, true) === SIGNATURE;
    const [version, sequenceCount] = this.readIntegers(HEADER_LENGTH / 4 - 1);
    if (version > 1) this.fail(`the 2bit version is ${version}; expected 0 or 1`);
    const index = [];
    while (index.length < sequenceCount) {
      const name = toText(this.readNext(this.readNext(1)[0]));
      if (!/^[^\s\0]+$/.test(name)) this.fail(`the 2bit index has the name ${quoteText(name)}; expected one word`);
      const words = this.readIntegers(1 + version);
      const [low, high = 0] = this.isLittleEndian ? words : words.reverse();
      index.push({ name, offset: high * 2 ** 32 + low });
    }
    return index;
  }

  private readBlocks(name: string, length: number): Blocks {
    const rejectBlocks = (): never =>
      this.fail(`sequence ${quoteText(name)} has invalid 2bit blocks; expected ascending ones within ${length} bases`);
    const [count] = this.readIntegers(1);
    if (count > length) rejectBlocks();
    const starts = this.readIntegers(count);
    const ends = Float64Array.from(this.readIntegers(count), (size, i) => starts[i] + size);
    if (ends.some((end, i) => end > (starts[i + 1] ?? length))) rejectBlocks();
    return { starts, ends };
  }

  private readIntegers(count: number): Uint32Array {
    const view = toView(this.readNext(4 * count));
    return new Uint32Array(count).map((_, i) => view.getUint32(4 * i, this.isLittleEndian));
  }

  private readNext(length: number): Bytes {
    this.offset += length;
    return this.readExactly(this.offset - length, this.offset);
  }

  private readExactly(start: number, end: number): Bytes {
    const bytes = this.readRange(start, end);
    return bytes.length === end - start ? bytes : this.fail('the 2bit data is truncated; expected a complete file');
  }

  private fail(message: string): never {
    throw new InputError(`${this.name}: ${message}`);
  }
}
