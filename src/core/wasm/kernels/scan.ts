// AssemblyScript. SIMD version of `createScalarPrefilter`; core/scan/penalties.ts describes the penalty tables.

/** A row is 32 lanes, and a table has a row for each of the 256 words. */
const ROW_SHIFT = 5;
const TABLE_SIZE: u32 = 8192;

/** For each of the 256 words, sums the 16-bit losses of its four bases with saturation and stores the high bytes. */
export function fillTable(terms: u32, table: u32): void {
  for (let word: u32 = 0; word < 256; word++) {
    for (let half: u32 = 0; half < 2; half++) {
      let low = i16x8.splat(0);
      let high = low;
      for (let position: u32 = 0; position < 4; position++) {
        const losses = terms + 2 * (((4 * position + ((word >> (2 * position)) & 3)) << ROW_SHIFT) + 16 * half);
        low = i16x8.add_sat_u(low, v128.load(losses));
        high = i16x8.add_sat_u(high, v128.load(losses, 16));
      }
      v128.store(
        table + (word << ROW_SHIFT) + 16 * half,
        i8x16.narrow_i16x8_u(i16x8.shr_u(low, 8), i16x8.shr_u(high, 8)),
      );
    }
  }
}

/** For each base, stores the table row offset (u16) of the 4-base word that starts at that base. */
export function findRows(bases: u32, length: u32, rows: u32): void {
  for (let at: u32 = 0; at < length; at += 16) {
    const firstPair = v128.or(getShiftedBases(bases + at, 0), getShiftedBases(bases + at, 1));
    const words = v128.or(firstPair, v128.or(getShiftedBases(bases + at, 2), getShiftedBases(bases + at, 3)));
    v128.store(rows + 2 * at, i16x8.shl(i16x8.extend_low_i8x16_u(words), ROW_SHIFT));
    v128.store(rows + 2 * at, i16x8.shl(i16x8.extend_high_i8x16_u(words), ROW_SHIFT), 16);
  }
}

/** Returns the 2-bit codes at `position` (0 to 3) of 16 consecutive words, shifted to their bits in the word index. */
function getShiftedBases(bases: u32, position: u32): v128 {
  return i16x8.shl(v128.and(v128.load(bases + position), i8x16.splat(3)), 2 * position);
}

/**
 * Appends a (start, lane mask) pair to `candidates` for each start with a lane below 255, and returns the end offset of
 * the pairs.
 */
export function findCandidates(rows: u32, count: u32, stride: u32, tables: u32, tablesEnd: u32, candidates: u32): u32 {
  return inline.always(sumPenalties(rows, count, stride, tables, tablesEnd, candidates, false));
}

/** The most iterations of `sumPenalties` whose counts, four per iteration, fit in a byte. */
const MAX_COUNTING_ITERATIONS: u32 = 63;

/** Adds to each lane's u32 in `counts` the number of starts at which it is below 255. `buffer` holds one row. */
export function countCandidates(
  rows: u32,
  count: u32,
  stride: u32,
  tables: u32,
  tablesEnd: u32,
  counts: u32,
  buffer: u32,
): void {
  const partLength = 4 * stride * MAX_COUNTING_ITERATIONS;
  for (let first: u32 = 0; first < count; first += partLength) {
    const length = min(partLength, count - first);
    inline.always(sumPenalties(rows + 2 * first, length, stride, tables, tablesEnd, buffer, true));
    for (let lane: u32 = 0; lane < 32; lane += 4) {
      const partCounts = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(buffer + lane)));
      v128.store(counts + 4 * lane, i32x4.add(v128.load(counts + 4 * lane), partCounts));
    }
  }
}

/** Returns, for each lane, how many of four sums are below 255. */
function countAccepted(a: v128, b: v128, c: v128, d: v128): v128 {
  const rejected = i8x16.splat(-1);
  const firstPair = i8x16.add(i8x16.eq(a, rejected), i8x16.eq(b, rejected));
  const secondPair = i8x16.add(i8x16.eq(c, rejected), i8x16.eq(d, rejected));
  return i8x16.add(i8x16.add(firstPair, secondPair), i8x16.splat(4));
}

/**
 * Sums penalties with saturation, four strides per iteration. Writes the candidates to `output`, or with `isCounting`
 * one byte per lane with their number. Callers inline it, so that the test of `isCounting` is compiled away.
 */
function sumPenalties(
  rows: u32,
  count: u32,
  stride: u32,
  tables: u32,
  tablesEnd: u32,
  output: u32,
  isCounting: bool,
): u32 {
  let lowCounts = i8x16.splat(0);
  let highCounts = lowCounts;
  for (let start: u32 = 0; start < count; start += 4 * stride) {
    // The first table initializes the sums, which saves zeroing them and one loop iteration.
    let at = rows + 2 * start;
    let row = tables + load<u16>(at);
    let a0 = v128.load(row);
    let a1 = v128.load(row, 16);
    row = tables + load<u16>(at + 2 * stride);
    let b0 = v128.load(row);
    let b1 = v128.load(row, 16);
    row = tables + load<u16>(at + 4 * stride);
    let c0 = v128.load(row);
    let c1 = v128.load(row, 16);
    row = tables + load<u16>(at + 6 * stride);
    let d0 = v128.load(row);
    let d1 = v128.load(row, 16);
    for (let table = tables + TABLE_SIZE; table < tablesEnd; table += TABLE_SIZE) {
      at += 8;
      row = table + load<u16>(at);
      a0 = i8x16.add_sat_u(a0, v128.load(row));
      a1 = i8x16.add_sat_u(a1, v128.load(row, 16));
      row = table + load<u16>(at + 2 * stride);
      b0 = i8x16.add_sat_u(b0, v128.load(row));
      b1 = i8x16.add_sat_u(b1, v128.load(row, 16));
      row = table + load<u16>(at + 4 * stride);
      c0 = i8x16.add_sat_u(c0, v128.load(row));
      c1 = i8x16.add_sat_u(c1, v128.load(row, 16));
      row = table + load<u16>(at + 6 * stride);
      d0 = i8x16.add_sat_u(d0, v128.load(row));
      d1 = i8x16.add_sat_u(d1, v128.load(row, 16));
    }
    if (isCounting) {
      lowCounts = i8x16.add(lowCounts, countAccepted(a0, b0, c0, d0));
      highCounts = i8x16.add(highCounts, countAccepted(a1, b1, c1, d1));
      continue;
    }
    const rejectedLanes = v128.and(
      v128.and(v128.and(a0, a1), v128.and(b0, b1)),
      v128.and(v128.and(c0, c1), v128.and(d0, d1)),
    );
    if (!v128.any_true(v128.not(rejectedLanes))) continue;
    output = appendCandidate(output, start, a0, a1);
    output = appendCandidate(output, start + stride, b0, b1);
    output = appendCandidate(output, start + 2 * stride, c0, c1);
    output = appendCandidate(output, start + 3 * stride, d0, d1);
  }
  if (isCounting) {
    v128.store(output, lowCounts);
    v128.store(output, highCounts, 16);
  }
  return output;
}

function appendCandidate(candidates: u32, start: u32, low: v128, high: v128): u32 {
  const rejected = i8x16.splat(-1);
  const lanes = i8x16.bitmask(i8x16.ne(low, rejected)) | (i8x16.bitmask(i8x16.ne(high, rejected)) << 16);
  store<u32>(candidates, start);
  store<u32>(candidates, lanes, 4);
  return candidates + (lanes ? 8 : 0);
}

/**
 * Byte layout of `createScoringTable`: five f64 fields per strand matrix, and a (weight, loss) pair per base in a row.
 */
const MATRIX_ENTRY_SIZE: u32 = 40;
const MIN_BITS = 0;
const LOSS_LIMIT = 8;
const FIRST_CELL = 16;
const WIDTH = 24;
const STRAND = 32;
const SCORE_ROW_SIZE: u32 = 80;

/**
 * SIMD version of `createScalarScorer`. Compacts the keys of the hits to the start of `keys` and returns their count.
 */
export function keepHits(
  keys: u32,
  count: u32,
  matrixIndexBits: u32,
  bases: u32,
  table: u32,
  bits: u32,
  losses: u32,
): u32 {
  let hitCount: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const key = load<u32>(keys + 4 * i);
    const matrixEntry = table + MATRIX_ENTRY_SIZE * (key & ((1 << matrixIndexBits) - 1));
    const width = <i32>load<f64>(matrixEntry, WIDTH);
    const strand = <i32>load<f64>(matrixEntry, STRAND);
    // On the minus strand, −1, the site's 5' end is the window's last base.
    let at = bases + (key >> matrixIndexBits) + ((width - 1) & (strand >> 1));
    let row = table + 8 * <i32>load<f64>(matrixEntry, FIRST_CELL);
    let sums = f64x2.splat(0);
    for (const end = row + SCORE_ROW_SIZE * width; row < end; row += SCORE_ROW_SIZE, at += strand)
      sums = f64x2.add(sums, v128.load(row + 16 * <u32>load<u8>(at)));
    const score = f64x2.extract_lane(sums, 0);
    const loss = f64x2.extract_lane(sums, 1);
    store<u32>(keys + 4 * hitCount, key);
    store<f64>(bits + 8 * hitCount, score);
    store<i32>(losses + 4 * hitCount, <i32>loss);
    hitCount += <u32>(score >= load<f64>(matrixEntry, MIN_BITS)) & <u32>(loss < load<f64>(matrixEntry, LOSS_LIMIT));
  }
  return hitCount;
}

/** SIMD step of `computeCdfScalar`: convolves the probabilities at bytes `first` to `end` with one matrix position. */
export function addPosition(
  first: u32,
  end: u32,
  a: u32,
  c: u32,
  g: u32,
  t: u32,
  pa: f64,
  pc: f64,
  pg: f64,
  pt: f64,
): void {
  for (let at = end - 16; at >= first; at -= 16) {
    let probabilities = f64x2.mul(f64x2.splat(pa), v128.load(at - a));
    probabilities = f64x2.add(probabilities, f64x2.mul(f64x2.splat(pc), v128.load(at - c)));
    probabilities = f64x2.add(probabilities, f64x2.mul(f64x2.splat(pg), v128.load(at - g)));
    v128.store(at, f64x2.add(probabilities, f64x2.mul(f64x2.splat(pt), v128.load(at - t))));
  }
}
