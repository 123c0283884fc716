/**
 * Greedy matching of REF windows to ALT windows across an insertion or deletion.
 *
 * A window that overlaps the change has two candidates in the other allele: the window with the same start base, and
 * the window with the same end base. The first applicable rule selects its partner:
 *
 * 1. a candidate with an identical score (the site is only shifted);
 * 2. a candidate that is also a site (above 0 bits), highest-scoring pairs first;
 * 3. an unpaired candidate, preferring the one with the same base at position 0;
 * 4. the other allele's best window at or below 0 bits, which gives the most conservative score change.
 */

/** The windows of one allele that overlap the change. Window 0 ends at the first position of the change. */
export interface Windows {
  /** −∞ where a window cannot be scored. */
  bits: number[];
  /** Length of the allele after trimming the bases that it shares with the other allele. */
  changedLength: number;
  /** Returns the score of any window, including one that does not overlap the change. */
  getBits(window: number): number;
}

export interface Pair {
  ref: number;
  alt: number;
  /** The allele whose window was selected by rule 4; that window stays available for other pairs. */
  placeholder?: 'ref' | 'alt';
}

const OTHER_ALLELE = { ref: 'alt', alt: 'ref' } as const;

/**
 * `zero` is the offset of position 0 in a window of `width` bases. Only windows that satisfy `passesCutoff` are
 * guaranteed a pair.
 */
export function pairWindows(
  alleles: { ref: Windows; alt: Windows },
  { width, zero }: { width: number; zero: number },
  passesCutoff: (allele: 'ref' | 'alt', window: number) => boolean,
): Pair[] {
  const { ref, alt } = alleles;
  const paired = { ref: new Set<number>(), alt: new Set<number>() };
  const pairs: Pair[] = [];
  const isFree = (pair: Pair): boolean => !paired.ref.has(pair.ref) && !paired.alt.has(pair.alt);
  const addPair = (pair: Pair): void => {
    pairs.push(pair);
    if (pair.placeholder !== 'ref') paired.ref.add(pair.ref);
    if (pair.placeholder !== 'alt') paired.alt.add(pair.alt);
  };

  const passingWindows = (['ref', 'alt'] as const)
    .flatMap((side) =>
      alleles[side].bits.flatMap((bits, window) => (passesCutoff(side, window) ? { side, window, bits } : [])),
    )
    .sort((a, b) => b.bits - a.bits);
  const getCandidatePairs = (side: 'ref' | 'alt', window: number): Pair[] => {
    const [current, other] = [alleles[side], alleles[OTHER_ALLELE[side]]];
    const isZeroPast = window + zero >= width - 1 + current.changedLength;
    const sameEnd = window + other.changedLength - current.changedLength;
    return (isZeroPast ? [sameEnd, window] : [window, sameEnd])
      .filter((partner) => partner >= 0 && partner < other.bits.length)
      .map((partner) => createPair(side, window, partner));
  };

  const hasEqualScores = (pair: Pair): number => Number(ref.bits[pair.ref] === alt.bits[pair.alt]);
  const getMinBits = (pair: Pair): number => Math.min(ref.bits[pair.ref], alt.bits[pair.alt]);
  const sitePairs = (['ref', 'alt'] as const)
    .flatMap((side) =>
      alleles[side].bits.flatMap((bits, window) =>
        bits > 0 || passesCutoff(side, window) ? getCandidatePairs(side, window) : [],
      ),
    )
    .filter((pair) => hasEqualScores(pair) || getMinBits(pair) > 0)
    .sort((a, b) => hasEqualScores(b) - hasEqualScores(a) || getMinBits(b) - getMinBits(a));
  for (const pair of sitePairs) if (isFree(pair)) addPair(pair);

  const placeholders: { ref?: number; alt?: number } = {};
  for (const { side, window, bits } of passingWindows) {
    if (paired[side].has(window)) continue;
    const other = alleles[OTHER_ALLELE[side]];
    // In a short tandem repeat the copies of a site overlap, so a change in copy number counts as the same site.
    const isShifted =
      window >= other.bits.length &&
      Math.abs(ref.changedLength - alt.changedLength) < width &&
      other.getBits(window) === bits;
    const pair = isShifted ? createPair(side, window, window) : getCandidatePairs(side, window).find(isFree);
    if (pair) addPair(pair);
    else if (other.bits.length) {
      placeholders[side] ??= findPlaceholderWindow(other.bits);
      addPair({ ...createPair(side, window, placeholders[side]), placeholder: OTHER_ALLELE[side] });
    }
  }
  return pairs;
}

const createPair = (side: 'ref' | 'alt', window: number, partner: number): Pair =>
  side === 'ref' ? { ref: window, alt: partner } : { ref: partner, alt: window };

/** Returns the index of the highest score at or below 0 bits, or else of the lowest score. */
function findPlaceholderWindow(bits: number[]): number {
  const scored = bits.filter(Number.isFinite).sort((a, b) => b - a);
  return Math.max(0, bits.indexOf(scored.find((value) => value <= 0) ?? scored[scored.length - 1]));
}
