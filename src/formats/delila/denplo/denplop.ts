/** The value types of denplop, shared by its reader and by denplo's output writers. */

import type { Bins } from '../../../core/density/grid';
import type { LogBases } from '../../../core/density/logarithms';
import type { XyPair } from '../../../core/plot/model';
import { roundHalfUp } from '../../../io/numbers';
import { integer, orAuto, real, record, refine, type ValueType } from '../parameters/types';
import { type VariantValue, variantRecord } from '../parameters/variant-record';
import { MAX_DECIMALS, MAX_NUMBER_WIDTH } from '../xyplo/shared-types';

export const DENPLO_VERSION = '2.22';
export const DEFAULT_GREY = 0.9;
export const MIN_DECIMALS = 5;
/** The value that the original prints for a missing upper bound. */
const NO_BOUND = 2 ** 63;

/** The values of denplop, with every automatic setting resolved. */
export interface DensitySettings {
  /** On an axis with a base, `x` or `y` holds bins of logarithms. */
  logBases: LogBases;
  colourLog: boolean;
  title?: string;
  version: number;
  pairs: number;
  x: Bins;
  y: Bins;
  numberFormat: { width: number; decimals: number };
  /** 1-based column numbers. */
  columns: number[];
  size: { width: number; height: number };
  corner: XyPair;
  intervals: XyPair & { xSub: number; ySub: number };
  numberWidths: XyPair;
  decimals: XyPair;
  background: VariantValue<'grey' | 'black' | 'white' | 'pattern'>;
  cutoff: VariantValue<'count' | 'fraction' | 'counts' | 'fractions'>;
  binShare: XyPair;
  xLabel: string;
  yLabel: string;
  palette: keyof typeof PALETTE_LETTERS;
  keySteps: number;
  keyNumbers: keyof typeof KEY_NUMBER_LETTERS;
  keyX: number;
  keyY: number;
  keyWidth: number;
  keyHeight: number;
  keyShare: number;
  keyOutline: number;
  keyDecimals: number;
  keyFontSize: number;
  margins: VariantValue<'margins' | 'page'>;
  peak: VariantValue<'forced' | 'local' | 'global'>;
  meanBars: VariantValue<'yes' | 'no'>;
  xLog: VariantValue<'logs' | 'values' | 'linear'>;
  yLog: VariantValue<'logs' | 'values' | 'linear'>;
  smoothing: VariantValue<'square' | 'none'>;
}

export const PALETTE_LETTERS = { viridis: 'v', spectrum: 'c', greys: 'g' };
export const KEY_NUMBER_LETTERS = { counts: 'n', fractions: 'f' };

const autoCount = orAuto(integer({ min: 1 }));
/** A bin count, which follows a range on the same line. */
export const binCount: ValueType<number | undefined> = { ...autoCount, write: (count) => ` ${autoCount.write(count)}` };

export const numberFormat = record({
  width: integer({ min: 1, max: MAX_NUMBER_WIDTH }),
  decimals: integer({ min: MIN_DECIMALS, max: MAX_DECIMALS }),
});

const [nonNegativeInteger, positiveInteger] = [integer({ min: 0 }), integer({ min: 1 })];
export const displayIntervals = record({
  x: nonNegativeInteger,
  y: nonNegativeInteger,
  xSub: positiveInteger,
  ySub: positiveInteger,
});

const fraction = real({ min: 0, max: 1 });
const nonNegativeReal = real({ min: 0 });

export const background = variantRecord({
  grey: { letter: 'g', values: { BRIGHTNESS: fraction }, defaults: [DEFAULT_GREY] },
  black: { letter: 'b' },
  white: { letter: 'w' },
  pattern: { letter: 'c' },
});

const cutoffKinds = variantRecord({
  count: { letter: 'c', values: { LOW: nonNegativeReal } },
  fraction: { letter: 'f', values: { LOW: fraction } },
  counts: { letter: 'C', values: { LOW: nonNegativeReal, HIGH: nonNegativeReal } },
  fractions: { letter: 'F', values: { LOW: fraction, HIGH: fraction } },
});

export const getCutoffBounds = ({ values: [low, high = NO_BOUND] }: VariantValue): [low: number, high: number] => [
  low,
  high,
];

export const cutoff = {
  ...cutoffKinds,
  ...refine(
    cutoffKinds,
    ({ values: [low, high] }) =>
      low > high && `the range ${low} to ${high} is reversed; expected LOW to be at most HIGH`,
  ),
};

export const peak = variantRecord(
  {
    forced: { letter: 'm', values: { COUNT: nonNegativeInteger } },
    local: { letter: 'l', values: { X: real(), Y: real(), REACH: nonNegativeInteger } },
    global: { letter: '-' },
  },
  'global',
);

const thinness = { values: { THINNESS: real({ above: 0 }) }, defaults: [4] };
const barKinds = variantRecord({ yes: { letter: 'y', ...thinness }, no: { letter: 'n', ...thinness } }, 'no');

/** Accepts an empty line, which the original's upgrade writes here. */
export const meanBars: typeof barKinds = {
  ...barKinds,
  read: (cursor) =>
    cursor.isExhausted || cursor.peekLine().trim() ? barKinds.read(cursor) : barKinds.createValue('no', 1),
};

const squareSide = refine(nonNegativeReal, (side) => {
  const roundedSide = roundHalfUp(side);
  return (
    (roundedSide === 0 || (roundedSide % 2 === 0 && roundedSide > side)) &&
    `found ${side}; expected a side that rounds to neither 0 nor up to an even number`
  );
});

export const smoothing = variantRecord({
  square: { letter: 's', values: { SIDE: squareSide }, defaults: [3] },
  none: { letter: '-', values: { SIDE: nonNegativeReal }, defaults: [2] },
});
