/** `ana`: the histogram of the similarities of an index, as a table and an ASCII chart. */

import type { Range } from '../../../core/interval/range';
import { computeHistogramStatistics } from '../../../core/stats/moments';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import type { IndHeader } from './ind-reader';
import { INDANA_VERSION } from './subind';

const MAX_CHART_SIMILARITY = 100;
const MAX_CHART_PERCENTAGE = 50;

/** The standard deviation is that of the population, with denominator n. */
function formatStatistics(counts: readonly number[]): string[] {
  const { count, mean, variance } = computeHistogramStatistics(counts, 0, counts.length - 1);
  const deviation = Math.sqrt((variance * (count - 1)) / count);
  return [
    ` mean similarity: ${formatFixed(mean, 4, 2)}`,
    ` standard deviation of similarity: ${formatFixed(deviation, 4, 2)}`,
  ];
}

/** Formats the labels 0 to `count` − 1 vertically, each nonzero label prefixed by a plus sign. */
function formatAxisLabels(count: number): string[] {
  const labels = Array.from({ length: count }, (_, number) => (number ? `+${number}` : '0'));
  const { length } = labels[count - 1];
  return Array.from({ length }, (_, line) => labels.map((label) => label.padStart(length)[line]).join(''));
}

function drawHistogram(counts: readonly number[], rowCount: number): string[] {
  const heights = counts.slice(0, MAX_CHART_SIMILARITY + 1).map((count) => roundHalfUp((100 * count) / rowCount));
  const lines = ['\f frequency distribution of similarities', '', ' frequency'];
  for (let level = Math.min(Math.max(...heights), MAX_CHART_PERCENTAGE); level > 0; level--) {
    lines.push(
      ` ${formatFixed(level / 100, 4, 2)} i${heights.map((height) => (height >= level ? '*' : ' ')).join('')}`,
    );
  }
  return [
    ...lines,
    ` 0.00 +${'-'.repeat(heights.length)}`,
    ...formatAxisLabels(heights.length).map((line) => `       ${line}`),
    `${' '.repeat(heights.length + 9)}similarity`,
  ];
}

/** `counts` is indexed by similarity, from 0 to the maximum that occurs. */
export function writeAna(
  sink: Sink,
  { lines, rowCount }: IndHeader,
  counts: readonly number[],
  subindexRange?: Range,
): void {
  writeLines(sink, [
    ` indana: similarity analysis ${INDANA_VERSION} using:`,
    ...lines.slice(0, 11).map((line) => `${line} `),
    subindexRange
      ? ` subindex made from similarities in the range [${subindexRange.from} to ${subindexRange.to}]`
      : ' no subindex made.',
    '',
    ...formatStatistics(counts),
    '',
    ' similarity number frequency',
    ...counts.map(
      (count, similarity) =>
        ` ${formatInteger(similarity, 6)} ${formatInteger(count, 8)} ${formatFixed(count / rowCount, 10, 2)}`,
    ),
    ...drawHistogram(counts, rowCount),
  ]);
}
