// AssemblyScript. 2-D histogram binning with x and y in the two lanes of a vector. The scalar fallback is in
// `DensityGrid` (core/density/grid.ts).

/** All arguments are addresses of f64 arrays. Returns the number of pairs inside the grid. */
export function count(
  pairs: usize,
  pairsEnd: usize,
  bins: usize,
  counts: usize,
  columnCounts: usize,
  columnSums: usize,
  usedRows: usize,
): i32 {
  const min = v128.load(bins);
  const max = v128.load(bins, 16);
  const binCounts = v128.load(bins, 32);
  const extent = f64x2.sub(max, min);
  const lastBin = f64x2.sub(binCounts, f64x2.splat(1));
  const rowCount = <usize>f64x2.extract_lane(binCounts, 1);
  // Adding 2^52 moves an integer into the low mantissa bits of a double.
  const toBits = f64x2.splat(4503599627370496);
  let insideCount = 0;
  for (let cursor = pairs; cursor < pairsEnd; cursor += 16) {
    const pair = v128.load(cursor);
    const inRange = i64x2.bitmask(v128.and(f64x2.ge(pair, min), f64x2.lt(pair, max)));
    const scaledPosition = f64x2.div(f64x2.mul(binCounts, f64x2.sub(pair, min)), extent);
    const bin = f64x2.add(f64x2.trunc(f64x2.pmin(scaledPosition, lastBin)), toBits);
    const column = <usize>i32x4.extract_lane(bin, 0);
    const row = <usize>i32x4.extract_lane(bin, 2);
    if (inRange & 2) store<f64>(usedRows + 8 * row, 1);
    if (inRange & 1) {
      addToCell(columnCounts + 8 * column, 1);
      addToCell(columnSums + 8 * column, load<f64>(cursor, 8));
    }
    if (inRange === 3) {
      addToCell(counts + 8 * (column * rowCount + row), 1);
      insideCount++;
    }
  }
  return insideCount;
}

function addToCell(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}
