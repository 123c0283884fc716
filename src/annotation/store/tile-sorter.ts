/** External sort of an import's records by tile: a counting sort of each batch, then a merge of the batches. */

import { type ByteRange, ScratchFile } from '../../io/scratch-file';
import { ByteWriter, copyBytes } from './bytes';
import type { ContigTable } from './contig-table';

const MAX_BUFFER_BYTES = 8 * 2 ** 20;
const INITIAL_RECORD_CAPACITY = 1024;
const MAX_BUFFERED_RECORDS = 2 ** 18;
/** In a sorted batch, each tile's records are preceded by a uint32 key and a uint32 byte length. */
const HEADER_LENGTH = 8;
const READ_AHEAD = 64 * 1024;

/** Strictly increasing in tile order, since each tile advances the contig, the page or both. */
const computeSortKey = (contig: number, firstPage: number, tile: number): number => contig + firstPage + tile;

/** A sorted batch, read once sequentially. */
class SortedBatch {
  /** `unread` is the byte range of the batch that has not been loaded from the temporary file. */
  constructor(
    private bytes: Buffer,
    private readonly unread?: ByteRange & { file: ScratchFile },
    private offset = 0,
  ) {}

  takeRecords(key: number): Buffer | undefined {
    if (!this.ensureBuffered(HEADER_LENGTH) || this.bytes.readUInt32LE(this.offset) !== key) return undefined;
    const length = this.bytes.readUInt32LE(this.offset + 4);
    this.ensureBuffered(HEADER_LENGTH + length);
    this.offset += HEADER_LENGTH + length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  private ensureBuffered(length: number): boolean {
    const { unread } = this;
    if (this.offset + length > this.bytes.length && unread?.length) {
      const chunk = unread.file.read({ start: unread.start, length: Math.min(unread.length, length + READ_AHEAD) });
      unread.start += chunk.length;
      unread.length -= chunk.length;
      this.bytes = Buffer.concat([this.bytes.subarray(this.offset), chunk]);
      this.offset = 0;
    }
    return this.offset + length <= this.bytes.length;
  }
}

export class TileSorter {
  /** Buffer to which the next record is written before `finishRecord`. */
  readonly record = new ByteWriter();
  private keys = new Uint32Array(INITIAL_RECORD_CAPACITY);
  private ends = new Uint32Array(INITIAL_RECORD_CAPACITY);
  private count = 0;
  private readonly sorted = new ByteWriter();
  /** Indexed by key: first the byte count, then the write offset in `sorted`. */
  private readonly offsets: Uint32Array;
  private readonly usedPages: Uint8Array;
  private readonly batches: SortedBatch[] = [];
  private file?: ScratchFile;

  constructor(
    private readonly contigs: ContigTable,
    private readonly maxBufferBytes = MAX_BUFFER_BYTES,
  ) {
    this.offsets = new Uint32Array(contigs.count + contigs.pageCount);
    this.usedPages = new Uint8Array(contigs.pageCount);
  }

  /** Ends the record written to `record`, and assigns it to `tile` of `contig`. */
  finishRecord(contig: number, tile: number): void {
    const page = this.contigs.getPage(contig);
    const key = computeSortKey(contig, page, tile);
    // Consecutive records of one tile are sorted as a single entry, so sorted input costs almost nothing.
    if (!this.count || this.keys[this.count - 1] !== key) {
      if (this.count === this.keys.length) this.growToMaxCapacity();
      this.usedPages[page] = 1;
      this.keys[this.count++] = key;
    }
    this.ends[this.count - 1] = this.record.length;
    if (this.count < MAX_BUFFERED_RECORDS && this.record.length < this.maxBufferBytes) return;
    this.file ??= new ScratchFile();
    this.batches.push(new SortedBatch(Buffer.alloc(0), { ...this.file.append(this.sortBuffer()), file: this.file }));
  }

  /** Whether any record is on `contig` or on another contig of the same page. */
  hasRecordsOnPage(contig: number): boolean {
    return this.usedPages[this.contigs.getPage(contig)] > 0;
  }

  /** Returns a tile's records in insertion order. Must be called for every non-empty tile, in ascending order. */
  takeRecords(contig: number, tile: number): Buffer[] {
    if (this.count) this.batches.push(new SortedBatch(this.sortBuffer()));
    const key = computeSortKey(contig, this.contigs.getPage(contig), tile);
    const chunks: Buffer[] = [];
    for (const batch of this.batches) {
      const chunk = batch.takeRecords(key);
      if (chunk) chunks.push(chunk);
    }
    return chunks;
  }

  /** Allocates the maximum at once: untouched memory is not committed, whereas each doubling leaves garbage. */
  private growToMaxCapacity(): void {
    const { keys, ends } = this;
    this.keys = new Uint32Array(MAX_BUFFERED_RECORDS);
    this.ends = new Uint32Array(MAX_BUFFERED_RECORDS);
    this.keys.set(keys);
    this.ends.set(ends);
    this.record.reserveCapacity(this.maxBufferBytes);
  }

  private sortBuffer(): Buffer {
    const { keys, ends, offsets, count, sorted, record } = this;
    offsets.fill(0);
    for (let i = 0, start = 0; i < count; start = ends[i++]) offsets[keys[i]] += ends[i] - start;
    sorted.length = 0;
    sorted.reserveCapacity(record.length + HEADER_LENGTH * count);
    for (let key = 0; key < offsets.length; key++) {
      const length = offsets[key];
      if (!length) continue;
      sorted.buffer.writeUInt32LE(key, sorted.length);
      sorted.buffer.writeUInt32LE(length, sorted.length + 4);
      offsets[key] = sorted.length + HEADER_LENGTH;
      sorted.length += HEADER_LENGTH + length;
    }
    for (let i = 0, start = 0; i < count; start = ends[i++]) {
      copyBytes(record.buffer, start, ends[i], sorted.buffer, offsets[keys[i]]);
      offsets[keys[i]] += ends[i] - start;
    }
    this.count = 0;
    record.length = 0;
    return sorted.written;
  }
}
