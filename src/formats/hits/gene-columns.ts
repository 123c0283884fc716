/** The table columns that name the genes of a site. */

import type { Gene } from '../../core/genes/gene';
import type { SiteGenes } from '../../core/genes/gene-index';
import { escapeSpreadsheetCell } from '../../io/table/cells';

export const GENE_HEADERS = ['gene', 'locus_tag', 'product', 'distance', 'context'];

/** Returns the cells under GENE_HEADERS. The values of several genes are separated by `;`, and a missing one is NA. */
export function formatGeneCells(siteGenes: SiteGenes | undefined): string[] {
  if (!siteGenes) return GENE_HEADERS.map(() => 'NA');
  const { genes, context } = siteGenes;
  const joinValues = (key: keyof Gene & ('name' | 'locusTag' | 'product')): string =>
    escapeSpreadsheetCell(
      genes.map(({ gene }) => gene[key].replace(/\s/g, ' ').replaceAll(';', ',') || 'NA').join(';'),
    );
  const distances = genes.map(({ distance }) => distance).join(';');
  return [joinValues('name'), joinValues('locusTag'), joinValues('product'), distances, context];
}
