// The SIMD version of ScalarColumns (core/alignment/columns.ts). core/alignment/kernel-columns.ts defines the memory
// layout.
//
// Costs are first approximated as 16-bit integers, eight positions per vector. The rounding error is at most half a
// unit per column, so only positions within `width` units of the minimum can be optimal. Usually there is only one;
// otherwise the candidates are summed as doubles, in the same order as in the scalar fallback.

export let runningUncertainty: f64 = 0;
let sequenceTotal: usize = 0;
let width: usize = 0;
/** The state of the ShiftRegister that breaks ties. */
export let tieState: i32 = 0;

// Addresses.
/** A u8 for each base b of the tracks: 4b, the offset of its cell in a column. */
let bases: usize = 0;
/** Two u8 for each base: 4b and 4b + 1, the swizzle indexes of the low half of its cell. */
let swizzleMasks: usize = 0;
/** An i32 for each sequence. */
let positions: usize = 0;
let minPositions: usize = 0;
let maxPositions: usize = 0;
/** For each column, four i32 counts, then at APPROXIMATE_OFFSET the approximate increases of each. */
let columns: usize = 0;
/**
 * For each count k, the f64 h(k + 1) − h(k), then at COUNT_APPROXIMATE_OFFSET its u16 approximations for k and k − 1.
 */
let increases: usize = 0;
/** A u16 for each position of the sequence being moved. */
let approximateCosts: usize = 0;
/** The i32 positions that may have the minimum cost. */
let candidates: usize = 0;

const COLUMN_SIZE: usize = 32;
const APPROXIMATE_OFFSET: usize = 16;
const INCREASE_SIZE: usize = 16;
const COUNT_APPROXIMATE_OFFSET: usize = 8;
const BLOCK_SIZE: usize = 24;

/**
 * For each base of the moving sequence, dot-product weights that select the increase for k − 1 in its cell and for k in
 * the others.
 */
const LEAVE_OUT_WEIGHTS = memory.data<i16>(
  [0, 1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1],
  16,
);

/** A block of all-zero 16-bit lanes, then a block of all-one lanes. */
const UNUSED_LANES = memory.data<i64>([0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1]);

export function initialize(
  sequenceCount: usize,
  columnCount: usize,
  baseCount: usize,
  seed: i32,
  basesAddress: usize,
  swizzleMasksAddress: usize,
  positionsAddress: usize,
  minPositionsAddress: usize,
  maxPositionsAddress: usize,
  columnsAddress: usize,
  increasesAddress: usize,
  approximateCostsAddress: usize,
  candidatesAddress: usize,
): void {
  sequenceTotal = sequenceCount;
  width = columnCount;
  tieState = seed;
  bases = basesAddress;
  swizzleMasks = swizzleMasksAddress;
  positions = positionsAddress;
  minPositions = minPositionsAddress;
  maxPositions = maxPositionsAddress;
  columns = columnsAddress;
  increases = increasesAddress;
  approximateCosts = approximateCostsAddress;
  candidates = candidatesAddress;
  for (let i: usize = 0; i < baseCount; i++) {
    const cell = 4 * load<u8>(bases + i);
    store<u8>(bases + i, cell);
    store<u16>(swizzleMasks + 2 * i, 0x0101 * cell + 0x0100);
  }
}

export function recountColumns(): void {
  const end = columns + COLUMN_SIZE * width;
  memory.fill(columns, 0, COLUMN_SIZE * width);
  for (let i: usize = 0; i < sequenceTotal; i++) {
    let base = bases + load<u32>(positions + 4 * i);
    for (let column = columns; column < end; column += COLUMN_SIZE) {
      const cell = column + load<u8>(base++);
      store<u32>(cell, load<u32>(cell) + 1);
    }
  }
  for (let column = columns; column < end; column += COLUMN_SIZE) {
    for (let cell = column; cell < column + APPROXIMATE_OFFSET; cell += 4) {
      store<u32>(
        cell,
        load<u32>(increases + INCREASE_SIZE * load<u32>(cell), COUNT_APPROXIMATE_OFFSET),
        APPROXIMATE_OFFSET,
      );
    }
  }
}

function leaveOutBase(approximate: v128, ownCell: usize): v128 {
  return i32x4.dot_i16x8_s(approximate, v128.load(4 * ownCell, LEAVE_OUT_WEIGHTS));
}

/** Returns the contribution of three adjacent columns to the costs of eight positions. */
function sumThreeColumns(a: v128, b: v128, c: v128, maskAddress: usize): v128 {
  const two = i16x8.add(i8x16.swizzle(a, v128.load(maskAddress)), i8x16.swizzle(b, v128.load(maskAddress, 2)));
  return i16x8.add(two, i8x16.swizzle(c, v128.load(maskAddress, 4)));
}

/** Returns a 24-bit mask of the positions whose approximate cost is at most `limit`. */
function compareWithLimit(first: v128, second: v128, third: v128, limit: v128): i32 {
  const sixteen = i8x16.narrow_i16x8_s(i16x8.le_u(first, limit), i16x8.le_u(second, limit));
  return i8x16.bitmask(sixteen) | (i16x8.bitmask(i16x8.le_u(third, limit)) << 16);
}

function broadcastMinLane(lanes: v128): v128 {
  let minCost = i16x8.min_u(lanes, v128.shuffle<u64>(lanes, lanes, 1, 0));
  minCost = i16x8.min_u(minCost, v128.shuffle<u32>(minCost, minCost, 1, 0, 3, 2));
  return i16x8.min_u(minCost, v128.shuffle<u16>(minCost, minCost, 1, 0, 3, 2, 5, 4, 7, 6));
}

/**
 * Returns the minimum-cost position among `positionCount` positions from `minPosition`, for the sequence now at
 * `position`.
 */
function findBestPosition(position: usize, minPosition: usize, positionCount: usize, margin: v128): usize {
  const end = columns + COLUMN_SIZE * width;
  let minCost = i16x8.splat(-1);
  for (let index: usize = 0; index < positionCount; index += BLOCK_SIZE) {
    const laneCount = min(positionCount - index, BLOCK_SIZE);
    let first = i16x8.splat(0);
    let second = first;
    let third = first;
    let maskAddress = swizzleMasks + 2 * (minPosition + index);
    // The two columns past the last hold zeros.
    for (
      let column = columns, own = bases + position;
      column < end;
      column += 3 * COLUMN_SIZE, own += 3, maskAddress += 6
    ) {
      const a = leaveOutBase(v128.load(column, APPROXIMATE_OFFSET), load<u8>(own));
      const b = leaveOutBase(v128.load(column, APPROXIMATE_OFFSET + COLUMN_SIZE), load<u8>(own, 1));
      const c = leaveOutBase(v128.load(column, APPROXIMATE_OFFSET + 2 * COLUMN_SIZE), load<u8>(own, 2));
      first = i16x8.add(first, inline.always(sumThreeColumns(a, b, c, maskAddress)));
      if (laneCount > 8) second = i16x8.add(second, inline.always(sumThreeColumns(a, b, c, maskAddress + 16)));
      if (laneCount > 16) third = i16x8.add(third, inline.always(sumThreeColumns(a, b, c, maskAddress + 32)));
    }
    // Lanes past the last position get the maximum cost.
    const unused = UNUSED_LANES + 2 * (BLOCK_SIZE - laneCount);
    first = v128.or(first, v128.load(unused));
    second = v128.or(second, v128.load(unused, 16));
    third = v128.or(third, v128.load(unused, 32));
    minCost = inline.always(broadcastMinLane(i16x8.min_u(i16x8.min_u(minCost, first), i16x8.min_u(second, third))));
    if (positionCount <= BLOCK_SIZE) {
      const candidateMask = inline.always(compareWithLimit(first, second, third, i16x8.add_sat_u(minCost, margin)));
      if (popcnt(candidateMask) === 1) return minPosition + ctz(candidateMask);
    }
    v128.store(approximateCosts + 2 * index, first);
    v128.store(approximateCosts + 2 * index, second, 16);
    v128.store(approximateCosts + 2 * index, third, 32);
  }
  return selectBestCandidate(position, collectCandidates(minPosition, positionCount, i16x8.add_sat_u(minCost, margin)));
}

/** Stores the positions whose approximate cost is at most `limit`, and returns their count. */
function collectCandidates(minPosition: usize, positionCount: usize, limit: v128): usize {
  let candidateCount: usize = 0;
  for (let index: usize = 0; index < positionCount; index += BLOCK_SIZE) {
    const costs = approximateCosts + 2 * index;
    let candidateMask = inline.always(
      compareWithLimit(v128.load(costs), v128.load(costs, 16), v128.load(costs, 32), limit),
    );
    candidateMask &= (1 << (<i32>min(positionCount - index, BLOCK_SIZE))) - 1;
    for (; candidateMask; candidateMask &= candidateMask - 1)
      store<u32>(candidates + 4 * candidateCount++, minPosition + index + ctz(candidateMask));
  }
  return candidateCount;
}

function computeExactCost(position: usize, other: usize): f64 {
  let cost: f64 = 0;
  for (let column: usize = 0; column < width; column++) {
    const cell = load<u8>(bases + other + column);
    const isOwn = cell === load<u8>(bases + position + column);
    cost += load<f64>(increases + INCREASE_SIZE * (load<u32>(columns + COLUMN_SIZE * column + cell) - <u32>isOwn));
  }
  return cost;
}

function drawRandom(): f64 {
  const shiftCount = 4 + (tieState & 7);
  const feedback = (tieState ^ (tieState >> 18)) & ((1 << shiftCount) - 1);
  tieState = (tieState >> shiftCount) | (feedback << (31 - shiftCount));
  return <f64>tieState / 2147483647;
}

function selectBestCandidate(position: usize, candidateCount: usize): usize {
  if (candidateCount === 1) return load<u32>(candidates);
  let minCost: f64 = Infinity;
  let tieCount: usize = 0;
  for (let i: usize = 0; i < candidateCount; i++) {
    const other = load<u32>(candidates + 4 * i);
    const cost = computeExactCost(position, other);
    if (cost < minCost) {
      minCost = cost;
      tieCount = 0;
    }
    if (cost === minCost) store<u32>(candidates + 4 * tieCount++, other);
  }
  const rank: usize = tieCount > 1 ? <usize>max(1, floor(0.99999 + <f64>tieCount * drawRandom())) : 1;
  return load<u32>(candidates + 4 * (rank - 1));
}

/** Updates the counts for a move from `from` to `to`, and returns the new cost minus the old cost. */
function moveSequence(from: usize, to: usize): f64 {
  // Cached in a local, since a global is reloaded after every store.
  const table = increases;
  let oldCost: f64 = 0;
  let newCost: f64 = 0;
  for (let index: usize = 0; index < width; index += 8) {
    // Load eight bases at once. On CPUs where a load waits for earlier store addresses, one load per column would form
    // a long dependency chain.
    let oldBases = load<u64>(bases + from + index);
    let newBases = load<u64>(bases + to + index);
    const first = columns + COLUMN_SIZE * index;
    const end = first + COLUMN_SIZE * min(width - index, 8);
    for (let column = first; column < end; column += COLUMN_SIZE, oldBases >>= 8, newBases >>= 8) {
      const oldCell = column + <u8>oldBases;
      const newCell = column + <u8>newBases;
      const oldCount = load<u32>(oldCell) - 1;
      const newCount = load<u32>(newCell) - <u32>(newCell === oldCell);
      const oldIncrease = table + INCREASE_SIZE * oldCount;
      const newIncrease = table + INCREASE_SIZE * newCount;
      store<u32>(oldCell, oldCount);
      store<u32>(oldCell, load<u32>(oldIncrease, COUNT_APPROXIMATE_OFFSET), APPROXIMATE_OFFSET);
      store<u32>(newCell, newCount + 1);
      store<u32>(newCell, load<u32>(newIncrease, INCREASE_SIZE + COUNT_APPROXIMATE_OFFSET), APPROXIMATE_OFFSET);
      oldCost += load<f64>(oldIncrease);
      newCost += load<f64>(newIncrease);
    }
  }
  return newCost - oldCost;
}

export function optimizePositions(first: usize, end: usize): i32 {
  const margin = i16x8.splat(<i16>min(width + 1, 0xffff));
  let lastMoved = -1;
  for (let sequence = first; sequence < end; sequence++) {
    const from: usize = load<u32>(positions + 4 * sequence);
    const minPosition: usize = load<u32>(minPositions + 4 * sequence);
    const positionCount: usize = load<usize>(maxPositions + 4 * sequence) - minPosition + 1;
    if (positionCount === 1) continue;
    const to = findBestPosition(from, minPosition, positionCount, margin);
    if (to === from) continue;
    runningUncertainty += moveSequence(from, to);
    store<u32>(positions + 4 * sequence, to);
    lastMoved = <i32>sequence;
  }
  return lastMoved;
}
