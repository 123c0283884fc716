// SIMD versions of the loops of PairedColumns (core/alignment/columns.ts). core/alignment/kernel-pairs.ts defines the
// memory layout.

export function countWindow(window: usize, width: usize, counts: usize, increment: i32): void {
  for (let column: usize = 0; column < width; column++) {
    const cell = counts + 16 * column + 4 * <usize>load<u8>(window + column);
    store<i32>(cell, load<i32>(cell) + increment);
  }
}

/** Stores, for each column and each pair of bases, the f64 cost of the two strands having those bases. */
export function tabulateTerms(
  scoredColumnCount: usize,
  counts: usize,
  increases: usize,
  doubleIncreases: usize,
  terms: usize,
): void {
  for (let cell = counts, row = terms; cell < counts + 16 * scoredColumnCount; cell += 16) {
    const ac = f64x2(load<f64>(increases + 8 * load<u32>(cell)), load<f64>(increases + 8 * load<u32>(cell, 4)));
    const gt = f64x2(load<f64>(increases + 8 * load<u32>(cell, 8)), load<f64>(increases + 8 * load<u32>(cell, 12)));
    for (let base: usize = 0; base < 4; base++, row += 32) {
      const count = load<u32>(cell + 4 * base);
      const baseIncrease = v128.load64_splat(increases + 8 * count);
      v128.store(row, f64x2.add(baseIncrease, ac));
      v128.store(row, f64x2.add(baseIncrease, gt), 16);
      store<f64>(row + 8 * base, load<f64>(doubleIncreases + 8 * count));
    }
  }
}

/**
 * Stores the f64 costs of `positionCount` positions, four at a time. The first strand ascends from `first`, and the
 * second descends from `second`.
 */
export function sumCosts(
  first: usize,
  second: usize,
  positionCount: usize,
  width: usize,
  terms: usize,
  costs: usize,
): void {
  const end = terms + 128 * ((width + 1) >> 1);
  for (let index: usize = 0; index < positionCount; index += 4) {
    let one = first + index;
    let other = second - index - 3;
    let low = f64x2.splat(0);
    let high = low;
    let lowTerms = low;
    let highTerms = low;
    for (let column = terms; column < end; column += 128) {
      // One byte per position: the offset of its base pair in the column's terms.
      const offsets = (load<u32>(one++) << 5) | (bswap<u32>(load<u32>(other++)) << 3);
      lowTerms = v128.load64_lane(column + <u8>(offsets >> 8), v128.load64_zero(column + <u8>offsets), 1);
      highTerms = v128.load64_lane(column + (offsets >> 24), v128.load64_zero(column + <u8>(offsets >> 16)), 1);
      low = f64x2.add(low, lowTerms);
      high = f64x2.add(high, highTerms);
    }
    v128.store(costs + 8 * index, f64x2.add(low, width & 1 ? f64x2.sub(low, lowTerms) : low));
    v128.store(costs + 8 * index, f64x2.add(high, width & 1 ? f64x2.sub(high, highTerms) : high), 16);
  }
}
