/** Builds the classic histogram figure from genpicp's values. */

import { InputError } from '../../core/errors';
import { computeLimits, type Limits } from '../../core/interval/range';
import { getBinStart } from '../../core/plot/histogram';
import { roundStep } from '../../core/plot/round-numbers';
import { computeExpectedCounts } from '../../formats/delila/genhis/classic-curve';
import type { Histog } from '../../formats/delila/genhis/histog-reader';
import { MIN_VERSION_WITH_AXES } from '../../formats/delila/genpic/genpicp';
import { computeFigureFrame } from '../../graphics/bounds';
import { composeMatrices, createRotation, createTranslation, POINTS_PER_CM } from '../../graphics/geometry';
import {
  type Caption,
  type ClassicHistogramLayout,
  drawClassicHistogram,
  type HistogramAxis,
} from '../../graphics/histogram/classic';
import { createGroup, type Figure } from '../../graphics/scene';
import { FULL_PAGE } from '../../graphics/xyplot/figure';
import { formatFixed, roundHalfUp } from '../../io/numbers';

type AxisOptions = Omit<HistogramAxis, 'end' | 'every'> & { isOn: boolean; end?: number; every?: number };

/** The values of genpicp. An undefined setting is derived from the histogram. Lengths are in cm. */
export interface ClassicHistogramOptions
  extends Pick<ClassicHistogramLayout, 'height' | 'beginningsRoom' | 'countsRoom' | 'shift'> {
  version: number;
  /** The classic form draws the original's approximate Poisson curve. */
  isFilter: boolean;
  anchorX: number;
  anchorY: number;
  /** In degrees, anticlockwise. */
  angle: number;
  boxWidth?: number;
  beginningWidth: number;
  beginningDecimals: number;
  countWidth: number;
  numbered: { every: number; multiplier: number };
  pointer?: number;
  beginningsName: Caption;
  countsName: Caption;
  mainCaption: Caption;
  labels: Caption[];
  edges: { isOn: boolean; left: number; right: number; bottom: number; top: number };
  xAxis: AxisOptions;
  yAxis: AxisOptions;
}

const DEFAULT_WIDTH = 15;
const MAX_TICK_COUNT = 100_000;

/** An unspecified axis end or step is derived so that the axis covers the data. */
function resolveAxis(
  name: 'x' | 'y',
  values: ClassicHistogramOptions,
  { min, max }: Limits,
): HistogramAxis | undefined {
  const requested = values[`${name}Axis`];
  if (!requested.isOn || values.version < MIN_VERSION_WITH_AXES) return undefined;
  const failAxis = (message: string): never => {
    throw new InputError(`genpicp or --${name}-axis: ${message}`);
  };
  if (requested.every !== undefined && requested.every < 1)
    failAxis(`the step is ${requested.every}; expected at least 1`);
  if (requested.end !== undefined && requested.end <= min)
    failAxis(`the axis ends at ${requested.end}; expected more than ${min}`);
  const every = requested.every ?? Math.max(roundStep(((requested.end ?? max) - min) / 6), name === 'y' ? 1 : 0);
  const end = requested.end ?? min + Math.ceil((max - min) / every) * every;
  const parts = Math.max(1, requested.parts);
  if (((end - min) * parts) / every > MAX_TICK_COUNT)
    failAxis('the axis would have over 100,000 ticks; expected a larger step');
  return { ...requested, end, every, parts };
}

function formatBinLabels({ beginnings: binStarts, counts }: Histog, values: ClassicHistogramOptions) {
  const { every, multiplier } = values.numbered;
  return binStarts.flatMap((beginning, bin) => {
    if (roundHalfUp(multiplier * beginning) % every) return [];
    const beginningText = values.beginningWidth ? formatFixed(beginning, 0, values.beginningDecimals) : '';
    return { bin, beginning: beginningText, count: values.countWidth ? String(counts[bin]) : '' };
  });
}

export function createClassicHistogramFigure(histog: Histog, values: ClassicHistogramOptions, title?: string): Figure {
  const { counts, beginnings: binStarts, start } = histog;
  const expected = computeExpectedCounts(histog, !values.isFilter);
  const pointerBin = binStarts.indexOf(values.pointer ?? Number.NaN);
  const mainCaption = { ...values.mainCaption, text: title ?? values.mainCaption.text };
  const items = drawClassicHistogram(histog, expected, {
    ...values,
    boxWidth: values.boxWidth ?? DEFAULT_WIDTH / counts.length,
    numbers: formatBinLabels(histog, values),
    pointerBin: pointerBin < 0 ? undefined : pointerBin,
    captions: [values.beginningsName, values.countsName, mainCaption, ...values.labels],
    xAxis: resolveAxis('x', values, { min: start, max: getBinStart(histog, counts.length) }),
    yAxis: resolveAxis('y', values, computeLimits([0, 1], counts, expected)),
  });
  const anchor = createTranslation(values.anchorX * POINTS_PER_CM, values.anchorY * POINTS_PER_CM);
  const pages = [[createGroup(items, composeMatrices(anchor, createRotation(values.angle)))]];
  const { isOn: isFullPage, left, right, bottom, top } = values.edges;
  const box = isFullPage ? FULL_PAGE : computeFigureFrame({ pages });
  const boundingBox = {
    left: box.left - left * POINTS_PER_CM,
    bottom: box.bottom - bottom * POINTS_PER_CM,
    right: box.right + right * POINTS_PER_CM,
    top: box.top + top * POINTS_PER_CM,
  };
  return { title: mainCaption.text.trim() || 'histogram', pages, eps: { boundingBox } };
}
