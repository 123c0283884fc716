/** Conversions between counts and IUPAC consensus strings. */

import { InputError, quoteText } from '../errors';
import { sum } from '../information/uncertainty';
import { ALPHABETS } from '../sequence/alphabet';
import { expandIupacCode, toIupacBases } from '../sequence/ambiguity';
import { BASE_LETTERS } from '../sequence/bases';
import { type CountMatrix, createCountMatrix, isRna } from './count-matrix';

const LETTER_OF_PAIR: Record<string, string> = { ac: 'M', ag: 'R', at: 'W', cg: 'S', ct: 'Y', gt: 'K' };
/** The row total of a consensus matrix. It is divisible by 2, 3 and 4, so every count is an integer. */
const CONSENSUS_SITE_COUNT = 24;

export function getConsensusLetter(counts: readonly number[]): string {
  const [first, second] = [0, 1, 2, 3].sort((a, b) => counts[b] - counts[a]);
  if (counts[first] >= 0.6 * sum(counts)) return BASE_LETTERS[first].toUpperCase();
  if (counts[first] + counts[second] < 0.8 * sum(counts)) return 'N';
  return LETTER_OF_PAIR[BASE_LETTERS[Math.min(first, second)] + BASE_LETTERS[Math.max(first, second)]];
}

/** Like `getConsensusLetter`, but B, D, H or V for a position that lacks one base and has the others about equally. */
function getExtendedLetter(counts: readonly number[]): string {
  const isThreeFold = counts.includes(0) && counts.filter((count) => count >= sum(counts) / 4).length === 3;
  return isThreeFold ? 'BDHV'[counts.indexOf(0)] : getConsensusLetter(counts);
}

/** Returns one IUPAC code for each position of a DNA or RNA matrix. */
export function formatConsensus(matrix: CountMatrix): string {
  const consensus = matrix.counts.map(getExtendedLetter).join('');
  return isRna(matrix) ? consensus.replaceAll('T', 'U') : consensus;
}

/** Returns a matrix in which the bases that each IUPAC code allows are equally frequent. U without T means RNA. */
export function createConsensusMatrix(consensus: string): CountMatrix {
  const name = consensus.toUpperCase();
  if (!/^[ACGTURYKMSWBDHVN]+$/.test(name))
    throw new InputError(`invalid consensus ${quoteText(consensus)}; expected IUPAC codes, such as TGASTCA`);
  const counts = Array.from(toIupacBases(name), expandIupacCode).map((bases) =>
    [0, 1, 2, 3].map((base) => (bases.includes(base) ? CONSENSUS_SITE_COUNT / bases.length : 0)),
  );
  const { letters } = name.includes('U') && !name.includes('T') ? ALPHABETS.rna : ALPHABETS.dna;
  return createCountMatrix(counts, { name, letters, hasSampleSize: false });
}
