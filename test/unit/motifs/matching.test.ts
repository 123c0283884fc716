import { describe, expect, onTestFinished, test } from 'vitest';
import { clusterMotifs } from '../../../src/analysis/motifs/cluster-motifs';
import { matchMotifs } from '../../../src/analysis/motifs/match-motifs';
import { createConsensusMatrix } from '../../../src/core/motif/consensus';
import { createCountMatrix } from '../../../src/core/motif/count-matrix';
import { orientCounts } from '../../../src/core/motif/reverse-complement';
import { Random } from '../../../src/core/stats/random';
import { kernels } from '../../../src/core/wasm/instance';

const drawUniform = (random) => (random.next() + 0.5) / 2 ** 32;

function drawCounts(random, weights, siteCount) {
  const total = weights.reduce((a, b) => a + b);
  const row = [0, 0, 0, 0];
  for (let site = 0; site < siteCount; site++) {
    let remainder = drawUniform(random) * total;
    let base = 0;
    for (; base < 3 && remainder >= weights[base]; base++) remainder -= weights[base];
    row[base]++;
  }
  return row;
}

/** Returns matrices of 8 to 17 independent columns, which range from uniform to invariant. */
function drawMatrices(random, count, siteCount) {
  const drawColumn = () => {
    const exponent = 1 + random.nextInteger(8);
    const weights = [0, 1, 2, 3].map(() => (-Math.log(drawUniform(random))) ** exponent);
    return drawCounts(random, weights, siteCount);
  };
  return Array.from({ length: count }, (_, i) =>
    createCountMatrix(Array.from({ length: 8 + random.nextInteger(10) }, drawColumn), { name: `m${i}` }),
  );
}

const createMatrices = (...consensuses) => consensuses.map(createConsensusMatrix);
const findBest = (query, ...targets) => matchMotifs(createMatrices(query), createMatrices(...targets))[0].matches;

describe('matchMotifs', () => {
  test.each([10, 200])('has calibrated p-values for unrelated queries of %i sites', (siteCount) => {
    const random = Random.fromSeed(siteCount);
    const results = matchMotifs(drawMatrices(random, 150, siteCount), drawMatrices(random, 300, 100), { top: 40 });
    const pValues = results.flatMap(({ matches }) => matches.map(({ pValue }) => pValue));
    for (const limit of [0.05, 0.01, 0.001]) {
      const ratio = pValues.filter((pValue) => pValue <= limit).length / (150 * 300 * limit);
      expect(ratio).toBeGreaterThan(0.4);
      expect(ratio).toBeLessThan(1.3);
    }
  });

  test('finds the source, offset and strand of a trimmed sample of 15 sites', () => {
    const random = Random.fromSeed(1);
    const targets = drawMatrices(random, 200, 100);
    const queries = targets.slice(0, 40).map((target, i) => {
      const { counts } = orientCounts(target, i % 2 ? -1 : 1);
      return createCountMatrix(counts.slice(1).map((row) => drawCounts(random, row, 15)));
    });
    for (const [i, { query, matches }] of matchMotifs(queries, targets).entries()) {
      const expected = { target: targets[i], offset: 1, strand: i % 2 ? -1 : 1, overlap: query.counts.length };
      expect(matches[0]).toMatchObject(expected);
      expect(matches[0].eValue).toBeLessThan(0.05);
      for (const key of ['pValue', 'qValue']) {
        const values = matches.map((match) => match[key]);
        expect(values).toEqual(values.toSorted((a, b) => a - b));
      }
    }
  });

  test('prefers a full overlap with a mismatch to a short or uninformative exact one', () => {
    const [best] = findBest('NNNNNNNNTGACGTCATT', 'CATTGGGCCGG', 'GGCCGGCCNNNNNNNN', 'TGACCTCATT');
    expect(best).toMatchObject({ target: { name: 'TGACCTCATT' }, offset: -8, overlap: 10 });
  });

  test('reports no match for a matrix without information', () => {
    expect(findBest('NNNNNNNN', 'NNNNNNNN', 'TGACGTCA')).toEqual([]);
    expect(findBest('TGACGTCA', 'NNNNNNNN')).toEqual([]);
  });

  test('compares an RNA query on one strand', () => {
    expect(findBest('TGTAAATA', 'TATTTACA')[0].strand).toBe(-1);
    expect(findBest('UGUAAAUA', 'UAUUUACA')[0].strand).toBe(1);
  });

  test('gives the same results without WebAssembly', () => {
    const matrices = drawMatrices(Random.fromSeed(2), 40, 30);
    const analyze = () => [matchMotifs(matrices, matrices), clusterMotifs(matrices, { minSimilarity: 0.5 })];
    const expected = analyze();
    kernels.areAllowed = false;
    onTestFinished(() => {
      kernels.areAllowed = true;
    });
    expect(analyze()).toEqual(expected);
  });
});

describe('clusterMotifs', () => {
  const listClusters = (...consensuses) =>
    clusterMotifs(createMatrices(...consensuses)).map(({ members }) => members.map(({ index }) => index));

  test('groups shifted and reversed copies, but not a half site with its dimer', () => {
    expect(listClusters('AGGTCA', 'GGGATTAA', 'NNTGACCTN', 'AGGTCANAGGTCA', 'TTAATCCC')).toEqual([[0, 2], [1, 4], [3]]);
  });

  test('keeps an RNA motif apart from its reverse complement', () => {
    expect(listClusters('UGCAGGGA', 'UCCCUGCA')).toEqual([[0], [1]]);
  });
});
