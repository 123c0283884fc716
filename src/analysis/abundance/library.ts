/** A library of reads, whether it is in an alignment file or in a coverage database. */

import { ReadAccumulator } from '../../annotation/coverage/accumulator';
import { countLibraryReads, selectLibraries } from '../../annotation/coverage/libraries';
import { Pileup } from '../../annotation/coverage/pileup';
import type { ReadFilter } from '../../annotation/coverage/read-filter';
import { ContigFinder } from '../../annotation/store/contig-finder';
import { type Contig, ContigTable, NO_CONTIG } from '../../annotation/store/contig-table';
import { type CoverageSummary, createEmptySummary, decodeSummary } from '../../annotation/store/coverage-tiles';
import type { FragmentVisitor } from '../../annotation/store/fragment-pages';
import { type Batches, type ContigRegion, mapIterable } from '../../annotation/store/layout';
import type { ReadTotals } from '../../annotation/store/read-layers';
import type { Store, Track } from '../../annotation/store/store';
import type { TileSorter } from '../../annotation/store/tile-sorter';
import { countTiles, type Tiles } from '../../annotation/store/tiles';
import { InputError, quoteText, type Warn } from '../../core/errors';
import { readAlignments, readReferences } from '../../formats/sam/reader';
import type { Chunks } from '../../io/chunks';
import type { Assembly } from './gene-sources';

/** The depth of one library. Only one method may be called, once, with contigs in ascending order. */
export interface Coverage {
  fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>): Batches<[S, Tiles]>;
  fetchSummaries(contigs: Iterable<Contig>): Batches<[Contig, CoverageSummary]>;
}

export interface ScanRequest {
  fragmentVisitor?: FragmentVisitor;
  needsMates: boolean;
  needsIdentity: boolean;
  needsDepth: boolean;
}

export interface Library {
  name: string;
  /**
   * What is known of the reads. `depth`: only the tiles of format 1 or 2. `blocks`: also each read's aligned blocks, as
   * tables of hits give them. `flags`: also strands, mates and unmapped reads.
   */
  detail: 'depth' | 'blocks' | 'flags';
  /** Whether tiles are available without a pass over the reads. */
  isStored: boolean;
  /** See `Track.lacksGaps`. */
  lacksGaps: boolean;
  /** Reads the library; may be called once. With the detail `depth`, only `readCount` of the totals is known. */
  scan(request: ScanRequest): Promise<{ coverage: Coverage; getTotals(): Promise<ReadTotals> }>;
}

export interface LibrarySet {
  assembly: Assembly;
  libraries: Library[];
}

/** Throws unless `library` has `detail`, which `purpose` needs. */
export function requireDetail(library: Library, detail: 'blocks' | 'flags', purpose: string): void {
  if (library.detail === 'flags' || library.detail === detail) return;
  const cause =
    library.detail === 'depth'
      ? 'was imported by an earlier version, which kept no strands, mates or totals'
      : 'was not imported from SAM or BAM, so it has no strands or mates';
  throw new InputError(
    `the library ${quoteText(library.name)} ${cause}; for ${purpose}, run remove_mapped_reads and import it again from SAM or BAM`,
  );
}

export async function openStoredLibraries(store: Store, names: string[] | undefined): Promise<LibrarySet> {
  const tracks = await selectLibraries(store, names);
  if (!tracks.length) throw new InputError(`${store.name}: has no library; expected add_mapped_reads to be run first`);
  const libraries: Library[] = [];
  for (const track of tracks) libraries.push(await openStoredLibrary(store, track));
  return { assembly: { name: store.name, contigs: await store.loadContigs() }, libraries };
}

async function openStoredLibrary(store: Store, track: Track): Promise<Library> {
  const manifest = await store.reads.loadManifest(track);
  const { isComplete, imports } = manifest;
  const sumImports = (key: keyof ReadTotals): number => imports.reduce((sum, record) => sum + record[key], 0);
  const getTotals = async (): Promise<ReadTotals> => ({
    readCount: isComplete ? sumImports('readCount') : await countLibraryReads(store, track),
    unmappedCount: sumImports('unmappedCount'),
    filteredCount: sumImports('filteredCount'),
    flaggedCount: sumImports('flaggedCount'),
  });
  const coverage: Coverage = {
    async *fetchTiles(contigRegions) {
      for await (const batch of store.fetchTiles(contigRegions, [track]))
        yield mapIterable(batch, ([contigRegion, [tiles]]) => [contigRegion, tiles]);
    },
    async *fetchSummaries(contigs) {
      for await (const batch of store.fetchSummaries(contigs, [track]))
        yield mapIterable(batch, ([contig, [summary]]) => [contig, decodeSummary(summary)]);
    },
  };
  return {
    name: track.name,
    detail: !isComplete ? 'depth' : imports.every(({ isSam }) => isSam) ? 'flags' : 'blocks',
    isStored: true,
    lacksGaps: track.lacksGaps,
    async scan({ fragmentVisitor }) {
      if (fragmentVisitor) await store.reads.visitFragments(track, manifest, fragmentVisitor);
      return { coverage, getTotals };
    },
  };
}

export interface AlignmentFile {
  libraryName: string;
  /** For messages. */
  name: string;
  /** Called once. A chunk may reuse the buffer of the previous one. */
  readChunks(): Chunks;
}

/** Takes the contigs from the header of the first file, unless `knownAssembly` is given. */
export async function openFileLibraries(
  files: AlignmentFile[],
  filter: ReadFilter,
  warn: Warn,
  knownAssembly?: Assembly,
): Promise<LibrarySet> {
  const assembly = knownAssembly ?? { name: files[0].name, contigs: new ContigTable() };
  const firstChunks = knownAssembly ? undefined : await readHeaderContigs(files[0], assembly.contigs);
  const libraries = files.map(
    (file, index): Library => ({
      name: file.libraryName,
      detail: 'flags',
      isStored: false,
      lacksGaps: false,
      async scan(request) {
        const accumulator = new ReadAccumulator(new ContigFinder(assembly.contigs, false), filter, request);
        await readAlignments((!index && firstChunks) || file.readChunks(), file.name, accumulator);
        accumulator.finish();
        accumulator.finder.reportUnknownContigs(file.name, assembly.name, warn);
        const coverage = new SortedSegmentCoverage(accumulator.segments, assembly.contigs);
        return { coverage, getTotals: async () => accumulator.counts };
      },
    }),
  );
  return { assembly, libraries };
}

/** Adds the references of `file` to `contigs`, and returns the file's chunks from its start. */
async function readHeaderContigs(file: AlignmentFile, contigs: ContigTable): Promise<Chunks> {
  const chunks = await readReferences(file.readChunks(), file.name, (header, length) => {
    // BBMap writes the complete FASTA header.
    const name = header.includes(' ') ? header.slice(0, header.indexOf(' ')) : header;
    if (length > 0) contigs.add({ name, length, gc: 0 });
  });
  if (!contigs.count)
    throw new InputError(`${file.name}: has no @SQ line; expected a header, as samtools view -h writes`);
  return chunks;
}

/** Builds the tiles of one contig at a time, as an import would store them. */
export class SortedSegmentCoverage implements Coverage {
  private pileup?: Pileup;
  private contig = NO_CONTIG;
  private tiles: Tiles = [];
  private summary = createEmptySummary();

  constructor(
    private readonly segments: TileSorter,
    private readonly contigs: ContigTable,
  ) {}

  async *fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>): Batches<[S, Tiles]> {
    yield mapIterable(contigRegions, (contigRegion) => [contigRegion, this.advanceTo(contigRegion.contig.id).tiles]);
  }

  async *fetchSummaries(contigs: Iterable<Contig>): Batches<[Contig, CoverageSummary]> {
    yield mapIterable(contigs, (contig) => [contig, this.advanceTo(contig.id).summary]);
  }

  private advanceTo(contig: number): this {
    this.pileup ??= new Pileup();
    while (this.contig < contig) {
      const length = this.contigs.getLength(++this.contig);
      const tileCount = countTiles(length);
      this.tiles = [];
      for (let tileIndex = 0; tileIndex < tileCount; tileIndex++) {
        const tile = this.pileup.buildTile(length, tileIndex, this.segments.takeRecords(this.contig, tileIndex));
        this.tiles.push(tile && tileCount > 1 ? Buffer.from(tile) : tile);
      }
      this.summary = this.pileup.finishContig(length);
    }
    return this;
  }
}
