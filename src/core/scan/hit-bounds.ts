/** Upper bounds on the number of hits, from the prefilter alone: no window is scored or stored. */

import { sum } from '../information/uncertainty';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { BLOCK_LENGTH } from './block-search';
import { splitIntoBlocks } from './blocks';
import { ConcatenatedSequences, type SearchSource } from './concatenated-sequences';
import type { WindowCounter } from './q-values';
import { type Query, splitByStrand } from './strand-queries';
import { WindowFilter } from './window-filter';

/** The prefilter reads an unknown base as a, so runs of at least this many are skipped to keep the bounds tight. */
const MIN_GAP_LENGTH = 32;

/** Returns, for each of `queries`, at least its number of hits in `sources`. `windows` receives every base. */
export function computeHitCountBounds(
  queries: readonly Query[],
  sources: Iterable<SearchSource>,
  windows?: WindowCounter,
): number[] {
  const strandMatrices = queries.flatMap(splitByStrand);
  const margin = Math.max(...queries.map(({ matrix }) => matrix.weights.length));
  const buffer = new Uint8Array(BLOCK_LENGTH + 2 * margin);
  const filter = new WindowFilter(strandMatrices, buffer.length);
  const counts = new Float64Array(strandMatrices.length);
  for (const { bases, count } of splitIntoBlocks(new ConcatenatedSequences(sources, margin, windows), margin, buffer))
    for (const [from, to] of splitAtGaps(bases.subarray(margin, margin + count)))
      filter.addCandidateCounts(bases.subarray(margin + from, 2 * margin + to), to - from, counts);
  let end = 0;
  return queries.map(({ strands }) => {
    end += strands.length;
    return sum([...counts.subarray(end - strands.length, end)]);
  });
}

/** Yields the non-empty ranges, `from` to `to` (exclusive), between runs of MIN_GAP_LENGTH or more unknown bases. */
function* splitAtGaps(bases: Bases): Generator<[from: number, to: number]> {
  let from = 0;
  for (let gapStart = bases.indexOf(UNKNOWN_BASE); gapStart >= 0;) {
    let gapEnd = gapStart + 1;
    while (gapEnd < bases.length && bases[gapEnd] === UNKNOWN_BASE) gapEnd++;
    if (gapEnd - gapStart >= MIN_GAP_LENGTH) {
      if (gapStart > from) yield [from, gapStart];
      from = gapEnd;
    }
    gapStart = bases.indexOf(UNKNOWN_BASE, gapEnd);
  }
  if (from < bases.length) yield [from, bases.length];
}
