import type { SearchRegions } from '../../analysis/scan/search-regions';
import type { Input } from '../../cli/input';
import type { SearchSource } from '../../core/scan/concatenated-sequences';
import type { Options } from './options';
import type { Parameters } from './parameters';
import { readSearchSequences } from './sources';

/** Opens the bases to search for a pass before the search itself, which reports any warnings about `regions`. */
export function openSearchSources(
  file: Input,
  values: Parameters & Options,
  regions: SearchRegions | undefined,
): Iterable<SearchSource> {
  file.makeRereadable();
  const { sequences } = readSearchSequences(file, values, regions !== undefined);
  const searched = values.pieces < 0 ? sequences : Iterator.from(sequences).take(values.pieces);
  return regions?.restrictSequences(searched, () => {}) ?? searched;
}
