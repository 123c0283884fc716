/** Measures the mutual information between the positions of aligned sites. */

import { InputError, type Warn } from '../../core/errors';
import { BasePlanes } from '../../core/information/base-planes';
import { iteratePositionPairs, type PositionPair, TopPairs } from '../../core/information/correlation';
import { getRangeWidth, intersectRanges, isNonEmptyRange, type Range } from '../../core/interval/range';
import type { AlignedBook } from '../../formats/delila/book/aligned-book';

const REPORTED_PAIR_COUNT = 5;

function clampRange({ name, extent }: AlignedBook, requested: Range | undefined, warn: Warn): Range {
  if (!isNonEmptyRange(extent)) throw new InputError(`${name}: there are no bases; expected aligned sites`);
  const range = intersectRanges(requested ?? extent, extent);
  const covered = `the sites cover ${extent.from} to ${extent.to}`;
  if (!isNonEmptyRange(range)) throw new InputError(`${name}: ${covered}; expected a range that overlaps them`);
  if (requested && getRangeWidth(range) < getRangeWidth(requested))
    warn(`${covered}, so the range is ${range.from} to ${range.to}`);
  return range;
}

export interface PairOptions {
  range?: Range;
  maxSites?: number;
  maxDistance?: number;
}

export interface PairResult {
  /** The requested range, clamped to the sites. */
  range: Range;
  /** The pairs, computed lazily; iterable once. */
  pairs: Iterable<PositionPair>;
  /** The strongest pairs; complete after `pairs` is exhausted. */
  topPairs: TopPairs;
}

export function correlatePositions(book: AlignedBook, options: PairOptions, warn: Warn): PairResult {
  const range = clampRange(book, options.range, warn);
  const planes = new BasePlanes(book.sites, Math.min(book.count, options.maxSites ?? Infinity), range);
  const topPairs = new TopPairs(REPORTED_PAIR_COUNT);
  function* iteratePairs(): Generator<PositionPair> {
    for (const pair of iteratePositionPairs(planes, options.maxDistance)) {
      topPairs.add(pair);
      yield pair;
    }
  }
  return { range, pairs: iteratePairs(), topPairs };
}
