/** Text blocks shared by several reports of sites. */

import type { Analysis } from '../../../core/doping/analysis';
import type { DatabaseRead } from '../../../core/doping/clones';
import type { AverageColumn } from '../../../core/doping/frequencies';
import type { Range } from '../../../core/interval/range';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { formatEntryId } from './database';

export const VERSION = 'sites 8.09';
export const FORM_FEED = '\f';

export const formatDashes = (count: number): string => '-'.repeat(count);
export const formatSitesBanner = ({ title }: Analysis): string[] => [VERSION, 'the database is:', title];
export const formatEntryLine = (entry: DatabaseRead, displayedSequence = entry.sequence): string =>
  `${displayedSequence} ${formatEntryId(entry)}`;

/** Formats each coordinate vertically, one character column per coordinate. */
export function formatCoordinateBar({ from, to }: Range): string[] {
  const labels = Array.from({ length: to - from + 1 }, (_, i) => `${from + i > 0 ? '+' : ''}${from + i}`);
  const height = Math.max(labels[0].length, labels[labels.length - 1].length);
  return Array.from({ length: height }, (_, row) => labels.map((label) => label.padStart(height)[row]).join(''));
}

export function formatExperimentHeader(analysis: Analysis): string[] {
  const { number, range, random, canonicalFraction, canonical } = analysis;
  const formatBounds = ({ from, to }: Range): string => `from ${formatInteger(from, 4)} to ${formatInteger(to, 4)}`;
  return [
    ...(number === 1 ? formatSitesBanner(analysis) : []),
    '',
    `Experiment ${number}`,
    ` range:  ${formatBounds(range)}`,
    ` random: ${formatBounds(random)}`,
    ` fraction canonical: ${formatFixed(canonicalFraction, 4, 2)}`,
    '',
    ...formatCoordinateBar(range),
    formatEntryLine(canonical),
  ];
}

/** Shows the bases that differ from the canonical sequence, and `filler` for matches in the random region. */
export function formatDifferences({ sequence }: DatabaseRead, { columns }: Analysis, filler = '.'): string {
  return columns
    .map(({ canonical, isRandom }, i) => (sequence[i] !== canonical ? sequence[i] : isRandom ? filler : ' '))
    .join('');
}

export const isDuplicateOfPrevious = (clone: DatabaseRead, row: number, clones: DatabaseRead[]): boolean =>
  clone.sequence === clones[row - 1]?.sequence;

export function formatDifferenceRows(clones: DatabaseRead[], analysis: Analysis): string[] {
  return clones.map((clone, row) =>
    formatDifferences(clone, analysis, isDuplicateOfPrevious(clone, row, clones) ? '=' : '.'),
  );
}

export function formatBaseTable<C extends AverageColumn>(
  columns: C[],
  getValues: (column: C) => number[],
  decimals = 2,
): string[] {
  return columns.map((column) => {
    const cells = getValues(column).map((value) => formatFixed(value, 5, decimals));
    return [formatInteger(column.coordinate, 4), column.isRandom ? 'R' : ' ', ...cells].join(' ');
  });
}

export const formatCountCells = (counts: number[], separator: string): string =>
  counts.map((count) => formatInteger(count, 4)).join(separator);
