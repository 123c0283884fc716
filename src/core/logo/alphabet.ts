/** Logo alphabets: DNA, RNA, protein, or custom symbols. */

import { InputError, quoteText } from '../errors';
import { ALPHABETS, findAlphabet } from '../sequence/alphabet';

export interface LogoAlphabet {
  /** Name used in messages. */
  name: string;
  letters: string;
  isCustom?: boolean;
}

/** Parses `dna`, `rna`, `protein`, or a list of distinct symbols such as `ACGTm`. */
export function parseLogoAlphabet(text: string): LogoAlphabet {
  const standard =
    Object.entries(ALPHABETS).find(([key]) => key === text.toLowerCase())?.[1] ?? findAlphabet([...text]);
  if (standard) return standard;
  // Reject an all-lowercase word, which is more likely a misspelled name than a symbol list.
  if (!/^[!-~]{2,}$/.test(text) || /^[a-z]+$/.test(text) || new Set(text).size < text.length)
    throw new InputError(
      `found ${quoteText(text)}; expected dna, rna, protein, or your own symbols, each once, such as ACGTm`,
    );
  return { name: `one of ${text}`, letters: text, isCustom: true };
}

/** Splits `letters` into symbols. Bases become lowercase, as in dalvec's output and the `colors` file. */
export const toLogoSymbols = (letters: string): string[] => [
  ...(findAlphabet([...letters])?.letters.length === 4 ? letters.toLowerCase() : letters),
];

/** Returns `letters` in the alphabet `alphabetName`. Existing counts allow only T ↔ U; any other mismatch throws. */
export function convertLetters(letters: string, alphabetName: string | undefined): string {
  if (!alphabetName) return letters;
  const requested = parseLogoAlphabet(alphabetName);
  const sortLetters = (text: string): string => [...text.toUpperCase()].sort().join('');
  if (sortLetters(requested.letters) === sortLetters(letters)) return letters;
  if (!requested.isCustom && requested.letters.length === letters.length && findAlphabet([...letters]))
    return letters.replace(/[TU]/i, requested.letters[3]);
  throw new InputError(`its letters are ${quoteText(letters)}; expected those of --alphabet ${alphabetName}`);
}
