/** Loads feature bands and depth tracks from FARAO's databases. */

import { DEFAULT_QUERY, queryAnnotations, sortAnnotations } from '../../annotation/annotations/query';
import { selectLibraries } from '../../annotation/coverage/libraries';
import { queryCoverage } from '../../annotation/coverage/query';
import type { Store } from '../../annotation/store/store';
import type { Warn } from '../../core/errors';
import { createDistinctColours, SERIES_COLOURS } from '../../graphics/chart/series';
import { createDepthTrack } from '../../graphics/contig/depth-plot';
import type { Band, Track } from '../../graphics/contig/features';
import type { Colour } from '../../graphics/scene';
import { createContigMap } from './annotation-map';
import type { ContigSelector } from './contig-selector';
import { createDepthPanel } from './depth-panel';

const ALL_LIBRARIES = { minReads: 0, minMean: 0, minCovered: 0 };
/** Genes use the first colours of the palette, so libraries start at index 2. */
const LIBRARY_COLOURS = SERIES_COLOURS.slice(2, 6);

/** Returns one band per annotation type, keeping the best of overlapping matches as get_annotations does. */
export async function loadAnnotationBands(
  store: Store,
  selector: ContigSelector,
  options: { types?: string[]; typeColors?: [string, Colour][] },
  warn: Warn,
): Promise<Band[]> {
  const bands: Band[] = [];
  const contig = selector.selectContig(await store.loadContigs(), store.name);
  const types = (await store.loadTracks()).map(({ name }) => name);
  const query = { ...DEFAULT_QUERY, types: options.types, region: selector.region };
  const style = { typeColors: options.typeColors, separateTypes: true, annotations: true };
  for await (const { annotations } of queryAnnotations(store, [contig], query, warn))
    bands.push(...createContigMap(contig, sortAnnotations(annotations), types, style, false).bands);
  return bands;
}

export async function loadDepthTracks(
  store: Store,
  selector: ContigSelector,
  options: { libraries?: string[]; libColors?: [string, Colour][] },
): Promise<Track[]> {
  const tracks: Track[] = [];
  const contig = selector.selectContig(await store.loadContigs(), store.name);
  const libraries = await selectLibraries(store, options.libraries);
  const palette =
    libraries.length <= LIBRARY_COLOURS.length ? LIBRARY_COLOURS : createDistinctColours(libraries.length);
  const requestedColours = new Map(options.libColors);
  const query = { ...ALL_LIBRARIES, region: selector.region };
  for await (const { pairs, region } of queryCoverage(store, [contig], libraries, query, true)) {
    for (const [i, pair] of pairs.entries()) {
      const colour = requestedColours.get(pair.library.name) ?? palette[i];
      tracks.push(createDepthTrack(createDepthPanel(pair, region, colour)));
    }
  }
  return tracks;
}
