/** Adapter that reads format 1 (one row per contig, one block per contig and track) through the current interface. */

import { encodeAnnotationTiles, parseFormat1Block } from './annotation-tiles';
import { formatPlaceholders, type SqlValue } from './connection';
import { type Contig, ContigTable } from './contig-table';
import { encodeSummary, ProfileWriter, StepCursor } from './coverage-tiles';
import { type Batches, type ContigRegion, mapIterable, type StorageLayout, type Track } from './layout';
import { ROWS_PER_STATEMENT, type Tables } from './tables';
import { countTiles, TILE_LENGTH, type Tiles } from './tiles';

const BASES_PER_FETCH = 250_000;
/** A coverage block starts with four doubles. Its steps use the current encoding, but span the entire contig. */
const SUMMARY_LENGTH = 32;

export class Format1 implements StorageLayout {
  /** Stored ID by contig name. A partial copy retains the IDs of its source, so they may not be consecutive. */
  private readonly storedIds = new Map<string, number>();

  constructor(private readonly tables: Tables) {}

  async loadContigs(names?: string[]): Promise<ContigTable> {
    const selectContigs = (clauses?: string, values?: SqlValue[]) =>
      this.tables.selectRows('id, name, length, gc', 'contigs', clauses, values);
    const rows: SqlValue[][][] = names ? [] : [await selectContigs()];
    for (let startIndex = 0; names && startIndex < names.length; startIndex += ROWS_PER_STATEMENT) {
      const batchNames = names.slice(startIndex, startIndex + ROWS_PER_STATEMENT);
      rows.push(await selectContigs(`WHERE name IN (${formatPlaceholders(batchNames)})`, batchNames));
    }
    const contigs = new ContigTable();
    for (const [id, name, length, gc] of rows.flat().sort((a, b) => Number(a[0]) - Number(b[0]))) {
      this.storedIds.set(String(name), Number(id));
      contigs.add({ name: String(name), length: Number(length), gc: Number(gc) });
    }
    return contigs;
  }

  async *fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>, tracks: Track[]): Batches<[S, Tiles[]]> {
    let last: { name: string; tiles: Tiles[] } | undefined;
    for (const batch of createBatches(contigRegions, ({ contig }) => contig)) {
      const getBlocks = await this.fetchBlocks(
        Array.from(batch, ({ contig }) => contig),
        tracks,
      );
      yield mapIterable(batch, (contigRegion) => {
        const { contig } = contigRegion;
        if (last?.name !== contig.name) {
          last = {
            name: contig.name,
            tiles: getBlocks(contig).map((block, i) => convertBlockToTiles(block, tracks[i], contig)),
          };
        }
        return [contigRegion, last.tiles];
      });
    }
  }

  async *fetchSummaries(contigs: Iterable<Contig>, libraries: Track[]): Batches<[Contig, (Buffer | undefined)[]]> {
    for (const batch of createBatches(contigs, (contig) => contig)) {
      const getBlocks = await this.fetchBlocks(batch, libraries, SUMMARY_LENGTH);
      yield mapIterable(batch, (contig) => [contig, getBlocks(contig).map((head) => head && convertSummary(head))]);
    }
  }

  private async fetchBlocks(contigs: Contig[], tracks: Track[], headLength?: number) {
    const getStoredId = ({ name }: Contig): number => this.storedIds.get(name) as number;
    const trackIds = tracks.map(({ id }) => id);
    const blocksByTrack = await this.tables.fetchBlocks([...new Set(contigs.map(getStoredId))], trackIds, headLength);
    return (contig: Contig): (Buffer | undefined)[] => blocksByTrack.map((blocks) => blocks.get(getStoredId(contig)));
  }
}

/** Splits `items` into batches of about BASES_PER_FETCH bases. Consecutive items on one contig stay in one batch. */
function* createBatches<T>(items: Iterable<T>, getContig: (item: T) => Contig): Generator<T[]> {
  let [batch, baseCount, lastName]: [T[], number, string?] = [[], 0];
  for (const item of items) {
    const { name, length } = getContig(item);
    if (name !== lastName && (baseCount >= BASES_PER_FETCH || batch.length >= ROWS_PER_STATEMENT)) {
      yield batch;
      [batch, baseCount] = [[], 0];
    }
    batch.push(item);
    baseCount += length;
    lastName = name;
  }
  if (batch.length) yield batch;
}

function convertSummary(head: Buffer): Buffer {
  const [readCount, depthSum, coveredCount, maxDepth] = [0, 8, 16, 24].map((offset) => head.readDoubleLE(offset));
  return Buffer.from(encodeSummary({ readCount, depthSum, coveredCount, maxDepth }));
}

function convertBlockToTiles(block: Buffer | undefined, track: Track, contig: Contig): Tiles {
  if (!block) return [];
  if (track.kind === 'annotation') return encodeAnnotationTiles(parseFormat1Block(block, track.name), contig.length);
  const steps = new StepCursor(block, SUMMARY_LENGTH, 0);
  const writer = new ProfileWriter();
  return Array.from({ length: countTiles(contig.length) }, (_, tileIndex) => {
    writer.startTile(tileIndex);
    for (; steps.position <= (tileIndex + 1) * TILE_LENGTH; steps.next()) {
      writer.writeStep(steps.position, steps.startCount, steps.endCount, steps.adjustment);
    }
    return writer.tile && Buffer.from(writer.tile);
  });
}
