/** Opens the sequences and the regions to search. */

import { SearchRegions } from '../../analysis/scan/search-regions';
import type { Input } from '../../cli/input';
import type { Messages } from '../../cli/program';
import { InputError } from '../../core/errors';
import { omitFullSequenceRows } from '../../core/genes/selection';
import type { Sequence, SequenceRun } from '../../core/sequence/streamed';
import { readRegions } from '../../formats/regions/reader';
import { readPieces, readSequenceRuns, readSequences, type SequenceFile } from '../../formats/sequence/reader';
import { createRegionOptions } from '../shared/region-flags';
import type { Options } from './options';
import type { Parameters } from './parameters';

export function readSearchSequences(
  file: Input,
  { compare, circular, pieces }: Parameters & Options,
  hasRegions: boolean,
): SequenceFile<Sequence | SequenceRun> {
  const reader = file.openText({ reusesBuffer: true });
  if (compare !== 'none') return readPieces(reader, circular);
  return circular || pieces >= 0 || hasRegions ? readSequences(reader, circular) : readSequenceRuns(reader);
}

/** Merges the regions from `file` and from `--region`. Returns undefined if neither is given. */
export function loadSearchRegions(
  file: Input,
  { region = [], countFrom }: Options,
  messages: Messages,
): SearchRegions | undefined {
  if (!file.exists && !region.length) return undefined;
  function* generateRegions() {
    yield* region;
    if (file.exists)
      yield* omitFullSequenceRows(readRegions(file.openText(), createRegionOptions(countFrom, messages)));
  }
  const regions = new SearchRegions(generateRegions());
  if (regions.isEmpty) throw new InputError(`${file.name}: the file has no regions; expected at least one`);
  return regions;
}
