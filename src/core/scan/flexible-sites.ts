/**
 * Sites of several parts at variable distances. The total is Σ Ri(part) − Σ GS(gap), where the gap surprisal is
 * GS(d) = −log₂(n(d) / n) + e(n) bits, and n(d) of the n known sites have the distance d.
 */

import { approximateSampleUncertainty, log2, sum } from '../information/uncertainty';
import type { Strand } from '../interval/strand';
import type { Sequence } from '../sequence/streamed';
import { type Hit, Scanner } from './scanner';
import { createSite, type FoundSite, type Part, type SiteModel } from './site';
import { TOLERANCE, type Weights, WindowScorer } from './window-scorer';

export interface PartModel extends SiteModel, Weights {
  /** Arrangements in which this part scores below `ri` bits are rejected. */
  bounds: { ri: number };
}

/** Number of known sites for each distance between the positions 0 of two adjacent parts. */
export type GapHistogram = { distance: number; count: number }[];

export interface FlexibleModel<P extends PartModel = PartModel> {
  /** Ordered 5' to 3'. Position 0 of the last part is the site's coordinate. */
  parts: P[];
  /** `gaps[i]` lies between `parts[i]` and `parts[i + 1]`. */
  gaps: GapHistogram[];
}

interface Spacing {
  distance: number;
  frequency: number;
  surprisal: number;
}

/**
 * Returns a spacing per observed distance, in ascending order. e(n) = (k − 1) / (2 n ln 2) for k observed distances.
 */
export function computeGapSurprisals(histogram: GapHistogram): Spacing[] {
  const observed = histogram.filter(({ count }) => count > 0).sort((a, b) => a.distance - b.distance);
  const n = sum(observed.map(({ count }) => count));
  const correction =
    log2(observed.length) -
    approximateSampleUncertainty(
      n,
      observed.map(() => 1),
    ).mean;
  return observed.map(({ distance, count }) => ({
    distance,
    frequency: count / n,
    surprisal: correction + log2(n / count),
  }));
}

/** Returns the mean and standard deviation of the total score, assuming that parts and gaps are independent. */
function createTotalModel(parts: PartModel[], gaps: Spacing[][]): SiteModel {
  let mean = sum(parts.map((part) => part.mean));
  let variance = sum(parts.map((part) => part.deviation ** 2));
  for (const spacings of gaps) {
    const gapMean = sum(spacings.map(({ frequency, surprisal }) => frequency * surprisal));
    mean -= gapMean;
    variance += sum(spacings.map(({ frequency, surprisal }) => frequency * (surprisal - gapMean) ** 2));
  }
  return { name: parts.map(({ name }) => name).join('-'), mean, deviation: Math.sqrt(variance) };
}

/**
 * Dynamic programming row for one part: the best total of it and all 3' parts, indexed by distance from the last part.
 */
interface Stage {
  part: PartModel;
  scorer: WindowScorer;
  /** The allowed distances to the next part. */
  spacings: Spacing[];
  totals: Float64Array;
  /** For each entry of `totals`, the index of the spacing that produced it. */
  backpointers: Int32Array;
}

/** Scans for the last part, and computes the highest-scoring arrangement of the other parts for each hit. */
export class FlexibleScanner {
  private readonly total: SiteModel;
  private readonly last: PartModel;
  /** Ordered from the second-to-last part to the first. */
  private readonly stages: Stage[] = [];
  private readonly scanner: Scanner;

  constructor(
    { parts, gaps }: FlexibleModel,
    private readonly minBits: number,
    strands: readonly Strand[],
  ) {
    const spacings = gaps.map(computeGapSurprisals);
    this.total = createTotalModel(parts, spacings);
    this.last = parts[gaps.length];
    let [maxDistance, maxOtherBits] = [0, 0];
    for (let i = gaps.length - 1; i >= 0; i--) {
      const part = parts[i];
      maxDistance += Math.max(...spacings[i].map(({ distance }) => distance));
      maxOtherBits += sum(part.weights.map((row) => Math.max(...row)));
      maxOtherBits -= Math.min(...spacings[i].map(({ surprisal }) => surprisal));
      const [totals, backpointers] = [new Float64Array(maxDistance + 1), new Int32Array(maxDistance + 1)];
      this.stages.push({ part, scorer: new WindowScorer(part), spacings: spacings[i], totals, backpointers });
    }
    const query = { matrix: this.last, minBits: Math.max(this.last.bounds.ri, minBits - maxOtherBits), strands };
    const maxAbsolutePosition = Math.max(...parts.flatMap(({ from, to }) => [Math.abs(from), Math.abs(to)]));
    this.scanner = new Scanner([query], maxDistance + 2 * maxAbsolutePosition);
  }

  /** Yields at most one site per position and strand of the last part. */
  *findSites(sequence: Sequence): Generator<FoundSite> {
    for (const hit of this.scanner.hits(sequence)) {
      const totals = this.computeTotals(hit);
      let best = 0;
      for (let upstream = 1; upstream < totals.length; upstream++) if (totals[upstream] > totals[best]) best = upstream;
      if (totals[best] >= this.minBits - TOLERANCE) yield this.traceBack(sequence, hit, best, totals[best]);
    }
  }

  /**
   * Dynamic programming from the last part to the first; returns the first part's totals. Ties select the shorter gap.
   */
  private computeTotals({ bases, zero, strand, bits }: Hit): ArrayLike<number> {
    let previousTotals: ArrayLike<number> = [bits];
    for (const { part, scorer, spacings, totals, backpointers } of this.stages) {
      totals.fill(-Infinity);
      for (let spacingIndex = 0; spacingIndex < spacings.length; spacingIndex++) {
        const { distance, surprisal } = spacings[spacingIndex];
        for (let next = 0; next < previousTotals.length; next++) {
          if (previousTotals[next] - surprisal <= totals[next + distance]) continue;
          totals[next + distance] = previousTotals[next] - surprisal;
          backpointers[next + distance] = spacingIndex;
        }
      }
      for (let upstream = 0; upstream < totals.length; upstream++) {
        if (totals[upstream] === -Infinity) continue;
        const partBits = scorer.scoreWindow(bases, zero - strand * upstream, strand);
        totals[upstream] += partBits >= part.bounds.ri - TOLERANCE ? partBits : -Infinity;
      }
      previousTotals = totals;
    }
    return previousTotals;
  }

  private traceBack(sequence: Sequence, hit: Hit, firstUpstream: number, bits: number): FoundSite {
    const { bases, strand } = hit;
    const parts: Part[] = [];
    let [upstream, surprisal] = [firstUpstream, 0];
    for (const { part, scorer, spacings, backpointers } of this.stages.toReversed()) {
      const location = { bases, strand, zero: hit.zero - strand * upstream, index: hit.index - strand * upstream };
      const site = createSite(sequence, location, part, part, scorer.scoreWindow(bases, location.zero, strand));
      parts.push({ site, offset: -upstream, surprisal });
      const spacing = spacings[backpointers[upstream]];
      upstream -= spacing.distance;
      surprisal = spacing.surprisal;
    }
    parts.push({ site: createSite(sequence, hit, this.last, this.last, hit.bits), offset: 0, surprisal });
    const from = Math.min(...parts.map(({ offset, site }) => offset + site.extent.from));
    const to = Math.max(...parts.map(({ offset, site }) => offset + site.extent.to));
    return Object.assign(createSite(sequence, hit, this.total, { from, to }, bits), { parts });
  }
}
