/** Selects the logo positions to draw and formats their totals. */

import { formatCount, InputError, type Warn } from '../../core/errors';
import { type SymbolColumn, sumInformation } from '../../core/information/symbol-column';
import type { Range } from '../../core/interval/range';
import { formatFixed } from '../../io/numbers';

export interface DrawnColumns extends Range {
  all: readonly SymbolColumn[];
  /** The selected columns in file order; never empty. */
  drawn: readonly SymbolColumn[];
}

export function getColumnRange(columns: readonly SymbolColumn[]): Range {
  return {
    from: columns.reduce((min, { position }) => Math.min(min, position), Infinity),
    to: columns.reduce((max, { position }) => Math.max(max, position), -Infinity),
  };
}

export function selectColumns(
  all: readonly SymbolColumn[],
  requestedRange: Range | undefined,
  warn: Warn,
  requiresZero = true,
): DrawnColumns {
  const positions = all.map(({ position }) => position);
  const extent = getColumnRange(all);
  const { from, to } = requestedRange ?? extent;
  const drawn = all.filter(({ position }) => position >= from && position <= to);
  if (!drawn.length)
    throw new InputError(
      `no position lies in the range ${from} to ${to}; expected some of ${extent.from} to ${extent.to}`,
    );
  if (requiresZero && from < 0 && to > 0 && positions.some((position, i) => position === 1 && positions[i - 1] === -1))
    throw new InputError('position 1 follows position -1; expected a position zero between them');
  const present = new Set(drawn.map(({ position }) => position));
  let firstMissing = from;
  while (present.has(firstMissing)) firstMissing++;
  if (firstMissing <= to) {
    const missing = formatCount(to - from + 1 - present.size, 'position');
    warn(
      `the range ${from} to ${to} has ${missing} with no data, starting at ${firstMissing}; they are omitted from the axis`,
    );
  }
  return { from, to, all, drawn };
}

/**
 * Returns the two summary lines that scripts parse from the log or the EPS trailer. The gaps are the positions with no
 * sequence, and d is the information as a fraction of its maximum. `isClassic` also counts gaps outside the range,
 * and takes 2 bits per position for any alphabet. Columns with explicit heights have no summary.
 */
export function formatLogoSummary({ from, to, all, drawn }: DrawnColumns, isClassic = false): string[] {
  if (drawn[0].heights) return [];
  const gapCount = (isClassic ? all : drawn).filter(({ samples }) => samples === 0).length;
  const { information, variance } = sumInformation(drawn);
  const error = variance < 0 ? 'bits (sample error not known)' : `+/- ${formatFixed(Math.sqrt(variance), 8, 5)} bits`;
  const filledCount = (isClassic ? to - from + 1 : drawn.length) - gapCount;
  const maxBits = filledCount * (isClassic ? 2 : Math.log2(drawn[0].symbols.length));
  const density = formatFixed(maxBits ? information / maxBits : 0, 0, 5);
  return [
    `${gapCount} gaps in the sequences`,
    `Rs total is ${formatFixed(information, 8, 5)} ${error} in the range from ${from} to ${to} d= ${density}`,
  ];
}

/** Returns one line with the number of logos and, unless their heights are explicit, the range of their totals. */
export function formatCollectionSummary(logos: readonly DrawnColumns[]): string {
  const totals = logos.filter(({ drawn }) => !drawn[0].heights).map(({ drawn }) => sumInformation(drawn).information);
  const count = formatCount(logos.length, 'logo');
  if (!totals.length) return count;
  return `${count} of ${formatFixed(Math.min(...totals), 0, 2)} to ${formatFixed(Math.max(...totals), 0, 2)} bits`;
}

/** Returns only the `Rs total` part. */
export function extractTotals(summaries: readonly string[]): string[] {
  return summaries.flatMap((line) => /^Rs total.*(?= d=)/.exec(line) ?? []);
}
