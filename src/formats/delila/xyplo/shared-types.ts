/** The value types shared by xyplop and denplop. */

import { InputError, quoteText } from '../../../core/errors';
import type { ColumnSelector } from '../../../io/table/reader';
import { type Bounds, integer, real, record, refine, type ValueType } from '../parameters/types';
import { variantRecord } from '../parameters/variant-record';

export const MAX_NUMBER_WIDTH = 100;
export const MAX_DECIMALS = 50;
const MAX_SIDE_CM = 10_000;

export const createRealPairType = (bounds: Bounds = {}) => record({ x: real(bounds), y: real(bounds) });
export const createIntegerPairType = (bounds: Bounds = {}) => record({ x: integer(bounds), y: integer(bounds) });

export const plotSize = record({
  width: real({ above: 0, max: MAX_SIDE_CM }),
  height: real({ above: 0, max: MAX_SIDE_CM }),
});

export const limits = refine(
  record({ min: real(), max: real() }),
  ({ min, max }) => !(min < max) && `the range ${min} to ${max} is empty; expected MIN below MAX`,
);

const base = { values: { BASE: real({ above: 1 }) }, defaults: [10] };
export const logScale = variantRecord(
  { logs: { letter: 'l', ...base }, values: { letter: 'L', ...base }, linear: { letter: 'n' } },
  'linear',
);

export const boundingMargins = variantRecord(
  {
    margins: { letter: 'p', values: { LEFT: real(), RIGHT: real(), LOW: real(), HIGH: real() } },
    page: { letter: 'n' },
  },
  'page',
);

const columnNumber = integer({ min: 1, max: 1e6 });

function parseColumn(text: string): ColumnSelector {
  if (!text.trim() || (/^[+-]?\d+$/.test(text) && Number(text) < 1)) {
    throw new InputError(`found ${quoteText(text)}; expected a column's name, or its number from 1`);
  }
  return /^\d+$/.test(text) ? Number(text) : text;
}

export const columnSelector: ValueType<ColumnSelector> = {
  ...columnNumber,
  placeholder: 'COLUMN',
  limits: undefined,
  parse: parseColumn,
};

/** Two column numbers in a parameter file. A flag also accepts column names. */
export const createColumnListType = (placeholder: string): ValueType<ColumnSelector[]> => ({
  placeholder,
  read: (cursor) => [columnNumber.read(cursor), columnNumber.read(cursor)],
  write: (columns) => columns.join(' '),
  parse: (text) => text.split(',').map(parseColumn),
});

export const xyColumns = refine(
  createColumnListType('X,Y'),
  (columns) =>
    (columns.length !== 2 || columns[0] === columns[1]) && `found ${columns.join(' ')}; expected two different columns`,
);
