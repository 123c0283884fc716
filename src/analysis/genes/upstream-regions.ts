/** Selects genes by name, and the bases upstream of them. */

import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import type { Gene } from '../../core/genes/gene';
import { getFivePrimeEnd } from '../../core/interval/interval';
import { findNearestName } from '../../core/util/nearest-name';
import type { ListedSite } from '../../formats/site-list/reader';
import { SkippedRows } from '../../io/skipped-rows';
import type { GeneAnnotation } from './gene-annotation';

export interface UpstreamOptions {
  /** The maximum number of bases before each gene's start. */
  length: number;
  /** Gene names, locus tags or other identifiers; all genes by default. */
  names?: readonly { name: string; lineNumber: number }[];
  /** The source of `names`, for messages. */
  listName: string;
  /** Whether a region ends at the neighbouring gene. */
  stopAtGene: boolean;
  /** Whether unknown names are counted in a warning instead of being an error. */
  skipBad: boolean;
  warn: Warn;
}

interface SelectedGene {
  sequence: string;
  gene: Gene;
  lineNumber: number;
}

/** A name or locus tag takes precedence over an alias, and an exact match over a case-insensitive one. */
function selectGenes(genes: SelectedGene[], options: UpstreamOptions): SelectedGene[] {
  const { names, listName, skipBad, warn } = options;
  if (!names) return genes;
  const [byName, byFoldedName, byAlias] = [0, 1, 2].map(() => new Map<string, Set<SelectedGene>>());
  for (const entry of genes) {
    const { name, locusTag, aliases } = entry.gene;
    for (const key of [name, locusTag]) {
      byName.getOrInsert(key, new Set()).add(entry);
      byFoldedName.getOrInsert(key.toLowerCase(), new Set()).add(entry);
    }
    for (const key of [...aliases, locusTag.replace(/\.\d+$/, '')])
      byAlias.getOrInsert(key.toLowerCase(), new Set()).add(entry);
  }
  const skipped = new SkippedRows(skipBad, 'name');
  const selected = new Map<Gene, SelectedGene>();
  for (const { name, lineNumber } of names) {
    const matches = byName.get(name) ?? byFoldedName.get(name.toLowerCase()) ?? byAlias.get(name.toLowerCase());
    if (!matches)
      skipped.add(() => {
        const nearest = findNearestName(name, byName.keys());
        const hint = nearest ? `did you mean ${nearest}?` : 'expected a gene name or locus tag';
        return `${listName}:${lineNumber}: the annotation has no gene ${quoteText(name)}; ${hint}`;
      });
    else if (matches.size > 1) warn(`${listName}:${lineNumber}: ${name} names ${matches.size} genes; all are used`);
    for (const match of matches ?? []) selected.getOrInsert(match.gene, { ...match, lineNumber });
  }
  skipped.reportSummary(warn);
  return [...selected.values()];
}

/**
 * Returns a site at the start of each selected gene, whose `range` is the upstream region. A gene with no base between
 * it and its neighbour is omitted, with a warning.
 */
export function listUpstreamSites(annotation: GeneAnnotation, options: UpstreamOptions): ListedSite[] {
  const { length, stopAtGene, listName, warn } = options;
  const genes = [...annotation.indexes].flatMap(([sequence, index]) =>
    index.genes.map((gene) => ({ sequence, gene, lineNumber: 1 })),
  );
  const sites: ListedSite[] = [];
  const omittedNames: string[] = [];
  for (const { sequence, gene, lineNumber } of selectGenes(genes, options)) {
    const gapLength = stopAtGene ? annotation.getIndex(sequence)?.measureUpstreamGap(gene, length) : length;
    const { name, strand: direction } = gene;
    const position = getFivePrimeEnd(gene);
    if (gapLength) sites.push({ sequence, name, direction, position, lineNumber, range: { from: -gapLength, to: -1 } });
    else omittedNames.push(name || `${sequence}:${position}`);
  }
  if (omittedNames.length)
    warn(
      `left out ${formatCount(omittedNames.length, 'gene')} with no base after the neighbouring gene, such as ${omittedNames[0]}; --no-stop-at-gene keeps them`,
    );
  if (!sites.length) throw new InputError(`${listName}: no gene has an upstream region; expected at least one`);
  return sites;
}
