/** Computes the information content of a creature's sites. */

import { computeUncertainty, createSampleUncertaintyLookup, EQUIPROBABLE, log2 } from '../information/uncertainty';
import type { Bases } from '../sequence/bases';
import type { Creature } from './creature';
import type { Model } from './model';

export function countGenomeBases(genome: Bases): Int32Array {
  const counts = new Int32Array(4);
  for (let i = 0; i < genome.length; i++) counts[genome[i]]++;
  return counts;
}

/** Returns the count of each base at position `l` of the sites. */
export function countSiteColumn(genome: Bases, siteStarts: readonly number[], l: number): number[] {
  const counts = [0, 0, 0, 0];
  for (let site = 0; site < siteStarts.length; site++) counts[genome[siteStarts[site] + l]]++;
  return counts;
}

/** The mean and variance of the uncertainty of n random bases. As in the original, the four bases are equiprobable. */
const getExpectedUncertainty = createSampleUncertaintyLookup(EQUIPROBABLE);

/**
 * Returns a function that computes Rsequence = Σ (E(Hnb) − H(l)) over the site positions, in bits. The terms are
 * precomputed, since it may run in every generation.
 */
export function createRsequenceCalculator({ width }: Model, siteStarts: readonly number[]): (genome: Bases) => number {
  const n = siteStarts.length;
  const expected = width * getExpectedUncertainty(n).mean;
  const uncertaintyTerms = Float64Array.from({ length: n + 1 }, (_, count) =>
    count ? (count / n) * log2(n / count) : 0,
  );
  return (genome) => {
    let bits = expected;
    for (let l = 0; l < width; l++) {
      const counts = countSiteColumn(genome, siteStarts, l);
      for (let base = 0; base < 4; base++) bits -= uncertaintyTerms[counts[base]];
    }
    return bits;
  };
}

/** Returns the standard deviation of Rsequence due to sampling error, in bits. */
export function computeRsequenceDeviation({ sites, width }: Model): number {
  return Math.sqrt(width * getExpectedUncertainty(sites).variance);
}

/**
 * Returns the information in bits with the weights as energies: p(b) ∝ exp(weight / largest absolute weight) at each
 * position.
 */
export function computeThermodynamicInformation({ weights }: Creature): number {
  const scale = Math.max(1, ...weights.map(Math.abs));
  let bits = 0;
  for (let row = 0; row < weights.length; row += 4) {
    bits += 2 - computeUncertainty(Array.from(weights.subarray(row, row + 4), (weight) => Math.exp(weight / scale)));
  }
  return bits;
}
