/** Distinguishes protein and other text from DNA with a few invalid letters, which the originals replace with `a`. */

import { quoteText } from '../../core/errors';

export const PROTEIN_ERROR = 'is a protein; expected DNA or RNA';
const SAMPLE_LENGTH = 2000;
/** Letters that are no nucleotide code make up about a third of a typical protein. */
const MAX_NON_NUCLEIC_FRACTION = 0.15;
/** Fewer non-nucleic letters than this may be typing errors. */
const MIN_NON_NUCLEIC_COUNT = 3;

/** Returns an error message to append to the sequence's name, or undefined if `text` may be DNA. */
export function detectNonDna(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/\s+/g, '');
  if (!/[^acgtun]/i.test(sample)) return undefined;
  const countMatches = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  const [baseCount, nonNucleicCount, letterCount] = [/[acgtun]/gi, /[efijlopqz]/gi, /[a-z]/gi].map(countMatches);
  const hasNonNucleicLetters =
    nonNucleicCount > MAX_NON_NUCLEIC_FRACTION * letterCount &&
    (nonNucleicCount >= MIN_NON_NUCLEIC_COUNT || 2 * baseCount <= letterCount);
  if (!hasNonNucleicLetters && countMatches(/[^a-z.-]/gi) <= letterCount) return undefined;
  return /[^a-z*.-]|[jo]/i.test(sample) ? 'is other text; expected DNA or RNA' : PROTEIN_ERROR;
}

/** Returns the error message for a strict reader that found `invalidCharacter` in `text`. */
export const formatNonDnaError = (text: string, invalidCharacter: string): string =>
  detectNonDna(text) === PROTEIN_ERROR
    ? PROTEIN_ERROR
    : `has ${quoteText(invalidCharacter)} in its sequence; expected DNA or RNA`;

/** Yields `lines` unchanged, then calls `reject` if their first SAMPLE_LENGTH characters are not DNA. */
export function* validateDnaLines(lines: Iterable<string>, reject: (message: string) => never): Generator<string> {
  let sample = '';
  for (const line of lines) {
    if (sample.length < SAMPLE_LENGTH) sample += line;
    yield line;
  }
  const message = detectNonDna(sample.replace(/\d+/g, ''));
  if (message) reject(message);
}
