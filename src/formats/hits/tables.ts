/** Writes sites and their bases as a tab-separated table, for spreadsheets. */

import type { SiteGenes } from '../../core/genes/gene-index';
import type { Interval } from '../../core/interval/interval';
import { getFactorName } from '../../core/motif/count-matrix';
import { computeZScore, type SiteModel } from '../../core/scan/site';
import { computeSiteInterval, type Sequence } from '../../core/sequence/streamed';
import { computeNormalTail } from '../../core/stats/distributions';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { createStrandFragments, LF, memoizeFragments, memoizeLastFragment, TAB, writeBases } from './fields';
import { formatGeneCells, GENE_HEADERS } from './gene-columns';
import type { SiteFormat } from './record';

export type GeneFinder = (sequenceName: string, site: Interval) => SiteGenes | undefined;

/**
 * Each of `partNames` adds columns for the preceding gap's surprisal (except the first part), the coordinate and the
 * bits. `hasFactors` adds the factor's name after the site; `name` is the matrix's identifier. `findGenes` adds
 * the gene columns after it.
 */
export function createTableFormat({
  hasPValues = false,
  hasQValues = false,
  hasFactors = false,
  partNames = [] as string[],
  findGenes = undefined as GeneFinder | undefined,
}): SiteFormat {
  const headers = ['sequence', 'start', 'end', 'strand', 'coordinate', 'name', 'bits', 'z', 'probability'];
  if (hasPValues) headers.push('pvalue');
  if (hasQValues) headers.push('qvalue');
  partNames.forEach((name, i) => {
    headers.push(...(i ? [`gap${i}_bits`] : []), `${name}_coordinate`, `${name}_bits`);
  });
  return (rows) => {
    rows.write(`${headers.map(escapeSpreadsheetCell).join('\t')}\tsite${hasFactors ? '\tfactor' : ''}`);
    rows.write(findGenes ? `\t${GENE_HEADERS.join('\t')}\n` : '\n');
    const getSequenceText = memoizeLastFragment(({ name }: Sequence) => `${escapeSpreadsheetCell(name)}\t`);
    const getModelText = memoizeFragments(({ name }: SiteModel) => `${escapeSpreadsheetCell(name)}\t`);
    const getFactorText = memoizeFragments((model: SiteModel) => `\t${escapeSpreadsheetCell(getFactorName(model))}`);
    const getStrandText = createStrandFragments((sign) => `${sign}\t`);
    const writeInteger = (value: number): void => {
      rows.writeInteger(value);
      rows.writeByte(TAB);
    };
    const writeReal = (value: number): void => {
      rows.writeSixDecimals(value);
      rows.writeByte(TAB);
    };
    const writeProbability = (value: number | undefined): void => {
      if (value === undefined) return;
      rows.writeScientific(value);
      rows.writeByte(TAB);
    };
    return {
      add(site) {
        const { start, end } = computeSiteInterval(site.sequence, site.coordinate, site.orientation, site.extent);
        const z = computeZScore(site);
        rows.writeFragment(getSequenceText(site.sequence));
        writeInteger(start);
        writeInteger(end);
        rows.writeFragment(getStrandText(site));
        writeInteger(site.coordinate);
        rows.writeFragment(getModelText(site.model));
        writeReal(site.bits);
        writeReal(z);
        writeReal(computeNormalTail(z));
        writeProbability(site.pValue);
        writeProbability(site.qValue);
        site.parts?.forEach((part, i) => {
          if (i) writeReal(part.surprisal);
          writeInteger(part.site.coordinate);
          writeReal(part.site.bits);
        });
        writeBases(rows, site);
        if (hasFactors) rows.writeFragment(getFactorText(site.model));
        if (findGenes) rows.write(`\t${formatGeneCells(findGenes(site.sequence.name, { start, end })).join('\t')}`);
        rows.writeByte(LF);
      },
    };
  };
}
