/**
 * Scores imperfect palindromes in bits. The two arms are treated as two samples of one half-site, so a base pair scores
 * 2 (E(Hnb) − H) for n = 2: +1.5 bits if complementary, otherwise −0.5.
 */

import type { Interval } from '../interval/interval';
import { floorMod, type Range } from '../interval/range';
import type { Bases } from '../sequence/bases';
import type { Piece } from '../sequence/piece';

/** An even palindrome is symmetric about the boundary before the base at `centre`; an odd one about that base. */
export type PalindromeKind = 'even' | 'odd';
export const PALINDROME_KINDS: readonly PalindromeKind[] = ['even', 'odd'];

export interface Palindrome {
  kind: PalindromeKind;
  /** 1-based index. */
  centre: number;
  bits: number;
  /** Smallest number of pairs that scores `bits`. */
  pairCount: number;
}

const MISMATCH_BITS = -0.5;
const MATCH_BONUS = 2;
/** Var(Hnb) of two bases, in bits². */
const PAIR_VARIANCE = 0.1875;
/** Pair score, indexed by the sum of the two base codes: only a + t and c + g equal 3. An unknown base has code 4. */
const PAIR_BITS = Float64Array.from({ length: 9 }, (_, codes) => MISMATCH_BITS + (codes === 3 ? MATCH_BONUS : 0));

/** Returns the standard deviation, in bits, of the total score of `pairCount` random base pairs. */
export const computeNullDeviation = (pairCount: number): number => 2 * Math.sqrt(PAIR_VARIANCE * pairCount);

/** Scores the base pairs around each centre of one sequence. */
export class PalindromeScorer {
  /** 1-based indexes of the centres; excludes the first base of a linear sequence. */
  readonly centres: Range;
  private readonly maxPairCounts: Record<PalindromeKind, number>;
  private readonly isCircular: boolean;
  /** A circular sequence is padded at both ends with `margin` wrapped bases. */
  private readonly bases: Bases;
  private readonly margin: number;
  private readonly length: number;

  /** `isClassic` reproduces the original, which never pairs the last base in an even palindrome. */
  constructor(
    { bases, circular }: Pick<Piece, 'bases' | 'circular'>,
    maxWidth: number,
    private readonly isClassic = false,
  ) {
    const { length } = bases;
    this.length = length;
    this.isCircular = circular;
    const evenLength = isClassic ? length - 1 : length;
    this.maxPairCounts = {
      even: Math.trunc(Math.min(maxWidth, evenLength) / 2),
      odd: Math.trunc(Math.min(maxWidth, length - 1) / 2),
    };
    this.centres = circular && length >= 3 ? { from: 1, to: length } : { from: 2, to: evenLength };
    this.margin = circular ? this.maxPairCounts.even : 0;
    this.bases = circular ? new Uint8Array(length + 2 * this.margin) : bases;
    if (circular) for (let i = 0; i < this.bases.length; i++) this.bases[i] = bases[floorMod(i - this.margin, length)];
  }

  /** Returns the number of pairs scored around `centre`. */
  countPairs(kind: PalindromeKind, centre: number): number {
    const maxPairCount = kind === 'even' ? this.maxPairCounts.even : this.maxPairCounts.odd;
    if (this.isCircular) return maxPairCount;
    return Math.min(maxPairCount, centre - 1, this.length - centre + (kind === 'even' && !this.isClassic ? 1 : 0));
  }

  /** Returns the number of pairs that standard deviations refer to; the original takes one more than it scores. */
  countNullPairs(kind: PalindromeKind, centre: number): number {
    return this.countPairs(kind, centre) + Number(this.isClassic);
  }

  /** Returns the score in bits of each pair around `centre`, innermost first. */
  scorePairs(kind: PalindromeKind, centre: number): number[] {
    const left = centre - 1 + this.margin;
    const right = kind === 'even' ? left - 1 : left;
    return Array.from(
      { length: this.countPairs(kind, centre) },
      (_, i) => PAIR_BITS[this.bases[left - i - 1] + this.bases[right + i + 1]],
    );
  }

  /** Returns the maximum prefix sum of the pair scores around `centre`. */
  computeBestBits(kind: PalindromeKind, centre: number): number {
    const { bases } = this;
    const left = centre - 1 + this.margin;
    const right = kind === 'even' ? left - 1 : left;
    let best = MISMATCH_BITS;
    for (let m = 1, pairCount = this.countPairs(kind, centre), bits = 0; m <= pairCount; m++) {
      bits += PAIR_BITS[bases[left - m] + bases[right + m]];
      best = Math.max(best, bits);
    }
    return best;
  }

  getBases(palindrome: Palindrome): Bases {
    const { start, end } = getPalindromeInterval(palindrome);
    return this.bases.subarray(start - 1 + this.margin, end + this.margin);
  }
}

/** Returns the 1-based index range of the palindrome. In a circular sequence it may extend past either end. */
export function getPalindromeInterval({ kind, centre, pairCount }: Palindrome): Interval {
  return { start: centre - pairCount, end: centre + pairCount - (kind === 'even' ? 1 : 0) };
}

export function computePrefixSums(values: readonly number[]): number[] {
  const sums = [...values];
  for (let i = 1; i < sums.length; i++) sums[i] += sums[i - 1];
  return sums;
}

/**
 * Returns the palindromes ordered by centre, even before odd. A `threshold` ≥ 0 is in bits; a negative one is in
 * standard deviations.
 */
export function findPalindromes(scorer: PalindromeScorer, threshold: number): Palindrome[] {
  const palindromes: Palindrome[] = [];
  const testCentre = (kind: PalindromeKind, centre: number): void => {
    const minBits = threshold >= 0 ? threshold : -threshold * computeNullDeviation(scorer.countNullPairs(kind, centre));
    const bits = scorer.computeBestBits(kind, centre);
    if (bits >= minBits)
      palindromes.push({
        kind,
        centre,
        bits,
        pairCount: computePrefixSums(scorer.scorePairs(kind, centre)).indexOf(bits) + 1,
      });
  };
  for (let centre = scorer.centres.from; centre <= scorer.centres.to; centre++) {
    testCentre('even', centre);
    testCentre('odd', centre);
  }
  return palindromes;
}
