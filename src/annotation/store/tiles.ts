/**
 * Track partitioning. A tile holds a track's data for up to 65,536 bases of one contig. A page is the unit of storage:
 * one tile of a long contig, or the tiles of many short ones. A region query therefore reads only nearby pages, and
 * 300,000 contigs need only thousands of rows.
 */

import type { Interval } from '../../core/interval/interval';
import { ByteReader, type ByteWriter } from './bytes';

const TILE_BITS = 16;
export const TILE_LENGTH = 1 << TILE_BITS;

/** The tiles of one track on one contig, by index. Empty or unfetched tiles are undefined. */
export type Tiles = (Buffer | undefined)[];

export const getTileIndex = (position: number): number => (position - 1) >> TILE_BITS;
export const countTiles = (contigLength: number): number => getTileIndex(contigLength) + 1;

/** Returns the tile of an annotation's start, or 0 if it is longer than a tile or crosses the origin. */
export function getAnnotationTileIndex({ start, end }: Interval, contigLength: number): number {
  return end - start >= TILE_LENGTH || end > contigLength ? 0 : getTileIndex(start);
}

/**
 * Returns the indexes of the tiles that overlap `region`. `forAnnotations` adds the preceding tile and tile 0, which
 * may hold annotations that extend into it.
 */
export function listTileIndexes(contigLength: number, region: Interval | undefined, forAnnotations: boolean): number[] {
  const first = region ? Math.max(0, getTileIndex(region.start) - Number(forAnnotations)) : 0;
  const last = getTileIndex(Math.min(region?.end ?? contigLength, contigLength));
  const indexes = forAnnotations && first > 0 ? [0] : [];
  for (let tileIndex = first; tileIndex <= last; tileIndex++) indexes.push(tileIndex);
  return indexes;
}

/** Appends an entry: varint contig ID, varint length, and `bytes`. Entries must be in ascending contig order. */
export function writePageEntry(page: ByteWriter, contig: number, bytes: Buffer): void {
  page.writeVarint(contig);
  page.writeVarint(bytes.length);
  page.writeBytes(bytes);
}

/** Lookups are fastest in ascending contig order. */
export class PageReader extends ByteReader {
  private lastContig = 0;

  findEntry(contig: number): Buffer | undefined {
    if (contig < this.lastContig) this.offset = 0;
    this.lastContig = contig;
    while (this.hasMore) {
      const entryOffset = this.offset;
      const entryContig = this.readVarint();
      const length = this.readVarint();
      const start = this.offset;
      this.offset = entryContig < contig ? start + length : entryOffset;
      if (entryContig >= contig) return entryContig === contig ? this.bytes.subarray(start, start + length) : undefined;
    }
    return undefined;
  }
}
