/** The chart that xyplo draws without a parameter file. */

import { basename, extname } from 'node:path';
import { InputError, type Reporter } from '../../core/errors';
import { computeLimits, type Limits } from '../../core/interval/range';
import { fitCompleteRows, type Regression } from '../../core/stats/regression';
import { type Axis, createExactAxis, createLogAxis, createRoundAxis } from '../../graphics/chart/axis';
import { drawChart } from '../../graphics/chart/chart';
import { createPlotBox } from '../../graphics/chart/frame';
import { createDistinctColours, type Series } from '../../graphics/chart/series';
import { BLACK, type Colour, type Figure } from '../../graphics/scene';
import { INFORMATION_COLUMNS, type Trace } from './traces';

interface AxisOptions {
  range?: Limits;
  label?: string;
  isLog: boolean;
}

export interface ChartOptions {
  x: AxisOptions;
  y: AxisOptions;
  size: { width: number; height: number };
  style?: 'line' | 'points';
  regression: boolean;
  title?: string;
  dpi: number;
}

const MAX_REPEAT_FRACTION = 0.2;

const removeDuplicates = <T>(items: T[]): T[] => [...new Set(items)];

export function createTraceFigure(traces: Trace[], options: ChartOptions, reporter: Reporter): Figure {
  const isCurve = !options.regression && traces.every(({ x }) => isAscending(x));
  const style = options.style ?? (isCurve ? 'line' : 'points');
  const [names, colours] = [createTraceNames(traces), createDistinctColours(traces.length)];
  const pairs = traces.map((trace, i): Series[] => {
    const isReference = style === 'line' && trace.yName === 'Rfrequency';
    const data: Series = {
      x: trace.x,
      y: trace.y,
      name: names[i],
      colour: colours[i],
      style: isReference ? 'dashed' : style,
    };
    const fitted = options.regression ? createRegressionSeries(trace, names[i], options, reporter) : undefined;
    if (!fitted) return [data];
    if (traces.length === 1) return [data, { ...fitted, colour: BLACK }];
    return [
      { ...data, name: `${names[i]}: ${fitted.name}` },
      { ...fitted, name: undefined, colour: darkenColour(colours[i]) },
    ];
  });
  // Regression lines are drawn on top of all points.
  const series = [0, 1].flatMap((layer) => pairs.flatMap((pair) => pair[layer] ?? []));
  const xName = removeDuplicates(traces.map((trace) => trace.xName)).join(', ');
  const yNames = removeDuplicates(traces.map((trace) => trace.yName));
  const x = createAxis(options.x, computeLimits(...traces.map((trace) => trace.x)), xName);
  const y = createAxis(options.y, computeLimits(...traces.map((trace) => trace.y)), formatYLabel(yNames));
  const { title, dpi } = options;
  return {
    title: title ?? `${yNames.join(', ')} against ${xName}`,
    pages: [drawChart({ box: createPlotBox(options.size), x, y, series, title, dpi })],
  };
}

function formatYLabel(names: string[]): string {
  if (names.every((name) => INFORMATION_COLUMNS.includes(name)))
    return `${names.length > 1 ? 'information' : names[0]} (bits per site)`;
  return names.length > 1 ? '' : names[0];
}

/** Each name lists the attributes that differ between the traces: file, column and group. */
function createTraceNames(traces: Trace[]): string[] {
  const files = traces.map(({ file }) => file);
  const stems = files.map((file) => basename(file, extname(file)));
  const parts = [
    removeDuplicates(stems).length === removeDuplicates(files).length ? stems : files,
    traces.map(({ yName }) => yName),
    traces.map(({ group }) => group),
  ].filter((part) => removeDuplicates(part).length > 1);
  return traces.map((_, i) => parts.map((part) => part[i]).join(', '));
}

const darkenColour = ([red, green, blue]: Colour): Colour => [0.65 * red, 0.65 * green, 0.65 * blue];

/** Returns the regression line over the trace's x range, named by its equation. */
function createRegressionSeries(
  trace: Trace,
  name: string,
  options: ChartOptions,
  reporter: Reporter,
): Series | undefined {
  const subject = name || trace.yName;
  const fit = fitCompleteRows(trace.x, trace.y);
  if (!fit) {
    reporter.warn(`${subject} has no regression line, which needs points that differ in x and in y`);
    return undefined;
  }
  const limits = fit.confidence ? `; 95% limits of r ${fit.confidence.map((r) => r.toFixed(3)).join(' to ')}` : '';
  reporter.log(`${subject}: ${formatEquation(fit, options, 6)}; n = ${fit.count}${limits}`);
  const { min, max } = computeLimits(trace.x);
  const y = [min, max].map((x) => fit.slope * x + fit.intercept);
  return { name: formatEquation(fit, options, 3).replaceAll('-', '−'), x: [min, max], y };
}

function formatEquation({ slope, intercept, correlation }: Regression, { x, y }: ChartOptions, digits: number): string {
  const roundSignificant = (value: number): number => Number(value.toPrecision(digits));
  const [left, right] = [y.isLog ? 'log10 y' : 'y', x.isLog ? 'log10 x' : 'x'];
  const constant = `${intercept < 0 ? '-' : '+'} ${roundSignificant(Math.abs(intercept))}`;
  return `${left} = ${roundSignificant(slope)} ${right} ${constant}, r = ${correlation.toFixed(digits > 3 ? 4 : 2)}`;
}

/** Tolerates a few repeated values, as when one ev run resumes another. Many repeats indicate grouped points. */
function isAscending(values: Float64Array): boolean {
  let [last, stepCount, repeatCount] = [-Infinity, -1, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    if (value < last) return false;
    if (value === last) repeatCount++;
    stepCount++;
    last = value;
  }
  return repeatCount < MAX_REPEAT_FRACTION * stepCount;
}

function createAxis({ range, label, isLog }: AxisOptions, { min, max }: Limits, name: string): Axis {
  if (!isLog) return range ? createExactAxis(range, label ?? name) : createRoundAxis({ min, max }, label ?? name);
  if (range && range.min <= 0)
    throw new InputError(`a range starts at ${range.min}; expected a value above 0 on a log axis`);
  return createLogAxis(
    range ? { min: Math.log10(range.min), max: Math.log10(range.max) } : { min: Math.floor(min), max: Math.ceil(max) },
    label ?? name,
  );
}
