export interface Alphabet {
  name: 'DNA' | 'RNA' | 'protein';
  /** Uppercase, in alphabetical order. */
  letters: string;
}

export const ALPHABETS = {
  dna: { name: 'DNA', letters: 'ACGT' },
  rna: { name: 'RNA', letters: 'ACGU' },
  protein: { name: 'protein', letters: 'ACDEFGHIKLMNPQRSTVWY' },
} as const satisfies Record<string, Alphabet>;

export const ALL_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Gap characters. `_` pads a window that extends past the end of its protein. */
export const GAPS = '-.~_';

/** IUPAC's codes for two or three bases. All but B are amino acids too. */
const AMBIGUOUS_BASES = 'BDHKMRSVWY';
const NON_NUCLEIC_LETTERS = 'EFIJLOPQZ';

/**
 * Infers the alphabet from the counts of uppercase letters, ignoring N and X. It is nucleic if at least 90% of the
 * letters are ACGTU, or at least 80% are and the rest are ambiguity codes.
 */
export function guessAlphabet(getLetterCount: (letter: string) => number): Alphabet {
  const sumCounts = (letters: string): number =>
    [...letters].reduce((count, letter) => count + getLetterCount(letter), 0);
  const [baseCount, ambiguousCount, nonNucleicCount] = ['ACGTU', AMBIGUOUS_BASES, NON_NUCLEIC_LETTERS].map(sumCounts);
  if (baseCount < (nonNucleicCount ? 0.9 : 0.8) * (baseCount + ambiguousCount + nonNucleicCount))
    return ALPHABETS.protein;
  return getLetterCount('U') > getLetterCount('T') ? ALPHABETS.rna : ALPHABETS.dna;
}

/** Infers the alphabet of `text`, case-insensitively; see `guessAlphabet`. */
export function guessTextAlphabet(text: string): Alphabet {
  const uppercase = text.toUpperCase();
  return guessAlphabet((letter) => uppercase.split(letter).length - 1);
}

/** Returns the letters that are counted as `letter`: T and U are equivalent in DNA and RNA. */
export function getEquivalentLetters(letters: string, letter: string): string {
  const isNucleic = letters === ALPHABETS.dna.letters || letters === ALPHABETS.rna.letters;
  return isNucleic && 'TU'.includes(letter) ? 'TU' : letter;
}

/** Returns the alphabet that consists of exactly `symbols`, ignoring order and case. */
export function findAlphabet(symbols: readonly string[]): Alphabet | undefined {
  const letters = [...symbols.join('').toUpperCase()].sort().join('');
  return Object.values(ALPHABETS).find((alphabet) => alphabet.letters === letters);
}

/** Classifies `symbols` by the alphabet that they contain. Extra symbols, such as modified bases, are allowed. */
export function classifySymbols(symbols: readonly string[]): 'bases' | 'aminoAcids' | undefined {
  const uppercase = symbols.join('').toUpperCase();
  const hasAllLetters = ({ letters }: Alphabet): boolean => [...letters].every((letter) => uppercase.includes(letter));
  if (hasAllLetters(ALPHABETS.protein)) return 'aminoAcids';
  return hasAllLetters(ALPHABETS.dna) || hasAllLetters(ALPHABETS.rna) ? 'bases' : undefined;
}
