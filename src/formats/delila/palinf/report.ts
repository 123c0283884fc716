/** Formats palinf's `fout`: a list of palindromes, or ASCII plots. */

import {
  computeNullDeviation,
  computePrefixSums,
  PALINDROME_KINDS,
  type Palindrome,
  type PalindromeScorer,
} from '../../../core/information/palindromes';
import { BASE_LETTERS } from '../../../core/sequence/bases';
import { type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';

export interface ReportSettings {
  threshold: number;
  width: number;
  plot: 'list' | 'each' | 'all';
}

/** Axis length in bits for each plot mode. */
const PLOT_SCALE_BITS = { each: 30, all: 28 };
const MARKED_DEVIATION_COUNT = 5;

export const formatPalindromeBits = (bits: number): string => formatFixed(bits, 4, 1);
const formatCoordinate = (piece: Piece, centre: number): string => formatInteger(toPieceCoordinate(piece, centre), 5);

export function formatPalinfHeader(titleLine: string, { threshold, width, plot }: ReportSettings): string[] {
  return [
    'palinf 2.37 palindromes, scored in bits',
    ` ${titleLine}`,
    ` The threshold is ${Math.abs(threshold)} ${threshold < 0 ? 'standard deviations' : 'bits'}.`,
    width < Infinity ? ` The greatest width is ${width} bases.` : ' The width is not limited.',
    ' An even palindrome lies about the gap before its base, and an odd one about the base itself.',
    ...(plot === 'list' ? [] : [' In plots, e is even, o is odd, = is both, and digits mark standard deviations.']),
  ];
}

function formatScale(indent: number, columns: string, bits: number): string[] {
  const formatTicks = (count: number, formatTick: (k: number) => string): string =>
    Array.from({ length: count }, (_, i) => formatTick(i + 1)).join('');
  return [
    ' '.repeat(indent) + formatTicks(Math.trunc(bits / 10), (k) => `${k}`.padStart(20)),
    `${columns}<0${formatTicks(bits, (k) => `.${k % 10}`)}`,
  ];
}

/**
 * Formats the `even` and `odd` scores and a plot with one character per half bit. Later markers overwrite previous
 * ones.
 */
function formatPlotRow(even: number, odd: number, pairCount: number, scale: number): string {
  const cells: string[] = Array.from({ length: 2 * scale + 1 }, (_, cell) => (cell % 10 ? ' ' : '.'));
  const deviation = roundHalfUp(2 * computeNullDeviation(pairCount));
  for (let k = 1; k <= MARKED_DEVIATION_COUNT && k * deviation < cells.length; k++) cells[k * deviation] = `${k}`;
  const row = [' ', ...cells];
  const [evenIndex, oddIndex] = [even, odd].map((bits) => (bits < 0 ? 0 : 1 + 2 * Math.min(bits, scale)));
  row[evenIndex] = 'e';
  row[oddIndex] = evenIndex === oddIndex ? '=' : 'o';
  return `${formatPalindromeBits(even)} ${formatPalindromeBits(odd)}${row.join('')}`;
}

function formatResultLine(piece: Piece, [first, second]: Palindrome[]): string {
  const [even, odd] = first.kind === 'even' ? [first, second] : [undefined, first];
  const evenText = even ? `${formatPalindromeBits(even.bits)} bits` : ' '.repeat(9);
  return ` at ${formatCoordinate(piece, first.centre)} ${evenText}${odd ? ` ${formatPalindromeBits(odd.bits)} bits` : ''}`;
}

function* groupByCentre(palindromes: readonly Palindrome[]): Generator<Palindrome[]> {
  for (let i = 0; i < palindromes.length;) {
    const count = palindromes[i + 1]?.centre === palindromes[i].centre ? 2 : 1;
    yield palindromes.slice(i, i + count);
    i += count;
  }
}

function* plotPalindrome(piece: Piece, scorer: PalindromeScorer, atCentre: Palindrome[]): Generator<string> {
  const [{ centre }] = atCentre;
  yield ` at position ${formatCoordinate(piece, centre)}`;
  yield* formatScale(16, '   m even  odd', PLOT_SCALE_BITS.each);
  const [even, odd] = PALINDROME_KINDS.map((kind) => computePrefixSums(scorer.scorePairs(kind, centre)));
  for (let i = 0; i < even.length; i++)
    yield ` ${formatInteger(i + 1, 3)} ${formatPlotRow(even[i], odd[i] ?? odd.at(-1) ?? 0, i + 1, PLOT_SCALE_BITS.each)}`;
  yield* [formatResultLine(piece, atCentre), ''];
}

function* plotAllCentres(piece: Piece, scorer: PalindromeScorer): Generator<string> {
  yield* formatScale(18, '    x bp even  odd', PLOT_SCALE_BITS.all);
  for (let centre = scorer.centres.from; centre <= scorer.centres.to; centre++) {
    const [even, odd] = PALINDROME_KINDS.map((kind) => scorer.computeBestBits(kind, centre));
    const base = BASE_LETTERS[piece.bases[centre - 1]] ?? 'n';
    yield ` ${formatCoordinate(piece, centre)} ${base} ${formatPlotRow(even, odd, scorer.countNullPairs('even', centre), PLOT_SCALE_BITS.all)}`;
  }
}

export function* formatPalinfReport(
  piece: Piece,
  scorer: PalindromeScorer,
  palindromes: readonly Palindrome[],
  { threshold, plot }: ReportSettings,
): Generator<string> {
  const number = (piece.number ?? 0) > 0 ? ` piece number: ${piece.number}` : '';
  yield* ['', `${number}  name: ${piece.name}  full name: ${piece.fullName}`];
  if (threshold >= 0) yield ` minimum rsequence = ${formatPalindromeBits(threshold)} bits`;
  yield '';
  if (plot === 'all') return yield* plotAllCentres(piece, scorer);
  if (plot === 'list') yield '           even      odd  palindromes';
  for (const atCentre of groupByCentre(palindromes))
    yield* plot === 'list' ? [formatResultLine(piece, atCentre)] : plotPalindrome(piece, scorer, atCentre);
}
