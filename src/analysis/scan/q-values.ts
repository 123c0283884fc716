/**
 * Turns a false discovery rate q into a cut-off for each matrix. A significant window has p ≤ q × rank(p) / testCount.
 * So if none has a p-value above b, none has one above q × rank(b) / testCount either, and an upper bound on rank(b)
 * suffices. Starting from b = q, cheap counting passes lower b in this way. The windows with p ≤ b then determine every
 * q-value up to q exactly; they are ranked in a pass of their own, and not stored.
 */

import type { SearchSource } from '../../core/scan/concatenated-sequences';
import { computeHitCountBounds } from '../../core/scan/hit-bounds';
import { countHitsByLoss } from '../../core/scan/matrix-search';
import { PValues } from '../../core/scan/p-values';
import { computeSignificantQValues, WindowCounter } from '../../core/scan/q-values';
import type { Query } from '../../core/scan/strand-queries';
import { findPartitionPoint } from '../../core/util/binary-search';
import { createBlockRunner } from './block-runner';
import type { Cutoffs, WeightMatrixQuery } from './queries';

type RankedQuery = WeightMatrixQuery & { pValues: PValues };
type SourceOpener = () => Iterable<SearchSource>;

/** Bounds the memory of the score distributions up to q, which take about 130 kB per matrix. */
const MATRICES_PER_COUNTING_PASS = 128;
/** Bounds the memory of a ranking pass, which takes 12 bytes per entry of a score distribution. */
const MAX_TOTAL_TAIL_LENGTH = 2 ** 22;
/** Below this p-value, ranking the windows costs less than another counting pass. */
const MIN_COUNTED_P_VALUE = 1e-3;
/** A matrix is counted again only if the last pass multiplied its p-value bound by at most this. */
const MAX_BOUND_RATIO = 0.75;
/** Absorbs the rounding error of q × rank / testCount. */
const RELATIVE_TOLERANCE = 1e-9;

/**
 * Returns `queries` restricted to the q-value cut-off, if there is one. The cut-offs in bits and as a p-value limit the
 * reported sites and change no q-value. `openSources` is called once per pass.
 */
export function applyQValueCutoff(
  queries: WeightMatrixQuery[],
  { significance }: Cutoffs,
  openSources: SourceOpener,
  threadCount?: number,
): WeightMatrixQuery[] {
  if (!significance?.qValue) return queries;
  const { qValue: maxQValue, pValue: maxPValue = 1, background } = significance;
  const results = queries.map((query) => ({ ...query }));
  // Matrices of similar width share the prefilter's lookups best.
  const unbounded = results.toSorted((a, b) => a.matrix.weights.length - b.matrix.weights.length);
  const unranked: RankedQuery[] = [];
  while (unbounded.length) {
    const batch = unbounded
      .splice(0, MATRICES_PER_COUNTING_PASS)
      .map((query) => Object.assign(query, { pValues: new PValues(query.matrix, background, maxQValue) }));
    lowerPValueBounds(batch, maxQValue, openSources);
    unranked.push(...batch);
    const tailLength = unranked.reduce((total, { pValues }) => total + pValues.tail.length, 0);
    if (tailLength > MAX_TOTAL_TAIL_LENGTH || !unbounded.length)
      rankWindows(unranked.splice(0), { maxQValue, maxPValue, threadCount }, openSources());
  }
  return results;
}

const getPValueBound = ({ pValues }: RankedQuery): number => pValues.tail.at(-1) ?? 0;

const countTests = ({ matrix, strands }: RankedQuery, windows: WindowCounter): number =>
  strands.length * windows.countWindows(matrix.weights.length);

/** A query that can no longer have a hit loses its strands, so that later passes skip it. */
function restrictPValues(query: RankedQuery, maxPValue: number): void {
  const { pValues } = query;
  pValues.truncateTail(findPartitionPoint(pValues.tail.length, (loss) => pValues.tail[loss] <= maxPValue));
  if (!pValues.tail.length) query.strands = [];
}

/** Returns a query whose score is the negated total loss, and whose hits are the windows within the p-value bound. */
function createLossQuery({ pValues: { losses, tail }, strands }: RankedQuery): Query {
  const weights = losses.weights.map((row) => row.map((loss) => -loss));
  return { matrix: { ...losses, weights }, minBits: 1 - tail.length, strands };
}

/** Truncates the `pValues` of `queries` to bounds that no window with a q-value of at most `maxQValue` exceeds. */
function lowerPValueBounds(queries: RankedQuery[], maxQValue: number, openSources: SourceOpener): void {
  let pending = queries.filter((query) => getPValueBound(query) > MIN_COUNTED_P_VALUE);
  while (pending.length) {
    const windows = new WindowCounter();
    const maxRanks = computeHitCountBounds(pending.map(createLossQuery), openSources(), windows);
    const previousBounds = pending.map(getPValueBound);
    for (const [i, query] of pending.entries())
      restrictPValues(query, (maxQValue * maxRanks[i] * (1 + RELATIVE_TOLERANCE)) / (countTests(query, windows) || 1));
    pending = pending.filter(
      (query, i) =>
        getPValueBound(query) > MIN_COUNTED_P_VALUE && getPValueBound(query) <= MAX_BOUND_RATIO * previousBounds[i],
    );
  }
}

/** Sets the `qValues` of `queries`, and truncates their `pValues` to the sites to report. */
function rankWindows(
  queries: RankedQuery[],
  { maxQValue, maxPValue, threadCount }: { maxQValue: number; maxPValue: number; threadCount?: number },
  sources: Iterable<SearchSource>,
): void {
  const windows = new WindowCounter();
  const candidates = queries.map((query) => ({ ...query, minBits: -Infinity }));
  const histograms = countHitsByLoss(candidates, sources, { runner: createBlockRunner(threadCount), windows });
  for (const [i, query] of queries.entries()) {
    query.qValues = computeSignificantQValues(query.pValues.tail, histograms[i], countTests(query, windows), maxQValue);
    const maxSignificantPValue = query.qValues.keys().reduce((max, pValue) => Math.max(max, pValue), -1);
    restrictPValues(query, Math.min(maxSignificantPValue, Math.fround(maxPValue)));
  }
}
