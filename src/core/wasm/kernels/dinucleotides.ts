// AssemblyScript. Counts dinucleotides from bit planes. core/information/base-planes.ts documents the planes and has
// the scalar fallback.

/** An 8-bit accumulator lane holds 31 population counts of at most 8 each. */
const MAX_BLOCK_BYTES: usize = 31 * 16;

/** `x` and `y` each address four planes of `length` bytes, a multiple of 16. Stores 16 i32 counts at `counts`. */
export function count(x: usize, y: usize, length: usize, counts: usize): void {
  for (let first: usize = 0; first < 4; first++) {
    const plane = x + first * length;
    let totalA = i32x4.splat(0);
    let totalC = totalA;
    let totalG = totalA;
    let totalT = totalA;
    for (let cursor: usize = 0; cursor < length;) {
      const end = min(cursor + MAX_BLOCK_BYTES, length);
      let a = i8x16.splat(0);
      let c = a;
      let g = a;
      let t = a;
      for (; cursor < end; cursor += 16) {
        const sites = v128.load(plane + cursor);
        a = i8x16.add(a, countSharedBits(sites, y + cursor));
        c = i8x16.add(c, countSharedBits(sites, y + cursor + length));
        g = i8x16.add(g, countSharedBits(sites, y + cursor + 2 * length));
        t = i8x16.add(t, countSharedBits(sites, y + cursor + 3 * length));
      }
      totalA = addBytes(totalA, a);
      totalC = addBytes(totalC, c);
      totalG = addBytes(totalG, g);
      totalT = addBytes(totalT, t);
    }
    const row = counts + 16 * first;
    store<i32>(row, sumLanes(totalA));
    store<i32>(row, sumLanes(totalC), 4);
    store<i32>(row, sumLanes(totalG), 8);
    store<i32>(row, sumLanes(totalT), 12);
  }
}

function countSharedBits(sites: v128, address: usize): v128 {
  return i8x16.popcnt(v128.and(sites, v128.load(address)));
}

function addBytes(total: v128, bytes: v128): v128 {
  return i32x4.add(total, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes)));
}

function sumLanes(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}
