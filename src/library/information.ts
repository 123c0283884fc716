import { InputError } from '../core/errors';
import * as curves from '../core/information/curve';
import * as tallies from '../core/information/letter-counts';
import * as columns from '../core/information/symbol-column';
import * as entropy from '../core/information/uncertainty';
import { createCountMatrix } from '../core/motif/count-matrix';
import * as matrices from '../core/motif/weight-matrix';
import { toLetters } from '../core/sequence/bases';
import {
  getSequenceContent,
  parseBases,
  rejectArgument,
  type SequenceLike,
  validateChoice,
  validateCountRows,
  validateCounts,
  validateInteger,
  validateIterable,
  validateMatrix,
} from './arguments';
import { toWeightMatrix, type WeightMatrix } from './matrices';

/** Counts a, c, g and t in each column of aligned `sequences`. Gaps and unknown bases are not counted. */
export function countBases(sequences: Iterable<SequenceLike>): number[][] {
  function* iterateLetters(): Generator<string> {
    for (const sequence of validateIterable('the sequences', sequences)) {
      const content = getSequenceContent(sequence);
      if (typeof content === 'string' && /[efilpq>]/i.test(content))
        throw new InputError('a sequence is not DNA or RNA; expected only its letters');
      yield typeof content === 'string' ? content : toLetters(parseBases(content));
    }
  }
  return tallies.countBases(iterateLetters());
}

/** Returns the Shannon entropy H = −Σ f log₂ f in bits, with f = count / total. */
export const uncertainty = (counts: entropy.Composition): number =>
  entropy.computeUncertainty(validateCounts('the composition', counts));

/** Computes rseq's table: the information at each position with small-sample correction, and its cumulative sum. */
export function informationCurve(
  counts: readonly entropy.Composition[],
  firstPosition = 0,
  background = entropy.EQUIPROBABLE,
): curves.InformationRow[] {
  const frequencies = validateCounts('the background', background);
  return curves.computeInformationCurve(
    validateCountRows(counts, frequencies.length),
    validateInteger('the first position', firstPosition),
    frequencies,
  );
}

/** Computes the stacks of a logo from `counts`, which has one row per position in the order of `symbols`. */
export function symbolColumns(
  counts: readonly entropy.Composition[],
  symbols: string | readonly string[],
  firstPosition = 1,
  options: columns.InformationOptions = {},
): columns.SymbolColumn[] {
  const alphabet =
    typeof symbols === 'string' || Array.isArray(symbols)
      ? [...symbols]
      : rejectArgument('the alphabet', symbols, 'its letters');
  if (options.background !== undefined) validateCounts('the background', options.background, alphabet.length);
  return columns.createSymbolColumns(
    validateCountRows(counts, alphabet.length),
    alphabet,
    validateInteger('the first position', firstPosition),
    options,
  );
}

/**
 * Computes Ri weights in bits from `counts`, one row of a, c, g and t per position. The first row is position `from`.
 */
export function weightMatrix(
  counts: readonly entropy.Composition[],
  from = 0,
  rule = matrices.DEFAULT_UNSEEN_RULE,
): WeightMatrix {
  validateChoice("the rule's method", rule?.method, ['staden', 'uncorrected', 'laplace', 'fixed']);
  const matrix = createCountMatrix(validateCountRows(counts, 4), {
    firstPosition: validateInteger('the first position', from),
  });
  return validateMatrix(toWeightMatrix(matrices.computeWeightMatrix(matrix, rule)));
}

/**
 * Returns Ri in bits. `sequence` is either a site as long as `matrix`, or any sequence with `zeroIndex`, the 0-based
 * index of the base at matrix position 0. Positions outside the sequence and unknown bases contribute 0.
 */
export function individualInformation(matrix: WeightMatrix, sequence: SequenceLike, zeroIndex?: number): number {
  const { from, weights } = validateMatrix(matrix);
  const content = getSequenceContent(sequence);
  if (zeroIndex === undefined && content.length !== weights.length)
    rejectArgument(
      'the length of the site',
      content.length,
      `${weights.length}, or the index of its position 0 as well`,
    );
  const start = zeroIndex === undefined ? 0 : validateInteger('the index of position 0', zeroIndex) + from;
  // Only the window is validated and converted, because the sequence may be a genome.
  const [first, end] = [Math.max(start, 0), Math.max(start + weights.length, 0)];
  const window =
    typeof content === 'string' ? content.slice(first, end) : Array.prototype.slice.call(content, first, end);
  return matrices.computeIndividualInformation(matrix, parseBases(window), start - from - first);
}
