/**
 * The ASCII chart of two sources: the end coordinates of each match in both, the gaps between matches, and the match
 * lengths.
 */

import type { MaximalMatch } from '../../../core/repeats/maximal-matches';
import { isIsolated, type Point } from '../../../core/repeats/point-list';
import { formatInteger } from '../../../io/numbers';

const CELL_WIDTH = 10;
const NAME_WIDTH = 20;
const BAR = '-'.repeat(CELL_WIDTH);
const EMPTY_CELL = ' '.repeat(CELL_WIDTH);
/** The original counts digits with a floating-point logarithm, which gives one digit too few for these values. */
const MISCOUNTED_VALUES = [1000, 1_000_000];

type Side = 'left' | 'right';

interface Chart {
  cellCount: number;
  lengths: string;
  sides: Record<Side, { name: string; ends: string; bars: string }>;
}

function formatCell(value: number): string {
  const digits = String(value);
  const padding = Math.max(0, CELL_WIDTH - digits.length + Number(MISCOUNTED_VALUES.includes(Math.abs(value))));
  return ' '.repeat(padding >> 1) + digits + ' '.repeat(padding - (padding >> 1));
}

function drawChart({ cellCount, lengths, sides: { left, right } }: Chart): string {
  const rule = '*'.repeat(17 + CELL_WIDTH * cellCount);
  const formatRow = (name: string, text: string): string => `${name.slice(0, NAME_WIDTH).padEnd(NAME_WIDTH)}|${text}\n`;
  const inner =
    formatRow(left.name, `     ${left.bars}`) +
    formatRow('', `     ${lengths}`) +
    formatRow(right.name, `     ${right.bars}`);
  return `${rule}\n${formatRow('', left.ends)}${inner}${formatRow('', right.ends)}${rule}\n\n`;
}

/** A formatted row, and the length of its last match. */
type MeasuredRow = [text: string, lastLength: number];

function formatEndsRow(points: readonly Point[], side: Side, window: number): MeasuredRow {
  let text = '';
  let lastLength = 0;
  points.forEach((point, i) => {
    const next = points.at(i + 1);
    if (point.continues) text += formatCell(point[side]);
    if (next?.isContinued) {
      text += formatCell(next[side] + window - 1);
      lastLength = window + next[side] - point[side];
    }
    if (isIsolated(point)) {
      text += formatCell(point[side]) + formatCell(point[side] + window - 1);
      lastLength = window;
    }
  });
  return [text, lastLength];
}

/** With tandem repeats, a gap can precede the end of the first match. That gap is computed from `initialLength`. */
function formatBarsRow(points: readonly Point[], side: Side, window: number, initialLength: number): string {
  let text = '';
  let start = 0;
  let length = initialLength;
  points.forEach((point, i) => {
    const next = points.at(i + 1);
    if (point.isContinued) {
      text += BAR;
      length = window + point[side] - start;
    } else if (start !== 0) text += formatCell(point[side] - start - length);
    if (isIsolated(point)) text += BAR + (next ? formatCell(next[side] - point[side] - window) : '');
    if (point.continues) start = point[side];
  });
  return text;
}

function formatLengthsRow(points: readonly Point[], window: number): MeasuredRow {
  let text = '';
  let lastLength = 0;
  points.forEach((point, i) => {
    const previous = i ? points[i - 1] : { left: 0, right: 0 };
    const [leftDelta, rightDelta] = [point.left - previous.left, point.right - previous.right];
    if (!point.isContinued && previous.left !== 0) text += EMPTY_CELL;
    if (!point.isContinued && point.continues) return;
    lastLength = point.isContinued ? window + rightDelta : window;
    text += formatCell(lastLength);
    if (point.isContinued && leftDelta !== rightDelta)
      text += `(! ${formatInteger(leftDelta + 1, 10)} ${formatInteger(rightDelta + 1, 10)}!)`;
  });
  return [text, lastLength];
}

/**
 * Draws the original's chart, which assumes ascending coordinates in every piece. Empty `points` means that the pair
 * exceeds the match limit.
 */
export function drawPointChart(leftName: string, rightName: string, points: readonly Point[], window: number): string {
  const [leftEnds, lastLeftLength] = formatEndsRow(points, 'left', window);
  const [rightEnds] = formatEndsRow(points, 'right', window);
  const [lengths, lastLength] = formatLengthsRow(points, window);
  return drawChart({
    cellCount: points.length + points.filter(isIsolated).length,
    lengths: points.length ? lengths : ' WARNING: sequence pairs have too many matches.',
    sides: {
      left: { name: leftName, ends: leftEnds, bars: formatBarsRow(points, 'left', window, lastLeftLength) },
      right: { name: rightName, ends: rightEnds, bars: formatBarsRow(points, 'right', window, lastLength) },
    },
  });
}

/** Formats the raw points, for debugging. */
export function formatPointList(points: readonly Point[]): string {
  const lines = points.map((point, i) => {
    const previous = i ? points[i - 1] : { left: 0, right: 0 };
    const formatDelta = (side: Side): string => (previous[side] === 0 ? '' : ` {${point[side] - previous[side] + 1}} `);
    const coordinates = `(${formatInteger(point.left, 5)},${formatInteger(point.right, 5)})`;
    return ` ${point.isContinued ? 'L' : '-'}  ${coordinates}   ${point.continues ? 'R' : '-'} ${formatDelta('left')}${formatDelta('right')}\n`;
  });
  return lines.join('');
}

/** Draws the maximal matches between one strand of each of two pieces. */
export function drawMatchChart(matches: readonly MaximalMatch[]): string {
  const formatSide = (side: Side): Chart['sides'][Side] => ({
    name: matches[0][side].member.source.name,
    ends: matches.map((match) => formatCell(match[side].first) + formatCell(match[side].last)).join(''),
    bars: matches
      .map((match, i) => {
        const next = matches.at(i + 1);
        return BAR + (next ? formatCell(next[side].offset - match[side].offset - match.length) : '');
      })
      .join(''),
  });
  return drawChart({
    cellCount: 2 * matches.length,
    lengths: matches.map(({ length }) => formatCell(length)).join(EMPTY_CELL),
    sides: { left: formatSide('left'), right: formatSide('right') },
  });
}
