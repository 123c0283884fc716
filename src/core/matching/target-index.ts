/** Aligns a query with every matrix of a collection, and converts the scores to p-values. */

import { accumulateInformation, isSufficientOverlap } from '../motif/overlap';
import { reverseComplementRows } from '../motif/reverse-complement';
import { RELATED_MODEL, SAMPLED_MODEL, sampleNullColumns } from './column-models';
import {
  addExpectedCounts,
  type CalibratedProfile,
  createCalibratedProfile,
  listOverlapClasses,
} from './null-distribution';
import { OverlapScorer, SCORE_TOLERANCE } from './overlap-scorer';
import { packRows, scoreOverlap } from './profile';

type Counts = readonly (readonly number[])[];

interface TargetStrand {
  information: Float64Array;
  sampledFeatures: Float64Array;
}

interface Query {
  information: Float64Array;
  related: CalibratedProfile;
  sampled: CalibratedProfile;
}

/** The best alignment with each target, by target index. */
export interface TargetAlignments {
  /** The aligned targets, the best first. The others have no sufficient overlap, or score less. */
  indexes: number[];
  /** Log-likelihood ratios in nats. */
  scores: Float64Array;
  /** Query position i faces position i + offset of the target, after the target is oriented by its strand. */
  offsets: Int32Array;
  strands: Int8Array;
  /** Returns the probability that a random target reaches `score`, one of `scores`. */
  computePValue(score: number): number;
}

/** P-values are interpolated between this many scores, from `MIN_THRESHOLD` to the best score. */
const THRESHOLD_COUNT = 24;
const MIN_THRESHOLD = -6;
const MIN_EXPECTED_COUNT = 1e-300;
/**
 * Most alignments score less than this under the tolerant model. They cannot fit the stricter one, and are ranked only
 * if too few targets remain.
 */
const MIN_CANDIDATE_SCORE = 3;

const createTargetStrand = (counts: Counts): TargetStrand => ({
  information: accumulateInformation(counts),
  sampledFeatures: packRows(counts, SAMPLED_MODEL.computeFeatures),
});

export class TargetIndex {
  /** The forward and reverse strand of each target, alternating. */
  private readonly strands: TargetStrand[];
  private readonly relatedScorer: OverlapScorer;
  private readonly relatedNull: Float64Array;
  private readonly sampledNull: Float64Array;
  private readonly widthFrequencies = new Map<number, number>();

  /** Every row of `targets` needs a positive total. */
  constructor(targets: readonly Counts[], maxQueryWidth: number) {
    const strandCounts = targets.flatMap((counts) => [counts, reverseComplementRows(counts)]);
    this.strands = strandCounts.map(createTargetStrand);
    this.relatedScorer = new OverlapScorer(
      strandCounts.map((counts) => packRows(counts, RELATED_MODEL.computeFeatures)),
      maxQueryWidth,
    );
    const nullColumns = sampleNullColumns(targets.flat());
    this.relatedNull = packRows(nullColumns, RELATED_MODEL.computeFeatures);
    this.sampledNull = packRows(nullColumns, SAMPLED_MODEL.computeFeatures);
    for (const { length } of targets)
      this.widthFrequencies.set(length, (this.widthFrequencies.get(length) ?? 0) + 1 / targets.length);
  }

  /** The result has at least the best `minTargetCount` targets, if so many have a sufficient overlap. */
  alignQuery(counts: Counts, bothStrands: boolean, minTargetCount: number): TargetAlignments {
    const query: Query = {
      information: accumulateInformation(counts),
      related: createCalibratedProfile(counts, RELATED_MODEL, this.relatedNull),
      sampled: createCalibratedProfile(counts, SAMPLED_MODEL, this.sampledNull),
    };
    const length = this.strands.length / 2;
    this.relatedScorer.setProfile(query.related);
    const best: TargetAlignments = {
      scores: new Float64Array(length).fill(-Infinity),
      offsets: new Int32Array(length),
      strands: new Int8Array(length),
      indexes: [],
      computePValue: () => 1,
    };
    const step = bothStrands ? 1 : 2;
    for (const floor of [MIN_CANDIDATE_SCORE, 0, -Infinity]) {
      for (let i = 0; i < 2 * length; i += step) this.alignStrand(query, i, floor, best);
      best.indexes = [];
      for (let index = 0; index < length; index++) if (best.strands[index]) best.indexes.push(index);
      if (best.indexes.length >= minTargetCount) break;
    }
    best.indexes.sort((a, b) => best.scores[b] - best.scores[a]);
    const maxScore = Math.max(0, best.scores[best.indexes[0]] ?? 0);
    return { ...best, computePValue: this.createPValueFunction(query, maxScore, bothStrands ? 2 : 1) };
  }

  /** Updates `best` with the alignments of `query` and `strands[strandIndex]` that exceed it and `floor`. */
  private alignStrand(query: Query, strandIndex: number, floor: number, best: TargetAlignments): void {
    const offsetCount = this.relatedScorer.scoreTarget(strandIndex, floor);
    if (!offsetCount) return;
    const { scores, minOffset } = this.relatedScorer;
    const { information, sampledFeatures } = this.strands[strandIndex];
    const index = strandIndex >> 1;
    // The tolerance keeps a symmetric target on the forward strand.
    let minScore = Math.max(floor, best.scores[index] + SCORE_TOLERANCE);
    for (let i = 0; i < offsetCount; i++) {
      let score = scores[i];
      const offset = minOffset + i;
      if (score <= MIN_CANDIDATE_SCORE && score <= minScore) continue;
      if (!isSufficientOverlap(query.information, information, offset)) continue;
      if (score > MIN_CANDIDATE_SCORE)
        score = Math.max(score, scoreOverlap(query.sampled, sampledFeatures, offset) + SAMPLED_MODEL.logPriorOdds);
      if (score <= minScore) continue;
      minScore = score + SCORE_TOLERANCE;
      best.scores[index] = score;
      best.offsets[index] = offset;
      best.strands[index] = strandIndex & 1 ? -1 : 1;
    }
  }

  /** The number of a random target's alignments that reach a score is taken to be Poisson distributed. */
  private createPValueFunction(query: Query, maxScore: number, strandCount: number): (score: number) => number {
    // Quadratic spacing keeps the low scores resolved when the best score is far above them.
    const span = maxScore - MIN_THRESHOLD;
    const lastIndex = THRESHOLD_COUNT - 1;
    const thresholds = new Float64Array(THRESHOLD_COUNT).map((_, i) => MIN_THRESHOLD + span * (i / lastIndex) ** 2);
    const classes = listOverlapClasses(query.information.length - 1, this.widthFrequencies);
    const expectedCounts = new Float64Array(THRESHOLD_COUNT);
    addExpectedCounts(query.related, classes, thresholds, expectedCounts);
    const sampledThresholds = thresholds.map(
      (score) => Math.max(score, MIN_CANDIDATE_SCORE) - SAMPLED_MODEL.logPriorOdds,
    );
    addExpectedCounts(query.sampled, classes, sampledThresholds, expectedCounts);
    const logCounts = expectedCounts.map((count) => Math.log(Math.max(strandCount * count, MIN_EXPECTED_COUNT)));
    return (score) => {
      if (score < MIN_THRESHOLD) return 1;
      const i = Math.min(lastIndex - 1, Math.floor(lastIndex * Math.sqrt((score - MIN_THRESHOLD) / span)));
      const fraction = (score - thresholds[i]) / (thresholds[i + 1] - thresholds[i]);
      return -Math.expm1(-Math.exp(logCounts[i] + fraction * (logCounts[i + 1] - logCounts[i])));
    };
  }
}
