/** Fills a GeneTable from an annotation database, or from a GFF, GTF or GenBank file. */

import { selectBestMatches } from '../../annotation/annotations/best-match';
import { parseGenbankFeatures } from '../../annotation/annotations/parsers/genbank';
import { parseGffFeatures } from '../../annotation/annotations/parsers/gff';
import {
  type AnnotatedContig,
  type AnnotationQuery,
  DEFAULT_QUERY,
  queryAnnotationBatches,
} from '../../annotation/annotations/query';
import { type Annotation, isContigRecord } from '../../annotation/store/annotation-tiles';
import { ContigFinder } from '../../annotation/store/contig-finder';
import { type Contig, type ContigTable, NO_CONTIG } from '../../annotation/store/contig-table';
import { type Batches, flattenBatches } from '../../annotation/store/layout';
import type { Store } from '../../annotation/store/store';
import { formatCount, InputError, quoteText, type Reporter } from '../../core/errors';
import { hasCircularOverlap } from '../../core/interval/circular';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { looksLikeGenbank } from '../../formats/genbank/reader';
import { containsGffLine } from '../../formats/gff/reader';
import { rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';
import { annotateModels, createGeneModels, type GeneModel } from './gene-models';
import { GeneTable } from './gene-table';

/** The contigs to which the reads were mapped. */
export interface Assembly {
  /** The database or alignment file, for messages. */
  name: string;
  contigs: ContigTable;
}

export interface GeneRequest {
  assembly: Assembly;
  /** The attribute by which rows are summed. */
  attributeKey?: string;
  /** Whether a value depends on the genes that the filters omit. */
  needsAllGenes: boolean;
}

export type GeneSource = (request: GeneRequest, reporter: Reporter) => GeneTable | Promise<GeneTable>;

interface RowFilter {
  region?: Interval;
  minLength: number;
}

/** Applies the filters on position and length, which must see a gene and not its parts. */
function filterModels(models: GeneModel[], { region, minLength }: RowFilter, contig: Contig): GeneModel[] {
  if (!region && !minLength) return models;
  return models.filter(
    ({ annotation, parts = [annotation] }) =>
      (!region || parts.some((part) => hasCircularOverlap(part, contig.length, region))) &&
      parts.reduce((length, part) => length + getIntervalLength(part), 0) >= minLength,
  );
}

/** Above the length of any known gene, so that a region with this margin has all the rows of the genes that touch it. */
const MAX_GENE_LENGTH = 4_000_000;

/** `selectedContigs` is undefined for all contigs. */
export function createDatabaseGeneSource(
  store: Store,
  selectedContigs: Iterable<Contig> | undefined,
  query: AnnotationQuery,
): GeneSource {
  return async ({ assembly, attributeKey, needsAllGenes }, reporter) => {
    const contigs = await store.loadContigs();
    const table = new GeneTable(contigs, attributeKey);
    const { region, annotate, types } = query;
    const isFiltered =
      !!selectedContigs ||
      Object.entries(query).some(([key, value]) => value !== DEFAULT_QUERY[key as keyof AnnotationQuery]);
    if (isFiltered && needsAllGenes) {
      const matcher = new ContigMatcher(assembly, store.name, contigs);
      for await (const batch of queryAnnotationBatches(store, contigs, DEFAULT_QUERY, reporter.warn)) {
        for (const { contig, annotations } of batch) {
          const models = createModelsByType(annotations, contig);
          table.addModels(models, contig, matcher.findContig(contig), { isRow: false, isUnfiltered: true });
        }
      }
    }
    const rowQuery: AnnotationQuery = {
      ...query,
      minLength: 0,
      annotate: undefined,
      best: query.best && !annotate,
      types: annotate ? [annotate.target, ...annotate.sources] : types,
    };
    if (
      region &&
      (await hasFeatureKeys(queryAnnotationBatches(store, selectedContigs ?? contigs, rowQuery, () => {})))
    ) {
      rowQuery.region = { start: Math.max(1, region.start - MAX_GENE_LENGTH), end: region.end + MAX_GENE_LENGTH };
    }
    const createRowModels = (annotations: Annotation[], contig: Contig): GeneModel[] => {
      if (!annotate) return createModelsByType(annotations, contig);
      if (types && !types.includes(annotate.target)) return [];
      const getByType = (name: string): Annotation[] => annotations.filter(({ type }) => type === name);
      const isSource = (source: Annotation): boolean =>
        !isContigRecord(source, contig) && getIntervalLength(source) >= query.minLength;
      const sources = annotate.sources.map((type) => getByType(type).filter(isSource));
      const selectBest = (list: Annotation[]): Annotation[] =>
        query.best ? selectBestMatches(list, query.overlap, contig.length) : list;
      const targets = createGeneModels(selectBest(getByType(annotate.target)), contig);
      return annotateModels(targets, sources.map(selectBest), sources.flat(), contig.length);
    };
    const matcher = new ContigMatcher(assembly, store.name, contigs);
    const role = { isRow: true, isUnfiltered: !isFiltered };
    for await (const batch of queryAnnotationBatches(store, selectedContigs ?? contigs, rowQuery, reporter.warn)) {
      for (const { contig, annotations } of batch) {
        const models = filterModels(createRowModels(annotations, contig), query, contig);
        if (models.length) table.addModels(models, contig, matcher.findContig(contig), role);
      }
    }
    matcher.reportMissing(reporter.warn);
    table.finish(reporter);
    return table;
  };
}

/** Whether any annotation has a feature key, and so may be one of several rows of a gene. */
async function hasFeatureKeys(batches: Batches<AnnotatedContig>): Promise<boolean> {
  for await (const { annotations } of flattenBatches(batches))
    if (annotations.some(({ featureKey }) => featureKey)) return true;
  return false;
}

/** `annotations` must be grouped by type. */
function createModelsByType(annotations: Annotation[], contig: Contig): GeneModel[] {
  if (annotations[0]?.type === annotations.at(-1)?.type) return createGeneModels(annotations, contig);
  return [...Map.groupBy(annotations, ({ type }) => type).values()].flatMap((list) => createGeneModels(list, contig));
}

/** Matches the contigs of the annotation database to those of the reads by name, and checks their lengths. */
class ContigMatcher {
  private foundCount = 0;
  private missingCount = 0;
  private firstMissing = '';

  constructor(
    private readonly assembly: Assembly,
    private readonly annotationName: string,
    private readonly annotationContigs: ContigTable,
  ) {}

  /** Returns the ID of `contig` in the assembly, or NO_CONTIG. */
  findContig(contig: Contig): number {
    const { contigs, name } = this.assembly;
    const id = contigs === this.annotationContigs ? contig.id : contigs.getId(contig.name);
    if (id === NO_CONTIG) {
      if (!this.missingCount++) this.firstMissing = contig.name;
    } else if (contigs.getLength(id) === contig.length) this.foundCount++;
    else {
      const lengths = `${contig.length} bases in ${this.annotationName} and ${contigs.getLength(id)} in ${name}`;
      throw new InputError(`${quoteText(contig.name)} has ${lengths}; expected two databases of the same assembly`);
    }
    return id;
  }

  reportMissing(warn: Reporter['warn']): void {
    if (!this.missingCount) return;
    const message = `${this.assembly.name} lacks ${formatCount(this.missingCount, 'contig')} of ${this.annotationName}, first ${quoteText(this.firstMissing)}`;
    if (!this.foundCount) throw new InputError(`${message}; expected two databases of the same assembly`);
    warn(`${message}; the features there have the value NA, and are in no sum`);
  }
}

export interface GeneFile {
  openText(): TextReader;
  /** Whether `openText` may be called twice. */
  isSeekable: boolean;
  /** The feature keys to read, as for `add_annotation -p`. */
  featureKeys?: string[];
}

/**
 * Reads the file as add_annotation does. If each contig's rows are consecutive, as they usually are, only one contig's
 * rows are in memory at a time; otherwise the file is read again. `selectedContigs` is undefined for all contigs.
 */
export function createFileGeneSource(
  file: GeneFile,
  selectedContigs: Iterable<Contig> | undefined,
  filter: RowFilter,
): GeneSource {
  const selectedIds = selectedContigs && new Set(Array.from(selectedContigs, ({ id }) => id));
  const isFiltered = !!(selectedIds || filter.region || filter.minLength);

  function readTable({ assembly, attributeKey }: GeneRequest, reporter: Reporter, isStreaming: boolean) {
    const { contigs } = assembly;
    const table = new GeneTable(contigs, attributeKey, true);
    const finder = new ContigFinder(contigs, false);
    const reader = file.openText();
    const isFinished = new Uint8Array(contigs.count);
    const pending = new Map<number, Annotation[]>();
    const addContig = (id: number, annotations: Annotation[]): void => {
      const contig = { id, name: '', length: contigs.getLength(id), gc: 0, page: 0 };
      const models = createGeneModels(annotations, contig);
      table.addModels(models, contig, id, { isRow: !isFiltered, isUnfiltered: true });
      if (isFiltered && (!selectedIds || selectedIds.has(id)))
        table.addModels(filterModels(models, filter, contig), contig, id, { isRow: true, isUnfiltered: false });
      isFinished[id] = 1;
    };
    let currentId = NO_CONTIG;
    let annotations: Annotation[] = [];
    for (const [id, annotation] of readGeneRows(reader, finder, file.featureKeys, reporter)) {
      if (id !== currentId) {
        if (isFinished[id]) return undefined;
        if (isStreaming && annotations.length) addContig(currentId, annotations);
        annotations = pending.get(id) ?? [];
        if (!isStreaming) pending.set(id, annotations);
        currentId = id;
      }
      annotations.push(annotation);
    }
    if (annotations.length) pending.set(currentId, annotations);
    for (const [id, rows] of pending) addContig(id, rows);
    finder.reportUnknownContigs(reader.name, assembly.name, reporter.warn);
    if (!table.features.count) reader.fail('has no gene; expected GFF, GTF or GenBank with features', 0);
    table.finish(reporter);
    return table;
  }

  return (request, reporter) =>
    (file.isSeekable && readTable(request, reporter, true)) || (readTable(request, reporter, false) as GeneTable);
}

/** Yields each row on a known contig with that contig's ID. */
function* readGeneRows(
  reader: TextReader,
  finder: ContigFinder,
  featureKeys: string[] | undefined,
  { log, warn }: Reporter,
): Generator<[number, Annotation]> {
  const isGenbank = looksLikeGenbank(reader.sample());
  if (!isGenbank && !containsGffLine(reader.sample())) rejectOtherFormats(reader, 'GFF, GTF or GenBank', ['GFF']);
  const context = { finder, option: featureKeys?.join(), openText: () => reader, log, warn };
  let serial = 0;
  for (const record of (isGenbank ? parseGenbankFeatures : parseGffFeatures)(reader, context)) {
    const { start, strand, name, identity, evalue, featureKey = '', attributes = '' } = record;
    const id = finder.countRecord(record.contig);
    if (id === NO_CONTIG) continue;
    const errorMessage = finder.validateStart(start, id);
    if (errorMessage) reader.fail(errorMessage, record.lineNumber);
    const length = finder.contigs.getLength(id);
    const end = Math.min(record.end, record.isCircular ? start + length - 1 : length);
    const accession = normalizeField(name);
    const description = normalizeField(record.description || name);
    yield [
      id,
      {
        serial: serial++,
        start,
        end,
        strand,
        type: '',
        accession,
        description,
        identity,
        evalue,
        featureKey,
        attributes,
      },
    ];
  }
}

const normalizeField = (text: string): string => (/[\t\r\n]/.test(text) ? text.replace(/[\t\r\n]/g, ' ') : text);
