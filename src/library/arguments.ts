/**
 * Runtime argument validation for the public functions: JavaScript callers are not type-checked, and inner layers do
 * not validate.
 */

import { InputError, quoteText, type Warn } from '../core/errors';
import type { Composition } from '../core/information/uncertainty';
import type { Weights } from '../core/scan/window-scorer';
import { ALPHABETS, guessTextAlphabet } from '../core/sequence/alphabet';
import { type Bases, toBases, UNKNOWN_BASE } from '../core/sequence/bases';
import { createLinearPlacement, type Piece } from '../core/sequence/piece';
import { decodeTwoBit } from '../formats/twobit/stream';
import { TextReader } from '../io/text-reader';
import { toBytes } from '../platform/bytes';

/** DNA or RNA: a string, base codes (0 to 4 for a, c, g, t and unknown), or a record or piece that contains either. */
export type SequenceLike = string | ArrayLike<number> | { letters: string } | { bases: Bases };

/**
 * The content of a file, not its path. A `TextReader` also supports streaming and supplies a file name for messages.
 */
export type Content = string | Uint8Array | TextReader;

function describeValue(value: unknown): string {
  if (typeof value === 'string') return quoteText(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? 'an incompatible array' : 'an incompatible object';
}

export function rejectArgument(name: string, value: unknown, expected: string): never {
  throw new TypeError(`${name} is ${describeValue(value)}; expected ${expected}`);
}

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export function validateNumber(name: string, value: unknown): number {
  return typeof value === 'number' && !Number.isNaN(value) ? value : rejectArgument(name, value, 'a number');
}

export function validateInteger(name: string, value: unknown): number {
  return Number.isInteger(value) ? (value as number) : rejectArgument(name, value, 'an integer');
}

export function validateChoice<T extends string | number | boolean>(
  name: string,
  value: T,
  choices: readonly NoInfer<T>[],
): T {
  return choices.includes(value) ? value : rejectArgument(name, value, `one of ${choices.join(', ')}`);
}

/** Accepts any iterable except a string, whose characters would be mistaken for items. */
export function validateIterable<T>(name: string, items: Iterable<T>): Iterable<T> {
  return typeof items === 'object' && items?.[Symbol.iterator] ? items : rejectArgument(name, items, 'a list');
}

/**
 * Returns the letters or base codes of `sequence` without validating the elements, so that a caller can slice them
 * first.
 */
export function getSequenceContent(sequence: SequenceLike): string | ArrayLike<number> {
  const { bases, letters } = (sequence ?? {}) as { bases?: Bases; letters?: string };
  const content = bases ?? letters ?? sequence;
  return typeof content === 'string' || isList(content)
    ? (content as string | Bases)
    : rejectArgument('the sequence', sequence, 'letters or bases');
}

const ALPHABET_SAMPLE_COUNT = 100;

export function isSpelledAsRna(sequences: SequenceLike[]): boolean {
  const contents = sequences.slice(0, ALPHABET_SAMPLE_COUNT).map(getSequenceContent);
  return guessTextAlphabet(contents.filter((content) => typeof content === 'string').join('')) === ALPHABETS.rna;
}

export function validateLetters(letters: string): string {
  const invalidMatch = /[^-.acgtunrykmswbdhvx]/i.exec(letters);
  if (invalidMatch)
    throw new InputError(`invalid character ${quoteText(invalidMatch[0])} in the sequence; expected DNA or RNA`);
  return letters;
}

export function parseBases(sequence: SequenceLike): Bases {
  const content = getSequenceContent(sequence);
  if (typeof content === 'string') return toBases(validateLetters(content));
  for (let i = 0; i < content.length; i++) {
    const base = content[i];
    if (!Number.isInteger(base) || base < 0 || base > UNKNOWN_BASE)
      rejectArgument('a base', base, '0 to 4, or the sequence as a string');
  }
  return content instanceof Uint8Array ? content : Uint8Array.from(content);
}

export function validateCounts(name: string, counts: Composition, length?: number): number[] {
  const values = isList(counts) ? Array.from(counts) : rejectArgument(name, counts, 'a list of counts');
  for (const count of values)
    if (!Number.isFinite(count) || count < 0) rejectArgument(`a count of ${name}`, count, 'a number, 0 or more');
  return length === undefined || values.length === length
    ? values
    : rejectArgument(`the length of ${name}`, values.length, `${length}`);
}

/** Validates a count table with one row per position and `symbolCount` counts per row. */
export function validateCountRows(rows: readonly Composition[], symbolCount: number): number[][] {
  return Array.from(validateIterable('the table of counts', rows), (row) =>
    validateCounts("a position's row", row, symbolCount),
  );
}

export function validateMatrix<M extends Weights>(matrix: M): M {
  const isRow = (row: number[]): boolean =>
    row?.length === 4 && row.every((weight) => typeof weight === 'number' && !Number.isNaN(weight));
  const { from, to = from + matrix?.weights?.length - 1, weights } = matrix ?? {};
  if (!Array.isArray(weights) || !weights.every(isRow) || !Number.isInteger(from) || to - from + 1 !== weights.length)
    rejectArgument('the matrix', matrix, 'from, to and four weights for each position, as weightMatrix returns');
  return { ...matrix, to };
}

export function toTextReader(content: Content): TextReader {
  if (content instanceof TextReader) return content;
  if (typeof content === 'string' && /^[^\r\n]*\.[a-z]\w{0,6}$/i.test(content))
    rejectArgument('the content', content, "a file's content, not its name");
  return typeof content === 'string' || content instanceof Uint8Array
    ? new TextReader(decodeTwoBit([toBytes(content)].values(), 'text'), 'text')
    : rejectArgument('the content', content, 'text or bytes');
}

export interface Warnings {
  /** Receives non-fatal warnings; defaults to `console.warn`. */
  warn?: Warn;
}

export const getWarningHandler = ({ warn }: Warnings): Warn =>
  warn ?? ((message) => console.warn(`delila-ts: ${message}`));

/** Converts `sequence` to a piece. An existing piece keeps its coordinates; any other sequence is numbered from 1. */
export function toPiece(sequence: SequenceLike): Piece {
  const bases = parseBases(sequence);
  const pieceFields = (typeof sequence === 'object' && !isList(sequence) ? sequence : {}) as Partial<Piece>;
  return { name: '', fullName: '', ...createLinearPlacement(bases.length), ...pieceFields, bases };
}
