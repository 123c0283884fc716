import type { Bins, DensityGrid } from './grid';

export function findMaxCount({ counts }: DensityGrid): number {
  let maxCount = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] > maxCount) maxCount = counts[i];
  return maxCount;
}

/**
 * Hill climbing from the bin corner nearest to (x, y): moves to the highest count within `radius` bins until it
 * converges, and returns that count.
 */
export function findLocalPeak(grid: DensityGrid, x: number, y: number, radius: number): number {
  const findNearestCorner = (value: number, { min, max, count }: Bins): number =>
    Math.trunc(0.5 + count * ((value - min) / (max - min)));
  const { columns, rows } = grid.occupied;
  let best = { column: findNearestCorner(x, grid.x), row: findNearestCorner(y, grid.y), count: 0 };
  for (let from: typeof best | undefined; from !== best;) {
    from = best;
    const [lastColumn, lastRow] = [Math.min(from.column + radius, columns[1]), Math.min(from.row + radius, rows[1])];
    for (let column = Math.max(from.column - radius, columns[0]); column <= lastColumn; column++) {
      for (let row = Math.max(from.row - radius, rows[0]); row <= lastRow; row++) {
        const count = grid.counts[column * grid.y.count + row];
        if (count > best.count) best = { column, row, count };
      }
    }
  }
  return best.count;
}
