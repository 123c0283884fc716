/** The read interface that each storage format version implements. */

import type { Interval } from '../../core/interval/interval';
import type { Contig, ContigTable } from './contig-table';
import type { Tiles } from './tiles';

export type DatabaseKind = 'annotation' | 'coverage';

/** An annotation type or a read library. */
export interface Track {
  /** Increases in creation order. */
  id: number;
  kind: DatabaseKind;
  name: string;
  /** Names of completed imports (`--once`), used to skip repeated ones. */
  imports: string[];
  /** Whether some reads were imported in format 1, which did not store the intervals of deletions and introns. */
  lacksGaps: boolean;
}

/** A contig, or a region of it. */
export interface ContigRegion {
  contig: Contig;
  region?: Interval;
}

/** Results are yielded one batch per fetch, since an `await` per contig would dominate the run time. */
export type Batches<T> = AsyncGenerator<Iterable<T>>;

export interface StorageLayout {
  /** Loads all contigs; an implementation may load only `names` if that is faster. */
  loadContigs(names?: string[]): Promise<ContigTable>;
  /** Yields each region with, per track, at least the tiles that it requires. */
  fetchTiles<S extends ContigRegion>(contigRegions: Iterable<S>, tracks: Track[]): Batches<[S, Tiles[]]>;
  /** Yields each contig with its encoded summary per library; undefined if the library has no reads on it. */
  fetchSummaries(contigs: Iterable<Contig>, libraries: Track[]): Batches<[Contig, (Buffer | undefined)[]]>;
}

export function* mapIterable<T, U>(items: Iterable<T>, transform: (item: T) => U): Generator<U> {
  for (const item of items) yield transform(item);
}

export function* filterIterable<T>(items: Iterable<T>, isKept: (item: T) => boolean): Generator<T> {
  for (const item of items) if (isKept(item)) yield item;
}

export const toContigRegions = (contigs: Iterable<Contig>): Iterable<ContigRegion> =>
  mapIterable(contigs, (contig) => ({ contig }));

export async function* flattenBatches<T>(batches: Batches<T>): AsyncGenerator<T> {
  for await (const batch of batches) yield* batch;
}
