/**
 * One step of expectation maximisation (EM): estimates a matrix from the current sites, then recomputes the site
 * posteriors.
 */

import { type Alignment, type Site, sumSiteWeights } from './alignment';
import { computeColumns } from './columns';
import type { SearchSpace } from './search-space';

/** Windows with a lower weight are dropped. */
const MIN_SITE_WEIGHT = 0.015;
/**
 * A site with a smaller fraction of the total weight has a negligible effect on its own score, so leave-one-out skips
 * it.
 */
const MIN_LEAVE_OUT_FRACTION = 0.002;

export interface ProbabilityMatrix {
  /** Indexed by 4 × column + base. */
  probabilities: Float64Array;
  /** For each column, the probability contributed by one site. */
  perSite: Float64Array;
}

export interface EmResult {
  alignment: Alignment;
  /** The parameters that produced `alignment`: the matrix, and the estimated fraction of sequences with a site. */
  probabilities: Float64Array;
  fraction: number;
  /** For each sequence, the mean odds of its windows. */
  meanOdds: Float64Array;
}

export function estimateMatrix(space: SearchSpace, alignment: Alignment, smoothing: number): ProbabilityMatrix {
  const { composition } = space.data.background;
  const { counts } = computeColumns(space, alignment, 0);
  const probabilities = new Float64Array(counts.length);
  const perSite = new Float64Array(alignment.width);
  for (let column = 0; column < perSite.length; column++) {
    perSite[column] = (1 - smoothing) * space.prior.addPredictions(counts, 4 * column, probabilities);
  }
  for (let i = 0; i < counts.length; i++) probabilities[i] += smoothing * (composition[i & 3] - probabilities[i]);
  return { probabilities, perSite };
}

/** Returns the posterior probability that a sequence has a site, given the prior probability `fraction`. */
export const computeSitePosterior = (meanOdds: number, fraction: number): number =>
  (fraction * meanOdds) / (fraction * meanOdds + 1 - fraction);

/**
 * Estimates the fraction of sequences with a site by fixed-point iteration, with pseudocounts of 2 positives and 1
 * negative.
 */
function estimateSiteFraction(meanOdds: Float64Array, positionCounts: Int32Array, initialFraction: number): number {
  let fraction = initialFraction;
  for (let step = 0; step < 8; step++) {
    let positiveCount = 2;
    let sequenceCount = 3;
    for (let sequence = 0; sequence < positionCounts.length; sequence++) {
      positiveCount += computeSitePosterior(meanOdds[sequence], fraction);
      sequenceCount += Number(positionCounts[sequence] > 0);
    }
    fraction = positiveCount / sequenceCount;
  }
  return fraction;
}

/** Computes the window odds of one sequence at a time, in the scorer's `odds` buffer. */
class SequenceOdds {
  total = 0;
  private sequence = 0;
  private origin = 0;
  private length = 0;
  private nextRegionIndex = 0;
  private nextSiteIndex = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly matrix: ProbabilityMatrix,
  ) {
    space.scorer.loadMotif(matrix.probabilities, space.data.bothStrands);
  }

  /** Must be called in ascending order of `sequence`. */
  scoreSequence(sequence: number): void {
    const { scorer, regions, data } = this.space;
    const width = this.matrix.perSite.length;
    const origin = data.text.starts[sequence];
    this.sequence = sequence;
    this.origin = origin;
    this.total = this.length = 0;
    while (this.nextRegionIndex < regions.length && regions[this.nextRegionIndex].sequence === sequence) {
      const { startIndex, endIndex } = regions[this.nextRegionIndex++];
      if (endIndex - startIndex < width) continue;
      for (let index = this.length; index < 2 * (startIndex - origin); index++) scorer.odds[index] = 0;
      this.total += scorer.score(startIndex, endIndex - width, width, 2 * (startIndex - origin));
      this.length = 2 * (endIndex - width + 1 - origin);
    }
  }

  /** Leaves out the current sequence's sites of `alignment` that have at least `minWeight`. */
  leaveOutSites({ sites, isSymmetric }: Alignment, minWeight: number): void {
    for (
      ;
      this.nextSiteIndex < sites.length && sites[this.nextSiteIndex].sequence === this.sequence;
      this.nextSiteIndex++
    ) {
      const site = sites[this.nextSiteIndex];
      if (site.weight >= minWeight) this.leaveOutSite(site, Math.min(1, isSymmetric ? 2 * site.weight : site.weight));
    }
  }

  findMaxOdds(): number {
    const { odds } = this.space.scorer;
    let maxOdds = 0;
    for (let index = 0; index < this.length; index++) if (odds[index] > maxOdds) maxOdds = odds[index];
    return maxOdds;
  }

  /** Replaces a site's odds with those under the matrix estimated without the site's own `weight`. */
  private leaveOutSite({ start, strand }: Site, weight: number): void {
    const { bases, scorer } = this.space;
    const { probabilities, perSite } = this.matrix;
    const index = 2 * (start - this.origin) + Number(strand < 0);
    let odds = scorer.odds[index];
    for (let column = 0; column < perSite.length; column++) {
      const base = strand < 0 ? 3 - bases[start + perSite.length - 1 - column] : bases[start + column];
      const siteContribution = weight * perSite[column];
      odds *= Math.max(0, 1 - siteContribution / probabilities[4 * column + base]) / (1 - siteContribution);
    }
    this.total = Math.max(0, this.total - scorer.odds[index]) + odds;
    scorer.odds[index] = odds;
  }

  /** Appends to `sites` each window with at least `minOddsFraction` of the total odds, weighted by its fraction. */
  collectSites(minOddsFraction: number, sites: Site[]): void {
    const { scorer } = this.space;
    const { sequence, origin, total } = this;
    const count = scorer.pick(this.length, minOddsFraction * total);
    for (let i = 0; i < count; i++) {
      const index = scorer.selected[i];
      const weight = Math.min(1, scorer.odds[index] / total);
      sites.push({ sequence, start: origin + (index >> 1), strand: index & 1 ? -1 : 1, weight });
    }
  }
}

/**
 * Runs one EM step. `smoothing`, from 0 to 1, is the fraction of background mixed into the matrix, so that dissimilar
 * sites can enter. With `leaveOneOut` each site is scored against the other sites only, as in malign; otherwise a few
 * sites reinforce themselves.
 */
export function runEmStep(space: SearchSpace, alignment: Alignment, smoothing: number, leaveOneOut: boolean): EmResult {
  const initialFraction = (sumSiteWeights(alignment.sites) + 2) / (space.sequenceCount + 3);
  const matrix = estimateMatrix(space, alignment, smoothing);
  return computePosteriors(space, matrix, initialFraction, leaveOneOut ? alignment : { ...alignment, sites: [] });
}

/** The E step. `source` has the motif's shape, and those sites in `space` that are to be left out of `matrix`. */
export function computePosteriors(
  space: SearchSpace,
  matrix: ProbabilityMatrix,
  initialFraction: number,
  source: Alignment,
): EmResult {
  const { width, isSymmetric } = source;
  const positionCounts = space.getPositionCounts(width);
  const odds = new SequenceOdds(space, matrix);
  const minLeaveOutWeight = MIN_LEAVE_OUT_FRACTION * sumSiteWeights(source.sites);
  const meanOdds = new Float64Array(space.sequenceCount);
  const sites: Site[] = [];
  for (let sequence = 0; sequence < space.sequenceCount; sequence++) {
    odds.scoreSequence(sequence);
    odds.leaveOutSites(source, minLeaveOutWeight);
    if (!odds.total) continue;
    meanOdds[sequence] = odds.total / positionCounts[sequence];
    const minOddsFraction = MIN_SITE_WEIGHT / computeSitePosterior(meanOdds[sequence], initialFraction);
    if (minOddsFraction < 1) odds.collectSites(minOddsFraction, sites);
  }
  const fraction = estimateSiteFraction(meanOdds, positionCounts, initialFraction);
  for (let i = 0; i < sites.length; i++) sites[i].weight *= computeSitePosterior(meanOdds[sites[i].sequence], fraction);
  return { alignment: { width, isSymmetric, sites }, probabilities: matrix.probabilities, fraction, meanOdds };
}

/** Returns the odds of each sequence's best window, with the sites of `source` left out of `matrix`; 0 if it has none. */
export function computeMaxOdds(space: SearchSpace, matrix: ProbabilityMatrix, source?: Alignment): Float64Array {
  const odds = new SequenceOdds(space, matrix);
  return new Float64Array(space.sequenceCount).map((_, sequence) => {
    odds.scoreSequence(sequence);
    if (source) odds.leaveOutSites(source, 0);
    return odds.findMaxOdds();
  });
}
