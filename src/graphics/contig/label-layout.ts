/** One-dimensional label layout. */

import type { Limits } from '../../core/interval/range';

/**
 * Returns label positions that minimize the squared displacement from the ascending `preferredPositions`, with label
 * `i` at least `gaps[i]` after the previous one (pool-adjacent-violators algorithm). `getLimits` returns a label's
 * valid range.
 */
export function resolveLabelOverlaps(
  preferredPositions: number[],
  gaps: number[],
  getLimits: (index: number) => Limits,
): number[] {
  let total = 0;
  const offsets = gaps.map((gap, i) => {
    total += i ? gap : 0;
    return total;
  });
  const pools: { mean: number; count: number }[] = [];
  for (const [i, position] of preferredPositions.entries()) {
    let pool = { mean: position - offsets[i], count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const count = last.count + pool.count;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
  }
  const starts = pools.flatMap(({ mean, count }) => new Array<number>(count).fill(mean));
  for (let i = starts.length - 1; i >= 0; i--)
    starts[i] = Math.min(starts[i], starts[i + 1] ?? Infinity, getLimits(i).max - offsets[i]);
  for (let i = 0; i < starts.length; i++)
    starts[i] = Math.max(starts[i], starts[i - 1] ?? -Infinity, getLimits(i).min - offsets[i]);
  return starts.map((start, i) => start + offsets[i]);
}

/** Returns the `count` items of greatest width, in their original order. */
export function selectByMaxWidth<T extends { left: number; right: number }>(items: T[], count: number): T[] {
  const kept = new Set(items.toSorted((a, b) => b.right - b.left - (a.right - a.left)).slice(0, Math.max(0, count)));
  return items.filter((item) => kept.has(item));
}
