import { basename } from 'node:path';
import { formatPieceSummary } from '../../analysis/books/execute-instructions';
import { writeSiteListing } from '../../analysis/books/site-listing';
import { listUpstreamSites } from '../../analysis/genes/upstream-regions';
import { InputError } from '../../core/errors';
import { readNameList } from '../../formats/genes/name-list';
import { streamGenome } from '../../formats/sequence/genome';
import { type ListedSite, readSites } from '../../formats/site-list/reader';
import { SkippedRows } from '../../io/skipped-rows';
import { writeSiteBook } from '../../librarian/sites/book';
import { extractSites } from '../../librarian/sites/extraction';
import { writeSiteFasta } from '../../librarian/sites/fasta';
import { writeSiteInstructions } from '../../librarian/sites/instructions';
import { loadGenes } from '../shared/gene-files';
import { openIndexedGenomeFile } from '../shared/genome-file';
import { createRegionOptions } from '../shared/region-flags';
import { type DelilaRun, getOutputFormat } from './declarations';

function readUpstreamSites({ files, values, warn }: DelilaRun, length: number, listName: string): ListedSite[] {
  const annotation = loadGenes(files.genes, files.genome);
  if (!annotation)
    throw new InputError(`${files.genome.name}: the file has no genes; expected an annotated genome, or --genes FILE`);
  const names = files.featureList.exists ? readNameList(files.featureList.openText()) : undefined;
  return listUpstreamSites(annotation, { ...values, length, names, listName, warn });
}

/** Implements `delila --sites` and `--upstream`, and returns a summary of the pieces. */
export function extractListedSites(run: DelilaRun): string {
  const { files, values, warn } = run;
  const { range, coordinate, feature } = values;
  const listName = files.sites.name || files.featureList.name || files.genes.name || files.genome.name;
  const skipped = new SkippedRows(values.skipBad, 'site');
  const onSkip = values.skipBad ? (message: string) => skipped.add(() => message) : undefined;
  const readOptions = { ...createRegionOptions(values.countFrom, run), feature, skip: onSkip, warn };
  const sites = values.upstream
    ? readUpstreamSites(run, values.upstream, listName)
    : readSites(files.sites.openText(), values.anchor, readOptions);
  const genome =
    openIndexedGenomeFile(files.genome, warn) ?? streamGenome(files.genome.openText({ reusesBuffer: true }));
  const extractedSites = extractSites(sites, genome, { listName, range, skipped, warn });
  const book = { title: values.title ?? basename(listName), range, coordinate };
  if (files.writeInst.isRequested) writeSiteInstructions(files.writeInst, extractedSites, book);
  if (files.listing.isRequested) writeSiteListing(files.listing, listName, extractedSites, book);
  if (getOutputFormat(run) === 'fasta') writeSiteFasta(files.book, extractedSites, range);
  else writeSiteBook(files.book, extractedSites, book);
  return formatPieceSummary(extractedSites.count, extractedSites.baseCount);
}
