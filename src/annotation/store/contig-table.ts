/** The contigs of a database, packed in one buffer. One object per contig costs 1 s and 100 MB for 300,000 contigs. */

import { ByteWriter } from './bytes';
import { countTiles, TILE_LENGTH } from './tiles';

export interface Contig {
  /** 0-based index in the FASTA file. */
  id: number;
  name: string;
  length: number;
  /** In percent. */
  gc: number;
  /** Page of the first tile; subsequent tiles are on consecutive pages. */
  page: number;
}

export const NO_CONTIG = -1;

/** Record layout: int32 length, float64 GC percentage, uint16 name length, UTF-8 name. */
const GC_OFFSET = 4;
const NAME_LENGTH_OFFSET = 12;
const NAME_OFFSET = 14;
const FNV_PRIME = 0x01000193;
const LOOKAHEAD_COUNT = 8;
/** Per-contig entries of `fields`, interleaved so that a random lookup costs one cache miss. */
const RECORD = 0;
const LENGTH = 1;
const PAGE = 2;
const FIELD_COUNT = 3;

export class ContigTable implements Iterable<Contig> {
  count = 0;
  pageCount = 0;
  private readonly records = new ByteWriter();
  private fields = new Int32Array(64 * FIELD_COUNT);
  /** Remaining capacity of the last page, in bases. */
  private pageCapacity = 0;
  /** Open-addressing hash table of the first `hashedCount` names. A slot holds the contig ID + 1 and the hash. */
  private slots = new Int32Array(64);
  private hashedCount = 0;
  private lastFound = 0;
  private isInOrder = true;

  constructor(stored?: Buffer) {
    if (!stored) return;
    this.records.buffer = stored;
    this.records.length = stored.length;
    for (let offset = 0; offset + NAME_OFFSET <= stored.length; offset = this.getNameEnd(offset))
      this.indexRecord(offset, stored.readInt32LE(offset));
  }

  get stored(): Buffer {
    return this.records.written;
  }

  add({ name, length, gc }: Pick<Contig, 'name' | 'length' | 'gc'>): Contig {
    const { records } = this;
    const offset = records.length;
    const text = toByteString(name);
    records.reserveCapacity(NAME_OFFSET + text.length);
    records.buffer.writeInt32LE(length, offset);
    records.buffer.writeDoubleLE(gc, offset + GC_OFFSET);
    records.buffer.writeUInt16LE(text.length, offset + NAME_LENGTH_OFFSET);
    for (let i = 0; i < text.length; i++) records.buffer[offset + NAME_OFFSET + i] = text.charCodeAt(i);
    records.length = this.getNameEnd(offset);
    const id = this.indexRecord(offset, length);
    return { id, name, length, gc, page: this.getPage(id) };
  }

  getContig(id: number, knownName?: string): Contig {
    const { buffer } = this.records;
    const offset = this.fields[FIELD_COUNT * id + RECORD];
    const name = knownName ?? buffer.toString('utf8', offset + NAME_OFFSET, this.getNameEnd(offset));
    return {
      id,
      name,
      length: this.getLength(id),
      gc: buffer.readDoubleLE(offset + GC_OFFSET),
      page: this.getPage(id),
    };
  }

  /** Returns the byte offsets of a contig's name in `stored`; `end` is exclusive. */
  locateName(id: number): { start: number; end: number } {
    const offset = this.fields[FIELD_COUNT * id + RECORD];
    return { start: offset + NAME_OFFSET, end: this.getNameEnd(offset) };
  }

  getLength(id: number): number {
    return this.fields[FIELD_COUNT * id + LENGTH];
  }

  getPage(id: number): number {
    return this.fields[FIELD_COUNT * id + PAGE];
  }

  /** Returns the ID of the contig `name`, or NO_CONTIG. */
  getId(name: string): number {
    const text = toByteString(name);
    // Most files list contigs in order, so try the next few IDs first; the hash table is built only on a miss.
    const lookaheadEnd = this.isInOrder ? Math.min(this.count, this.lastFound + LOOKAHEAD_COUNT) : 0;
    let id = this.lastFound;
    while (id < lookaheadEnd && !this.hasName(id, text)) id++;
    if (id >= lookaheadEnd) id = this.findHashedId(text);
    this.isInOrder = id >= this.lastFound && id < this.lastFound + LOOKAHEAD_COUNT;
    if (id !== NO_CONTIG) this.lastFound = id;
    return id;
  }

  findByName(name: string): Contig | undefined {
    const id = this.getId(name);
    return id === NO_CONTIG ? undefined : this.getContig(id, name);
  }

  *[Symbol.iterator](): Iterator<Contig> {
    for (let id = 0; id < this.count; id++) yield this.getContig(id);
  }

  /**
   * Yields the contigs without name and GC, for writing tiles. Decoding the names would double the time per short
   * contig.
   */
  *iterateWithoutNames(): Generator<Contig> {
    for (let id = 0; id < this.count; id++)
      yield { id, name: '', length: this.getLength(id), gc: 0, page: this.getPage(id) };
  }

  /**
   * Appends a contig to the last page if it fits, else starts a new page; multi-tile contigs get their own. Returns its
   * ID.
   */
  private indexRecord(recordOffset: number, length: number): number {
    const offset = FIELD_COUNT * this.count;
    if (offset === this.fields.length) {
      const fields = new Int32Array(2 * offset);
      fields.set(this.fields);
      this.fields = fields;
    }
    const fits = length <= this.pageCapacity;
    this.fields[offset + RECORD] = recordOffset;
    this.fields[offset + LENGTH] = length;
    this.fields[offset + PAGE] = fits ? this.pageCount - 1 : this.pageCount;
    if (!fits) this.pageCount += countTiles(length);
    this.pageCapacity = (fits ? this.pageCapacity : TILE_LENGTH) - length;
    return this.count++;
  }

  private getNameEnd(recordOffset: number): number {
    const { buffer } = this.records;
    return (
      recordOffset +
      NAME_OFFSET +
      buffer[recordOffset + NAME_LENGTH_OFFSET] +
      256 * buffer[recordOffset + NAME_LENGTH_OFFSET + 1]
    );
  }

  private hasName(id: number, text: string): boolean {
    const { buffer } = this.records;
    const offset = this.fields[FIELD_COUNT * id + RECORD];
    if (this.getNameEnd(offset) - offset - NAME_OFFSET !== text.length) return false;
    for (let i = text.length - 1; i >= 0; i--)
      if (buffer[offset + NAME_OFFSET + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  private findHashedId(text: string): number {
    if (this.hashedCount < this.count) this.hashNames();
    const { slots } = this;
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
    for (let offset = getFirstSlot(hash, slots); slots[offset]; offset = getNextSlot(offset, slots)) {
      if (slots[offset + 1] === hash && this.hasName(slots[offset] - 1, text)) return slots[offset] - 1;
    }
    return NO_CONTIG;
  }

  private hashNames(): void {
    if (3 * this.count > this.slots.length) {
      this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.count)));
      this.hashedCount = 0;
    }
    const { slots } = this;
    const { buffer } = this.records;
    while (this.hashedCount < this.count) {
      const record = this.fields[FIELD_COUNT * this.hashedCount + RECORD];
      const end = this.getNameEnd(record);
      let hash = 0;
      for (let i = record + NAME_OFFSET; i < end; i++) hash = Math.imul(hash ^ buffer[i], FNV_PRIME);
      let offset = getFirstSlot(hash, slots);
      while (slots[offset]) offset = getNextSlot(offset, slots);
      slots[offset] = ++this.hashedCount;
      slots[offset + 1] = hash;
    }
  }
}

const getFirstSlot = (hash: number, slots: Int32Array): number => ((hash ^ (hash >> 15)) << 1) & (slots.length - 1);
const getNextSlot = (offset: number, slots: Int32Array): number => (offset + 2) & (slots.length - 1);

/** Returns a string with one character per UTF-8 byte of `name`. */
function toByteString(name: string): string {
  for (let i = 0; i < name.length; i++) if (name.charCodeAt(i) > 127) return Buffer.from(name).toString('latin1');
  return name;
}
