import { formatBedGraphLine, formatBedGraphTrackLine } from '../../formats/bed/writer';
import type { Sink } from '../../io/sink';
import type { ContigRegion } from '../store/layout';
import type { Store, Track } from '../store/store';
import { CoverageProfile } from './profile';

/**
 * Writes one line per run of constant nonzero depth, in 0-based half-open coordinates, like `bedtools genomecov -bg`.
 * Multiple libraries are written in sequence, each after a `track` line.
 */
export async function writeBedGraph(
  sink: Sink,
  store: Store,
  contigRegions: Required<ContigRegion>[],
  libraries: Track[],
): Promise<void> {
  for (const library of libraries) {
    if (libraries.length > 1) sink.write(formatBedGraphTrackLine(library.name));
    for await (const batch of store.fetchTiles(contigRegions, [library])) {
      for (const [contigRegion, [tiles]] of batch) writeRuns(sink, contigRegion, new CoverageProfile(tiles));
    }
  }
}

function writeRuns(sink: Sink, { contig, region }: Required<ContigRegion>, profile: CoverageProfile): void {
  let [runStart, runDepth] = [0, 0];
  const updateRun = (position: number, depth: number): void => {
    if (depth === runDepth) return;
    if (runDepth) sink.write(formatBedGraphLine(contig.name, runStart, position - 1, runDepth));
    runStart = position;
    runDepth = depth;
  };
  profile.visitRuns(region, (start, _, depth) => updateRun(start, depth));
  updateRun(region.end + 1, 0);
}
