/**
 * Storage encoding of a library's alignments, in file order with mates adjacent. Depth tiles hold only the marginal
 * distributions of read starts and ends; counts by strand, by fragment or over several parts need each read.
 */

import { ByteReader, ByteWriter } from './bytes';

/** One alignment, reduced to what counting needs. Instances are reused, so a visitor must not retain one. */
export class MappedRead {
  contig = 0;
  /** The strand of the fragment's first read according to this read: 1, -1, or 0 if unknown. */
  orientation = 0;
  isSupplementary = false;
  /** Whether the identity is known to be below METABAT_MIN_IDENTITY. */
  isDivergent = false;
  /** The start and end of each aligned block, ascending. Only the first `boundCount` values are valid. */
  bounds = new Int32Array(8);
  boundCount = 0;

  addBlock(start: number, end: number): void {
    if (this.boundCount === this.bounds.length) {
      const bounds = new Int32Array(2 * this.boundCount);
      bounds.set(this.bounds);
      this.bounds = bounds;
    }
    this.bounds[this.boundCount++] = start;
    this.bounds[this.boundCount++] = end;
  }
}

/** The default of jgi_summarize_bam_contig_depths, in percent. Part of the stored format. */
export const METABAT_MIN_IDENTITY = 97;

/** Receives a read and its mate, if that is counted too. A supplementary alignment has no mate. */
export interface FragmentVisitor {
  visitFragment(read: MappedRead, mate?: MappedRead): void;
}

const FORWARD = 1;
const REVERSE = 2;
const HAS_MATE = 4;
const SUPPLEMENTARY = 8;
const DIVERGENT = 16;
const FLAG_BITS = 5;
const PAGE_LENGTH = 256 * 1024;

const encodeZigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
const decodeZigzag = (value: number): number => (value % 2 ? -(value + 1) / 2 : value / 2);

export class FragmentPageWriter implements FragmentVisitor {
  private readonly bytes = new ByteWriter();
  private contig = 0;
  private start = 0;

  /** The buffer that `onPage` receives is reused. */
  constructor(private readonly onPage: (page: Buffer) => void) {}

  visitFragment(read: MappedRead, mate?: MappedRead): void {
    this.writeRead(read, mate ? HAS_MATE : 0);
    if (mate) this.writeRead(mate, 0);
    if (this.bytes.length >= PAGE_LENGTH) this.flush();
  }

  flush(): void {
    if (this.bytes.length) this.onPage(this.bytes.written);
    this.bytes.length = this.contig = this.start = 0;
  }

  private writeRead(read: MappedRead, mateFlag: number): void {
    const { bytes } = this;
    const { contig, orientation, bounds, boundCount } = read;
    const strandFlag = orientation > 0 ? FORWARD : orientation < 0 ? REVERSE : 0;
    const flags =
      strandFlag | mateFlag | (read.isSupplementary ? SUPPLEMENTARY : 0) | (read.isDivergent ? DIVERGENT : 0);
    bytes.writeVarint(((boundCount >> 1) << FLAG_BITS) | flags);
    bytes.writeVarint(encodeZigzag(contig - this.contig));
    if (contig !== this.contig) this.start = 0;
    this.contig = contig;
    if (!boundCount) return;
    bytes.writeVarint(encodeZigzag(bounds[0] - this.start));
    this.start = bounds[0];
    for (let i = 1; i < boundCount; i++) bytes.writeVarint(bounds[i] - bounds[i - 1]);
  }
}

class FragmentPageReader extends ByteReader {
  private contig = 0;
  private start = 0;

  /** Decodes the next alignment into `read`, and returns whether its mate follows. */
  readAlignment(read: MappedRead): boolean {
    const header = this.readVarint();
    const contigDelta = decodeZigzag(this.readVarint());
    if (contigDelta) this.start = 0;
    this.contig += contigDelta;
    read.contig = this.contig;
    read.orientation = header & FORWARD ? 1 : header & REVERSE ? -1 : 0;
    read.isSupplementary = (header & SUPPLEMENTARY) > 0;
    read.isDivergent = (header & DIVERGENT) > 0;
    read.boundCount = 0;
    for (let block = 0, end = 0; block < header >> FLAG_BITS && this.hasMore; block++) {
      if (!block) this.start += decodeZigzag(this.readVarint());
      const start = block ? end + this.readVarint() : this.start;
      end = start + this.readVarint();
      read.addBlock(start, end);
    }
    return (header & HAS_MATE) > 0;
  }
}

export function decodeFragmentPage(page: Buffer, visitor: FragmentVisitor): void {
  const [read, mate] = [new MappedRead(), new MappedRead()];
  for (const reader = new FragmentPageReader(page); reader.hasMore;) {
    const hasMate = reader.readAlignment(read);
    if (hasMate) reader.readAlignment(mate);
    visitor.visitFragment(read, hasMate ? mate : undefined);
  }
}
