/** Groups CDS rows into coding sequences, and finds their `start_codon` and `stop_codon` rows. */

import { getGeneName } from '../../core/genes/names';
import { getFivePrimeEnd, getThreePrimeEnd } from '../../core/interval/interval';
import { hasConsistentPhases, sortInTranscriptionOrder } from './part-order';
import type { GffRow } from './row';

/** The stop codon rows of a CDS, which may lie outside its own rows, and which of its ends are partial. */
export interface CodonRows {
  stopRows: readonly GffRow[];
  lacksStart: boolean;
  lacksStop: boolean;
}

const getProteinId = (row: GffRow): string | undefined => row.getAttribute('protein_id');

/**
 * Groups the CDS rows of one parent. In GFF3 the rows of one CDS share an ID, and a parent may have several CDSs. Many
 * annotation tools instead give each row a unique ID; such rows form one CDS unless they overlap, differ in strand,
 * gene or protein, or belong to an operon. Rows without an ID are grouped by `protein_id`.
 */
export function groupCdsRows(rows: GffRow[], parentType: string | undefined): GffRow[][] {
  if (rows.length < 2) return rows.length ? [rows] : [];
  if (rows.every((row) => row.id === undefined))
    return rows.every(getProteinId) ? [...Map.groupBy(rows, getProteinId).values()] : [rows];
  const byId = [...Map.groupBy(rows, (row) => row.id).values()];
  if (byId.length < rows.length || parentType === 'operon') return byId;
  const sortedRows = rows.toSorted((a, b) => a.start - b.start);
  const isSlippage = /slippage/.test(rows[0].getAttribute('exception') ?? '');
  const hasMultipleCds = sortedRows.some(
    (row, i) => i > 0 && ((row.start <= sortedRows[i - 1].end && !isSlippage) || !haveSameProduct(row, sortedRows[0])),
  );
  return hasMultipleCds ? byId : [rows];
}

const haveSameProduct = (a: GffRow, b: GffRow): boolean =>
  (a.strand ?? 1) === (b.strand ?? 1) && getGeneName(a) === getGeneName(b) && getProteinId(a) === getProteinId(b);

/**
 * Groups CDS rows that have neither an ID nor a parent. Rows with the same `locus_tag` form one CDS. Paralogues can share
 * any other name, so rows that do are joined only if a codon spans two of them.
 */
export function groupAnonymousCdsRows(rows: readonly GffRow[]): GffRow[][] {
  const getLocusTag = (row: GffRow): string | undefined => row.getAttribute('locus_tag');
  const groups = Map.groupBy(rows, (row) => {
    const names = [getLocusTag(row), getGeneName(row), getProteinId(row), row.getAttribute('Name')];
    return names.some(Boolean) ? `${names.join('\t')}\t${row.strand}` : row;
  });
  return [...groups.values()].flatMap((group) => {
    const sortedRows = sortInTranscriptionOrder(group);
    const hasSplitCodon = sortedRows.some(({ phase }, i) => i > 0 && phase) && hasConsistentPhases(sortedRows);
    return getLocusTag(group[0]) || hasSplitCodon ? [group] : group.map((row) => [row]);
  });
}

/** Codon rows by type, strand and 5′ end. */
export class CodonRowIndex {
  private readonly rowsByKey: Map<string, GffRow>;

  constructor(codonRows: readonly GffRow[]) {
    this.rowsByKey = new Map(codonRows.map((row) => [`${row.type} ${row.strand} ${getFivePrimeEnd(row)}`, row]));
  }

  get isEmpty(): boolean {
    return !this.rowsByKey.size;
  }

  /** Returns the codon rows at the ends of the CDS whose rows are `sortedRows`, in transcription order. */
  findAtEnds(sortedRows: readonly GffRow[]): GffRow[] {
    const [first, last] = [sortedRows[0], sortedRows[sortedRows.length - 1]];
    const findStop = (offset: number): GffRow | undefined =>
      this.rowsByKey.get(`stop_codon ${last.strand} ${getThreePrimeEnd(last) + (last.strand ?? 1) * offset}`);
    const start = this.rowsByKey.get(`start_codon ${first.strand} ${getFivePrimeEnd(first)}`);
    return [start, findStop(-2) ?? findStop(1)].filter((row) => row !== undefined);
  }
}

/**
 * An end is partial if it lacks a type of codon row that other transcripts have, or if the CDS or its `transcript` has
 * GENCODE's tag for it.
 */
export function classifyCodonRows(cdsRow: GffRow, codonRows: readonly GffRow[], transcript?: GffRow): CodonRows {
  const hasTag = (tag: string): boolean => cdsRow.hasTag(tag) || transcript?.hasTag(tag) === true;
  const stopRows = codonRows.filter(({ type }) => type === 'stop_codon');
  const { codonTypes } = cdsRow;
  return {
    stopRows,
    lacksStart: (codonTypes.has('start_codon') && codonRows.length === stopRows.length) || hasTag('cds_start_NF'),
    lacksStop: (codonTypes.has('stop_codon') && !stopRows.length) || hasTag('cds_end_NF'),
  };
}
