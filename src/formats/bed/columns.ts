/** Detects the column roles of a region table from its header, or else from the values in its first rows. */

import type { Table } from '../../io/table/reader';
import { describeFound } from '../../io/text-reader';
import type { NumberedRow } from './record';
import { areStrands, parseStrandCell } from './strands';

const splitList = (list: string): string[] => list.split(/,\s*/);

/** Header aliases by role, in priority order. Matching ignores case and punctuation. */
const HEADERS = {
  sequence: splitList(`chrom, chromosome, chr, seqid, seqname, seqnames, sequence name, chromosome/scaffold name,
    chromosome name, chr name, contig, scaffold, genomic accession, sequence, accession`),
  name: splitList(`name, site name, peak id, gene name, external gene name, symbol, gene, locus tag, gene id, gene stable id,
    ensembl gene id, motif id, id, site`),
  strand: splitList('strand, direction, orientation'),
  position: splitList('position, pos, coordinate'),
  start: splitList(`chromStart, start, txStart, start position, start (bp), transcript start (bp), gene start (bp),
    transcript start, gene start, begin, from`),
  end: splitList(`chromEnd, end, txEnd, end position, end (bp), transcript end (bp), gene end (bp), transcript end,
    gene end, stop, to`),
  width: splitList('width, length, size, len, length (bp), size (bp)'),
  summit: splitList('abs summit, summit, transcription start site (TSS), transcription start site, tss'),
  /** Summit offset from the start, as in narrowPeak. */
  summitOffset: splitList('peak'),
  score: splitList('score, bits'),
};

export const REGION_HEADERS = Object.values(HEADERS).flat();

/** 0-based column indexes. At least one of `position` and `start` is set. */
export type Columns = Partial<Record<keyof typeof HEADERS, number>> & {
  sequence: number;
  /** The tool or format that uses this column layout, if recognized. */
  dialect?: 'BED' | 'HOMER' | 'SAF';
};

export const EXPECTED_REGION_FORMATS = 'BED, GFF, or a table of sequence, name, strand and position';

const NARROW_PEAK_COLUMN_COUNT = 10;
const isInteger = (cell = ''): boolean => /^\d+$/.test(cell);

export function detectRegionColumns(table: Table, rows: NumberedRow[]): Columns {
  const getColumnCells = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');
  const columns = findColumnsByHeader(table) ?? inferColumns(table, rows[0], getColumnCells);
  if (columns.strand !== undefined) return columns;
  // Detect a strand column with an unrecognized header, or in a BED line with fewer than six columns.
  const strand = rows[0].cells.findIndex(
    (_, column) => column !== columns.sequence && column !== columns.summitOffset && areStrands(getColumnCells(column)),
  );
  if (strand < 0) return columns;
  const hasBedStrands = getColumnCells(strand).every((cell) => /^[-+.]?$/.test(cell));
  const others = Object.entries(columns).filter(([, column]) => column !== strand);
  return { ...(Object.fromEntries(others) as Columns), strand, ...(hasBedStrands ? {} : { dialect: undefined }) };
}

function findColumnsByHeader(table: Table): Columns | undefined {
  const named: Partial<Columns> = Object.fromEntries(
    Object.entries(HEADERS).map(([role, names]) => [role, table.findColumn(...names)]),
  );
  const { sequence, start, summit } = named;
  const position = named.position ?? (start === undefined ? summit : undefined);
  if (sequence === undefined || (position ?? start) === undefined) return undefined;
  // HOMER's tools append their command line to the first header cell.
  if (/^#?\s*peak_?id/i.test(table.header?.[0] ?? '') && sequence === 1)
    return { ...named, sequence, position, name: 0, dialect: 'HOMER' };
  return { ...named, sequence, position };
}

function inferColumns(
  table: Table,
  { cells, lineNumber }: NumberedRow,
  getColumnCells: (column: number) => string[],
): Columns {
  const [, second = '', third = '', fourth, fifth = ''] = cells;
  if (/^\d/.test(second) && /^\d/.test(third)) return inferBedColumns(table, cells, getColumnCells);
  if (isInteger(third) && isInteger(fourth) && parseStrandCell(fifth, true)) {
    const strands = getColumnCells(4);
    if (strands.every((cell) => cell === '1'))
      table.reader.fail('strand 1 is reverse for HOMER and forward for others; expected + or -', lineNumber);
    return { name: 0, sequence: 1, start: 2, end: 3, strand: 4, dialect: strands.includes('0') ? 'HOMER' : 'SAF' };
  }
  if (cells.length >= 4) return { sequence: 0, name: 1, strand: 2, position: 3 };
  return table.reader.fail(`${describeFound(cells.join(' '))}; expected ${EXPECTED_REGION_FORMATS}`, lineNumber);
}

/**
 * With an unrecognized header, the first three columns are assumed to be sequence, start and end, but not necessarily
 * BED.
 */
function inferBedColumns(table: Table, cells: string[], getColumnCells: (column: number) => string[]): Columns {
  const interval = { sequence: 0, start: 1, end: 2 };
  if (table.header && table.layout.leadingRowCount) return { ...interval, name: table.findColumn(...HEADERS.name) };
  const [starts, ends, fourths] = [1, 2, 3].map((column) => getColumnCells(column).map(Number));
  const hasWidth = fourths.every((width, row) => width === ends[row] - starts[row] + 1);
  if (hasWidth && getColumnCells(4).every((cell) => parseStrandCell(cell))) return { ...interval, width: 3, strand: 4 };
  const hasStrandBeforeColumn6 =
    [3, 4].some((column) => areStrands(getColumnCells(column))) &&
    !getColumnCells(5).every((cell) => parseStrandCell(cell));
  const strand = cells.length > 5 && !hasStrandBeforeColumn6 ? 5 : undefined;
  const isNarrowPeak =
    cells.length === NARROW_PEAK_COLUMN_COUNT && /^(-1|\d+)$/.test(cells[NARROW_PEAK_COLUMN_COUNT - 1]);
  const summitOffset = isNarrowPeak ? NARROW_PEAK_COLUMN_COUNT - 1 : undefined;
  return { ...interval, name: 3, score: 4, strand, summitOffset, dialect: 'BED' };
}
