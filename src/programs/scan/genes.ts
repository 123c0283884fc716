import type { Input } from '../../cli/input';
import type { Output } from '../../cli/output';
import { UsageError } from '../../cli/usage-error';
import type { Warn } from '../../core/errors';
import type { GeneFinder } from '../../formats/hits/tables';
import { loadGenes } from '../shared/gene-files';
import type { SiteFormatName } from '../shared/search-flags';

/** Returns undefined unless the main output is a table and there are genes. Warns once of a sequence without genes. */
export function createGeneFinder(
  { genes, book, hits }: { genes: Input; book: Input; hits: Output },
  format: SiteFormatName,
  warn: Warn,
): GeneFinder | undefined {
  const isTable = hits.isRequested && format === 'table';
  if (genes.exists && !isTable) throw new UsageError('--genes adds columns to the table; expected -o FILE.tsv');
  const annotation = isTable ? loadGenes(genes, book) : undefined;
  if (!annotation) return undefined;
  let hasWarned = !genes.exists;
  return (sequenceName, site) => {
    const siteGenes = annotation.findSiteGenes(sequenceName, site);
    if (!siteGenes && !hasWarned) warn(`${genes.name}: ${annotation.describeMismatch(sequenceName)}`);
    hasWarned ||= !siteGenes;
    return siteGenes;
  };
}
