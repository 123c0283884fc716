/**
 * Checks the calibration of sitefind's E-values on random sequences with no shared motif: an E-value below x should
 * occur in at most a fraction x of the sets.
 * Usage: npx tsx test/bench/sitefind-null.ts [SETS [SEED]]
 */

import { findMotifs } from '../../src/core/discovery/find-motifs';
import { sum } from '../../src/core/information/uncertainty';
import { Random } from '../../src/core/stats/random';

const SHAPES = [
  [5, 100],
  [10, 300],
  [20, 50],
  [20, 200],
  [30, 100],
  [50, 400],
  [100, 100],
  [300, 30],
  [200, 200],
];
const E_VALUES = [1, 0.5, 0.1, 0.05, 0.01, 0.001];

/** Samples from a second-order Markov chain with 25% to 70% GC content and dinucleotide weights between 1 and 2. */
function generateSequences(count, length, random) {
  const drawUniform = () => random.next() / 2 ** 32;
  const gc = 0.25 + 0.45 * drawUniform();
  const pairWeights = Array.from({ length: 16 }, () => 1 + drawUniform());
  // A dinucleotide and its reverse complement have the same weight, as in a genome.
  const getPairWeight = (a, b) => pairWeights[Math.min(4 * a + b, 4 * (3 - b) + 3 - a)];
  return Array.from({ length: count }, () => {
    const bases = random.bases(length + 2);
    for (let i = 2; i < bases.length; i++) {
      const weights = [1 - gc, gc, gc, 1 - gc].map(
        (p, b) => p * getPairWeight(bases[i - 1], b) * getPairWeight(bases[i - 2], b) ** 0.3,
      );
      const draw = drawUniform() * sum(weights);
      bases[i] = [1, 2, 3].filter((base) => sum(weights.slice(0, base)) < draw).length;
    }
    return bases.subarray(2);
  });
}

const setCount = Number(process.argv[2] ?? 450);
const random = Random.fromSeed(Number(process.argv[3] ?? 1));
const log10EValues = Array.from({ length: setCount }, (_, set) => {
  const [count, length] = SHAPES[set % SHAPES.length];
  const options = { bothStrands: set % 4 > 0 };
  const [motif] = findMotifs(generateSequences(count, length, random), options).motifs;
  console.error(count, length, options.bothStrands, motif.log10EValue.toFixed(2), motif.sites.length, motif.consensus);
  return motif.log10EValue;
});
for (const eValue of E_VALUES) {
  console.log(`E < ${eValue}: ${log10EValues.filter((log) => log < Math.log10(eValue)).length} of ${setCount} sets`);
}
