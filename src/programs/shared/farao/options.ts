/** Value types and options shared by the FARAO commands. */

import { MAX_NAME_BYTES } from '../../../annotation/store/connection';
import { optionalFlag, type ParameterDeclaration, parameter } from '../../../cli/program';
import { InputError, quoteText } from '../../../core/errors';
import type { Interval } from '../../../core/interval/interval';
import { regionType } from '../../../formats/delila/parameters/region';
import {
  integer,
  oneOf,
  parseFlag,
  real,
  text,
  toggle,
  type ValueType,
} from '../../../formats/delila/parameters/types';
import { parseRange } from '../../../formats/farao/fields';
import { imageOptions } from '../image-output';

/** Creates a value type for an option that is set only on the command line, not in a parameter file. */
export function createFlagType<T>(
  placeholder: string,
  parse: (text: string) => T,
  formatValue: (value: T) => string = String,
): ValueType<T> {
  return { placeholder, parse, show: formatValue, write: formatValue, read: (cursor) => parse(cursor.restOfLine()) };
}

export function rejectValue(value: string, expected: string): never {
  throw new InputError(`found ${quoteText(value)}; expected ${expected}`);
}

export const trueOrFalse: ValueType<boolean> = {
  ...createFlagType(
    'T|F',
    (word) => parseFlag(oneOf('T', 'F'), word) === 'T',
    (value) => (value ? 'T' : 'F'),
  ),
  choices: ['T', 'F'],
};

export function splitList(list: string): string[] {
  const items = list.split(',').filter(Boolean);
  return items.length ? items : rejectValue(list, 'one item or more, with commas between');
}

export const createListType = (placeholder: string): ValueType<string[]> =>
  createFlagType(`${placeholder},...`, splitList);

/** Value type for a type or library name, which must be valid in comma-separated lists and tab-separated tables. */
export const createTrackNameType = (placeholder: string): ValueType<string> =>
  createFlagType(placeholder, (name) =>
    /^[^,\t\r\n]+$/.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES
      ? name
      : rejectValue(name, `1 to ${MAX_NAME_BYTES} bytes with no comma, tab or line break`),
  );

const region = createFlagType('[CONTIG:]START-END', (specifier): Interval & { contig?: string } => {
  const qualifiedRegion = /:.*\d$/.test(specifier) ? parseFlag(regionType, specifier) : undefined;
  const [start, end] = qualifiedRegion
    ? [qualifiedRegion.start, qualifiedRegion.end]
    : (parseRange(specifier) ?? [0, 0]);
  if (start < 1 || start > end) rejectValue(specifier, 'START-END or CONTIG:START-END, with 1 <= START <= END');
  return { start, end, contig: qualifiedRegion?.sequence };
});

export const count = integer({ min: 0 });

/**
 * Value type for a percentage of at most `max`. Other tools take fractions, and 0.99 would filter almost nothing here,
 * so a value in (0, 1) needs a percent sign. So does 1, unless `allowsOne` is set.
 */
export function createPercentType({ max = 100, allowsOne = true } = {}): ValueType<number> {
  return createFlagType('PERCENT', (word) => {
    const value = parseFlag(real({ min: 0, max }), word.replace(/(?<=\d)%$/, ''));
    if (word.endsWith('%') || value === 0 || value > 1 || (value === 1 && allowsOne)) return value;
    const percentage = Number((100 * value).toPrecision(12));
    return rejectValue(word, `a percentage, not a fraction: ${percentage} for ${percentage}%, or ${value}%`);
  });
}

/** A threshold on identity or aligned length, for which 1 almost certainly means 100%. */
export const percent = createPercentType({ allowsOne: false });

/** Declares a flag that prints the result of `getText` and exits. */
export const createInfoFlag = (description: string, getText: () => string): ParameterDeclaration<boolean> =>
  parameter(toggle(), false, description, { getInfoText: getText });

export const licenseOption = {
  license: createInfoFlag(
    'show the licence',
    () =>
      'This program is free software under the MIT licence, whose text is in the file LICENSE. It comes with no warranty.\n' +
      'It is an independent reimplementation of FARAO, by Johan Bengtsson-Palme, Rickard Hammarén and Chandan Pal.\n',
  ),
};

export const regionOption = {
  region: optionalFlag(region, 'only this part of each contig, or of the one that it names', { short: 'r' }),
};

export const librariesOption = {
  libraries: optionalFlag(createListType('LIBRARY'), 'only these libraries, in this order', {
    short: 'l',
    flag: 'lib',
  }),
};

export const contigOptions = {
  sequences: optionalFlag(text('ID|FILE'), 'only this contig, or those that this file lists', { short: 's' }),
  minContigLength: parameter(count, 0, 'only contigs of at least this length', {
    short: 'm',
    flag: 'min_contig_length',
  }),
  ...regionOption,
};

export const drawingOptions = {
  scale: parameter(real({ min: 0 }), 0, 'bases per character or point of a drawing; 0 fits the page'),
  images: parameter(text('DIRECTORY'), '.', 'where images go; it is created if need be'),
  dpi: imageOptions.dpi,
};
