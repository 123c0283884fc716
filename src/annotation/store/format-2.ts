/**
 * The layers of formats 2 and 3. Layer 0 holds the contig table; each track has a tile layer, and each library a summary
 * layer. `read-layers.ts` has those that format 3 adds.
 */

import { ByteWriter } from './bytes';
import { type Contig, ContigTable } from './contig-table';
import { type Batches, type ContigRegion, mapIterable, type StorageLayout, type Track } from './layout';
import type { Tables } from './tables';
import { listTileIndexes, PageReader, TILE_LENGTH, type Tiles, writePageEntry } from './tiles';

const CONTIG_LAYER = 0;
const getTileLayer = ({ id }: Track): number => 2 * id;
const getSummaryLayer = ({ id }: Track): number => 2 * id + 1;
export const getTrackLayers = (track: Track): number[] => [getTileLayer(track), getSummaryLayer(track)];

const getSummaryPage = ({ id }: Contig): number => id >> 10;

const PAGES_PER_FETCH = 12;
const ITEMS_PER_FETCH = 2048;

type Pages = Map<number, PageReader>;

export class Format2 implements StorageLayout {
  constructor(private readonly tables: Tables) {}

  async loadContigs(): Promise<ContigTable> {
    const [blocks] = await this.tables.fetchBlocks([0], [CONTIG_LAYER]);
    return new ContigTable(blocks.get(0));
  }

  async *fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>, tracks: Track[]): Batches<[S, Tiles[]]> {
    const forAnnotations = tracks[0]?.kind === 'annotation';
    const getTileIndexes = ({ contig, region }: S): number[] => listTileIndexes(contig.length, region, forAnnotations);
    const getPages = (contigRegion: S): number[] => {
      const { length, page } = contigRegion.contig;
      return length <= TILE_LENGTH ? [page] : getTileIndexes(contigRegion).map((tileIndex) => page + tileIndex);
    };
    const extractTiles = (contigRegion: S, pages: Pages): Tiles => {
      const { id, page, length } = contigRegion.contig;
      if (length <= TILE_LENGTH) return [pages.get(page)?.findEntry(id)];
      const tiles: Tiles = [undefined];
      for (const tileIndex of getTileIndexes(contigRegion))
        tiles[tileIndex] = pages.get(page + tileIndex)?.findEntry(id);
      return tiles;
    };
    for await (const [batch, layers] of this.fetchBatches(contigRegions, getPages, tracks.map(getTileLayer))) {
      yield mapIterable(batch, (contigRegion) => [
        contigRegion,
        layers.map((pages) => extractTiles(contigRegion, pages)),
      ]);
    }
  }

  async *fetchSummaries(contigs: Iterable<Contig>, libraries: Track[]): Batches<[Contig, (Buffer | undefined)[]]> {
    const getPages = (contig: Contig): number[] => [getSummaryPage(contig)];
    for await (const [batch, layers] of this.fetchBatches(contigs, getPages, libraries.map(getSummaryLayer))) {
      yield mapIterable(batch, (contig) => [
        contig,
        layers.map((pages) => pages.get(getSummaryPage(contig))?.findEntry(contig.id)),
      ]);
    }
  }

  /** Batches end only at page boundaries, so a page that is being rewritten is not fetched again. */
  private async *fetchBatches<T>(items: Iterable<T>, getPages: (item: T) => number[], layers: number[]) {
    let batch: T[] = [];
    const pages = new Set<number>();
    const fetchBatch = async (): Promise<[T[], Pages[]]> => {
      const blocksByLayer = await this.tables.fetchBlocks([...pages], layers);
      return [
        batch,
        blocksByLayer.map((blocks) => new Map(mapIterable(blocks, ([page, bytes]) => [page, new PageReader(bytes)]))),
      ];
    };
    for (const item of items) {
      const requiredPages = getPages(item);
      const isFull = pages.size >= PAGES_PER_FETCH || batch.length >= ITEMS_PER_FETCH;
      if (isFull && requiredPages.some((page) => !pages.has(page))) {
        yield await fetchBatch();
        batch = [];
        pages.clear();
      }
      batch.push(item);
      for (const page of requiredPages) pages.add(page);
    }
    if (batch.length) yield await fetchBatch();
  }
}

/**
 * Entries must be added in ascending order per track. Pages are replaced entirely, so unchanged entries must be added
 * again.
 */
export class PageWriter {
  private readonly openPages = new Map<number, { page: number; entries: ByteWriter }>();

  constructor(private readonly tables: Tables) {}

  putContigs(contigs: ContigTable): void {
    this.tables.queueBlock({ page: 0, layer: CONTIG_LAYER, bytes: contigs.stored });
  }

  putTile(track: Track, contig: Pick<Contig, 'id' | 'page'>, tileIndex: number, tile: Buffer | undefined): void {
    this.appendEntry(getTileLayer(track), contig.page + tileIndex, contig.id, tile);
  }

  putSummary(library: Track, contig: Contig, summary: Buffer | undefined): void {
    this.appendEntry(getSummaryLayer(library), getSummaryPage(contig), contig.id, summary);
  }

  async finish(): Promise<void> {
    for (const [layer, { page, entries }] of this.openPages)
      this.tables.queueBlock({ page, layer, bytes: entries.written });
    this.openPages.clear();
    await this.tables.flushBlocks();
  }

  private appendEntry(layer: number, page: number, contig: number, bytes: Buffer | undefined): void {
    let openPage = this.openPages.get(layer);
    if (!openPage) {
      openPage = { page, entries: new ByteWriter() };
      this.openPages.set(layer, openPage);
    } else if (openPage.page !== page) {
      this.tables.queueBlock({ page: openPage.page, layer, bytes: Buffer.from(openPage.entries.written) });
      openPage.page = page;
      openPage.entries.length = 0;
    }
    if (bytes?.length) writePageEntry(openPage.entries, contig, bytes);
  }
}
