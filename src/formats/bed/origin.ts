/**
 * Detects whether a table is 0-based and half-open (as BED) or 1-based and closed. A wrong result shifts every site.
 */

import { normalizeColumnName } from '../../io/table/layout';
import type { Table } from '../../io/table/reader';
import type { Columns } from './columns';
import type { NumberedRow, RegionOptions } from './record';

interface Origin {
  countsFrom: 0 | 1;
  /** The evidence, logged after "since". Omitted for BED, which is not logged. */
  reason?: string;
}

/** Header sets that identify a tool with 1-based output. A table must have every header of one set. */
const ONE_BASED_DIALECTS = {
  GRanges: [['seqnames']],
  BioMart: [['Chromosome/scaffold name'], ['chromosome_name']],
  SAF: [['GeneID', 'Chr', 'Start', 'End', 'Strand']],
  MACS: [['abs_summit'], ['fold_enrichment', 'summit']],
  FIMO: [['motif_id', 'sequence_name', 'stop']],
  "NCBI's feature tables": [['genomic_accession']],
};

const BED_HEADER = 'chrom start end name score strand';

export function detectCoordinateOrigin(
  table: Table,
  columns: Columns,
  rows: NumberedRow[],
  options: RegionOptions,
): 0 | 1 {
  if (options.countsFrom !== undefined) return options.countsFrom;
  if (columns.position !== undefined) return 1;
  const { reader } = table;
  const origin =
    inferOriginFromWidth(table, columns, rows) ??
    inferOriginFromDialect(table, columns) ??
    inferOriginFromRows(columns, rows);
  if (!origin) {
    const expected = options.countsFromFlag ? `${options.countsFromFlag} 0 or 1` : 'BED, GFF or a column of widths';
    return reader.fail(
      `the table does not show whether it counts from 0, as BED does, or from 1; expected ${expected}`,
      0,
    );
  }
  if (origin.reason) options.log?.(`${reader.name}: taken to count from ${origin.countsFrom}, since ${origin.reason}`);
  return origin.countsFrom;
}

const parseCellNumber = ({ cells }: NumberedRow, column: number | undefined): number =>
  Number.parseFloat(cells[column ?? -1]);

function inferOriginFromWidth(table: Table, { start, end, width }: Columns, rows: NumberedRow[]): Origin | undefined {
  if (width === undefined) return undefined;
  const excesses = rows.map(
    (row) => parseCellNumber(row, width) - Math.abs(parseCellNumber(row, end) - parseCellNumber(row, start)),
  );
  const [excess, other] = new Set(excesses.filter(Number.isFinite));
  if (other !== undefined || (excess !== 0 && excess !== 1)) return undefined;
  return { countsFrom: excess, reason: `${table.getColumnName(width)} is end - start${excess ? ' + 1' : ''}` };
}

function inferOriginFromDialect(table: Table, { dialect, sequence, start, end }: Columns): Origin | undefined {
  if (dialect === 'BED') return { countsFrom: 0 };
  if (dialect) return { countsFrom: 1, reason: `it has the columns of ${dialect}` };
  const hasColumn = (header: string): boolean => table.findColumn(header) !== undefined;
  if (hasColumn('chromStart') || hasColumn('txStart')) return { countsFrom: 0 };
  for (const [name, headerSets] of Object.entries(ONE_BASED_DIALECTS)) {
    if (headerSets.some((headers) => headers.every(hasColumn)))
      return { countsFrom: 1, reason: `it has the headers of ${name}` };
  }
  if (sequence !== 0 || start !== 1 || end !== 2) return undefined;
  const isHeaderComment = table.header !== undefined && !table.layout.leadingRowCount;
  const hasBedHeader = table.header?.slice(0, 6).map(normalizeColumnName).join(' ') === BED_HEADER;
  const isNamedBed = /\.(bed|narrowPeak|broadPeak)(\.gz)?$/i.test(table.reader.name) && table.header !== undefined;
  return isHeaderComment || hasBedHeader || isNamedBed ? { countsFrom: 0 } : undefined;
}

function inferOriginFromRows({ start, end }: Columns, rows: NumberedRow[]): Origin | undefined {
  if (rows.some((row) => parseCellNumber(row, start) === 0)) return { countsFrom: 0, reason: 'a start is 0' };
  const hasClosedEnd = rows.some((row) => parseCellNumber(row, start) >= parseCellNumber(row, end));
  return hasClosedEnd ? { countsFrom: 1, reason: 'a start is not below its end' } : undefined;
}
