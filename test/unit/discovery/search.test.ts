import { describe, expect, test } from 'vitest';
import { applyBackground, trainBackground } from '../../../src/core/discovery/background';
import { ColumnPrior } from '../../../src/core/discovery/column-prior';
import { computeEnrichmentLogPValue } from '../../../src/core/discovery/control-test';
import { maskRepeats } from '../../../src/core/discovery/repeat-masking';
import { createScorer } from '../../../src/core/discovery/scorer';
import { joinSequences } from '../../../src/core/discovery/text';
import { sum } from '../../../src/core/information/uncertainty';
import { reverseComplement, toBases, toLetters } from '../../../src/core/sequence/bases';
import { Random } from '../../../src/core/stats/random';
import { createSequenceGenerator, reverseComplementLetters } from '../../support/discovery/sequence-generator';

describe('discovery components', () => {
  test('the odds of a window are its probability under the motif over that under the background', () => {
    const text = joinSequences(createSequenceGenerator(1).generateSequences(1, 21));
    const { backgroundRatios } = applyBackground(trainBackground(text, { bothStrands: true }), text);
    const probabilities = Float64Array.from({ length: 4 * 7 }, (_, i) => (1 + ((i * i) % 7)) / 16);
    const scorer = createScorer(text, backgroundRatios);
    scorer.loadMotif(probabilities, true);
    expect(scorer.score(1, 15, 7, 0)).toBeCloseTo(sum(scorer.odds), 9);
    for (let start = 1; start <= 15; start++) {
      const window = text.bases.slice(start, start + 7);
      for (const [strand, bases] of [window, reverseComplement(window)].entries()) {
        const odds = bases.reduce(
          (product, base, l) => product * 4 * probabilities[4 * l + base] * backgroundRatios[start + l],
          1,
        );
        expect(scorer.odds[2 * (start - 1) + strand] / odds).toBeCloseTo(1, 9);
      }
    }
  });

  test('the prior probabilities of all three-base columns sum to 1', () => {
    const prior = new ColumnPrior([0.3, 0.2, 0.2, 0.3]);
    const odds = Array.from({ length: 64 }, (_, word) => {
      const counts = new Float64Array(4);
      for (const shift of [0, 2, 4]) counts[(word >> shift) & 3]++;
      return Math.exp(prior.computeLogOdds(counts, 0));
    });
    expect(sum(odds) / 64).toBeCloseTo(1, 3);
  });

  test('masks a short fragment of a diverged repeat family, but not of an exact duplicate', () => {
    const { generateLetters } = createSequenceGenerator(3);
    const repeat = generateLetters(120);
    const diverged = repeat.replace(/(.{13})(.)/g, (_, head, letter) => head + (letter === 'a' ? 'c' : 'a'));
    const maskLast = (copy) =>
      toLetters(
        maskRepeats(joinSequences([repeat, copy, `${repeat.slice(20, 50)}${'n'.repeat(10)}`].map(toBases))).bases,
      ).slice(-41, -11);
    expect(maskLast(diverged)).toMatch(/n{24}/);
    expect(maskLast(repeat)).toBe(repeat.slice(20, 50));
  });

  test.each([
    [1, 1],
    [3, 1],
    [1, 1.25],
  ])('the control test is calibrated for targets %i times as long and %f times as enriched', (lengthRatio, ratio) => {
    const random = Random.fromSeed(1);
    // The best odds of n independent windows have the distribution of n / Exp(1).
    const drawSet = (count, meanWindowCount, enrichment) => ({
      meanWindowCount,
      maxOdds: Float64Array.from(
        { length: count },
        () => (enrichment * meanWindowCount) / -Math.log((random.next() + 1) / 2 ** 32),
      ).sort(),
    });
    const pValues = Array.from({ length: 1000 }, () =>
      Math.exp(computeEnrichmentLogPValue(drawSet(60, 100 * lengthRatio, ratio), drawSet(200, 100, 1), ratio)),
    );
    for (const alpha of [0.2, 0.05, 0.01])
      expect(pValues.filter((p) => p < alpha).length / 1000).toBeLessThanOrEqual(alpha);
    expect(
      computeEnrichmentLogPValue(drawSet(60, 100 * lengthRatio, 4 * ratio), drawSet(200, 100, 1), ratio),
    ).toBeLessThan(-12);
  });

  test('masks a duplicate on either strand, but not the first copy or a 30-base match', () => {
    const { generateLetters } = createSequenceGenerator(2);
    const [long, short] = [generateLetters(60), generateLetters(30)];
    const inputs = [
      long,
      reverseComplementLetters(long),
      `${short}aaaac`,
      `${short}ccctg`,
      `gtcg${'ca'.repeat(10)}ttg`,
    ];
    const masked = toLetters(maskRepeats(joinSequences(inputs.map(toBases))).bases);
    expect(masked).toBe(`n${[long, 'n'.repeat(60), inputs[2], inputs[3], `gtcg${'n'.repeat(20)}ttg`].join('n')}n`);
  });
});
