/** Adds, selects and removes read libraries. The caller commits. */

import { InputError, quoteText, type Warn } from '../../core/errors';
import { type CoverageSummary, decodeSummary, encodeSummary } from '../store/coverage-tiles';
import { toContigRegions } from '../store/layout';
import type { Store, Track } from '../store/store';
import { countTiles } from '../store/tiles';
import type { ReadAccumulator } from './accumulator';
import { Pileup } from './pileup';
import { CoverageProfile, summariseCoverage } from './profile';

/** Returns whether `library` already has an import named `importName`, and warns if so. */
export async function isImported(
  store: Store,
  library: string,
  importName: string | undefined,
  warn: Warn,
): Promise<boolean> {
  if (importName === undefined || !(await store.resolveTrack(library)).imports.includes(importName)) return false;
  warn(`${quoteText(library)} has had the import ${quoteText(importName)} already; nothing is added`);
  return true;
}

export interface ReadImport {
  accumulator: ReadAccumulator;
  /** The pages of fragments, in a temporary file. */
  fragmentPages: Iterable<Buffer>;
  /** The name given to `--once`. */
  importName?: string;
}

/**
 * Merges the reads into `library` and returns whether they are new; if not, the caller must not commit. The import's
 * name and digest are stored in the same transaction as the reads, which makes a retried import idempotent.
 */
export async function addReads(
  store: Store,
  library: string,
  { accumulator, fragmentPages, importName }: ReadImport,
  warn: Warn,
): Promise<boolean> {
  await store.beginWriting();
  if (await isImported(store, library, importName, warn)) return false;
  const track = await store.resolveTrack(library);
  const manifest = track.isNew
    ? { isComplete: true, pageCount: 0, imports: [] }
    : await store.reads.loadManifest(track);
  const digest = String(accumulator.digest);
  const isRepeat =
    manifest.imports.some((previous) => previous.digest === digest) ||
    ((await mergeCoverage(store, track, accumulator, !manifest.isComplete)) && accumulator.counts.readCount > 0);
  if (isRepeat) {
    warn(
      `${quoteText(library)} has these alignments already; nothing is added. To replace it, run remove_mapped_reads first`,
    );
    return false;
  }
  if (!track.isNew) warn(`${store.name} has a library ${quoteText(library)} already; these reads are added to it`);
  if (importName !== undefined) track.imports.push(importName);
  await store.saveTrack(track);
  for (const page of manifest.isComplete ? fragmentPages : []) {
    store.reads.appendPage(track, manifest, page);
    await store.flushIfFull();
  }
  manifest.imports.push({ digest, isSam: !accumulator.hasTableRecords, ...accumulator.counts });
  store.reads.putManifest(track, manifest);
  return true;
}

/**
 * Adds the accumulated depth to `track`. A library of format 1 or 2 has no digests, so with `detectsRepeat` this returns
 * whether the merge exactly doubled the reads and the depth of every contig, as only the same alignments do.
 */
async function mergeCoverage(
  store: Store,
  track: Track & { isNew: boolean },
  { finder, segments }: ReadAccumulator,
  detectsRepeat: boolean,
): Promise<boolean> {
  const pileup = new Pileup();
  const contigRegions = toContigRegions(finder.contigs.iterateWithoutNames());
  let isDoubled = detectsRepeat;
  for await (const batch of store.fetchTiles(contigRegions, track.isNew ? [] : [track])) {
    for (const [{ contig }, [existingTiles = []]] of batch) {
      const { id, length } = contig;
      for (let tileIndex = 0; tileIndex < countTiles(length); tileIndex++) {
        const tile = pileup.buildTile(length, tileIndex, segments.takeRecords(id, tileIndex), existingTiles[tileIndex]);
        if (tile) store.pages.putTile(track, contig, tileIndex, tile);
        if (tileIndex) await store.flushIfFull();
      }
      const summary = pileup.finishContig(length);
      if (summary.readCount || summary.coveredCount) store.pages.putSummary(track, contig, encodeSummary(summary));
      isDoubled &&= isDoubleOf(
        summary,
        summariseCoverage(new CoverageProfile(existingTiles), { start: 1, end: length }),
      );
    }
    await store.flushIfFull();
  }
  return isDoubled;
}

const isDoubleOf = (merged: CoverageSummary, previous: CoverageSummary): boolean =>
  merged.readCount === 2 * previous.readCount &&
  merged.depthSum === 2 * previous.depthSum &&
  merged.maxDepth === 2 * previous.maxDepth &&
  merged.coveredCount === previous.coveredCount;

export async function countLibraryReads(store: Store, library: Track): Promise<number> {
  let readCount = 0;
  for await (const batch of store.fetchSummaries(await store.loadContigs(), [library]))
    for (const [, [summary]] of batch) readCount += decodeSummary(summary).readCount;
  return readCount;
}

/** Returns the libraries in the order of `names`, or all in creation order if `names` is omitted. */
export async function selectLibraries(store: Store, names?: string[]): Promise<Track[]> {
  const allLibraries = await store.loadTracks();
  if (!names) return allLibraries;
  return [...new Set(names)].map((name) => {
    const library = allLibraries.find((track) => track.name === name);
    if (library) return library;
    const hint = allLibraries.length ? `; expected one such as ${quoteText(allLibraries[0].name)}` : ', nor any other';
    throw new InputError(`${store.name}: has no library ${quoteText(name)}${hint}`);
  });
}

export async function removeLibrary(store: Store, name: string): Promise<void> {
  await store.beginWriting();
  const [library] = await selectLibraries(store, [name]);
  await store.removeTrack(library);
}
