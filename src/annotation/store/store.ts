/**
 * An SQLite or MySQL database of contigs and tracks. Older formats are read as they are, and migrated on the first
 * write.
 */

import { InputError } from '../../core/errors';
import { type Connection, FORMAT_VERSION, validateFormatVersion } from './connection';
import { type Contig, ContigTable, NO_CONTIG } from './contig-table';
import { Format1 } from './format-1';
import { Format2, getTrackLayers, PageWriter } from './format-2';
import {
  type Batches,
  type ContigRegion,
  type DatabaseKind,
  type StorageLayout,
  type Track,
  toContigRegions,
} from './layout';
import { getReadLayers, ReadLayers } from './read-layers';
import { Tables } from './tables';
import type { Tiles } from './tiles';

export type { Contig, DatabaseKind, Track };

/** This row also aborts an import by a format 1 release that started before the migration. */
const CONTIGS_ROW = [0, 'contigs', '', ''];
const GAPLESS_COVERAGE_KIND = 'coverage without gaps';

interface CopyOptions {
  /** Must be iterable twice. */
  contigs: Iterable<Contig>;
  /** Returns the corresponding contig of the target database. */
  getTargetContig(contig: Contig): Contig;
  firstId?: number;
}

export class Store {
  /** Buffered pages are written by `commit`, or earlier by `flushIfFull`. */
  readonly pages: PageWriter;
  readonly reads: ReadLayers;
  private readonly tables: Tables;
  private layout: StorageLayout;
  private version = FORMAT_VERSION;
  private isWriting = false;
  private allContigs?: ContigTable;
  private newContigs?: ContigTable;

  constructor(
    private readonly connection: Connection,
    readonly kind: DatabaseKind,
  ) {
    this.tables = new Tables(connection);
    this.pages = new PageWriter(this.tables);
    this.reads = new ReadLayers(this.tables);
    this.layout = new Format2(this.tables);
  }

  get name(): string {
    return this.connection.name;
  }

  /** Starts a read transaction, and validates the format version and the database kind. */
  async open(): Promise<void> {
    await this.connection.beginReading();
    await this.readVersion();
    await this.loadTracks();
  }

  /** Starts a write transaction on empty tables. Returns the ContigTable that `commit` will store. */
  async initialiseTables(): Promise<ContigTable> {
    await this.connection.beginWriting();
    this.isWriting = true;
    await this.writeFormatVersion();
    this.newContigs = new ContigTable();
    return this.newContigs;
  }

  /** Releases the database, so that other processes can write while a long input is read. */
  releaseConnection(): Promise<void> {
    return this.connection.release();
  }

  /** Call after `releaseConnection`. All changes until `commit`, including a migration, are atomic. */
  async beginWriting(): Promise<void> {
    await this.connection.beginWriting();
    this.isWriting = true;
    await this.readVersion();
    if (this.version === FORMAT_VERSION) return;
    if (this.version === 1) await this.migrateFormat1();
    await this.writeFormatVersion();
    await this.readVersion();
  }

  /** Writes the buffered blocks if they exceed the buffer limit. */
  async flushIfFull(): Promise<void> {
    if (this.tables.isBufferFull) await this.tables.flushBlocks();
  }

  async commit(): Promise<void> {
    if (!this.isWriting) return;
    if (this.newContigs) this.pages.putContigs(this.newContigs);
    await this.pages.finish();
    await this.connection.execute('COMMIT');
    this.isWriting = false;
  }

  /** Loads the contigs. If `names` is given, the result may omit all others. */
  async loadContigs(names?: string[]): Promise<ContigTable> {
    if (names && !this.allContigs && this.version === 1) return this.layout.loadContigs(names);
    this.allContigs ??= await this.layout.loadContigs();
    return this.allContigs;
  }

  /** Returns the tracks in creation order. Throws if the database holds tracks of the other kind. */
  async loadTracks(): Promise<Track[]> {
    const { kind } = this;
    const rows = await this.tables.selectRows('id, kind, name, imports', 'tracks', 'WHERE id > 0 ORDER BY id');
    if (rows.some((row) => !String(row[1]).startsWith(kind))) {
      const [actualKind, expectedKind] =
        kind === 'coverage' ? ['annotations', 'a coverage'] : ['read coverage', 'an annotation'];
      throw new InputError(
        `${this.name}: holds ${actualKind}; expected ${expectedKind} database, as the two are kept apart`,
      );
    }
    return rows.map(([id, storedKind, name, imports]) => ({
      id: Number(id),
      kind,
      name: String(name),
      imports: String(imports).split('\n').filter(Boolean),
      lacksGaps: kind === 'coverage' && (this.version === 1 || String(storedKind) === GAPLESS_COVERAGE_KIND),
    }));
  }

  /** Returns the track `name`, or a new unsaved track if none exists. */
  async resolveTrack(name: string): Promise<Track & { isNew: boolean }> {
    const tracks = await this.loadTracks();
    const track = tracks.find((other) => other.name === name);
    const id = (tracks.at(-1)?.id ?? 0) + 1;
    return { id, kind: this.kind, name, imports: [], lacksGaps: false, ...track, isNew: !track };
  }

  saveTrack({ id, kind, name, imports, lacksGaps }: Track): Promise<void> {
    return this.tables.insertRows('tracks', [[id, lacksGaps ? GAPLESS_COVERAGE_KIND : kind, name, imports.join('\n')]]);
  }

  async removeTrack(track: Track): Promise<void> {
    await this.pages.finish();
    await this.tables.deleteRows('blocks', `track IN (${getTrackLayers(track)}, ${getReadLayers(track)})`);
    await this.tables.deleteRows('tracks', `id = ${track.id}`);
  }

  fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>, tracks: Track[]): Batches<[S, Tiles[]]> {
    return this.layout.fetchTiles(contigRegions, tracks);
  }

  fetchSummaries(contigs: Iterable<Contig>, libraries: Track[]): Batches<[Contig, (Buffer | undefined)[]]> {
    return this.layout.fetchSummaries(contigs, libraries);
  }

  /** Copies the data of `tracks` on `contigs` to `target`, with track IDs starting at `firstId`. */
  async copyTracks(
    target: Store,
    tracks: Track[],
    { contigs, getTargetContig, firstId = 1 }: CopyOptions,
  ): Promise<void> {
    const copies = tracks.map((track, i) => ({ ...track, id: firstId + i }));
    for (const copy of copies) await target.saveTrack(copy);
    for await (const batch of this.fetchTiles(toContigRegions(contigs), tracks)) {
      for (const [{ contig }, tilesByTrack] of batch) {
        const targetContig = getTargetContig(contig);
        for (const [i, tiles] of tilesByTrack.entries()) {
          for (const [tileIndex, tile] of tiles.entries())
            if (tile) target.pages.putTile(copies[i], targetContig, tileIndex, tile);
        }
      }
      await target.flushIfFull();
    }
    if (target.kind === 'annotation') return;
    for await (const batch of this.fetchSummaries(contigs, tracks)) {
      for (const [contig, summaries] of batch) {
        const targetContig = getTargetContig(contig);
        for (const [i, summary] of summaries.entries())
          if (summary) target.pages.putSummary(copies[i], targetContig, summary);
      }
      await target.flushIfFull();
    }
    if (this.version < 3) return;
    const targetContigs = new Int32Array((await this.loadContigs()).count).fill(NO_CONTIG);
    for (const contig of contigs) targetContigs[contig.id] = getTargetContig(contig).id;
    for (const [i, track] of tracks.entries())
      await this.reads.copyLibrary(track, target.reads, copies[i], targetContigs);
  }

  private async readVersion(): Promise<void> {
    this.version = validateFormatVersion(this.name, (await this.tables.selectRows('version', 'format'))[0]?.[0]);
    this.layout = this.version === 1 ? new Format1(this.tables) : new Format2(this.tables);
  }

  private async writeFormatVersion(): Promise<void> {
    await this.tables.insertRows('tracks', [CONTIGS_ROW]);
    // Update the row in place, since MySQL writers lock it.
    if (this.version === FORMAT_VERSION) await this.tables.insertRows('format', [[FORMAT_VERSION]]);
    else
      await this.connection.execute(
        `UPDATE ${this.connection.quoteTableName('format')} SET version = ${FORMAT_VERSION}`,
      );
  }

  /**
   * Copies the tracks to IDs above all existing ones, so that old and new blocks cannot collide, then deletes the old
   * rows.
   */
  private async migrateFormat1(): Promise<void> {
    const [contigs, tracks] = [await this.layout.loadContigs(), await this.loadTracks()];
    const lastOldId = tracks.at(-1)?.id ?? 0;
    await this.copyTracks(this, tracks, { contigs, getTargetContig: (contig) => contig, firstId: lastOldId + 1 });
    this.pages.putContigs(contigs);
    await this.pages.finish();
    await this.tables.deleteRows('blocks', `track BETWEEN 1 AND ${lastOldId}`);
    await this.tables.deleteRows('tracks', `id <= ${lastOldId}`);
    await this.tables.deleteRows('contigs', 'id >= 0');
  }
}
