/**
 * Filters and counts the reads of one file. For depth, it splits them into segments and sorts these by tile; depths match
 * `samtools depth`. For counting, it joins mates and passes them to a visitor.
 */

import { InputError } from '../../core/errors';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import * as sam from '../../formats/sam/record';
import type { ContigFinder } from '../store/contig-finder';
import { NO_CONTIG } from '../store/contig-table';
import { type FragmentVisitor, METABAT_MIN_IDENTITY } from '../store/fragment-pages';
import type { ReadTotals } from '../store/read-layers';
import { TileSorter } from '../store/tile-sorter';
import { getTileIndex } from '../store/tiles';
import { ContentDigest } from './digest';
import { LEADING, TRAILING } from './gaps';
import { MateMatcher } from './mates';
import { DEPTH, GAP, READ, writeSegment } from './pileup';
import {
  computeIdentity,
  computeReadMetrics,
  isFiltering,
  isReadAccepted,
  type ReadFilter,
  type ReadMetrics,
} from './read-filter';
import { DuplicatePrimaryDetector } from './repeated-reads';

const IGNORED_FLAGS = sam.SECONDARY | sam.FAILED | sam.DUPLICATE;

/** CIGAR operations in the encoding of `Alignment`. */
export type Cigar = Pick<sam.Alignment, 'cigar' | 'operationCount'>;

export interface AccumulatorOptions {
  /** Whether to fill `segments`; true by default. */
  needsDepth?: boolean;
  fragmentVisitor?: FragmentVisitor;
  /** Whether `fragmentVisitor` needs mates joined; true by default. */
  needsMates?: boolean;
  /** Whether `fragmentVisitor` needs `isDivergent`; true by default. */
  needsIdentity?: boolean;
}

const NAME_HASH_MULTIPLIERS = [0x01000193, 0x5bd1e995];

export class ReadAccumulator implements sam.AlignmentVisitor {
  readonly segments: TileSorter;
  readonly counts: ReadTotals = { readCount: 0, unmappedCount: 0, filteredCount: 0, flaggedCount: 0 };
  readonly digest = new ContentDigest();
  /** Whether a record of a format other than SAM and BAM was added. */
  hasTableRecords = false;
  private readonly duplicateDetector = new DuplicatePrimaryDetector();
  private readonly isFiltering: boolean;
  private readonly mates?: MateMatcher;
  private readonly needsDepth: boolean;
  private readonly needsMates: boolean;
  private readonly needsIdentity: boolean;

  constructor(
    readonly finder: ContigFinder,
    private readonly filter: ReadFilter,
    { needsDepth = true, fragmentVisitor, needsMates = true, needsIdentity = true }: AccumulatorOptions = {},
  ) {
    this.segments = new TileSorter(finder.contigs);
    this.isFiltering = isFiltering(filter);
    this.duplicateDetector.isEnabled = !filter.sharedNames;
    this.mates = fragmentVisitor && new MateMatcher(fragmentVisitor);
    this.needsDepth = needsDepth;
    this.needsMates = needsMates && !!fragmentVisitor;
    this.needsIdentity = needsIdentity && !!fragmentVisitor;
  }

  /** Call after the last record. */
  finish(): void {
    this.mates?.finish();
  }

  /** Returns the contig ID of a table's record or NO_CONTIG, and adds the record to the digest. */
  resolveTableRecord(readName: string, contigName: string, start: number): number {
    const contig = this.resolveContig(contigName, start);
    let nameHash = 0;
    for (let i = 0; i < readName.length; i++)
      nameHash = Math.imul(nameHash ^ readName.charCodeAt(i), NAME_HASH_MULTIPLIERS[0]);
    this.digest.addRecord(nameHash, contig, start, 0);
    this.hasTableRecords = true;
    return contig;
  }

  /**
   * Adds the alignment of a table's record, if it passes the filter. Without `cigar` it covers `range`. If `isRead` is
   * false, it only adds depth.
   */
  addTableAlignment(contig: number, range: Interval, metrics: ReadMetrics, isRead = true, cigar?: Cigar): void {
    if (contig === NO_CONTIG || !isReadAccepted(metrics, this.filter)) {
      if (isRead) this.counts.filteredCount++;
      return;
    }
    this.startRead(contig, 0, isRead, metrics.identity);
    if (cigar) this.addGappedAlignment(contig, range.start, cigar, isRead);
    else {
      this.addBlock(contig, range.start, range.end);
      this.addSegment(contig, isRead ? READ : DEPTH, range.start, range.end);
    }
    this.mates?.addRead();
  }

  /** Adds a read that covers `range` without gaps, if it passes the filter. */
  addUngappedRead(contig: number, range: Interval, identity: number | undefined): void {
    this.addTableAlignment(contig, range, { alignedLength: getIntervalLength(range), identity });
  }

  resolveReference(name: string, length?: number): sam.Reference {
    const errorMessage = length !== undefined && this.finder.validateLength(name, length);
    if (errorMessage) throw new InputError(`${errorMessage}; expected reads that were mapped to the same assembly`);
    const contig = this.finder.getId(name);
    return contig === NO_CONTIG ? name : contig;
  }

  visitUnmappedRecord(flags: number): void {
    if (flags & (sam.SECONDARY | sam.SUPPLEMENTARY)) return;
    if (flags & IGNORED_FLAGS) this.counts.flaggedCount++;
    else this.counts.unmappedCount++;
  }

  visitAlignment(alignment: sam.Alignment): void {
    const { flags } = alignment;
    if (flags & sam.SECONDARY) return;
    const nameHash = alignment.hashName(NAME_HASH_MULTIPLIERS[0]);
    const isCounted = this.addAlignment(alignment, nameHash);
    if (this.needsMates && (flags & (sam.PAIRED | sam.MATE_UNMAPPED | sam.SUPPLEMENTARY)) === sam.PAIRED)
      this.mates?.addMate(nameHash * 2 ** 21 + (alignment.hashName(NAME_HASH_MULTIPLIERS[1]) >>> 11), isCounted);
    else if (isCounted) this.mates?.addRead();
  }

  /** Returns whether `alignment` is counted. */
  private addAlignment(alignment: sam.Alignment, nameHash: number): boolean {
    const { flags, position } = alignment;
    const isRead = !(flags & sam.SUPPLEMENTARY);
    if (flags & IGNORED_FLAGS) {
      if (isRead) this.counts.flaggedCount++;
      return false;
    }
    const contig = this.resolveContig(alignment.reference, position);
    this.digest.addRecord(nameHash, contig, position, flags);
    if (isRead && contig !== NO_CONTIG) this.duplicateDetector.addAlignment(alignment);
    const { filter } = this;
    if (
      contig === NO_CONTIG ||
      (this.isFiltering && !isReadAccepted(computeReadMetrics(alignment, filter.minIdentity > 0), filter))
    ) {
      if (isRead) this.counts.filteredCount++;
      return false;
    }
    const isSecondMate = (flags & (sam.PAIRED | sam.SECOND_MATE)) === (sam.PAIRED | sam.SECOND_MATE);
    const orientation = (flags & sam.REVERSE) > 0 === isSecondMate ? 1 : -1;
    this.startRead(contig, orientation, isRead, this.needsIdentity ? computeIdentity(alignment) : undefined);
    this.addGappedAlignment(contig, position, alignment, isRead);
    return true;
  }

  /** Returns the contig ID of `reference` or NO_CONTIG, and counts the record. Throws if `start` is outside the contig. */
  private resolveContig(reference: sam.Reference, start: number): number {
    const contig = this.finder.countRecord(reference);
    const errorMessage = contig !== NO_CONTIG && this.finder.validateStart(start, contig);
    if (errorMessage) throw new InputError(errorMessage);
    return contig;
  }

  private startRead(contig: number, orientation: number, isRead: boolean, identity = 100): void {
    if (isRead) this.counts.readCount++;
    const read = this.mates?.read;
    if (!read) return;
    read.contig = contig;
    read.orientation = orientation;
    read.isSupplementary = !isRead;
    read.isDivergent = identity < METABAT_MIN_IDENTITY;
    read.boundCount = 0;
  }

  /** Adds an aligned block to the current read, clipped to the contig length. */
  private addBlock(contig: number, start: number, end: number): void {
    const last = Math.min(end, this.finder.contigs.getLength(contig));
    if (start <= last) this.mates?.read.addBlock(start, last);
  }

  /**
   * A primary alignment becomes one READ segment plus its GAP segments; a supplementary one becomes a DEPTH segment per
   * aligned run.
   */
  addGappedAlignment(contig: number, start: number, { cigar, operationCount }: Cigar, isRead: boolean): void {
    let next = start;
    let runStart = start;
    let runEnd = start - 1;
    for (let i = 0; i < operationCount; i++) {
      const code = cigar[i] & 15;
      const length = cigar[i] >>> 4;
      if (code === sam.DELETION || code === sam.SKIP) next += length;
      else if ((code === sam.MATCH || code >= sam.EQUAL) && length) {
        if (next > runEnd + 1) {
          this.addBlock(contig, runStart, runEnd);
          if (isRead) this.addSegment(contig, runEnd < start ? GAP | LEADING : GAP, runEnd + 1, next - 1);
          else this.addSegment(contig, DEPTH, runStart, runEnd);
          runStart = next;
        }
        next += length;
        runEnd = next - 1;
      }
    }
    this.addBlock(contig, runStart, runEnd);
    // A read with only insertions and clips spans one position and adds no depth.
    const end = Math.max(start, next - 1);
    if (isRead && runEnd < end)
      this.addSegment(contig, GAP | TRAILING | (runEnd < start ? LEADING : 0), runEnd + 1, end);
    if (isRead) this.addSegment(contig, READ, start, end);
    else this.addSegment(contig, DEPTH, runStart, runEnd);
  }

  /** Adds a segment, clipped to the contig length. */
  private addSegment(contig: number, kind: number, start: number, end: number): void {
    const last = Math.min(end, this.finder.contigs.getLength(contig));
    if (start > last || !this.needsDepth) return;
    writeSegment(this.segments.record, kind, start, last);
    this.segments.finishRecord(contig, getTileIndex(start));
  }
}
