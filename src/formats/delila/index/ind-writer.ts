/** `ind`: a header of 13 lines, then one row for each window. */

import { InputError } from '../../../core/errors';
import type { BaseFields } from '../../../core/repeats/row-kernel';
import type { IndexSettings, WindowIndex } from '../../../core/repeats/window-index';
import { formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { writeIndRows } from './ind-rows';

const MAX_OUTPUT_BASE_COUNT = 1e11;

export interface IndLayout extends IndexSettings, BaseFields {
  teaching: boolean;
}

const TEACHING_TEXT = [
  '* teaching mode is on.',
  '',
  '* An index has one row for each place in the book at which a window starts.',
  '* A row shows the bases before the window, those from its start on, and',
  '* those after them, with - for a place beyond the end of the piece.',
  '',
  "* Then come the piece's number, the coordinate at which the window starts,",
  "* the strand, the similarity and the piece's name. The similarity is how many",
  '* bases at the start of the window are the same as in the row above.',
  '',
  '* The rows are first shown in the order of the book: see the window slide.',
  '',
];

const SORTED_TEACHING_TEXT = [
  '\f',
  '* Here are the same rows, sorted alphabetically by their windows. Windows that',
  '* are alike now stand together, so a high similarity marks a repeat.',
  '',
];

function formatIndHeader(titleLine: string, { entries, strands }: WindowIndex, layout: IndLayout): string[] {
  const { window, before, centre, after } = layout;
  const pieces = strands.filter(({ relativeStrand }) => relativeStrand > 0);
  const circularCount = pieces.filter(({ piece }) => piece.circular).length;
  const createPadding = (count: number): string => ' '.repeat(Math.max(1, count));
  return [
    '* index 9.33 of ',
    titleLine,
    '*',
    `* ${formatInteger(window, 3)} is the length of the alphabetized window`,
    `* ${formatInteger(before, 3)} bases before the window start are printed`,
    `* ${formatInteger(centre, 3)} bases are in the central printed window`,
    `* ${formatInteger(after, 3)} bases after the window are printed`,
    `* ${formatInteger(entries.length, 3)} oligos are in the book `,
    `* ${formatInteger(pieces.length, 3)} ${pieces.length === 1 ? 'sequence' : 'sequences'} indexed:`,
    `* ${formatInteger(pieces.length - circularCount, 3)} linear and ${circularCount} circular`,
    ...(layout.teaching ? TEACHING_TEXT : []),
    layout.firstOnly ? '* first oligo is the only one used in sorting' : '* all oligos are used for sorting',
    '*',
    `*${createPadding(before)}sequence${createPadding(Math.abs(centre + after - 8))}    #        position dir similarity name`,
  ];
}

/** Sorts and writes `index`. Teaching mode also writes the unsorted rows first. */
export function sortAndWriteInd(sink: Sink, titleLine: string, index: WindowIndex, layout: IndLayout): void {
  const outputBaseCount = index.entries.length * (layout.before + layout.centre + layout.after);
  if (outputBaseCount > MAX_OUTPUT_BASE_COUNT) {
    throw new InputError(
      `the index would show ${outputBaseCount} bases; expected at most ${MAX_OUTPUT_BASE_COUNT}, so narrow --centre`,
    );
  }
  writeLines(sink, formatIndHeader(titleLine, index, layout));
  if (layout.teaching) {
    writeIndRows(sink, index, layout);
    writeLines(sink, SORTED_TEACHING_TEXT);
  }
  index.sort();
  writeIndRows(sink, index, layout);
}
