/** FARAO's colour options: semicolon-separated lists of `VALUE:COLOUR`. */

import { type Attribute, findAttributes } from '../../../annotation/annotations/attributes';
import { COLOUR_NAMES, parseColour } from '../../../core/util/colour-names';
import type { ValueType } from '../../../formats/delila/parameters/types';
import type { Colour } from '../../../graphics/scene';
import { createFlagType, rejectValue } from './options';

export const COLOUR_HELP = `${COLOUR_NAMES.join(', ')}, #RRGGBB, or R,G,B from 0 to 255`;

function parseColourValue(text: string): Colour {
  const [red, green, blue] = /^\(?(\d+), *(\d+), *(\d+)\)?$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (Math.max(red, green, blue) <= 255) return [red / 255, green / 255, blue / 255];
  return parseColour(text.trim()) ?? rejectValue(text, COLOUR_HELP);
}

function createColourListType<Key>(syntax: string, parseKey: (text: string) => Key): ValueType<[Key, Colour][]> {
  const parseEntry = (text: string): [Key, Colour] => {
    const colonIndex = text.lastIndexOf(':');
    return colonIndex > 0
      ? [parseKey(text.slice(0, colonIndex)), parseColourValue(text.slice(colonIndex + 1))]
      : rejectValue(text, syntax);
  };
  return createFlagType(`${syntax};...`, (list) => list.split(';').filter(Boolean).map(parseEntry));
}

export const createNamedColoursType = (placeholder: string) => createColourListType(`${placeholder}:COLOUR`, String);

export const coloursByPattern = createColourListType(
  'ATTRIBUTE:PATTERN:COLOUR',
  (text): { attribute: Attribute; pattern: RegExp } => {
    const [name, ...rest] = text.split(':');
    const attributes = findAttributes(name);
    if (attributes.length !== 1 || !rest.length) rejectValue(text, 'an attribute of -a, a colon and a pattern');
    try {
      return { attribute: attributes[0], pattern: new RegExp(rest.join(':'), 'i') };
    } catch {
      return rejectValue(rest.join(':'), 'a regular expression');
    }
  },
);
