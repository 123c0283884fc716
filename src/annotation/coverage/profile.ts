/** Decodes the coverage of one contig by one library from its tiles. */

import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { type CoverageSummary, createEmptySummary, StepCursor } from '../store/coverage-tiles';
import { getTileIndex, TILE_LENGTH, type Tiles } from '../store/tiles';
import { type Gap, isFeatureInGap, readGaps } from './gaps';

/** Receives a run of constant depth. `spanningReadCount` includes reads that have a gap over the run. */
export type DepthVisitor = (start: number, length: number, depth: number, spanningReadCount: number) => void;

/** Shared cursor; `visitRuns` is not reentrant. */
const steps = new StepCursor();

/** Queries are fastest in ascending order of start. Each must lie within the region for which `tiles` were fetched. */
export class CoverageProfile {
  /** Cursor at the start of the previously queried region. */
  private readonly checkpoint = new StepCursor();
  private checkpointPosition = 0;
  private gaps?: { tileIndex: number; minLength: number; list: Gap[] };

  constructor(private readonly tiles: Tiles) {}

  /** Calls `visit` for each run of constant depth in the span. Returns the number of reads that overlap the span. */
  visitRuns({ start, end }: Interval, visit?: DepthVisitor): number {
    this.seekCheckpoint(start);
    steps.copyState(this.checkpoint);
    let readCount = steps.spanningReadCount;
    let from = start;
    for (let tileIndex = getTileIndex(start); ; steps.loadTile(this.tiles[++tileIndex], tileIndex)) {
      const last = Math.min(end, (tileIndex + 1) * TILE_LENGTH);
      for (; steps.position <= last; steps.next()) {
        if (visit && steps.position > from) visit(from, steps.position - from, steps.depth, steps.spanningReadCount);
        from = steps.position;
        readCount += steps.startCount;
      }
      if (last === end) break;
    }
    visit?.(from, end + 1 - from, steps.depth, steps.spanningReadCount);
    return readCount;
  }

  /** Returns the number of reads with an aligned base in `feature`. */
  countReads(feature: Interval): number {
    let readCount = this.visitRuns(feature);
    for (
      let tileIndex = getTileIndex(feature.start);
      readCount && tileIndex <= getTileIndex(feature.end);
      tileIndex++
    ) {
      for (const gap of this.getGaps(tileIndex, getIntervalLength(feature))) {
        if (gap.start > feature.end) break;
        if (isFeatureInGap(gap, feature)) readCount -= gap.count;
      }
    }
    return readCount;
  }

  /** Returns the number of reads with a gap that is exactly `intron`, and a base on each side of it. */
  countSplicedReads(intron: Interval): number {
    const isIntron = ({ start, end, sides }: Gap): boolean => start === intron.start && end === intron.end && !sides;
    return this.getGaps(getTileIndex(intron.start), getIntervalLength(intron)).find(isIntron)?.count ?? 0;
  }

  private seekCheckpoint(position: number): void {
    const tileIndex = getTileIndex(position);
    if (position < this.checkpointPosition || tileIndex !== getTileIndex(this.checkpointPosition))
      this.checkpoint.loadTile(this.tiles[tileIndex], tileIndex);
    while (this.checkpoint.position <= position) this.checkpoint.next();
    this.checkpointPosition = position;
  }

  /**
   * Returns the cached gaps of a tile. Long reads have thousands of gaps below `minLength`, which cannot contain the
   * feature.
   */
  private getGaps(tileIndex: number, minLength: number): Gap[] {
    if (this.gaps?.tileIndex !== tileIndex || this.gaps.minLength > minLength) {
      this.gaps = { tileIndex, minLength, list: readGaps(this.tiles[tileIndex], tileIndex, minLength) };
    }
    return this.gaps.list;
  }
}

export function summariseCoverage(profile: CoverageProfile, region: Interval): CoverageSummary {
  const summary = createEmptySummary();
  summary.readCount = profile.visitRuns(region, (_, length, depth) => {
    summary.depthSum += length * depth;
    if (depth) summary.coveredCount += length;
    if (depth > summary.maxDepth) summary.maxDepth = depth;
  });
  return summary;
}

/** Returns the mean depth in each of `binCount` equal-width bins of `region`. */
export function computeMeanDepths(
  profile: CoverageProfile | undefined,
  region: Interval,
  binCount: number,
): Float64Array {
  const means = new Float64Array(binCount);
  const binWidth = getIntervalLength(region) / binCount;
  profile?.visitRuns(region, (start, length, depth) => {
    const [from, to] = [(start - region.start) / binWidth, (start - region.start + length) / binWidth];
    for (let binIndex = Math.floor(from); depth && binIndex < Math.min(to, binCount); binIndex++) {
      means[binIndex] += depth * (Math.min(to, binIndex + 1) - Math.max(from, binIndex));
    }
  });
  // Round to 6 decimals, so that floating-point error cannot raise a mean above an integer depth.
  return means.map((mean) => Math.round(mean * 1e6) / 1e6);
}
