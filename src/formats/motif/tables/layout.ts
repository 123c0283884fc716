/** Detects the orientation of a numeric table: one row per letter, or one row per position. */

import { quoteText } from '../../../core/errors';
import { sum } from '../../../core/information/uncertainty';
import { isAmbiguous } from '../../../io/table/cells';
import type { TextReader } from '../../../io/text-reader';
import type { Block, NumberedMatrixRow } from './blocks';
import { type ColumnHeader, isConsensusRow, isLetterRow } from './lines';

export type Layout = 'letter' | 'position';

export interface TableInterpretation {
  /** What each row of the input table represents. */
  layout: Layout;
  letters: string;
  /** One row per position. */
  values: number[][];
}

export const transposeRows = (rows: number[][]): number[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));

/** Accepts −1 followed by +1, because biological numbering often has no position 0. */
const isNextPosition = (previous: number, number: number): boolean =>
  number === previous + 1 || (previous === -1 && number === 1);
const areConsecutive = (numbers: number[]): boolean =>
  numbers.every((number, i) => Number.isInteger(number) && (!i || isNextPosition(numbers[i - 1], number)));
const areNumbered = (rows: NumberedMatrixRow[]): boolean => areConsecutive(rows.map(({ values }) => values[0]));

function interpretByHeader(
  rows: NumberedMatrixRow[],
  { letters, before, after }: ColumnHeader,
  reader: TextReader,
): TableInterpretation {
  const [{ values: first, hasNote, lineNumber }] = rows;
  // Extra columns may be non-numeric or lack a header, so the letter columns are located from the right.
  const start = first.length - (hasNote && after ? after - 1 : after) - letters.length;
  if (start < 0 || start > before + 1)
    reader.fail(`the row has ${first.length} numbers; expected one for each of ${quoteText(letters)}`, lineNumber);
  const gapIndex = start ? rows.findIndex((_, i) => i > 0 && !areNumbered([rows[i - 1], rows[i]])) : -1;
  if (gapIndex > 0)
    reader.fail(
      `found position ${rows[gapIndex].values[0]}; expected ${rows[gapIndex - 1].values[0] + 1}`,
      rows[gapIndex].lineNumber,
    );
  return { layout: 'position', letters, values: rows.map(({ values }) => values.slice(start, start + letters.length)) };
}

/**
 * Rejects counts such as `1.200` or `1,200`, which may have thousands separators, unless another cell is clearly a
 * fraction.
 */
function rejectThousandsSeparators(rows: NumberedMatrixRow[], reader: TextReader): void {
  const marked = rows.flatMap(({ cells, lineNumber }) =>
    cells.filter((cell) => /[.,]/.test(cell)).map((cell) => ({ cell, lineNumber })),
  );
  if (!marked.length || !marked.every(({ cell }) => isAmbiguous(cell))) return;
  // Accept frequency tables that contain only 0 and 1.000.
  if (rows.every(({ values }) => values.slice(1).every((value) => value <= 1))) return;
  reader.fail(
    `${quoteText(marked[0].cell)} may be a fraction or over a thousand; expected no mark between thousands`,
    marked[0].lineNumber,
  );
}

/** Whether the first column holds position numbers instead of counts, as happens when a letter's column is missing. */
export function hasPositionsAsCounts(interpretation: TableInterpretation): boolean {
  const { layout, values } = interpretation;
  return (
    layout === 'position' &&
    values.length > 3 &&
    areConsecutive(values.map(([first]) => first)) &&
    computeTotalSpread(interpretation) > 0
  );
}

/** Returns one interpretation, or two if the table's dimensions fit both orientations. */
export function listInterpretations(
  { rows, columnHeader, consensus }: Block,
  reader: TextReader,
): TableInterpretation[] {
  const width = rows[0].values.length;
  const ragged = rows.find(({ values }) => values.length !== width);
  if (ragged)
    reader.fail(
      `the row has ${ragged.values.length} counts; expected ${width}, as in the row before`,
      ragged.lineNumber,
    );
  rejectThousandsSeparators(rows, reader);
  if (columnHeader) return [interpretByHeader(rows, columnHeader, reader)];
  const table = rows.map(({ values }) => values);
  if (rows.every(isLetterRow)) {
    const labels = rows.map(({ label }) => label?.toUpperCase()).join('');
    const byLetter: TableInterpretation = { layout: 'letter', letters: labels, values: transposeRows(table) };
    if (!rows.every(isConsensusRow)) return [byLetter];
    const byPosition: TableInterpretation = {
      layout: 'position',
      letters: labels.includes('U') ? 'ACGU' : 'ACGT',
      values: table,
    };
    if (!/^ACG[TU]$/.test([...labels].sort().join(''))) return [byPosition];
    const isConsensus = table.every((row, i) => row[byPosition.letters.indexOf(labels[i])] === Math.max(...row));
    return isConsensus ? [byLetter, byPosition] : [byLetter];
  }
  const labelled = rows.find(({ label }) => label !== undefined);
  if (labelled)
    reader.fail(
      `found ${quoteText(labelled.label ?? '')}; expected a base at the start of every row, or of none`,
      labelled.lineNumber,
    );
  const letters = consensus?.includes('U') ? 'ACGU' : 'ACGT';
  const interpretations: TableInterpretation[] = [];
  if (rows.length === 4) interpretations.push({ layout: 'letter', letters, values: transposeRows(table) });
  if (width === 4) interpretations.push({ layout: 'position', letters, values: table });
  if (width === 5 && rows.length > 3 && areNumbered(rows))
    interpretations.push({ layout: 'position', letters, values: table.map((row) => row.slice(1)) });
  if (interpretations.length) return interpretations;
  const shape = `${rows.length} rows of ${width} numbers`;
  return reader.fail(
    `the table has ${shape}; expected four rows or four columns, for A, C, G and T`,
    rows[0].lineNumber,
  );
}

/**
 * Returns 1 − min / max of the position totals. It is near 0 in the correct orientation, where all totals are equal.
 */
function computeTotalSpread({ values }: TableInterpretation): number {
  const totals = values.map(sum);
  return 1 - Math.min(...totals) / Math.max(...totals);
}

/** Returns the interpretation with clearly more uniform position totals, or undefined if neither qualifies. */
export function selectByTotals(interpretations: TableInterpretation[]): TableInterpretation | undefined {
  if (interpretations.some(({ values }) => values.flat().some((value) => value < 0))) return undefined;
  const [better, worse] = interpretations.toSorted((a, b) => computeTotalSpread(a) - computeTotalSpread(b));
  return computeTotalSpread(better) <= 0.25 && computeTotalSpread(worse) > 2 * computeTotalSpread(better) + 0.005
    ? better
    : undefined;
}
