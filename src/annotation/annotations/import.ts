/** Imports the output of an annotation tool into a store, in one transaction. */

import type { Reporter } from '../../core/errors';
import { readParserOutput } from '../../formats/farao/records';
import type { TextReader } from '../../io/text-reader';
import { parseWithFormatCheck } from '../parsers';
import { ContigFinder } from '../store/contig-finder';
import type { Store } from '../store/store';
import { type CollectedAnnotations, collectAnnotations } from './collect';
import { addAnnotations } from './edit';
import { loadGenes } from './genes';
import { DescriptionMapping } from './mapping';
import type { ANNOTATION_PARSERS } from './parsers';

export interface AnnotationSource {
  name: string;
  /** Undefined if `openRecords` returns the output of a custom parser. */
  parser?: (typeof ANNOTATION_PARSERS)[string];
  /** Called after the database is released, since reading may take long. */
  openRecords(): TextReader;
  /** Opens the files that `mapping` and `parserOption` name. */
  openText(path: string): TextReader;
}

export interface AnnotationImportOptions {
  type: string;
  /** The path of a table of accessions and their descriptions. */
  mapping?: string;
  nameKeys?: string[];
  geneTypes?: string[];
  parserOption?: string;
  strangeIds: boolean;
}

export interface AnnotationImportResult extends Pick<CollectedAnnotations, 'keyCounts'> {
  addedCount: number;
  duplicateCount: number;
}

export async function importAnnotations(
  store: Store,
  { name, parser, openRecords, openText }: AnnotationSource,
  options: AnnotationImportOptions,
  { log, warn }: Reporter,
): Promise<AnnotationImportResult> {
  const finder = new ContigFinder(await store.loadContigs(), options.strangeIds);
  const genes =
    options.geneTypes || parser?.genes === 'by default' ? await loadGenes(store, options.geneTypes) : undefined;
  await store.releaseConnection();
  const mapping = options.mapping === undefined ? undefined : new DescriptionMapping(openText(options.mapping));
  const reader = openRecords();
  const source = { reader, finder, mapping, nameKeys: options.nameKeys };
  const context = { finder, genes, option: options.parserOption, openText, log, warn };
  const collected = parser
    ? parseWithFormatCheck(reader, parser, () =>
        collectAnnotations({ ...source, records: parser.parse(reader, context) }, warn),
      )
    : collectAnnotations({ ...source, records: readParserOutput(reader) }, warn);
  mapping?.reportIfUnused(warn);
  finder.reportUnknownContigs(name, store.name, warn);
  const duplicateCount = collected.count
    ? await addAnnotations(store, options.type, finder.contigs, collected.lines)
    : 0;
  await store.commit();
  return { addedCount: collected.count - duplicateCount, duplicateCount, keyCounts: collected.keyCounts };
}
