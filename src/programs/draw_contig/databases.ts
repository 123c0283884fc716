/** Opens FARAO's databases for draw_contig. Loaded on demand. */

import type { ContigSelector } from '../../analysis/contigs/contig-selector';
import { loadAnnotationBands, loadDepthTracks } from '../../analysis/contigs/database-tracks';
import type { Reporter } from '../../core/errors';
import type { Band, Track } from '../../graphics/contig/features';
import { runWithDatabase } from '../shared/farao/databases';
import type { Values } from './options';

export async function readAnnotationBands(
  path: string,
  selector: ContigSelector,
  values: Values,
  reporter: Reporter,
): Promise<Band[]> {
  let bands: Band[] = [];
  await runWithDatabase(reporter, path, 'annotation', async (store) => {
    bands = await loadAnnotationBands(store, selector, values, reporter.warn);
  });
  return bands;
}

export async function readDepthTracks(
  path: string,
  selector: ContigSelector,
  values: Values,
  reporter: Reporter,
): Promise<Track[]> {
  let tracks: Track[] = [];
  await runWithDatabase(reporter, path, 'coverage', async (store) => {
    tracks = await loadDepthTracks(store, selector, values);
  });
  return tracks;
}
