/** Queries an annotation database, and writes the result as text, maps or a new database. */

import type { Attribute } from '../../annotation/annotations/attributes';
import {
  copyAnnotations,
  countAnnotations,
  formatAnnotationListHeader,
  writeAnnotationsAsGff,
  writeListRows,
} from '../../annotation/annotations/outputs';
import { type AnnotationQuery, queryAnnotations, sortAnnotations } from '../../annotation/annotations/query';
import { formatOmissions, writeDatabase } from '../../annotation/store/databases';
import type { Contig, Store } from '../../annotation/store/store';
import type { Reporter } from '../../core/errors';
import { formatMapAsText } from '../../graphics/contig/text-view';
import type { Figure } from '../../graphics/scene';
import { type Sink, writeLines } from '../../io/sink';
import { createContigMap, drawContigMap, type MapContentOptions, type MapStyleOptions } from './annotation-map';

export interface AnnotationReportOptions extends AnnotationQuery, MapContentOptions, MapStyleOptions {
  format: 'list' | 'gff' | 'view' | 'ids' | 'db';
  attributes: Attribute[];
  /** If given, receives the map of each contig that has annotations. */
  saveFigure?(contigName: string, figure: Figure): Promise<void>;
}

export async function writeAnnotationReport(
  sink: Sink,
  store: Store,
  contigs: Iterable<Contig>,
  options: AnnotationReportOptions,
  { log, warn }: Reporter,
): Promise<void> {
  const { format, attributes, saveFigure } = options;
  const tracks = await store.loadTracks();
  const types = tracks.map(({ name }) => name);
  const results = queryAnnotations(store, contigs, options, warn);
  if (format === 'db') {
    return writeDatabase(sink, 'annotation', async (copy, copiedContigs) => {
      const annotationCount = await copyAnnotations(results, tracks, copy, copiedContigs);
      const omitted = formatOmissions([
        [annotationCount, await countAnnotations(store), 'annotation'],
        [copiedContigs.count, (await store.loadContigs()).count, 'contig'],
      ]);
      if (omitted) log(`the copy leaves out ${omitted}; -b F -n 0 without other filters copies everything`);
    });
  }
  if (format === 'list') sink.write(`${formatAnnotationListHeader(attributes)}\n`);
  for await (const { contig, annotations: unordered } of results) {
    const annotations = sortAnnotations(unordered);
    const createMap = (isNumbered: boolean) => createContigMap(contig, annotations, types, options, isNumbered);
    if (format === 'view')
      writeLines(sink, [...formatMapAsText(createMap(true), options.scale), formatAnnotationListHeader(attributes)]);
    if (format === 'ids') sink.write(`${contig.name}\n`);
    else if (format === 'gff') writeAnnotationsAsGff(sink, contig, annotations);
    else writeListRows(sink, contig, annotations, attributes);
    if (format === 'view') sink.write('\n');
    if (saveFigure && annotations.length) await saveFigure(contig.name, drawContigMap(createMap(false), options));
  }
}
