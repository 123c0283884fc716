/** Writes genhis's outputs: `histog`, `curve` and a delimited table. */

import { computeLimits } from '../../../core/interval/range';
import {
  type Binning,
  computeBinUncertainty,
  computeGaussianCount,
  getBinCentre,
  getBinStart,
  type Histogram,
  hasCurve,
} from '../../../core/plot/histogram';
import { formatExponential, formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { computeExpectedCounts, computeGaussianUncertainty } from './classic-curve';
import type { ValueColumn } from './data';
import type { Commands } from './genhisp';

/** `isClassic` keeps the original's wrong figures. */
type HistogSettings = Commands & { isClassic: boolean };

const MAX_BAR_LENGTH = 53;
/** With a narrow Gaussian and wide bins, the expected count can far exceed the number of values. */
const MAX_CURVE_COLUMN = 10_000;

/** If `decimals` is 0, `formatRounded` prints an integer and `formatReal` prints one decimal. */
function createNumberFormatters({ width, decimals }: Commands) {
  return {
    formatRounded: (value: number): string =>
      decimals ? formatFixed(value, width, decimals) : formatInteger(roundHalfUp(value), width),
    formatReal: (value: number): string => formatFixed(value, width, decimals || 1),
  };
}

function formatStatisticLines(
  { column, values }: ValueColumn,
  histogram: Histogram,
  commands: HistogSettings,
): string[] {
  const { formatRounded, formatReal } = createNumberFormatters(commands);
  const { count, mean, variance } = histogram.statistics;
  const { min, max } = computeLimits(values);
  const deviation = Math.sqrt(variance);
  return [
    `${formatInteger(column, commands.width)}  is the data column used`,
    `${formatInteger(count, commands.width)}  numbers are in the file`,
    `${formatRounded(min)}  is the minimum number`,
    `${formatRounded(max)}  is the maximum number`,
    `${formatRounded(mean)}  is the MEAN`,
    `${formatRounded(deviation)}  is the STANDARD DEVIATION`,
    // The original divides by √(n − 1) instead of √n.
    `${formatRounded(count > 1 ? deviation / Math.sqrt(commands.isClassic ? count - 1 : count) : 0)}  is the STANDARD ERROR OF THE MEAN (SEM)`,
    `${formatRounded(variance)}  is the variance`,
    `${formatRounded(computeBinUncertainty(histogram))}  is the uncertainty in bits`,
    deviation
      ? `${formatReal(computeGaussianUncertainty(histogram.statistics, commands.isClassic))}  is the computed uncertainty in bits (Shannon p.57)`
      : '0 stands for the computed uncertainty, since the values do not vary',
  ];
}

function formatCurveLines(histogram: Histogram, commands: Commands): string[] {
  const { curve, start } = histogram;
  if (curve === 'poisson') {
    const warning = start < 0 ? ' the range starts below 0, where the curve is 0 *' : '';
    return hasCurve(histogram) ? [`poisson standard plotted.  *${warning}`] : [];
  }
  const peak = `${createNumberFormatters(commands).formatReal(computeGaussianCount(histogram, histogram.statistics.mean))} is the maximum Gaussian curve value `;
  return [
    hasCurve(histogram) ? 'gaussian standard plotted' : 'no standard plot',
    ...(curve === 'gaussian' ? [peak] : []),
  ];
}

/** The curve is marked by `*` within the bar, and by `:` beyond it. */
function formatBar(length: number, curveColumn: number): string {
  const pluses = '+'.repeat(length);
  if (curveColumn < 1 || curveColumn > MAX_CURVE_COLUMN) return pluses;
  return curveColumn > length
    ? `${pluses.padEnd(curveColumn - 1)}:`
    : `${pluses.slice(0, curveColumn - 1)}*${pluses.slice(curveColumn)}`;
}

function* formatRows(histogram: Histogram, scale: number, commands: HistogSettings): Generator<string> {
  const { frequencies, frequencyFormat } = commands;
  const { formatRounded } = createNumberFormatters(commands);
  const expectedCounts = computeExpectedCounts(histogram, commands.isClassic);
  let frequency = 0;
  for (const [bin, count] of histogram.counts.entries()) {
    const expected = expectedCounts[bin];
    frequency = (frequencies === 'cumulative' ? frequency : 0) + count / histogram.statistics.count;
    yield [
      ` ${formatRounded(getBinStart(histogram, bin))} ${formatInteger(count, commands.countWidth)} `,
      frequencies === 'none' ? '' : ` ${formatFixed(frequency, frequencyFormat.width, frequencyFormat.decimals)}`,
      commands.curveColumn ? ` ${formatRounded(expected)}   ` : '',
      ` ${formatBar(roundHalfUp(count * scale), roundHalfUp(roundHalfUp(expected) * scale))}`,
    ].join('');
  }
}

export function writeHistog(
  sink: Sink,
  data: ValueColumn,
  { stop }: Binning,
  histogram: Histogram,
  commands: HistogSettings,
): void {
  const { start, step, counts } = histogram;
  const { frequencies, curveColumn } = commands;
  const { formatReal } = createNumberFormatters(commands);
  const maxCount = computeLimits(counts).max || MAX_BAR_LENGTH;
  const scale = Math.min(1, MAX_BAR_LENGTH / maxCount);
  const frequencyHeader = { none: '', plain: ' | histogram', cumulative: ' | cumulative' }[frequencies];
  const summary = [
    '',
    'parameters:',
    ...formatStatisticLines(data, histogram, commands),
    '',
    `${formatReal(start)}  to  ${formatReal(stop)} is the range of data plotted`,
    `${formatReal(step)}  is the x-axis interval`,
    `${formatInteger(counts.length, 6)}     is the number of intervals`,
    `${formatInteger(maxCount, commands.width)} is the maximum y-axis value`,
    `${formatReal(scale)} is the y-axis scale`,
    '',
    ...formatCurveLines(histogram, commands),
    '',
    `interval  | histogram${frequencyHeader}${curveColumn ? ' | curve' : ''}`,
    `beginning | number   ${frequencyHeader && ' | frequency'}${curveColumn ? ' | data' : ''}`,
    '',
  ];
  writeLines(sink, ['* genhis 1.99: generalized histogram data from', ...data.header]);
  writeLines(
    sink,
    summary.map((line) => (line ? `* ${line}` : '*')),
  );
  writeLines(sink, formatRows(histogram, scale, commands));
}

export function writeCurve(sink: Sink, histogram: Histogram, commands: Commands): void {
  const { formatReal } = createNumberFormatters(commands);
  const centres = histogram.counts.map((_, bin) => getBinCentre(histogram, bin));
  sink.write('* position value\n');
  writeLines(
    sink,
    centres.map(
      (centre) => `${formatExponential(centre, commands.width)} ${formatReal(computeGaussianCount(histogram, centre))}`,
    ),
  );
}

export function writeHistogramTable(sink: Sink, histogram: Histogram, separator: string): void {
  const { counts, statistics, step } = histogram;
  const expectedCounts = computeExpectedCounts(histogram, false);
  const roundSignificant = (value: number): number => Number(value.toPrecision(12));
  // Snaps an edge to 0 if it differs from 0 only by floating-point error.
  const getBinEdge = (bin: number): number =>
    Math.abs(getBinStart(histogram, bin)) < 1e-9 * step ? 0 : roundSignificant(getBinStart(histogram, bin));
  const createRow = (count: number, bin: number) => [
    getBinEdge(bin),
    getBinEdge(bin + 1),
    count,
    roundSignificant(count / statistics.count),
    hasCurve(histogram) ? roundSignificant(expectedCounts[bin]) : 'NA',
  ];
  const table = [['beginning', 'end', 'count', 'frequency', 'expected'], ...counts.map(createRow)];
  writeLines(
    sink,
    table.map((row) => row.join(separator)),
  );
}
