/** Formats a palindrome as a lister feature, a table row or a BED record. */

import { getPalindromeInterval, type Palindrome, type PalindromeScorer } from '../../../core/information/palindromes';
import { toLetters } from '../../../core/sequence/bases';
import { type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import { toSequenceCoordinate } from '../../../core/sequence/streamed';
import { formatFixed } from '../../../io/numbers';
import { escapeSpreadsheetCell } from '../../../io/table/cells';
import { formatBedLine } from '../../bed/writer';
import { getPositiveInterval } from '../../hits/record';
import { formatDefinitionLine } from '../features/writer';
import { formatPalindromeBits } from './report';

export const formatPalinfeaturesHeader = (titleLine: string): string[] => [
  '* palinf 2.37 palindromes, for lister',
  titleLine,
];

/**
 * Returns a lister feature with brackets on every complementary pair scored, including those outside the best width.
 */
export function formatPalindromeFeature(
  piece: Piece,
  scorer: PalindromeScorer,
  { kind, centre, bits }: Palindrome,
): string {
  const isOdd = kind === 'odd';
  const pairs = scorer.scorePairs(kind, centre).flatMap((pairBits, i) => (pairBits > 0 ? [i + 1] : []));
  const offsets = [...pairs.map((m) => -m).reverse(), ...(isOdd ? [0, ...pairs] : pairs.map((m) => m - 1))];
  const symbols = '('.repeat(pairs.length) + (isOdd ? '|' : '') + ')'.repeat(pairs.length);
  const coordinate = toPieceCoordinate(piece, centre);
  const name = `${kind}${coordinate}.${piece.name.replaceAll('"', "'")}`;
  const definition = formatDefinitionLine({ name, background: '-', minus: symbols, plus: symbols, offsets }, 0);
  const orientation = isOdd || piece.direction > 0 ? '+1' : '-1';
  return `${isOdd ? '\n' : ''}${definition}@ ${piece.name} ${coordinate} ${orientation} "${name}" "${formatPalindromeBits(bits)} bits"\n`;
}

export const PALINDROME_COLUMNS = ['sequence', 'first', 'last', 'kind', 'bits', 'bases'];

/** `first` and `last` are the coordinates of the first and last of `bases`. */
export function formatPalindromeCells(
  piece: Piece,
  scorer: PalindromeScorer,
  palindrome: Palindrome,
): (string | number)[] {
  const { start, end } = getPalindromeInterval(palindrome);
  const location = [
    escapeSpreadsheetCell(piece.name),
    toSequenceCoordinate(piece, start),
    toSequenceCoordinate(piece, end),
  ];
  return [...location, palindrome.kind, formatFixed(palindrome.bits, 0, 1), toLetters(scorer.getBases(palindrome))];
}

/** Returns a BED6 line. The strand is `.`, because a palindrome is symmetric. */
export function formatPalindromeBed(piece: Piece, palindrome: Palindrome): string {
  const indexes = getPalindromeInterval(palindrome);
  const extent = { from: 0, to: indexes.end - indexes.start };
  const { start, end } = getPositiveInterval(
    piece,
    toSequenceCoordinate(piece, indexes.start),
    piece.direction,
    extent,
  );
  return formatBedLine(
    piece.name,
    { start, end, strand: undefined },
    palindrome.kind,
    formatFixed(palindrome.bits, 0, 1),
  );
}
