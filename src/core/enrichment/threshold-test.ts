/** Tests whether more targets than controls have a site, at the score threshold that separates them best. */

import { sum } from '../information/uncertainty';
import { computeLogFisherTail, correctForNestedTests } from '../stats/count-tests';
import { THRESHOLDS_PER_BIT } from './best-sites';

export interface ThresholdTest {
  /** The natural logarithm, corrected for the search over thresholds. */
  logPValue: number;
  minBits: number;
  /** The numbers of sequences with a site of at least `minBits`. */
  targetHitCount: number;
  controlHitCount: number;
}

/** Sequences with similar numbers of windows. `exposure` is their mean, times the null hypothesis's enrichment. */
interface LengthClass {
  count: number;
  exposure: number;
}

/** Each tested threshold raises the odds of having a site by at least this factor. */
const MIN_ODDS_STEP = 1.1;
/** Fewer sequences with a site are tested only if no threshold admits more. */
const MIN_HIT_COUNT = 4;
const LENGTH_CLASSES_PER_DOUBLING = 2;
const MAX_NEWTON_STEP_COUNT = 50;

function createLengthClasses(windowCounts: Int32Array, factor: number): LengthClass[] {
  const classes = new Map<number, LengthClass>();
  for (const windowCount of windowCounts) {
    if (!windowCount) continue;
    const key = Math.round(LENGTH_CLASSES_PER_DOUBLING * Math.log2(windowCount));
    const lengthClass = classes.getOrInsert(key, { count: 0, exposure: 0 });
    lengthClass.exposure += (factor * windowCount - lengthClass.exposure) / ++lengthClass.count;
  }
  return [...classes.values()];
}

function computeExpectedHits(classes: LengthClass[], rate: number): number {
  let total = 0;
  for (const { count, exposure } of classes) total -= count * Math.expm1(-rate * exposure);
  return total;
}

/**
 * The null hypothesis for one matrix width: sites are a Poisson process whose rate per window is `maxRatio` times as
 * high in the targets as in the controls. Sequences without a window are left out.
 */
export class SiteRateModel {
  readonly targetCount: number;
  readonly controlCount: number;
  private readonly targetClasses: LengthClass[];
  private readonly classes: LengthClass[];
  private readonly meanExposure: number;
  private readonly oddsRatios = new Map<number, number>();

  /** `windowCounts` has the targets before `firstControl`, and the controls from there. */
  constructor(
    windowCounts: Int32Array,
    readonly firstControl: number,
    maxRatio: number,
  ) {
    this.targetClasses = createLengthClasses(windowCounts.subarray(0, firstControl), maxRatio);
    const controlClasses = createLengthClasses(windowCounts.subarray(firstControl), 1);
    this.classes = [...this.targetClasses, ...controlClasses];
    this.targetCount = computeExpectedHits(this.targetClasses, Infinity);
    this.controlCount = computeExpectedHits(controlClasses, Infinity);
    this.meanExposure =
      sum(this.classes.map(({ count, exposure }) => count * exposure)) / (this.targetCount + this.controlCount);
  }

  /** Returns the odds ratio of a target to a control having a site, if `hitCount` sequences, but not all, have one. */
  getOddsRatio(hitCount: number): number {
    return this.oddsRatios.getOrInsertComputed(hitCount, () => {
      const targetHits = computeExpectedHits(this.targetClasses, this.estimateRate(hitCount));
      const controlHits = hitCount - targetHits;
      const ratio = (targetHits * (this.controlCount - controlHits)) / (controlHits * (this.targetCount - targetHits));
      // The lower bound applies if rounding leaves no control without a site.
      return Math.min(1e12, Math.max(1e-6, ratio));
    });
  }

  /** Newton's method. The expected count is concave in the rate, so the iteration rises monotonically to the root. */
  private estimateRate(hitCount: number): number {
    // By Jensen's inequality, the root for sequences of the mean exposure is a lower bound.
    let rate = -Math.log1p(-hitCount / (this.targetCount + this.controlCount)) / this.meanExposure;
    for (let step = 0; step < MAX_NEWTON_STEP_COUNT; step++) {
      let deficit = hitCount;
      let slope = 0;
      for (const { count, exposure } of this.classes) {
        const missCount = count * Math.exp(-rate * exposure);
        deficit -= count - missCount;
        slope += exposure * missCount;
      }
      rate += deficit / slope;
      if (deficit < 0.01) break;
    }
    return rate;
  }
}

/** Returns the histogram of the scores from 0 bits, in bins of 0.1 bit. */
function countScores(bits: Float64Array, binCount: number): Int32Array {
  const counts = new Int32Array(binCount);
  for (let i = 0; i < bits.length; i++) if (bits[i] >= 0) counts[(bits[i] * THRESHOLDS_PER_BIT) | 0]++;
  return counts;
}

/**
 * `bits` is the best score of each sequence of `model`, and at most `maxBits`. The tested thresholds depend only on the
 * pooled scores, so selecting them does not bias the tests.
 */
export function testThresholds(bits: Float64Array, maxBits: number, model: SiteRateModel): ThresholdTest {
  const { targetCount, controlCount, firstControl } = model;
  const sequenceCount = targetCount + controlCount;
  const binCount = Math.max(0, Math.ceil(maxBits * THRESHOLDS_PER_BIT)) + 2;
  const targetCounts = countScores(bits.subarray(0, firstControl), binCount);
  const controlCounts = countScores(bits.subarray(firstControl), binCount);
  const fractions: number[] = [];
  let best: ThresholdTest | undefined;
  let [targetHitCount, controlHitCount, minOdds] = [0, 0, 0];
  for (let bin = binCount - 1; bin >= 0 && targetCount && controlCount; bin--) {
    targetHitCount += targetCounts[bin];
    controlHitCount += controlCounts[bin];
    const hitCount = targetHitCount + controlHitCount;
    const odds = hitCount / (sequenceCount - hitCount);
    if (hitCount === sequenceCount) break;
    if (odds <= minOdds || (hitCount < MIN_HIT_COUNT && (bin || best))) continue;
    minOdds = MIN_ODDS_STEP * odds;
    fractions.push(hitCount / sequenceCount);
    const oddsRatio = model.getOddsRatio(hitCount);
    // At or below the null's odds ratio the p-value is about ½ or more, and cannot be the smallest unless that is too.
    const isDepleted =
      targetHitCount * (controlCount - controlHitCount) <= oddsRatio * controlHitCount * (targetCount - targetHitCount);
    if (best && isDepleted) continue;
    const logPValue = computeLogFisherTail(targetHitCount, targetCount, controlCount, hitCount, oddsRatio);
    if (!best || logPValue < best.logPValue)
      best = { logPValue, minBits: bin / THRESHOLDS_PER_BIT, targetHitCount, controlHitCount };
  }
  if (best) return { ...best, logPValue: correctForNestedTests(best.logPValue, fractions) };
  const countHits = (counts: Int32Array): number => counts.reduce((total, count) => total + count, 0);
  return {
    logPValue: 0,
    minBits: 0,
    targetHitCount: countHits(targetCounts),
    controlHitCount: countHits(controlCounts),
  };
}
