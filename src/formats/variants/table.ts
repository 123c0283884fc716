/** Writes rivar's table: one row per allele and site. */

import { toStrandSign } from '../../core/interval/strand';
import { type AlleleResult, computeBitsChange, computeFoldChange, type Finding } from '../../core/variants/findings';
import type { LocatedAllele } from '../../core/variants/located-allele';
import { classifyEffect } from '../../core/variants/site-change';
import { formatFixed } from '../../io/numbers';
import type { Sink } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import type { Column } from './columns';

const HEADER = 'sequence position id ref alt matrix strand site ref_bits alt_bits change fold effect alt_site';
const UNSCORED_CELLS = '.\t.\tNA\tNA\tNA\tNA\tNA\tunscored\tNA';
const MAX_FIXED_POINT_FOLD = 1e15;

function formatSiteCells(finding: Finding): string {
  const change = computeBitsChange(finding);
  const fold = computeFoldChange(change);
  const site = `${escapeSpreadsheetCell(finding.matrix.name)}\t${toStrandSign(finding[finding.anchorAllele].strand)}\t${finding.site}`;
  const bits = `${formatFixed(finding.ref.bits, 0, 6)}\t${formatFixed(finding.alt.bits, 0, 6)}\t${formatFixed(change, 0, 6)}`;
  const foldText = fold < MAX_FIXED_POINT_FOLD ? formatFixed(fold, 0, 6) : fold.toExponential(6);
  return `${site}\t${bits}\t${foldText}\t${classifyEffect(finding)}\t${finding.altSite}`;
}

function formatOptionalCells(columns: readonly Column[], allele: LocatedAllele, finding?: Finding): string {
  let cells = '';
  for (const { isNumeric, formatValue } of columns) {
    const value = formatValue(allele, finding);
    cells += `\t${isNumeric ? (value ?? 'NA') : escapeSpreadsheetCell(value || '.')}`;
  }
  return cells;
}

/** `columns` follow the fixed ones. */
export function writeVariantTable(sink: Sink, results: Iterable<AlleleResult>, columns: readonly Column[]): void {
  sink.write(`${[...HEADER.split(' '), ...columns.map(({ header }) => header)].join('\t')}\n`);
  for (const { allele, findings, isUnscored } of results) {
    const { sequence, position, id, ref, alt } = allele.variant;
    const cells = `${escapeSpreadsheetCell(sequence)}\t${position}\t${escapeSpreadsheetCell(id)}\t${ref}\t${alt}`;
    for (const finding of findings)
      sink.write(`${cells}\t${formatSiteCells(finding)}${formatOptionalCells(columns, allele, finding)}\n`);
    if (isUnscored) sink.write(`${cells}\t${UNSCORED_CELLS}${formatOptionalCells(columns, allele)}\n`);
  }
}
