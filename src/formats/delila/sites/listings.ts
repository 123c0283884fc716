/** The reports that list the reads or clones of one experiment: `caps`, `list` and `sorted`. */

import type { Analysis } from '../../../core/doping/analysis';
import { UNREAD } from '../../../core/doping/clones';
import { sum } from '../../../core/information/uncertainty';
import { formatInteger } from '../../../io/numbers';
import {
  FORM_FEED,
  formatCountCells,
  formatDashes,
  formatDifferenceRows,
  formatDifferences,
  formatEntryLine,
  formatExperimentHeader,
} from './blocks';
import { formatEntryId } from './database';

export function* formatCapsLines(analysis: Analysis): Generator<string> {
  const { reads, canonical, unconfirmedChanges } = analysis;
  const uppercaseIfChanged = (base: string, i: number): string =>
    base === canonical.sequence[i] || base === UNREAD ? base : base.toUpperCase();
  yield* formatExperimentHeader(analysis);
  for (const [row, read] of reads.entries()) {
    if (read.name !== reads[row - 1]?.name) yield formatDashes(80);
    yield formatEntryLine(read, Array.from(read.sequence, uppercaseIfChanged).join(''));
  }
  for (const { clone, read, base } of unconfirmedChanges) {
    yield* ['', `WARNING: sequence: ${formatEntryId(clone)}`, `and sequence     : ${formatEntryId(read)}`];
    yield `A change (${base}) rests on one of these alone, since the other has x there.`;
  }
}

export function* formatListLines(analysis: Analysis): Generator<string> {
  const [first, ...rest] = formatExperimentHeader(analysis);
  yield* ['', analysis.number > 1 ? FORM_FEED + first : first, ...rest];
  for (const clone of analysis.clones) yield formatEntryLine(clone, formatDifferences(clone, analysis));
  yield* ['', FORM_FEED, '   l  | b |    A |    C |    G |    T | number', formatDashes(48)];
  for (const { coordinate, canonical, counts } of analysis.columns) {
    yield ` ${formatInteger(coordinate, 4)} | ${canonical} | ${formatCountCells([...counts, sum(counts)], ' | ')}`;
  }
  yield '';
}

export function formatSortedLines(analysis: Analysis): string[] {
  const clones = analysis.clonesBySequence;
  return [
    ...formatExperimentHeader(analysis),
    ...formatDifferenceRows(clones, analysis).map((differences, row) => formatEntryLine(clones[row], differences)),
  ];
}
