/** Value types for makelogo's structured flags. */

import { InputError, quoteText } from '../../core/errors';
import { parseLogoAlphabet } from '../../core/logo/alphabet';
import { COLOUR_NAMES, parseColour } from '../../core/util/colour-names';
import { oneOf, parseFlag, type ValueType } from '../../formats/delila/parameters/types';
import { COLOUR_SCHEMES, type ColourGroup, type ColourScheme } from '../../graphics/logo/colours';

/** Returns a value type for a flag that has no line in the parameter file. */
export function createFlagType<T>(
  placeholder: string,
  parse: (flag: string) => T,
  choices?: readonly string[],
): ValueType<T> {
  return { placeholder, choices, parse, read: (cursor) => parse(cursor.word()), write: String };
}

export function rejectFlagValue(flag: string, expected: string): never {
  throw new InputError(`found ${quoteText(flag)}; expected ${expected}`);
}

export const alphabetType = createFlagType('dna|rna|protein|SYMBOLS', (flag) => parseLogoAlphabet(flag) && flag, [
  'dna',
  'rna',
  'protein',
]);

/** Returns a list type to which each occurrence of the flag contributes one element. */
export const createRepeatedType = (placeholder: string): ValueType<string[]> =>
  createFlagType(placeholder, (flag) => [flag]);
export const createCommaListType = (placeholder: string): ValueType<string[]> =>
  createFlagType(placeholder, (flag) => flag.split(',').map((word) => word.trim()));
export const joinLists = <T>(previous: T[] | undefined, next: T[] | undefined): T[] => [
  ...(previous ?? []),
  ...(next ?? []),
];

function parseColourGroup(flag: string): ColourGroup[] {
  const [, letters, colourName = '', name] = /^(.+?)=([^:]*)(?::(.+))?$/.exec(flag) ?? [];
  const expected = `letters, = and a colour, as in AG=red or C=#0072b2; the names are ${COLOUR_NAMES.join(', ')}`;
  return [{ letters, colour: parseColour(colourName) ?? rejectFlagValue(flag, expected), name }];
}

export const colourGroupType = createFlagType('LETTERS=COLOR[:NAME]', parseColourGroup);

const WEBLOGO_SCHEMES = new Map<string, ColourScheme>([
  ['auto', 'standard'],
  ['classic', 'standard'],
  ['monochrome', 'black'],
  ['base pairing', 'base-pairing'],
]);
const nativeSchemeType = oneOf(...COLOUR_SCHEMES);

export const schemeType: ValueType<ColourScheme> = {
  ...nativeSchemeType,
  parse: (flag) => WEBLOGO_SCHEMES.get(flag.toLowerCase()) ?? parseFlag(nativeSchemeType, flag),
};
