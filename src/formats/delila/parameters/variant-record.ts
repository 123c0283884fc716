/** Variant records: lines whose first letter determines which numbers follow, such as `g 0.9` or `C 5 10`. */

import { quoteText } from '../../../core/errors';
import { Cursor } from './cursor';
import type { ValueType } from './types';

export interface VariantValue<Kind extends string = string> {
  kind: Kind;
  /**
   * The letter read from the file. Several letters may map to the fallback kind, and outputs repeat the letter that was
   * read.
   */
  letter: string;
  values: number[];
}

interface Variant {
  letter: string;
  /** The value types, keyed by their names in the help text. */
  values?: Record<string, ValueType<number>>;
  /** The values used if a flag omits them. */
  defaults?: number[];
}

export interface VariantRecordType<Kind extends string> extends ValueType<VariantValue<Kind>> {
  createValue(kind: Kind, ...values: number[]): VariantValue<Kind>;
}

/**
 * A flag specifies the kind by word or letter (`grey,0.9`, `g,0.9`), or only the numbers of the first kind (`0.9`).
 * An unknown letter in the file selects `fallback`, or is an error if `fallback` is undefined.
 */
export function variantRecord<Kind extends string>(
  variants: Record<Kind, Variant>,
  fallback?: NoInfer<Kind>,
): VariantRecordType<Kind> {
  const kinds = Object.keys(variants) as Kind[];
  const findKind = (letter: string): Kind | undefined => kinds.find((kind) => variants[kind].letter === letter);
  const getValueNames = (kind: Kind): string[] => Object.keys(variants[kind].values ?? {});
  const readValues = (kind: Kind, cursor: Cursor): number[] =>
    Object.values(variants[kind].values ?? {}).map((type) => type.read(cursor));
  const spelling = kinds.map((kind) => [variants[kind].letter, ...getValueNames(kind), kind].join(' ')).join(', ');
  const flagForms = kinds.map((kind) => [kind, ...getValueNames(kind)].join(',')).join(' | ');
  const createValue = (kind: Kind, ...values: number[]): VariantValue<Kind> => ({
    kind,
    letter: variants[kind].letter,
    values,
  });
  return {
    createValue,
    placeholder: 'KIND',
    limits: flagForms,
    choices: kinds,
    spelling,
    read(cursor) {
      const letter = cursor.character();
      const kind =
        findKind(letter) ?? fallback ?? cursor.fail(`found ${quoteText(letter)}; expected one of: ${spelling}`);
      return { kind, letter, values: readValues(kind, cursor) };
    },
    parse(text) {
      const cursor = new Cursor(text.replaceAll(',', ' '));
      const rejectText = (): never => cursor.fail(`found ${quoteText(text)}; expected ${flagForms}`);
      const word = /^[+-]?\.?\d/.test(text) ? kinds[0] : cursor.word();
      const kind = findKind(word) ?? kinds.find((known) => known === word.toLowerCase()) ?? rejectText();
      const values = (cursor.atEnd && variants[kind].defaults) || readValues(kind, cursor);
      return cursor.atEnd ? createValue(kind, ...values) : rejectText();
    },
    write: ({ letter, values }) => [letter, ...values].join(' '),
    show: ({ kind, values }) => [kind, ...values].join(','),
  };
}
