/** Assigns reads and fragments to features, by the rules of featureCounts. Serves files and databases alike. */

import type { FragmentVisitor, MappedRead } from '../../annotation/store/fragment-pages';
import { type FeatureSet, sortIndexesByKey } from './feature-set';

export const STRAND_MODES = ['both', 'forward', 'reverse'] as const;
export type StrandMode = (typeof STRAND_MODES)[number];
const MODE_COUNT = STRAND_MODES.length;

/** A match mask has a bit for each strand mode in which the read counts for the feature. */
const SENSE = 0b011;
const ANTISENSE = 0b101;
const UNSTRANDED = 0b111;

const MIN_STRANDED_READ_COUNT = 1000;
const MIN_STRANDED_PERCENT = 90;

/** Fields of a part in `FeatureIndex.parts`, interleaved so that a lookup costs one cache miss. */
const START = 0;
const END = 1;
/** The greatest end of this part and the previous ones on the contig. */
const MAX_END = 2;
/** feature × 8 + 4 if it is a reference + strand + 1 */
const FEATURE = 3;
const PART_FIELD_COUNT = 4;

/** The parts of all features, sorted by contig and start. */
export class FeatureIndex {
  readonly parts: Int32Array;
  readonly contigOffsets: Int32Array;
  readonly featureCount: number;

  constructor(features: FeatureSet, contigCount: number) {
    const { indexes, offsets } = sortIndexesByKey(features.partContigs, contigCount);
    const [starts, ends] = [features.partStarts.values, features.partEnds.values];
    const owners = new Int32Array(indexes.length);
    const partOffsets = features.partOffsets.values;
    for (let feature = 0; feature < features.count; feature++) {
      const owner = 8 * feature + 4 * features.isReference.values[feature] + features.strands.values[feature] + 1;
      for (let part = partOffsets[feature]; part < partOffsets[feature + 1]; part++) owners[part] = owner;
    }
    this.parts = new Int32Array(PART_FIELD_COUNT * indexes.length);
    for (let contig = 0; contig < contigCount; contig++) {
      const first = offsets[contig];
      const last = offsets[contig + 1];
      let sortedEnd = first + 1;
      while (sortedEnd < last && starts[indexes[sortedEnd - 1]] <= starts[indexes[sortedEnd]]) sortedEnd++;
      if (sortedEnd < last) indexes.subarray(first, last).sort((a, b) => starts[a] - starts[b]);
      for (let i = first, maxEnd = 0; i < last; i++) {
        const part = indexes[i];
        maxEnd = Math.max(maxEnd, ends[part]);
        this.parts[PART_FIELD_COUNT * i + START] = starts[part];
        this.parts[PART_FIELD_COUNT * i + END] = ends[part];
        this.parts[PART_FIELD_COUNT * i + MAX_END] = maxEnd;
        this.parts[PART_FIELD_COUNT * i + FEATURE] = owners[part];
      }
    }
    this.contigOffsets = offsets;
    this.featureCount = features.count;
  }
}

/** The features that one read or fragment overlaps. */
class MatchList {
  /** As the FEATURE field of the index. */
  readonly owners: number[] = [];
  /** The match mask of the read, plus that of its mate × 8. */
  readonly masks: number[] = [];
  count = 0;

  add(owner: number, mask: number): void {
    let i = 0;
    while (i < this.count && this.owners[i] !== owner) i++;
    if (i < this.count) this.masks[i] |= mask;
    else {
      this.owners[i] = owner;
      this.masks[this.count++] = mask;
    }
  }
}

export interface CountingOptions {
  countsFragments: boolean;
  /** Whether a read on several reference features counts for each; otherwise it counts for none. */
  countsAmbiguous: boolean;
}

export interface ReadCounts {
  /** By feature. */
  reads: Float64Array;
  fragments?: Float64Array;
  /** Reads that count for a reference feature. */
  assignedCount: number;
  /** Reads that count for none, because they overlap several. */
  ambiguousCount: number;
}

/** Counts in all three strand modes at once, so that the mode can be selected after a single pass over a pipe. */
export class ReadCounter implements FragmentVisitor {
  private readonly reads: Uint32Array;
  private readonly fragments?: Uint32Array;
  private readonly assignedCounts = new Float64Array(MODE_COUNT);
  private readonly ambiguousCounts = new Float64Array(MODE_COUNT);
  /** Read count by the union of the read's match masks with reference features. */
  private readonly countsByMask = new Float64Array(8);
  private readonly matches = new MatchList();
  private readonly countsAmbiguous: boolean;

  constructor(
    private readonly index: FeatureIndex,
    { countsFragments, countsAmbiguous }: CountingOptions,
  ) {
    this.reads = new Uint32Array(MODE_COUNT * index.featureCount);
    this.fragments = countsFragments ? new Uint32Array(MODE_COUNT * index.featureCount) : undefined;
    this.countsAmbiguous = countsAmbiguous;
  }

  visitFragment(read: MappedRead, mate?: MappedRead): void {
    if (read.isSupplementary) return;
    this.matches.count = 0;
    this.findMatches(read, 0);
    if (mate) this.findMatches(mate, MODE_COUNT);
    if (!this.matches.count) return;
    this.countRead(0);
    if (mate) this.countRead(MODE_COUNT);
    if (this.fragments) for (let mode = 0; mode < MODE_COUNT; mode++) this.countFragment(this.fragments, mode);
  }

  /**
   * Returns the mode with which enough of the assigned reads agree. A read on genes of both strands agrees with either, so
   * half of the reads must also show the strand by themselves.
   */
  detectStrandMode(): StrandMode {
    const [senseCount, antisenseCount] = [this.countsByMask[SENSE], this.countsByMask[ANTISENSE]];
    const total = senseCount + antisenseCount + this.countsByMask[UNSTRANDED];
    const agreeingCount = total - Math.min(senseCount, antisenseCount);
    if (total < MIN_STRANDED_READ_COUNT || 100 * agreeingCount < MIN_STRANDED_PERCENT * total) return 'both';
    if (2 * Math.max(senseCount, antisenseCount) < total) return 'both';
    return senseCount > antisenseCount ? 'forward' : 'reverse';
  }

  getCounts(strandMode: StrandMode): ReadCounts {
    const mode = STRAND_MODES.indexOf(strandMode);
    const selectMode = (counts: Uint32Array): Float64Array => {
      const selected = new Float64Array(this.index.featureCount);
      for (let feature = 0; feature < selected.length; feature++)
        selected[feature] = counts[MODE_COUNT * feature + mode];
      return selected;
    };
    return {
      reads: selectMode(this.reads),
      fragments: this.fragments && selectMode(this.fragments),
      assignedCount: this.assignedCounts[mode],
      ambiguousCount: this.ambiguousCounts[mode],
    };
  }

  /** Adds the features in which `read` has an aligned base, with masks shifted left by `shift`. */
  private findMatches({ contig, orientation, bounds, boundCount }: MappedRead, shift: number): void {
    const { parts, contigOffsets } = this.index;
    const first = contigOffsets[contig];
    for (let i = 0; i < boundCount; i += 2) {
      const start = bounds[i];
      let low = first;
      for (let high = contigOffsets[contig + 1]; low < high;) {
        const middle = (low + high) >> 1;
        if (parts[PART_FIELD_COUNT * middle + START] <= bounds[i + 1]) low = middle + 1;
        else high = middle;
      }
      for (let part = low - 1; part >= first && parts[PART_FIELD_COUNT * part + MAX_END] >= start; part--) {
        if (parts[PART_FIELD_COUNT * part + END] < start) continue;
        const owner = parts[PART_FIELD_COUNT * part + FEATURE];
        const agreement = ((owner & 3) - 1) * orientation;
        this.matches.add(owner, (agreement > 0 ? SENSE : agreement < 0 ? ANTISENSE : UNSTRANDED) << shift);
      }
    }
  }

  private countRead(shift: number): void {
    const { owners, masks, count } = this.matches;
    // Masks of the modes in which at least one, and at least two, reference features match.
    let matched = 0;
    let ambiguous = 0;
    for (let i = 0; i < count; i++) {
      const mask = owners[i] & 4 ? (masks[i] >> shift) & UNSTRANDED : 0;
      ambiguous |= matched & mask;
      matched |= mask;
    }
    const rejected = this.countsAmbiguous ? 0 : ambiguous;
    this.countsByMask[matched]++;
    for (let mode = 0; mode < MODE_COUNT; mode++) {
      this.assignedCounts[mode] += ((matched & ~rejected) >> mode) & 1;
      this.ambiguousCounts[mode] += (rejected >> mode) & 1;
    }
    for (let i = 0; i < count; i++) {
      const mask = (masks[i] >> shift) & ~rejected;
      for (let mode = 0; mode < MODE_COUNT; mode++)
        this.reads[MODE_COUNT * (owners[i] >> 3) + mode] += (mask >> mode) & 1;
    }
  }

  /** Unless ambiguous fragments count, a feature that both mates overlap takes precedence over one that one mate does. */
  private countFragment(fragments: Uint32Array, mode: number): void {
    const { owners, masks, count } = this.matches;
    let minMateCount = 1;
    if (!this.countsAmbiguous) {
      let candidateCount = 0;
      for (let i = 0; i < count; i++) {
        const mateCount = owners[i] & 4 ? countMatchingMates(masks[i], mode) : 0;
        if (mateCount > minMateCount) [minMateCount, candidateCount] = [mateCount, 1];
        else if (mateCount === minMateCount) candidateCount++;
      }
      if (candidateCount > 1) return;
    }
    for (let i = 0; i < count; i++)
      if (countMatchingMates(masks[i], mode) >= minMateCount) fragments[MODE_COUNT * (owners[i] >> 3) + mode]++;
  }
}

const countMatchingMates = (masks: number, mode: number): number =>
  ((masks >> mode) & 1) + ((masks >> (MODE_COUNT + mode)) & 1);
