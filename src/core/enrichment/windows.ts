/** The windows of known bases in which a site can lie. They are the sample space of every null hypothesis here. */

import { findKnownRegions, type SearchText } from '../discovery/text';

/** The windows of one width. Sequence i has the runs `firstRuns[i]` to `firstRuns[i + 1]` − 1. */
export interface WindowRuns {
  /** The number of windows of each sequence, on one strand. */
  counts: Int32Array;
  firstRuns: Int32Array;
  /** Each run's half-open range of window starts, as 0-based offsets in its sequence. */
  starts: number[];
  ends: number[];
}

/** Returns a lookup by width. It caches the last result, since matrices are searched in ascending width. */
export function createWindowLookup(text: SearchText): (width: number) => WindowRuns {
  const regions = findKnownRegions(text);
  let cache: { width: number; runs: WindowRuns } | undefined;
  return (width) => {
    if (cache?.width === width) return cache.runs;
    const counts = new Int32Array(text.starts.length - 1);
    const runs: WindowRuns = { counts, firstRuns: new Int32Array(text.starts.length), starts: [], ends: [] };
    for (const { sequence, startIndex, endIndex } of regions) {
      const count = endIndex - startIndex - width + 1;
      if (count <= 0) continue;
      counts[sequence] += count;
      runs.firstRuns[sequence + 1]++;
      runs.starts.push(startIndex - text.starts[sequence]);
      runs.ends.push(startIndex - text.starts[sequence] + count);
    }
    for (let i = 0; i < counts.length; i++) runs.firstRuns[i + 1] += runs.firstRuns[i];
    cache = { width, runs };
    return runs;
  };
}

/** Adds `weight` to the difference array `differences` at each window start of `sequence`, plus `shift`. */
export function addWindows(
  differences: Float64Array,
  { firstRuns, starts, ends }: WindowRuns,
  sequence: number,
  shift: number,
  weight: number,
): void {
  for (let run = firstRuns[sequence]; run < firstRuns[sequence + 1]; run++) {
    differences[starts[run] + shift] += weight;
    differences[ends[run] + shift] -= weight;
  }
}

/** Replaces `values` by their prefix sums. */
export function accumulateValues(values: Float64Array): Float64Array {
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}
