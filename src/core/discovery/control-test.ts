/** Tests whether a motif is more frequent in the targets than in a control. */

import type { Alignment } from './alignment';
import { createCompositionBackground } from './background';
import { computeMaxOdds, estimateMatrix } from './em-step';
import { SearchSpace } from './search-space';
import { countWindows, findKnownRegions, type SearchText } from './text';

/** The best-window odds of a set's sequences, in ascending order, and its mean number of windows per sequence. */
interface ScoredSet {
  maxOdds: Float64Array;
  meanWindowCount: number;
}

/** Each threshold admits this many times as many targets as the previous one. */
const THRESHOLD_STEP = 1.05;
/** The p-value is this multiple of the reciprocal likelihood ratio, which pays for the search over thresholds. */
const THRESHOLD_SEARCH_FACTOR = 5;
const BISECTION_STEP_COUNT = 40;

/** Returns the log-likelihood of `hitCount` of `count` sequences having a site, at a Poisson mean of `rate` each. */
const computeLogLikelihood = (hitCount: number, count: number, rate: number): number =>
  (hitCount && hitCount * Math.log(-Math.expm1(-rate))) - (count - hitCount && (count - hitCount) * rate);

const estimateRate = (hitCount: number, count: number): number => -Math.log1p(-hitCount / count);

/**
 * Returns the log-likelihood ratio, in nats, against the null hypothesis that the Poisson mean of a target is at most
 * `nullRatio` times that of a control.
 */
function computeRateLogRatio(
  hitCount: number,
  count: number,
  controlHitCount: number,
  controlCount: number,
  nullRatio: number,
): number {
  const [rate, controlRate] = [estimateRate(hitCount, count), estimateRate(controlHitCount, controlCount)];
  if (!(rate > nullRatio * controlRate)) return 0;
  // The null log-likelihood is concave in the control's rate, so its slope has one root.
  let [low, high] = [controlRate, Math.min(rate / nullRatio, 50 / Math.min(1, nullRatio))];
  for (let step = 0; step < BISECTION_STEP_COUNT; step++) {
    const middle = (low + high) / 2;
    const slope =
      nullRatio * (hitCount / Math.expm1(nullRatio * middle) - (count - hitCount)) +
      controlHitCount / Math.expm1(middle) -
      (controlCount - controlHitCount);
    if (slope > 0) low = middle;
    else high = middle;
  }
  return (
    computeLogLikelihood(hitCount, count, rate) +
    computeLogLikelihood(controlHitCount, controlCount, controlRate) -
    computeLogLikelihood(hitCount, count, nullRatio * high) -
    computeLogLikelihood(controlHitCount, controlCount, high)
  );
}

/**
 * Returns the natural logarithm of a p-value, from the greatest likelihood ratio over the odds thresholds. The null
 * hypothesis is that sites per window are at most `minEnrichment` times as frequent in `targets` as in `controls`.
 */
export function computeEnrichmentLogPValue(targets: ScoredSet, controls: ScoredSet, minEnrichment: number): number {
  const [count, controlCount] = [targets.maxOdds.length, controls.maxOdds.length];
  const nullRatio = (minEnrichment * targets.meanWindowCount) / controls.meanWindowCount;
  let [maxLogRatio, controlHitCount] = [0, 0];
  for (let hitCount = 0; hitCount < count && controlCount;) {
    hitCount = Math.min(count, Math.floor(THRESHOLD_STEP * hitCount) + 1);
    const threshold = targets.maxOdds[count - hitCount];
    if (!threshold) break;
    while (controls.maxOdds[controlCount - 1 - controlHitCount] >= threshold) controlHitCount++;
    maxLogRatio = Math.max(maxLogRatio, computeRateLogRatio(hitCount, count, controlHitCount, controlCount, nullRatio));
  }
  return Math.min(0, Math.log(THRESHOLD_SEARCH_FACTOR) - maxLogRatio);
}

/** Omits the sequences without a window. `maxWindowCounts` are the window counts before masking. */
function createScoredSet(maxOdds: Float64Array, windowCounts: Int32Array, maxWindowCounts = windowCounts): ScoredSet {
  const sorted = maxOdds.filter((_, sequence) => windowCounts[sequence] > 0).sort();
  const total = maxWindowCounts.reduce((sum, count, sequence) => sum + (windowCounts[sequence] && count), 0);
  return { maxOdds: sorted, meanWindowCount: total / sorted.length };
}

export interface Control {
  text: SearchText;
  /** The targets, masked as `text` is. Their lengths set the expected number of sites. */
  targets: SearchText;
  /** The ratio of site frequencies up to which a motif counts as not enriched. */
  minEnrichment: number;
  /** The effective number of motifs that the search tries. It was set on random windows of genomes. */
  testCount: number;
}

export const SUPPLIED_CONTROL_TEST = { minEnrichment: 1, testCount: 4 ** 6 };
/** Words that no protein selects deviate from their frequency in shuffled DNA by up to about this ratio. */
export const SHUFFLE_TEST = { minEnrichment: 1.25, testCount: 4 ** 4 };
/** In coding DNA they deviate more, because adjacent codons are correlated. */
export const CODING_SHUFFLE_TEST = { ...SHUFFLE_TEST, minEnrichment: 2 };

/**
 * Returns log10 of the E-value of the motif's enrichment over `control`, from the best window of each sequence. A target
 * is scored by the matrix of the other targets' sites. The background is the base composition alone, because a chain
 * trained on either set would favour the other.
 */
export function computeControlLog10EValue(space: SearchSpace, alignment: Alignment, control: Control): number {
  const { data } = space;
  const { width } = alignment;
  const matrix = estimateMatrix(space, alignment, 0);
  const [targetSpace, controlSpace] = [data.text, control.text].map(
    (text) =>
      new SearchSpace({ ...data, text, background: createCompositionBackground(data.background.composition, text) }),
  );
  const maxWindowCounts = countWindows(control.targets, findKnownRegions(control.targets), width, data.bothStrands);
  const logPValue = computeEnrichmentLogPValue(
    createScoredSet(computeMaxOdds(targetSpace, matrix, alignment), space.getPositionCounts(width), maxWindowCounts),
    createScoredSet(computeMaxOdds(controlSpace, matrix), controlSpace.getPositionCounts(width)),
    control.minEnrichment,
  );
  return Math.log10(control.testCount) + logPValue / Math.LN10;
}
