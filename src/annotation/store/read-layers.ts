/** The two layers that format 3 adds to a library: its manifest and its pages of fragments. */

import { InputError, quoteText } from '../../core/errors';
import { NO_CONTIG } from './contig-table';
import { decodeFragmentPage, FragmentPageWriter, type FragmentVisitor, type MappedRead } from './fragment-pages';
import type { Track } from './layout';
import type { Tables } from './tables';

/** Counts of primary records. */
export interface ReadTotals {
  /** Mapped and counted. */
  readCount: number;
  unmappedCount: number;
  /** Rejected by a read filter, or on an unknown contig. */
  filteredCount: number;
  /** Flagged as duplicate or failed. */
  flaggedCount: number;
}

export interface ImportRecord extends ReadTotals {
  /** Identifies the imported alignments, in any order. */
  digest: string;
  /** Whether the file was SAM or BAM, the only formats with mates, strands and unmapped reads. */
  isSam: boolean;
}

export interface LibraryManifest {
  /** False if some reads were imported in format 1 or 2. The library then has no pages of fragments. */
  isComplete: boolean;
  pageCount: number;
  imports: ImportRecord[];
}

const getFragmentLayer = ({ id }: Track): number => -2 * id;
const getManifestLayer = ({ id }: Track): number => -2 * id - 1;
export const getReadLayers = (track: Track): number[] => [getFragmentLayer(track), getManifestLayer(track)];

export class ReadLayers {
  constructor(private readonly tables: Tables) {}

  async loadManifest(library: Track): Promise<LibraryManifest> {
    const block = await this.fetchPage(getManifestLayer(library), 0);
    try {
      return block ? JSON.parse(block.toString()) : { isComplete: false, pageCount: 0, imports: [] };
    } catch {
      throw this.createCorruptLibraryError(library);
    }
  }

  putManifest(library: Track, manifest: LibraryManifest): void {
    this.tables.queueBlock({ page: 0, layer: getManifestLayer(library), bytes: Buffer.from(JSON.stringify(manifest)) });
  }

  /** Appends a page and counts it in `manifest`. `bytes` must stay unchanged until the blocks are flushed. */
  appendPage(library: Track, manifest: LibraryManifest, bytes: Buffer): void {
    this.tables.queueBlock({ page: manifest.pageCount++, layer: getFragmentLayer(library), bytes });
  }

  async visitFragments(library: Track, { pageCount }: LibraryManifest, visitor: FragmentVisitor): Promise<void> {
    for (let page = 0; page < pageCount; page++) decodeFragmentPage(await this.fetchFragments(library, page), visitor);
  }

  /**
   * Copies `library` to `copy` in `target`. `targetContigs` maps contig IDs; reads on NO_CONTIG are dropped, but stay in
   * the totals, so that a partial copy has the denominators of its source.
   */
  async copyLibrary(library: Track, target: ReadLayers, copy: Track, targetContigs: Int32Array): Promise<void> {
    const manifest = await this.loadManifest(library);
    const copiedManifest = { ...manifest, pageCount: 0 };
    const writer = new FragmentPageWriter((page) => target.appendPage(copy, copiedManifest, Buffer.from(page)));
    const translateRead = (read?: MappedRead): MappedRead | undefined => {
      if (read) read.contig = targetContigs[read.contig] ?? NO_CONTIG;
      return read?.contig === NO_CONTIG ? undefined : read;
    };
    const visitFragment = (read: MappedRead, mate?: MappedRead): void => {
      const [first, second] = [translateRead(read), translateRead(mate)];
      if (first) writer.visitFragment(first, second);
      else if (second) writer.visitFragment(second);
    };
    for (let page = 0; page < manifest.pageCount; page++) {
      decodeFragmentPage(await this.fetchFragments(library, page), { visitFragment });
      if (target.tables.isBufferFull) await target.tables.flushBlocks();
    }
    writer.flush();
    target.putManifest(copy, copiedManifest);
  }

  private async fetchFragments(library: Track, page: number): Promise<Buffer> {
    const bytes = await this.fetchPage(getFragmentLayer(library), page);
    if (!bytes) throw this.createCorruptLibraryError(library);
    return bytes;
  }

  private async fetchPage(layer: number, page: number): Promise<Buffer | undefined> {
    return (await this.tables.fetchBlocks([page], [layer]))[0].get(page);
  }

  private createCorruptLibraryError({ name }: Track): InputError {
    return new InputError(
      `${this.tables.connection.name}: the library ${quoteText(name)} is corrupt; remove it and import it again`,
    );
  }
}
