/** The parameters of denplop. */

import { parameter, type ValuesOf } from '../../cli/program';
import * as denplop from '../../formats/delila/denplo/denplop';
import { choice, integer, orAuto, real, text } from '../../formats/delila/parameters/types';
import {
  boundingMargins,
  createIntegerPairType,
  createRealPairType,
  limits,
  logScale,
  MAX_DECIMALS,
  MAX_NUMBER_WIDTH,
  plotSize,
  xyColumns,
} from '../../formats/delila/xyplo/shared-types';

const { background, binCount, cutoff, meanBars, peak, smoothing } = denplop;
const MAX_KEY_STEP_COUNT = 10_000;

/** The parameters present in every version of the file. */
export const baseParameters = {
  version: parameter(real(), Number(denplop.DENPLO_VERSION), 'of this file', { fileOnly: true }),
  pairs: parameter(integer(), -1, 'use only so many pairs; negative for all'),
  xRange: parameter(orAuto(limits), undefined, 'the range of x; auto takes it from the data'),
  xBins: parameter(binCount, undefined, 'the number of bins across it; auto suits it to the data', { sameLine: true }),
  yRange: parameter(orAuto(limits), undefined, 'the range of y'),
  yBins: parameter(binCount, undefined, 'the number of bins up it', { sameLine: true }),
  numberFormat: parameter(orAuto(denplop.numberFormat), undefined, 'of the numbers in denploxyin'),
  columns: parameter(xyColumns, [1, 2], 'the columns of x and y; the flag takes names too'),
  size: parameter(plotSize, { width: 10, height: 10 }, "the plot's size, cm"),
  corner: parameter(createRealPairType(), { x: 3, y: 7 }, 'its lower left corner on the page, cm'),
  intervals: parameter(
    orAuto(denplop.displayIntervals),
    undefined,
    'numbered intervals on x and y (0 for one a bin), and the subintervals of each',
  ),
  numberWidths: parameter(
    orAuto(createIntegerPairType({ min: 2, max: MAX_NUMBER_WIDTH })),
    undefined,
    'widths of the axis numbers',
  ),
  decimals: parameter(orAuto(createIntegerPairType({ min: 0, max: MAX_DECIMALS })), undefined, 'their decimals'),
  background: parameter(background, background.createValue('white'), 'the colour of empty bins'),
  cutoff: parameter(
    cutoff,
    cutoff.createValue('count', 0),
    'bins beyond these counts, or fractions of the peak, look empty',
  ),
  binShare: parameter(
    createRealPairType({ above: 0 }),
    { x: 1, y: 1 },
    "the share of a bin's width and height that is painted",
  ),
  xLabel: parameter(text(), 'x', "the x label; without denplop, the column's name", { unremarked: true }),
  yLabel: parameter(text(), 'y', 'the y label', { unremarked: true }),
  palette: parameter(
    choice(denplop.PALETTE_LETTERS),
    'viridis',
    'the colours of the counts; viridis is perceptually uniform',
  ),
  keySteps: parameter(integer({ max: MAX_KEY_STEP_COUNT }), 5, 'steps of the colour key; 0 for no key'),
  keyNumbers: parameter(choice(denplop.KEY_NUMBER_LETTERS), 'counts', 'what the key is numbered with'),
  keyX: parameter(real(), 10.5, "the key's distance to the right of the plot's corner, cm"),
  keyY: parameter(real(), 0, 'and above it'),
  keyWidth: parameter(real({ above: 0 }), 0.6, 'the width of a cell of the key, cm'),
  keyHeight: parameter(real({ above: 0 }), 1, 'its height'),
  keyShare: parameter(real(), 0.8, 'the share of a cell that is painted'),
  keyOutline: parameter(real(), 0.002, 'the outline of that box; negative for none'),
  keyDecimals: parameter(integer({ min: 0, max: MAX_DECIMALS }), 1, "decimals of the key's fractions"),
  keyFontSize: parameter(real(), 12, "the key's font size, points"),
  margins: parameter(
    boundingMargins,
    boundingMargins.createValue('margins', 2.5, 3.5, 2, 1),
    'of the EPS bounding box, cm',
  ),
};

export const denplopParameters = {
  ...baseParameters,
  peak: parameter(
    peak,
    peak.createValue('global'),
    'the count that gets the last colour: a given one, the peak nearest a point, or the highest',
  ),
  meanBars: parameter(
    meanBars,
    meanBars.createValue('no', 4),
    "mark each column's mean y, with a bar so many times thinner than a bin",
  ),
  xLog: parameter(logScale, logScale.createValue('linear'), 'a log axis for x'),
  yLog: parameter(logScale, logScale.createValue('linear'), 'a log axis for y'),
  smoothing: parameter(
    smoothing,
    smoothing.createValue('none', 2),
    'replace each count by the sum over a square of bins',
  ),
};

export type DensityValues = ValuesOf<typeof denplopParameters>;
