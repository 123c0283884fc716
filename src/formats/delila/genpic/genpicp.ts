/** The value types specific to genpic's parameter file. */

import type { Cursor } from '../parameters/cursor';
import { integer, orAuto, parseFlag, real, record, type ValueType } from '../parameters/types';

export const GENPIC_VERSION = 2.62;
/** Older files have neither margins nor axes. */
export const MIN_VERSION_WITH_AXES = 2.5;

interface Caption {
  size: number;
  dx: number;
  dy: number;
  text: string;
}

export const NO_CAPTION: Caption = { size: 12, dx: 0, dy: 0, text: '' };

const captionPosition = record({ size: real(), dx: real(), dy: real() });

function readRealLine(cursor: Cursor): number {
  const value = cursor.real();
  cursor.endLine();
  return value;
}

/** A caption occupies four lines in the file. */
export const caption: ValueType<Caption> = {
  placeholder: 'SIZE,DX,DY,TEXT',
  read: (cursor) => ({
    size: readRealLine(cursor),
    dx: readRealLine(cursor),
    dy: readRealLine(cursor),
    text: cursor.restOfLine(),
  }),
  write: ({ size, dx, dy, text }) => [size, dx, dy, text].join('\n'),
  parse(flag) {
    const parts = flag.split(',');
    return { ...parseFlag(captionPosition, parts.slice(0, 3).join()), text: parts.slice(3).join() };
  },
  show: ({ size, dx, dy, text }) => [size, dx, dy, text].join(),
};

/** In the file, a count followed by the captions. A flag supplies one caption. */
export const captionList: ValueType<Caption[]> = {
  placeholder: caption.placeholder,
  read: (cursor) =>
    Array.from({ length: integer({ min: 0, max: 10_000 }).read(cursor) }, () => {
      cursor.endLine();
      return caption.read(cursor);
    }),
  write: (captions) => [captions.length, ...captions.map(caption.write)].join('\n'),
  parse: (flag) => [parseFlag(caption, flag)],
  show: () => 'none',
};

/** A bin is labelled if round(multiplier × bin start) is a multiple of `every`. */
export const numbering: ValueType<{ every: number; multiplier: number }> = {
  placeholder: 'EVERY[,MULTIPLIER]',
  read: (cursor) => ({
    every: integer({ min: 1 }).read(cursor),
    multiplier: /^\s*\d/.test(cursor.peekLine()) ? cursor.real() : 1,
  }),
  write: ({ every, multiplier }) => `${every} ${multiplier}`,
};

/** Creates the type of a line whose first character sets `isOn` if it equals `enableLetter`. */
function createToggledType<T extends object>(
  enableLetter: string,
  rest: ValueType<T>,
): ValueType<T & { isOn: boolean }> {
  return {
    placeholder: `${enableLetter}|n,${rest.placeholder}`,
    read: (cursor) => ({ isOn: cursor.character() === enableLetter, ...rest.read(cursor) }),
    write: (value) => `${value.isOn ? enableLetter : 'n'} ${rest.write(value)}`,
  };
}

/** `isOn` selects the full page as the bounding box. */
export const pageEdges = createToggledType('p', record({ left: real(), right: real(), bottom: real(), top: real() }));

const autoInteger = orAuto(integer());
const ticks = record({
  end: autoInteger,
  every: autoInteger,
  parts: integer({ max: 1000 }),
  length: real(),
  dx: real(),
  dy: real(),
});

export const createAxisType = (name: 'x' | 'y') => createToggledType(name, ticks);
