/**
 * Parameter definitions for makelogop, in file order. Defaults are the modern style's; `auto` derives a value from the
 * data.
 */

import { DEFAULT_LOGO_OPTIONS } from '../../analysis/logo/options';
import { parameter, type ValuesOf } from '../../cli/program';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import { choice, integer, oneOf, orAuto, range, real, refine, toggle } from '../../formats/delila/parameters/types';
import { DEFAULT_LAYOUT as DEFAULTS } from '../../graphics/logo/layout';
import { marginsType } from '../shared/margins';
import { hasMargins, labelsType, originType, ticsType } from './line-types';

const lengthType = real({ above: 0, max: 1000 });
const countType = integer({ min: 1 });
const bitsType = refine(real({ min: -1000, max: 1000 }), (bits) => bits === 0 && 'found 0; expected a height in bits');

const createLineMatcher =
  (pattern: RegExp) =>
  (cursor: Cursor): boolean =>
    pattern.test(cursor.peekLine());

function hasStem(cursor: Cursor): boolean {
  cursor.skipBlanks();
  return /^([\d+-]|\.\d)/.test(cursor.peekLine());
}

export const parameters = {
  range: parameter(orAuto(range()), undefined, 'the positions to draw; auto is all'),
  extraBar: parameter(orAuto(integer()), undefined, 'a position that gets a bar on its left; auto is none'),
  origin: parameter(originType, DEFAULT_LOGO_OPTIONS.origin, 'where the logo starts on an EPS page, cm'),
  angle: parameter(real(), 0, 'degrees by which the logo is turned anticlockwise'),
  stackWidth: parameter(orAuto(lengthType), undefined, 'the width of a stack, cm'),
  blockThreshold: parameter(
    real({ min: 0 }),
    DEFAULTS.blockThreshold,
    'letters up to this many points high are blocks',
    {
      sameLine: true,
      isPresent: createLineMatcher(/^\s*\d/),
    },
  ),
  height: parameter(orAuto(lengthType), undefined, 'the height of the scale, cm'),
  barThickness: parameter(lengthType, 0.025, 'the thickness of bars and axes, cm', { sameLine: true }),
  bits: parameter(orAuto(bitsType), undefined, 'bits at the top of the scale; negative for no error bars', {
    short: 'S',
    aliases: ['yaxis'],
  }),
  stem: parameter(real(), DEFAULTS.stem, "the drawn share of an error bar's stems", { isPresent: hasStem }),
  sideBars: parameter(
    choice({ both: 'b', left: 'l', right: 'r', none: 'n' }, 'none'),
    DEFAULTS.sideBars,
    'which sides have a bar; the left one carries the scale',
  ),
  tics: parameter(ticsType, DEFAULTS.tics, 'long and short tics per bit', {
    sameLine: true,
    isPresent: createLineMatcher(/^t/),
  }),
  cells: parameter(
    choice({ plain: 'n', boxed: 's', filled: 'f', shrinkable: 'b' }, 'plain'),
    DEFAULTS.cells,
    'a box round each letter, or a filled cell in its place',
  ),
  hollow: parameter(toggle('o'), DEFAULTS.hollow, 'draw only the outlines of letters'),
  capitals: parameter(toggle('c'), DEFAULTS.capitals, 'draw a to z as uppercase letters'),
  stacksPerLine: parameter(orAuto(countType), undefined, 'stacks on a line, unless a page has one line', {
    short: 'n',
  }),
  linesPerPage: parameter(orAuto(countType), undefined, 'lines on a page; auto is all'),
  lineSpacing: parameter(orAuto(real({ above: 0 })), undefined, 'the distance between lines, in heights of the scale'),
  numbers: parameter(toggle('n'), DEFAULTS.numbers, 'number the positions'),
  letterSize: parameter(real({ max: 1 }), DEFAULTS.letterSize, "a letter's share of its cell"),
  labels: parameter(labelsType, [], 'text at x, y cm from the origin (x -1000 centres it), scale stack widths high', {
    flag: 'label',
    mergeValues: (previous, next) => [...previous, ...next],
  }),
  margins: parameter(orAuto(marginsType), undefined, 'the margins of the EPS bounding box, cm', {
    mayBeAbsent: true,
    isPresent: hasMargins,
  }),
  endLabels: parameter(
    choice({ nucleic: 'd', protein: 'p', none: 'n' }, 'none'),
    DEFAULTS.endLabels,
    "label the ends 5' and 3', or N and C",
    { mayBeAbsent: true },
  ),
  kind: parameter(
    choice({ information: 'n', variability: 'v', frequency: 'e', rare: 'r', 'rare-frequency': 'R' }, 'information'),
    DEFAULTS.kind,
    'what the heights show',
    { mayBeAbsent: true },
  ),
  style: parameter(
    oneOf('modern', 'classic'),
    DEFAULTS.style,
    "light axes, or the original's image, as any older makelogop gives",
    {
      isPresent: createLineMatcher(/^\s*(modern|classic)(\s+style:|\s*$)/i),
    },
  ),
};

export type Parameters = ValuesOf<typeof parameters>;

/** Defaults for parameters that an existing makelogop omits. */
export const CLASSIC_DEFAULTS: Partial<Parameters> = {
  style: 'classic',
  blockThreshold: 1,
  tics: { long: 2, short: 10 },
};
