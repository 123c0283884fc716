import { InputError } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import { type Background, symmetrizeBackground } from '../../core/motif/background';
import type { SearchSource } from '../../core/scan/concatenated-sequences';
import { UNKNOWN_BASE } from '../../core/sequence/bases';

/** Returns the base frequencies of `sources`, averaged over both strands. */
export function estimateBackground(sources: Iterable<SearchSource>, fileName: string): Background {
  const counts = new Float64Array(UNKNOWN_BASE + 1);
  for (const source of sources) {
    for (const chunk of 'bases' in source ? [source.bases] : source.chunks)
      for (let i = 0; i < chunk.length; i++) counts[chunk[i]]++;
  }
  const known = counts.subarray(0, UNKNOWN_BASE);
  if (!sum(known)) throw new InputError(`${fileName}: the file has no bases; expected some, for the background`);
  return symmetrizeBackground(known);
}
