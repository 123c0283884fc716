/** Finds the maximal exact repeats within and between sequences. */

import { sum } from '../../core/information/uncertainty';
import { assignSources, type HitGroup, LIMITS } from '../../core/repeats/hits';
import { MatchFinder, type MaximalMatch } from '../../core/repeats/maximal-matches';
import { findDefaultWindows, findRepeatedWindows } from '../../core/repeats/repeated-windows';
import type { Piece } from '../../core/sequence/piece';

export interface RepeatOptions {
  /** The minimum repeat length. If undefined, it is derived from the size and composition of the sequences. */
  window?: number;
  bothStrands: boolean;
  includesWithinSource: boolean;
  /** Whether the pieces come from a format other than a book, so that each is its own source. */
  isConverted?: boolean;
}

/** The matches that start with a window of over `copyCount` copies are listed only from `minLength` bases on. */
export interface Omission {
  copyCount: number;
  minLength: number;
  /** Approximate with both strands, where every match but a palindrome is found twice. */
  matchCount: number;
}

export interface Repeats {
  window: number;
  matches: MaximalMatch[];
  /** Set if the matches were too many to list them all. */
  omission?: Omission;
}

const MAX_COPY_COUNT = 64;
const LENGTH_GROWTH_FACTOR = 1.5;
/** If not all matches can be listed, the frequent windows get this fraction of the limit, and the others the rest. */
const FREQUENT_FRACTION = 0.125;

/**
 * A family of thousands of copies, such as Alu, gives millions of pairs. Raises the minimum length for such families
 * alone, until the matches are within the limit.
 */
function listWithinLimit(finder: MatchFinder, window: number, strandCount: number): Repeats {
  const countMatches = (groups: HitGroup[]): number =>
    sum(groups.map((group) => finder.countMatches(group))) / strandCount;
  const { startGroups } = finder;
  const totalCount = countMatches(startGroups);
  if (totalCount <= LIMITS.intervals) return { window, matches: finder.listMatches() };
  let copyCount = MAX_COPY_COUNT;
  const listRareGroups = (): HitGroup[] => startGroups.filter(({ length }) => length <= copyCount);
  while (countMatches(listRareGroups()) > (1 - FREQUENT_FRACTION) * LIMITS.intervals) copyCount /= 2;
  const splitters = startGroups.filter(({ length }) => length > copyCount).map((group) => finder.createSplitter(group));
  for (let minLength = window; ;) {
    minLength = Math.ceil(LENGTH_GROWTH_FACTOR * minLength);
    const subgroups = splitters.flatMap((splitGroup) => splitGroup(minLength));
    if (countMatches(subgroups) > FREQUENT_FRACTION * LIMITS.intervals) continue;
    const groups = [...listRareGroups(), ...subgroups];
    const omission = { copyCount, minLength, matchCount: Math.round(totalCount - countMatches(groups)) };
    return { window, matches: finder.listMatches(groups), omission };
  }
}

export function findRepeats(pieces: Piece[], options: RepeatOptions): Repeats {
  const { bothStrands } = options;
  const members = assignSources(
    pieces.map((piece) => ({ piece, alignedIndex: 1 })),
    options.isConverted,
  );
  const { window, groups } = options.window
    ? { window: options.window, groups: findRepeatedWindows(members, options.window, bothStrands) }
    : findDefaultWindows(members, bothStrands);
  const finder = new MatchFinder(groups, window, options.includesWithinSource);
  return options.window
    ? { window, matches: finder.listMatches() }
    : listWithinLimit(finder, window, bothStrands ? 2 : 1);
}
