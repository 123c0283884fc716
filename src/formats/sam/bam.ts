/** Parses BAM records in place from decompressed bytes. Offsets follow section 4.2 of the SAM specification. */

import { InputError } from '../../core/errors';
import { Alignment, type AlignmentVisitor, CIGAR_LETTERS, type Reference, SOFT_CLIP, UNMAPPED } from './record';

export const isBam = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'BAM\x01';

const FIXED_LENGTH = 36;
const MAX_RECORD_LENGTH = 2 ** 28;
/** The byte length of a tag's value by the character code of its type; 0 for other types. */
const VALUE_SIZES = new Uint8Array(256);
for (const [type, size] of Object.entries({ A: 1, c: 1, C: 1, s: 2, S: 2, i: 4, I: 4, f: 4, d: 8 }))
  VALUE_SIZES[type.charCodeAt(0)] = size;
const [STRING_TYPE, HEX_TYPE, ARRAY_TYPE, UINT8_TYPE] = Array.from('ZHBC', (type) => type.charCodeAt(0));

const createCorruptDataError = (): InputError => new InputError('the data is damaged; expected a whole BAM file');
const readUint16 = (bytes: Buffer, offset: number): number => bytes[offset] | (bytes[offset + 1] << 8);
const readInt32 = (bytes: Buffer, offset: number): number =>
  bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24);

class BamRecord extends Alignment {
  private bytes: Buffer = Buffer.alloc(0);
  private nameOffset = 0;
  private nameEnd = 0;
  private tagsOffset = 0;
  private end = 0;

  /** Decodes the record from `offset` to `end`, and returns whether it is mapped and has a CIGAR. */
  decodeRecord(bytes: Buffer, offset: number, end: number, references: Reference[]): boolean {
    const referenceIndex = readInt32(bytes, offset + 4);
    const operationCount = readUint16(bytes, offset + 16);
    const baseCount = readInt32(bytes, offset + 20);
    const cigarOffset = offset + FIXED_LENGTH + bytes[offset + 12];
    this.tagsOffset = cigarOffset + 4 * operationCount + ((baseCount + 1) >>> 1) + baseCount;
    if (end - offset < FIXED_LENGTH || baseCount < 0 || this.tagsOffset > end || referenceIndex >= references.length) {
      throw createCorruptDataError();
    }
    this.flags = readUint16(bytes, offset + 18);
    if (this.flags & UNMAPPED || referenceIndex < 0 || readInt32(bytes, offset + 8) === -1 || !operationCount)
      return false;
    this.reference = references[referenceIndex];
    this.position = readInt32(bytes, offset + 8) + 1;
    this.mapq = bytes[offset + 13];
    this.nameOffset = offset + FIXED_LENGTH;
    this.nameEnd = cigarOffset - 1;
    this.bytes = bytes;
    this.end = end;
    this.setCigar(cigarOffset, operationCount);
    // A CIGAR of over 65,535 operations is stored in the CG tag, and the placeholder CIGAR soft-clips the entire read.
    const longCigarOffset = this.cigar[0] === baseCount * 16 + SOFT_CLIP ? this.findTag('CG') : undefined;
    if (longCigarOffset !== undefined) this.setCigar(longCigarOffset + 6, readInt32(bytes, longCigarOffset + 2));
    return true;
  }

  getName(): string {
    return this.bytes.toString('utf8', this.nameOffset, this.nameEnd);
  }

  hashName(multiplier: number): number {
    let hash = 0;
    for (let offset = this.nameOffset; offset < this.nameEnd; offset++)
      hash = Math.imul(hash ^ this.bytes[offset], multiplier);
    return hash;
  }

  getEditDistance(): number | undefined {
    const offset = this.findTag('NM');
    if (offset === undefined) return undefined;
    const type = this.bytes[offset];
    if (type === UINT8_TYPE) return this.bytes[offset + 1];
    if (!'csSiI'.includes(String.fromCharCode(type))) throw new InputError('the NM tag is not an integer');
    return this.bytes.readUIntLE(offset + 1, VALUE_SIZES[type]);
  }

  private setCigar(offset: number, count: number): void {
    if (count < 1 || offset + 4 * count > this.end) throw createCorruptDataError();
    this.reserveOperations(count);
    for (let i = 0; i < count; i++) {
      this.cigar[i] = readInt32(this.bytes, offset + 4 * i);
      if ((this.cigar[i] & 15) >= CIGAR_LETTERS.length) throw createCorruptDataError();
    }
    this.operationCount = count;
  }

  /** Returns the offset of the type code of the tag `name`, which precedes its value, or undefined. */
  private findTag(name: string): number | undefined {
    const { bytes, end } = this;
    for (let offset = this.tagsOffset; offset < end;) {
      const next = this.findValueEnd(offset + 2);
      if (!(next > offset && next <= end)) throw createCorruptDataError();
      if (bytes[offset] === name.charCodeAt(0) && bytes[offset + 1] === name.charCodeAt(1)) return offset + 2;
      offset = next;
    }
    return undefined;
  }

  private findValueEnd(typeOffset: number): number {
    const { bytes } = this;
    const type = bytes[typeOffset];
    if (type === STRING_TYPE || type === HEX_TYPE) return bytes.indexOf(0, typeOffset) + 1;
    const size = VALUE_SIZES[type === ARRAY_TYPE ? bytes[typeOffset + 1] : type];
    if (!size) throw createCorruptDataError();
    return type === ARRAY_TYPE
      ? typeOffset + 6 + size * (readInt32(bytes, typeOffset + 2) >>> 0)
      : typeOffset + 1 + size;
  }
}

/** Streaming parser for chunks of any size. The header text, references and records are length-prefixed items. */
export class BamParser {
  private readonly record = new BamRecord();
  private readonly references: Reference[] = [];
  private referenceCount = -1;
  private recordCount = 0;
  /** Copied prefix of an item that continues in the next chunk; the caller may reuse chunk buffers. */
  private partialChunks: Buffer[] = [];
  private missingLength = 0;
  /** Remaining bytes of the header text, which duplicates the references and may be many megabytes. */
  private bytesToSkip = 0;
  private isPastText = false;

  constructor(
    private readonly name: string,
    private readonly visitor: AlignmentVisitor,
  ) {}

  push(chunk: Buffer): void {
    try {
      let offset = 0;
      while (this.partialChunks.length && offset < chunk.length) {
        const consumed = chunk.subarray(offset, offset + this.missingLength);
        offset += consumed.length;
        this.missingLength -= consumed.length;
        this.partialChunks.push(Buffer.from(consumed));
        if (!this.missingLength) this.parseItems(Buffer.concat(this.partialChunks.splice(0)), 0);
      }
      if (offset < chunk.length) this.parseItems(chunk, offset);
    } catch (error) {
      const location = this.recordCount ? `record ${this.recordCount}` : 'header';
      throw error instanceof InputError ? new InputError(`${this.name}: ${location}: ${error.message}`) : error;
    }
  }

  finish(): void {
    if (this.partialChunks.length || this.references.length !== this.referenceCount) {
      throw new InputError(`${this.name}: the file is truncated; expected a whole BAM file`);
    }
  }

  private parseItems(bytes: Buffer, from: number): void {
    for (let offset = from; offset < bytes.length;) {
      if (this.bytesToSkip) {
        const skippedLength = Math.min(this.bytesToSkip, bytes.length - offset);
        this.bytesToSkip -= skippedLength;
        offset += skippedLength;
        continue;
      }
      const end = this.findItemEnd(bytes, offset);
      if (end > bytes.length) {
        this.partialChunks = [Buffer.from(bytes.subarray(offset))];
        this.missingLength = end - bytes.length;
        return;
      }
      if (this.references.length !== this.referenceCount) this.parseHeaderItem(bytes, offset, end);
      else {
        this.recordCount++;
        if (this.record.decodeRecord(bytes, offset, end, this.references)) this.visitor.visitAlignment(this.record);
        else this.visitor.visitUnmappedRecord?.(this.record.flags);
      }
      offset = end;
    }
  }

  /** Returns the end offset of the item at `offset`, or a lower bound if its length field is incomplete. */
  private findItemEnd(bytes: Buffer, offset: number): number {
    // The magic number and text length take 8 bytes; the reference count after the text takes 4.
    if (this.referenceCount < 0) return offset + (this.isPastText ? 4 : 8);
    if (offset + 4 > bytes.length) return offset + 4;
    const length = readInt32(bytes, offset);
    if (length < 0) throw createCorruptDataError();
    if (length > MAX_RECORD_LENGTH) throw new InputError('its length is over 256 MiB, which is the limit');
    // A reference's length follows its name.
    return offset + 4 + length + (this.references.length === this.referenceCount ? 0 : 4);
  }

  private parseHeaderItem(bytes: Buffer, offset: number, end: number): void {
    const value = readInt32(bytes, end - 4);
    if (value < 0) throw createCorruptDataError();
    if (!this.isPastText) [this.bytesToSkip, this.isPastText] = [value, true];
    else if (this.referenceCount < 0) this.referenceCount = value;
    else this.references.push(this.visitor.resolveReference(bytes.toString('utf8', offset + 4, end - 5), value));
  }
}
