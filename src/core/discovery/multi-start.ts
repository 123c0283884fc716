/** Multi-start EM in three stages; each stage keeps the candidates with the highest log Bayes factor. */

import type { Random } from '../stats/random';
import { type Alignment, type Site, selectTopSites, sumSiteWeights } from './alignment';
import type { Candidate } from './evidence';
import { orientSites, symmetrizeAlignment } from './motif-bounds';
import type { Round, Task } from './refinement';
import type { SearchSpace } from './search-space';
import { findSeedOccurrences, findTopSeeds } from './seeds';
import { WordIndex } from './word-index';

/** Returns the result of each task, in task order. */
export type BatchRefiner = (tasks: Task[]) => Candidate[];

/** The default `columnBonus` retains columns with a slightly negative gain until the motif has converged. */
function createRound(
  maxExtension: number,
  { blur: smoothing = 0, leniency: columnBonus = 0.3, leavesOut: leaveOneOut = true } = {},
): Round {
  return { maxExtension, columnBonus, smoothing, leaveOneOut };
}

const FIRST_STAGE = [createRound(12, { blur: 0.15 }), createRound(4, { blur: 0.03 })];
const SECOND_STAGE = [createRound(12, { blur: 0.02 }), createRound(0), createRound(4)];
const FINAL_STAGE = [
  ...[12, 0, 4, 0, 4, 0].map((maxExtension) => createRound(maxExtension)),
  createRound(4, { leniency: 0 }),
  createRound(0, { leavesOut: false }),
];

const FIRST_STAGE_REDUCTION = 8;
const FINAL_CANDIDATE_COUNT = 4;
const RANDOM_START_COUNT = 8;
/**
 * Seeds are refined in batches until one reaches `SUFFICIENT_EVIDENCE`. These are the cumulative fractions of the
 * seeds.
 */
const SEED_BATCH_FRACTIONS = [1 / 8, 1 / 3, 1];
/** In nats. Lower-ranked seeds are not expected to improve on a motif with this evidence. */
const SUFFICIENT_EVIDENCE = 60;
/** Once the best candidate has sufficient evidence, candidates below this fraction of it are pruned. */
const MIN_EVIDENCE_FRACTION = 0.25;
const TOP_SITE_FRACTION = 0.4;
const DUPLICATE_OVERLAP = 0.7;

/**
 * Returns 96 to 280. Small inputs get more seeds: each is cheaper to refine, and the word counts are less informative.
 */
function computeSeedCount({ bases }: SearchSpace): number {
  return Math.round(Math.max(96, Math.min(280, 20_000 / Math.sqrt(bases.length))));
}

/** Creates starts that each have one random window as their only site. */
function createRandomStarts({ regions, data: { widths } }: SearchSpace, random: Random): Alignment[] {
  const eligibleRegions = regions.filter(({ startIndex, endIndex }) => endIndex - startIndex >= widths.from);
  return Array.from({ length: RANDOM_START_COUNT }, () => {
    const { sequence, startIndex, endIndex } = eligibleRegions[random.nextInteger(eligibleRegions.length)];
    const width = widths.from + random.nextInteger(Math.min(widths.to, endIndex - startIndex) - widths.from + 1);
    const site: Site = {
      sequence,
      start: startIndex + random.nextInteger(endIndex - startIndex - width + 1),
      strand: 1,
      weight: 1,
    };
    return { width, isSymmetric: false, sites: [site] };
  });
}

/**
 * Whether `a` and `b` have the same symmetry and share over `DUPLICATE_OVERLAP` of their site weight, within half a
 * width.
 */
function isDuplicate(a: Alignment, b: Alignment): boolean {
  if (a.isSymmetric !== b.isSymmetric) return false;
  const maxDistance = Math.min(a.width, b.width) / 2;
  let sharedWeight = 0;
  let first = 0;
  for (const site of a.sites) {
    while (first < b.sites.length && b.sites[first].sequence < site.sequence) first++;
    let weightNearby = 0;
    for (let i = first; i < b.sites.length && b.sites[i].sequence === site.sequence; i++) {
      if (Math.abs(b.sites[i].start + b.width / 2 - site.start - a.width / 2) < maxDistance)
        weightNearby += b.sites[i].weight;
    }
    sharedWeight += Math.min(site.weight, weightNearby);
  }
  return sharedWeight > DUPLICATE_OVERLAP * Math.max(sumSiteWeights(a.sites), sumSiteWeights(b.sites));
}

const hasSufficientEvidence = ({ evidence, isBelowThreshold }: Candidate): boolean =>
  evidence >= SUFFICIENT_EVIDENCE && !isBelowThreshold;

function selectDistinctCandidates(candidates: readonly Candidate[], count: number): Candidate[] {
  const ranked = candidates.toSorted(
    (a, b) => Number(a.isBelowThreshold) - Number(b.isBelowThreshold) || b.evidence - a.evidence,
  );
  const selected: Candidate[] = [];
  for (const candidate of ranked) {
    const isBelowCutoff =
      hasSufficientEvidence(ranked[0]) && candidate.evidence < MIN_EVIDENCE_FRACTION * ranked[0].evidence;
    if (selected.length === count || isBelowCutoff) break;
    if (
      candidate.alignment.sites.length &&
      !selected.some((better) => isDuplicate(candidate.alignment, better.alignment))
    )
      selected.push(candidate);
  }
  return selected;
}

/**
 * Creates starts that EM steps cannot reach: the top-weighted sites alone, and the alignment with its symmetry toggled.
 */
function createVariants(space: SearchSpace, { alignment }: Candidate): Alignment[] {
  const topSites = selectTopSites(alignment, TOP_SITE_FRACTION);
  if (!space.data.bothStrands) return [topSites];
  return [topSites, alignment.isSymmetric ? orientSites(space, alignment) : symmetrizeAlignment(space, alignment)];
}

/** `space` must contain a region of at least the minimum motif width. */
export function findBestCandidate(space: SearchSpace, random: Random, refineBatch: BatchRefiner): Candidate {
  const runStage = (starts: Alignment[], rounds: Round[]) => refineBatch(starts.map((start) => ({ start, rounds })));
  const promoteCandidates = (candidates: Candidate[], count: number, rounds: Round[]) =>
    runStage(
      selectDistinctCandidates(candidates, count).map(({ alignment }) => alignment),
      rounds,
    );
  const seeds = findTopSeeds(space, computeSeedCount(space));
  const index = new WordIndex(space.scorer.words);
  const randomStarts = createRandomStarts(space, random);
  const firstStageResults: Candidate[] = [];
  for (const fraction of SEED_BATCH_FRACTIONS) {
    const starts = seeds
      .slice(firstStageResults.length, Math.ceil(fraction * seeds.length))
      .map((seed) => findSeedOccurrences(space, index, seed));
    firstStageResults.push(...runStage(starts, FIRST_STAGE));
    if (firstStageResults.some(hasSufficientEvidence)) break;
  }
  if (!firstStageResults.some(hasSufficientEvidence)) firstStageResults.push(...runStage(randomStarts, FIRST_STAGE));
  const secondStageResults = promoteCandidates(
    firstStageResults,
    Math.max(FINAL_CANDIDATE_COUNT, Math.ceil(firstStageResults.length / FIRST_STAGE_REDUCTION)),
    SECOND_STAGE,
  );
  const topCandidates = selectDistinctCandidates(
    promoteCandidates(secondStageResults, FINAL_CANDIDATE_COUNT, FINAL_STAGE),
    2,
  );
  const variants = topCandidates.flatMap((candidate) => createVariants(space, candidate));
  const [best] = selectDistinctCandidates([...topCandidates, ...runStage(variants, FINAL_STAGE)], 1);
  return best ?? { alignment: randomStarts[0], evidence: 0, isBelowThreshold: true };
}
