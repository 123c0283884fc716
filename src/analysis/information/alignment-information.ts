/** Computes alpro's information at each column of an alignment. */

import { formatCount, InputError, type Reporter } from '../../core/errors';
import { LetterCounts } from '../../core/information/letter-counts';
import { computeAlproInformation } from '../../core/information/measures';
import { computeSamplingBias, type SamplingBias } from '../../core/information/sampling-bias';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { type Composition, createSampleUncertaintyLookup, log2, sum } from '../../core/information/uncertainty';
import { ALL_LETTERS, ALPHABETS, getEquivalentLetters, guessAlphabet } from '../../core/sequence/alphabet';
import { roundHalfUp } from '../../io/numbers';

/** Normalised frequencies are written as counts that sum to approximately this value. */
const NORMALISED_TOTAL = 100_000;

const LETTERS = {
  DNA: ALPHABETS.dna.letters,
  RNA: ALPHABETS.rna.letters,
  PROTEIN: ALPHABETS.protein.letters,
  ALPHABETIC: ALL_LETTERS,
};

/** As in the original, any character other than a base or `-` excludes DNA and RNA. */
function detectClassicAlphabet(letterCounts: LetterCounts, characterCount: number): keyof typeof LETTERS {
  if (letterCounts.countTotal('ACGTU-') === characterCount) return letterCounts.countTotal('U') ? 'RNA' : 'DNA';
  return letterCounts.countTotal('BJOUXZ') ? 'ALPHABETIC' : 'PROTEIN';
}

/** Text has more than this fraction of letters that are not amino acids; a protein has hardly any. */
const MAX_RARE_LETTER_FRACTION = 0.05;

function detectAlphabet(letterCounts: LetterCounts): keyof typeof LETTERS {
  const { name } = guessAlphabet((letter) => letterCounts.countTotal(letter));
  if (name !== 'protein') return name;
  const isText = letterCounts.countTotal('BJOUZ') > MAX_RARE_LETTER_FRACTION * letterCounts.countTotal(ALL_LETTERS);
  return isText ? 'ALPHABETIC' : 'PROTEIN';
}

interface MeasureOptions {
  letters: string;
  background: Composition;
  /** Normalisation divisor for each base; undefined if all are equal. */
  divisors?: number[];
  variability: boolean;
  isClassic: boolean;
}

/** For a uniform `background` of any size, where the approximate correction is far too large for few sequences. */
function createExactUncertaintyLookup(background: Composition): (n: number) => SamplingBias {
  const cache = new Map<number, SamplingBias>();
  return (n) => {
    const { mean, variance } = cache.getOrInsertComputed(n, () => computeSamplingBias(n, background));
    return { mean: log2(background.length) - mean, variance };
  };
}

function* computeColumns(
  letterCounts: LetterCounts,
  firstPosition: number,
  measure: MeasureOptions,
): Generator<SymbolColumn> {
  const { letters, background, divisors, variability, isClassic } = measure;
  const symbols = [...letters];
  const getSampleUncertainty =
    isClassic || letters.length === 4
      ? createSampleUncertaintyLookup(background, isClassic)
      : createExactUncertaintyLookup(background);
  for (const [i, observed] of letterCounts.getColumnCounts(letters).entries()) {
    const n = sum(observed);
    const weights = divisors ? observed.map((count, base) => count / divisors[base]) : observed;
    const counts =
      divisors && n ? weights.map((weight) => roundHalfUp((NORMALISED_TOTAL * weight) / sum(weights))) : observed;
    const { mean, variance } = n ? getSampleUncertainty(n) : { mean: 0, variance: 0 };
    const bits = computeAlproInformation(weights, mean);
    const information = variability ? log2(symbols.length) - bits : bits;
    yield { position: firstPosition + i, samples: sum(counts), information, variance, symbols, counts };
  }
}

export interface AlignmentInformationOptions {
  /** 1-based number of the column at position 0. */
  zero: number;
  /** Background counts of a, c, g and t. */
  genome: number[];
  /** Normalisation divisors of a, c, g and t. */
  normalise: number[];
  /** Whether to report log2(alphabet size) minus the information. */
  variability: boolean;
  /** Keeps the original's choice of alphabet, and its approximate correction. */
  isClassic: boolean;
  /** Called for each sequence as it is counted. */
  onSequence?(sequence: string): void;
}

/** `source` names the input in messages. */
export function computeAlignmentInformation(
  sequences: Iterable<string>,
  source: string,
  options: AlignmentInformationOptions,
  { log, warn }: Reporter,
): { alphabetName: string; symbolCount: number; columns: Iterable<SymbolColumn> } {
  const { zero, genome, normalise, variability, isClassic } = options;
  const letterCounts = new LetterCounts(source);
  let characterCount = 0;
  for (const sequence of sequences) {
    letterCounts.add(sequence);
    characterCount += sequence.length;
    options.onSequence?.(sequence);
  }
  if (!characterCount) throw new InputError(`${source}: the file has no sequence; expected at least one`);

  const name = isClassic ? detectClassicAlphabet(letterCounts, characterCount) : detectAlphabet(letterCounts);
  const letters = LETTERS[name];
  const isNucleic = letters.length === 4;
  const divisors = new Set(normalise).size > 1 ? normalise : undefined;
  if (divisors && !isNucleic)
    throw new InputError(`${source}: only DNA and RNA can be normalised; expected equal normalising counts in alprop`);
  if (isClassic && !isNucleic && letterCounts.countTotal('ACGTUN') >= 0.9 * letterCounts.countTotal(ALL_LETTERS))
    warn(`${source} looks like DNA or RNA, but its other characters, such as N, make it a protein; write them as -`);
  const countedLetters = Array.from(letters, (letter) => getEquivalentLetters(letters, letter)).join('');
  const uncountedCount = letterCounts.countTotal(
    [...ALL_LETTERS].filter((letter) => !countedLetters.includes(letter)).join(''),
  );
  if (uncountedCount) warn(`${source}: left out ${formatCount(uncountedCount, 'letter')} other than ${letters}`);
  log(`${source}: ${name} alignment, ${letterCounts.sequenceCount} by ${letterCounts.width}`);

  const background = isNucleic ? genome : [...letters].map(() => 1);
  const columns = computeColumns(letterCounts, 1 - zero, { letters, background, divisors, variability, isClassic });
  return { alphabetName: name, symbolCount: letters.length, columns };
}
