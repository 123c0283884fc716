/** Adds annotations to a database and removes them. The caller commits. */

import { InputError, quoteText } from '../../core/errors';
import { decodeAnnotationTiles, encodeAnnotationTiles, LF, writeNumberField } from '../store/annotation-tiles';
import { ByteReader, ByteWriter } from '../store/bytes';
import type { ContigTable } from '../store/contig-table';
import { filterIterable, toContigRegions } from '../store/layout';
import type { Contig, Store, Track } from '../store/store';
import type { TileSorter } from '../store/tile-sorter';
import { countTiles, type Tiles } from '../store/tiles';
import { removeDuplicates } from './duplicates';

/** Merges `lines`, from `collectAnnotations`, into the track `type`. Returns the number of duplicates dropped. */
export async function addAnnotations(
  store: Store,
  type: string,
  contigs: ContigTable,
  lines: TileSorter,
): Promise<number> {
  await store.beginWriting();
  const track = await store.resolveTrack(type);
  await store.saveTrack(track);
  const modifiedContigs = filterIterable(contigs.iterateWithoutNames(), ({ id }) => lines.hasRecordsOnPage(id));
  const mergedTile = new ByteWriter();
  let duplicateCount = 0;
  for await (const batch of store.fetchTiles(toContigRegions(modifiedContigs), track.isNew ? [] : [track])) {
    for (const [{ contig }, [existingTiles = []]] of batch) {
      const firstSerial = getNextSerial(existingTiles);
      for (let tileIndex = 0; tileIndex < countTiles(contig.length); tileIndex++) {
        mergedTile.length = 0;
        if (existingTiles[tileIndex]) mergedTile.writeBytes(existingTiles[tileIndex] as Buffer);
        let count = 0;
        for (const records of lines.takeRecords(contig.id, tileIndex))
          count += appendNumberedLines(mergedTile, records, firstSerial);
        if (!mergedTile.length) continue;
        const isSingleRecord = count === 1 && !existingTiles[tileIndex];
        const { tile, dropped: duplicatesInTile } = isSingleRecord
          ? { tile: mergedTile.written, dropped: 0 }
          : removeDuplicates(mergedTile.written);
        duplicateCount += duplicatesInTile;
        store.pages.putTile(track, contig, tileIndex, tile);
        if (tileIndex) await store.flushIfFull();
      }
    }
    await store.flushIfFull();
  }
  return duplicateCount;
}

function getNextSerial(tiles: Tiles): number {
  let next = 0;
  for (const tile of tiles) {
    const lastLineOffset = (tile?.lastIndexOf(LF, -2) ?? 0) + 1;
    if (tile)
      next = Math.max(next, Number.parseInt(tile.toString('latin1', lastLineOffset, lastLineOffset + 12), 10) + 1);
  }
  return next;
}

/**
 * Appends `records` (a varint index within the import, then a line) with serial numbers offset by `firstSerial`.
 * Returns the record count.
 */
function appendNumberedLines(tile: ByteWriter, records: Buffer, firstSerial: number): number {
  let count = 0;
  for (const reader = new ByteReader(records); reader.hasMore; count++) {
    writeNumberField(tile, firstSerial + reader.readVarint());
    tile.reserveCapacity(records.length - reader.offset);
    const { buffer } = tile;
    let from = reader.offset;
    let to = tile.length;
    do buffer[to++] = records[from];
    while (records[from++] !== LF);
    reader.offset = from;
    tile.length = to;
  }
  return count;
}

/** Removes all annotations of `type`, or only those whose accession or description contains `keyword`. */
export async function removeAnnotations(store: Store, type: string, keyword?: string): Promise<void> {
  await store.beginWriting();
  const track = await store.resolveTrack(type);
  if (track.isNew) throw new InputError(`${store.name}: has no annotations of the type ${quoteText(type)}`);
  const hasRemaining = keyword !== undefined && (await removeByKeyword(store, track, keyword));
  if (!hasRemaining) await store.removeTrack(track);
}

/** Removes the annotations that contain `keyword`, and returns whether any remain in `track`. */
async function removeByKeyword(store: Store, track: Track, keyword: string): Promise<boolean> {
  const filterTiles = (contig: Contig, tiles: Tiles): Tiles => {
    const kept = decodeAnnotationTiles(tiles, track.name).filter(
      ({ accession, description }) => !accession.includes(keyword) && !description.includes(keyword),
    );
    return encodeAnnotationTiles(kept, contig.length);
  };
  let hasRemaining = false;
  for await (const batch of store.fetchTiles(toContigRegions(await store.loadContigs()), [track])) {
    for (const [{ contig }, [tiles]] of batch) {
      const kept = filterTiles(contig, tiles);
      for (const [tileIndex, tile] of tiles.entries())
        if (tile) store.pages.putTile(track, contig, tileIndex, kept[tileIndex]);
      hasRemaining ||= kept.length > 0;
    }
    await store.flushIfFull();
  }
  return hasRemaining;
}
