/** From genes to their upstream bases, and from sites to their genes. */

import { type GeneAnnotation, readGeneAnnotation } from '../analysis/genes/gene-annotation';
import { listUpstreamSites } from '../analysis/genes/upstream-regions';
import type { SiteGenes } from '../core/genes/gene-index';
import type { Interval } from '../core/interval/interval';
import { type FastaRecord, readFasta } from '../formats/fasta/records';
import { streamGenome } from '../formats/sequence/genome';
import { writeToString } from '../io/sink';
import { SkippedRows } from '../io/skipped-rows';
import { extractSites } from '../librarian/sites/extraction';
import { writeSiteFasta } from '../librarian/sites/fasta';
import {
  type Content,
  getWarningHandler,
  rejectArgument,
  toTextReader,
  validateInteger,
  validateIterable,
  type Warnings,
} from './arguments';
import { validateGenes } from './gene-arguments';

export type { GeneAnnotation } from '../analysis/genes/gene-annotation';
export type { Gene } from '../core/genes/gene';
export type { NearbyGene, SiteGenes } from '../core/genes/gene-index';

export interface UpstreamOptions extends Warnings {
  /** The maximum number of bases before each gene. */
  length: number;
  /** Gene names or locus tags; all genes by default. */
  names?: Iterable<string>;
  /** Whether a region ends at the neighbouring gene; true by default. */
  stopAtGene?: boolean;
}

/** Reads the genes of GenBank, EMBL, INSDSeq XML, GFF3, GTF or stranded BED. */
export const readGenes = (content: Content): GeneAnnotation => readGeneAnnotation(toTextReader(content));

/** Returns the genes of the 1-based `site`, as scan --genes does; undefined if the sequence has no gene. */
export function findSiteGenes(genes: GeneAnnotation, sequenceName: string, site: Interval): SiteGenes | undefined {
  if (typeof sequenceName !== 'string') rejectArgument('the sequence name', sequenceName, 'a string');
  const interval = { start: validateInteger('site.start', site?.start), end: validateInteger('site.end', site.end) };
  return validateGenes(genes).findSiteGenes(sequenceName, interval);
}

/** Returns the bases before each gene on its strand, as delila --upstream does. */
export function extractUpstream(genome: Content, genes: GeneAnnotation, options: UpstreamOptions): FastaRecord[] {
  const length = validateInteger('length', options?.length);
  if (length < 1) rejectArgument('length', length, '1 or more');
  const names =
    options.names &&
    Array.from(validateIterable('names', options.names), (name, i) => ({ name: String(name), lineNumber: i + 1 }));
  const common = { listName: 'names', warn: getWarningHandler(options) };
  const { stopAtGene = true } = options;
  const sites = listUpstreamSites(validateGenes(genes), { ...common, length, names, stopAtGene, skipBad: false });
  const range = { from: -length, to: -1 };
  const request = { ...common, range, skipped: new SkippedRows(false, 'site') };
  const extracted = extractSites(sites, streamGenome(toTextReader(genome)), request);
  return [...readFasta(toTextReader(writeToString((sink) => writeSiteFasta(sink, extracted, range))))];
}
