// AssemblyScript. SIMD version of `findMinLossesScalar`; core/enrichment/loss-panel.ts describes the tables.

/** 625 words, each with a row of 16 lanes of 2 bytes. */
const TABLE_SIZE: u32 = 20000;

/**
 * For each (start, end) pair of `segments`, writes 64 bytes to `results`: each lane's minimum loss over the windows
 * that start in the segment, then the offset from `start` of its first window with that loss.
 */
export function findMinLosses(
  rows: u32,
  segments: u32,
  segmentCount: u32,
  tables: u32,
  tableCount: u32,
  results: u32,
): void {
  const tablesEnd = tables + tableCount * TABLE_SIZE;
  const one = i16x8.splat(1);
  for (let segment: u32 = 0; segment < segmentCount; segment++, results += 64) {
    let minLow = i16x8.splat(-1);
    let minHigh = minLow;
    let offset = i16x8.splat(0);
    let offsetLow = offset;
    let offsetHigh = offset;
    const end = rows + 2 * load<u32>(segments + 8 * segment, 4);
    for (let start = rows + 2 * load<u32>(segments + 8 * segment); start < end; start += 2) {
      // A panel has at least two tables, which saves two loop iterations.
      let row = tables + load<u16>(start);
      const next = tables + load<u16>(start, 8);
      let low = i16x8.add_sat_u(v128.load(row), v128.load(next, TABLE_SIZE));
      let high = i16x8.add_sat_u(v128.load(row, 16), v128.load(next, TABLE_SIZE + 16));
      for (let table = tables + 2 * TABLE_SIZE, at = start; table < tablesEnd; table += TABLE_SIZE, at += 8) {
        row = table + load<u16>(at, 16);
        low = i16x8.add_sat_u(low, v128.load(row));
        high = i16x8.add_sat_u(high, v128.load(row, 16));
      }
      low = i16x8.min_u(low, minLow);
      high = i16x8.min_u(high, minHigh);
      offsetLow = i16x8.max_u(offsetLow, v128.andnot(offset, i16x8.eq(low, minLow)));
      offsetHigh = i16x8.max_u(offsetHigh, v128.andnot(offset, i16x8.eq(high, minHigh)));
      minLow = low;
      minHigh = high;
      offset = i16x8.add(offset, one);
    }
    v128.store(results, minLow);
    v128.store(results, minHigh, 16);
    v128.store(results, offsetLow, 32);
    v128.store(results, offsetHigh, 48);
  }
}
