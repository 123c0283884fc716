/** The parameters of alistp, in file order. */

import { parameter, type ValuesOf } from '../../cli/program';
import { alignmentModeType } from '../../formats/delila/book/alignment';
import { Cursor } from '../../formats/delila/parameters/cursor';
import { appendLineComment } from '../../formats/delila/parameters/file';
import {
  choice,
  integer,
  orAuto,
  range,
  real,
  record,
  toggle,
  toggleUnless,
  type ValueType,
} from '../../formats/delila/parameters/types';
import { marginsType } from '../shared/margins';

const valueFormat = record({
  column: integer(),
  width: integer({ max: 1000 }),
  decimals: integer({ min: 0, max: 50 }),
});

const knownOrientations = choice({ portrait: 'C', landscape: 'R' });

/** Any other letter in the file means portrait, with no font size after it. */
const orientationType: ValueType<'portrait' | 'landscape' | undefined> = {
  ...knownOrientations,
  read: (cursor) => (/^[CR]/.test(cursor.peekLine()) ? knownOrientations.read(cursor) : undefined),
};

export const alistParameters = {
  version: parameter(real(), 6.64, 'the alist that this file is for', { fileOnly: true }),
  range: parameter(
    orAuto(range({ min: -1e12, max: 1e12 })),
    undefined,
    "the positions to show; auto is the book's range",
  ),
  place: parameter(
    choice({ piece: 'p', coordinate: 'c', none: 'n' }, 'none'),
    'none',
    "show each site's coordinate and strand, and its piece's name too",
  ),
  longNames: parameter(toggle('l', 'n'), false, 'show long names', { sameLine: true }),
  numbers: parameter(toggleUnless('-', '+'), true, 'show piece numbers', { sameLine: true }),
  paging: parameter(toggleUnless('n', 'p'), true, 'break the listing into pages'),
  align: parameter(orAuto(alignmentModeType), undefined, 'what to align by; auto is inst, or else coordinate 0'),
  valueFormat: parameter(
    valueFormat,
    { column: 1, width: 6, decimals: 2 },
    'the column of avalues, and how to print it',
  ),
  margins: parameter(marginsType, 'page', "the margins of clist's bounding box, cm"),
  orientation: parameter(orientationType, 'portrait', 'how clist lies on the page'),
  fontSize: parameter(integer({ min: 1, max: 500 }), 15, 'in points; it sets the length of a page', {
    sameLine: true,
    isPresent: (_, previous) => previous.orientation !== undefined,
  }),
  placement: parameter(
    record({ x: real(), y: real(), scale: real() }),
    { x: 1, y: 0, scale: 1 },
    'how far clist is moved, in cm, and how much it is enlarged',
  ),
  heading: parameter(choice({ full: 'h', ruler: 'r', none: '0' }, 'ruler'), 'full', 'what stands above the sequences', {
    mayBeAbsent: true,
  }),
};

export type AlistValues = ValuesOf<typeof alistParameters>;

/** Each line that was added to the format, with the first version that has it. */
const ADDED_LINES = [
  [5.96, 'n 0 0 0 0', alistParameters.margins.meaning],
  [5.98, 'C 15', 'C portrait or R landscape, and the font size'],
  [5.98, '1.0 -1.0 1.0', alistParameters.placement.meaning],
  [6.18, 'h', alistParameters.heading.meaning],
] as const;

export function upgradeAlistp(text: string, fileName: string): string | undefined {
  const cursor = new Cursor(text, fileName);
  const version = cursor.real();
  if (version >= 6.2) return undefined;
  if (version >= 6.18) cursor.fail(`version ${version} cannot be upgraded; expected 6.20 or later`);
  const oldLines = text.trimEnd().split('\n');
  // The oldest files have no version line: their first number is the start of the range.
  const kept = version < 5.96 ? oldLines.filter((line) => !line.startsWith('a')) : oldLines.slice(1);
  const added = ADDED_LINES.filter(([since]) => version < since).map(([, line, comment]) =>
    appendLineComment(line, comment),
  );
  return `${[appendLineComment('6.20', alistParameters.version.meaning), ...kept, ...added].join('\n')}\n`;
}
