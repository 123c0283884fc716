/**
 * Information of one column in bits, as computed by rseq, alpro and makelogo. f is a symbol's frequency in the column,
 * and E(Hnb) the expected uncertainty of a random sample of the same size. Results can be negative.
 *
 * The first two are algebraically equal but differ in floating-point rounding, which can change a printed digit. The
 * third, after bias correction, equals them for a uniform background; otherwise only it weights symbols by their
 * background frequency.
 */

import { type Composition, computeUncertainty, log2, sum } from './uncertainty';

/** Rsequence(l) = Σ f · (E(Hnb) + log₂ f), summed term by term as rseq does. */
export function computeRseqInformation(counts: Composition, expectedUncertainty: number): number {
  const total = sum(counts);
  let bits = 0;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] > 0) bits += (counts[i] / total) * (expectedUncertainty + log2(counts[i] / total));
  }
  return bits;
}

/** Rsequence(l) = E(Hnb) − H(l), in one subtraction as alpro does. */
export function computeAlproInformation(counts: Composition, expectedUncertainty: number): number {
  return expectedUncertainty - computeUncertainty(counts);
}

/** Returns Σ f log₂(f / p) for the background p: makelogo's measure before the small-sample correction. */
export function computeRelativeEntropy(counts: readonly number[], background: Composition): number {
  const [total, backgroundTotal] = [sum(counts), sum(background)];
  const crossEntropy = sum(counts.map((count, i) => (count / total) * log2(backgroundTotal / background[i])));
  return crossEntropy - computeUncertainty(counts);
}
