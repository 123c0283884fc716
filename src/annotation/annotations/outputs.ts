/** The list, GFF and database outputs of get_annotations. */

import { toStrandSign } from '../../core/interval/strand';
import { formatPercentValue } from '../../formats/farao/decimals';
import { formatGffAttributes } from '../../formats/gff/writer';
import type { Sink } from '../../io/sink';
import { type Annotation, encodeAnnotationTiles, LF } from '../store/annotation-tiles';
import type { ContigTable } from '../store/contig-table';
import { toContigRegions } from '../store/layout';
import type { Contig, Store, Track } from '../store/store';
import type { Attribute } from './attributes';
import { removeDuplicates } from './duplicates';
import type { AnnotatedContig } from './query';

export const formatAnnotationListHeader = (attributes: Attribute[]): string =>
  attributes.map(({ header }) => header).join('\t');

export function writeListRows(sink: Sink, contig: Contig, annotations: Annotation[], attributes: Attribute[]): void {
  for (const [i, annotation] of annotations.entries()) {
    sink.write(`${attributes.map(({ formatValue }) => formatValue(annotation, contig, i + 1)).join('\t')}\n`);
  }
}

export function writeAnnotationsAsGff(sink: Sink, contig: Contig, annotations: Annotation[]): void {
  for (const [i, { type, start, end, strand, accession, description, identity, evalue }] of annotations.entries()) {
    const attributes = {
      ID: `${contig.name}.${i + 1}`,
      Name: accession,
      Note: description,
      Identity: identity === undefined ? undefined : formatPercentValue(identity),
      'E-value': evalue,
      GC: formatPercentValue(contig.gc),
      Length: contig.length,
    };
    const columns = [
      contig.name,
      type,
      'region',
      start,
      end,
      evalue ?? '.',
      toStrandSign(strand),
      0,
      formatGffAttributes(attributes),
    ];
    sink.write(`${columns.join('\t')};\n`);
  }
}

/** Copies `results` to `target`. Only tracks with at least one copied annotation are saved. Returns the annotation count. */
export async function copyAnnotations(
  results: AsyncIterable<AnnotatedContig>,
  tracks: Track[],
  target: Store,
  contigs: ContigTable,
): Promise<number> {
  let annotationCount = 0;
  const usedTracks = new Set<Track>();
  for await (const { contig, annotations } of results) {
    annotationCount += annotations.length;
    const targetContig = contigs.add(contig);
    for (const track of tracks) {
      const trackAnnotations = annotations.filter(({ type }) => type === track.name);
      if (!trackAnnotations.length) continue;
      for (const [tileIndex, tile] of encodeAnnotationTiles(trackAnnotations, contig.length).entries()) {
        if (tile) target.pages.putTile(track, targetContig, tileIndex, removeDuplicates(tile).tile);
      }
      usedTracks.add(track);
    }
    await target.flushIfFull();
  }
  for (const track of usedTracks) await target.saveTrack(track);
  return annotationCount;
}

/** Counts the stored annotations of all types, which are one line each. */
export async function countAnnotations(store: Store): Promise<number> {
  let count = 0;
  for await (const batch of store.fetchTiles(toContigRegions(await store.loadContigs()), await store.loadTracks())) {
    for (const [, tilesByTrack] of batch) {
      for (const tile of tilesByTrack.flat())
        for (let offset = 0; tile && offset < tile.length; count++)
          offset = tile.indexOf(LF, offset) + 1 || tile.length;
    }
  }
  return count;
}
