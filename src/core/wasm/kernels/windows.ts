// AssemblyScript. A nearly branchless block quicksort. It makes the same swaps as the scalar fallback,
// `sortWindowsScalar` in core/repeats/window-sort.ts, so equal windows end in the same order.
//
// A key holds a window's prefix, at two bits per base and padded with a, above a 5-bit prefix length. Its capacity is
// 29 bases, or the window length if that is less.

const PACKED_BASES = 29;
const LENGTH_BITS: u64 = 5;
const LENGTH_MASK: u64 = 31;
const BLOCK_SIZE = 128;
/** Up to this many distinct keys have a unique order, which a rank sort finds faster than partitioning. */
const SHORT_RANGE = 32;

// Scratch memory. The caller stores a 256-byte symbol table at address 0: 1 to 4 for a, c, g and t, otherwise 0.
/** For each 4-bit mask, the indexes of its set bits. */
const BIT_INDEXES: usize = 256;
const LEFT_STOPS: usize = BIT_INDEXES + 256;
const RIGHT_STOPS: usize = LEFT_STOPS + 8 * BLOCK_SIZE + 32;
const SHORT_KEYS: usize = RIGHT_STOPS + 8 * BLOCK_SIZE + 32;
const SORTED_KEYS: usize = SHORT_KEYS + 4 * SHORT_RANGE + 16;
const SORTED_ENTRIES: usize = SORTED_KEYS + 8 * SHORT_RANGE;
/** The stack of pending ranges. The shorter partition is sorted first, so the depth is at most 32. */
const RANGE_STACK: usize = SORTED_ENTRIES + 4 * SHORT_RANGE;

let text: usize = 0;
let keys: usize = 0;
let entries: usize = 0;
let window = 0;
let packedLength = 0;
/** The cursors of the current partition. */
let leftCursor = 0;
let rightCursor = 0;

function getSymbol(offset: i32): i32 {
  return load<u8>(load<u8>(text + offset));
}

function getKey(row: i32): u64 {
  return load<u64>(keys + (row << 3));
}

function getEntry(row: i32): i32 {
  return load<i32>(entries + (row << 2));
}

/** Returns the common prefix length of two entries whose keys are full and equal. */
function getCommonPrefixLength(one: i32, other: i32): i32 {
  let prefixLength = packedLength;
  while (
    prefixLength < window &&
    getSymbol(one + prefixLength) &&
    getSymbol(one + prefixLength) === getSymbol(other + prefixLength)
  )
    prefixLength++;
  return prefixLength;
}

/** Compares a row whose key equals `pivot` with the pivot entry, by the bases beyond the key. */
function compareSuffix(row: i32, pivot: u64, pivotEntry: i32): i32 {
  if (window === packedLength || i32(pivot & LENGTH_MASK) < packedLength) return 0;
  const prefixLength = getCommonPrefixLength(getEntry(row), pivotEntry);
  return prefixLength === window ? 0 : getSymbol(getEntry(row) + prefixLength) - getSymbol(pivotEntry + prefixLength);
}

function swapRows(one: i32, other: i32): void {
  const key = inline.always(getKey(one));
  const entry = inline.always(getEntry(one));
  store<u64>(keys + (one << 3), inline.always(getKey(other)));
  store<i32>(entries + (one << 2), inline.always(getEntry(other)));
  store<u64>(keys + (other << 3), key);
  store<i32>(entries + (other << 2), entry);
}

function tabulateBitIndexes(): void {
  for (let mask = 0; mask < 16; mask++) {
    for (let rest = mask, cursor = BIT_INDEXES + 16 * mask; rest; rest &= rest - 1, cursor += 4)
      store<i32>(cursor, ctz(rest));
  }
}

/**
 * Lists the rows, among `count` rows from `row` upward, at which the left cursor stops. Returns the end address of the
 * list.
 */
function listLeftStops(row: i32, count: i32, pivot: u64, pivotEntry: i32): usize {
  let list = LEFT_STOPS;
  const end = row + count;
  const pivots = i64x2.splat(pivot);
  // Compare four rows at a time if the keys hold the complete window.
  for (const last = window === packedLength ? end - 4 : -1; row <= last; row += 4) {
    const cursor = keys + (row << 3);
    const one = i64x2.lt_s(v128.load(cursor), pivots);
    const other = i64x2.lt_s(v128.load(cursor, 16), pivots);
    const stops = 15 ^ i32x4.bitmask(i32x4.shuffle(one, other, 0, 2, 4, 6));
    v128.store(list, i32x4.add(i32x4.splat(row), v128.load(stops << 4, BIT_INDEXES)));
    list += popcnt(stops) << 2;
  }
  for (; row < end; row++) {
    const key = inline.always(getKey(row));
    store<i32>(list, row);
    list += usize(key > pivot) << 2;
    if (key === pivot) list += usize(compareSuffix(row, pivot, pivotEntry) >= 0) << 2;
  }
  return list;
}

/**
 * Lists the rows, among `count` rows from `row` downward, at which the right cursor stops. Returns the end address of
 * the list.
 */
function listRightStops(row: i32, count: i32, pivot: u64, pivotEntry: i32): usize {
  let list = RIGHT_STOPS;
  const end = row - count;
  const pivots = i64x2.splat(pivot);
  for (const last = window === packedLength ? end + 4 : i32.MAX_VALUE; row >= last; row -= 4) {
    const cursor = keys + ((row - 3) << 3);
    const one = i64x2.gt_s(v128.load(cursor), pivots);
    const other = i64x2.gt_s(v128.load(cursor, 16), pivots);
    const stops = 15 ^ i32x4.bitmask(i32x4.shuffle(one, other, 6, 4, 2, 0));
    v128.store(list, i32x4.sub(i32x4.splat(row), v128.load(stops << 4, BIT_INDEXES)));
    list += popcnt(stops) << 2;
  }
  for (; row > end; row--) {
    const key = inline.always(getKey(row));
    store<i32>(list, row);
    list += usize(key < pivot) << 2;
    if (key === pivot) list += usize(compareSuffix(row, pivot, pivotEntry) <= 0) << 2;
  }
  return list;
}

/**
 * The nth stop of one cursor is always swapped with the nth stop of the other, so stops can be precomputed per block.
 */
function swapBlocks(pivot: u64, pivotEntry: i32): void {
  let left: usize = 0;
  let leftEnd: usize = 0;
  let right: usize = 0;
  let rightEnd: usize = 0;
  while (rightCursor - leftCursor >= 2 * BLOCK_SIZE) {
    if (left === leftEnd) {
      left = LEFT_STOPS;
      leftEnd = listLeftStops(leftCursor, BLOCK_SIZE, pivot, pivotEntry);
    }
    if (right === rightEnd) {
      right = RIGHT_STOPS;
      rightEnd = listRightStops(rightCursor, BLOCK_SIZE, pivot, pivotEntry);
    }
    for (const end = left + min(leftEnd - left, rightEnd - right); left < end; left += 4, right += 4)
      inline.always(swapRows(load<i32>(left), load<i32>(right)));
    if (left === leftEnd) leftCursor += BLOCK_SIZE;
    if (right === rightEnd) rightCursor -= BLOCK_SIZE;
  }
  if (left < leftEnd) leftCursor = load<i32>(left);
  if (right < rightEnd) rightCursor = load<i32>(right);
}

function partitionRange(pivot: u64, pivotEntry: i32): void {
  swapBlocks(pivot, pivotEntry);
  const leftEnd = listLeftStops(leftCursor, rightCursor - leftCursor + 1, pivot, pivotEntry);
  const rightEnd = listRightStops(rightCursor, rightCursor - leftCursor + 1, pivot, pivotEntry);
  // Sentinels: a cursor with no further stop halts at the rows that the other cursor has passed.
  store<i32>(leftEnd, rightCursor + 1);
  store<i32>(rightEnd, leftCursor - 1);
  let low = leftCursor;
  let high = rightCursor;
  for (let stop: usize = 0; low <= high; stop += 4) {
    const left = min(load<i32>(LEFT_STOPS + stop), high + 1);
    const right = max(load<i32>(RIGHT_STOPS + stop), low - 1);
    low = left;
    high = right;
    if (left > right) break;
    inline.always(swapRows(low++, high--));
  }
  leftCursor = low;
  rightCursor = high;
}

/**
 * Rank-sorts rows `low` to `high` by the 31 key bits after their common prefix. Returns false, without changes, if two
 * keys are equal in those bits.
 */
function sortDistinctKeys(low: i32, high: i32): bool {
  const firstKey = getKey(low);
  let differences: u64 = 0;
  for (let row = low; row <= high; row++) differences |= inline.always(getKey(row)) ^ firstKey;
  const commonLength = clz(differences | 1);
  let end = SHORT_KEYS;
  for (let row = low; row <= high; row++, end += 4)
    store<i32>(end, i32((inline.always(getKey(row)) << commonLength) >> 33));
  v128.store(end, i32x4.splat(i32.MAX_VALUE));
  let ranks = 0;
  for (let row = low; row <= high; row++) {
    const rowKey = v128.load32_splat((row - low) << 2, SHORT_KEYS);
    let smallerCounts = i32x4.splat(0);
    for (let cursor = SHORT_KEYS; cursor < end; cursor += 16)
      smallerCounts = i32x4.sub(smallerCounts, i32x4.lt_s(v128.load(cursor), rowKey));
    smallerCounts = i32x4.add(smallerCounts, i32x4.shuffle(smallerCounts, smallerCounts, 2, 3, 0, 1));
    const rank = i32x4.extract_lane(smallerCounts, 0) + i32x4.extract_lane(smallerCounts, 1);
    const key = inline.always(getKey(row));
    store<u64>(SORTED_KEYS + (rank << 3), key);
    store<i32>(SORTED_ENTRIES + (rank << 2), inline.always(getEntry(row)));
    ranks |= 1 << rank;
  }
  if (popcnt(ranks) <= high - low) return false;
  for (let row = low; row <= high; row++) {
    store<u64>(keys + (row << 3), load<u64>(SORTED_KEYS + ((row - low) << 3)));
    store<i32>(entries + (row << 2), load<i32>(SORTED_ENTRIES + ((row - low) << 2)));
  }
  return true;
}

function packKeys(count: i32): void {
  const mask = (u64(1) << u64(2 * packedLength)) - 1;
  let bases: u64 = 0;
  let length = 0;
  for (let row = 0; row < count; row++) {
    const entry = inline.always(getEntry(row));
    // The next window of a strand needs only one more base.
    length = length && entry === inline.always(getEntry(row - 1)) + 1 ? length - 1 : 0;
    for (; length < packedLength && inline.always(getSymbol(entry + length)); length++)
      bases = (bases << 2) | u64(inline.always(getSymbol(entry + length)) - 1);
    store<u64>(keys + (row << 3), (((bases << u64(2 * (packedLength - length))) & mask) << LENGTH_BITS) | u64(length));
  }
}

/** Stores each row's common prefix length with the previous row. The first row is compared with the last. */
function findSimilarities(similarities: usize, count: i32): void {
  let previousKey = getKey(count - 1);
  for (let row = 0; row < count; row++) {
    const key = inline.always(getKey(row));
    const commonLength = (i32(clz((key ^ previousKey) >> LENGTH_BITS)) >> 1) - (32 - packedLength);
    let prefixLength = min(commonLength, min(i32(key & LENGTH_MASK), i32(previousKey & LENGTH_MASK)));
    if (window > packedLength && prefixLength === packedLength)
      prefixLength = getCommonPrefixLength(getEntry(row), getEntry((row || count) - 1));
    store<i32>(similarities + (row << 2), prefixLength);
    previousKey = key;
  }
}

/** Sorts `count` ≥ 1 entries in place, and stores their keys and similarities in parallel arrays. */
export function sortEntries(
  textAddress: usize,
  entriesAddress: usize,
  keysAddress: usize,
  similaritiesAddress: usize,
  count: i32,
  windowLength: i32,
): void {
  text = textAddress;
  entries = entriesAddress;
  keys = keysAddress;
  window = windowLength;
  packedLength = min(window, PACKED_BASES);
  tabulateBitIndexes();
  packKeys(count);
  let stackTop = RANGE_STACK;
  for (let low = 0, high = count - 1; ;) {
    if (low >= high || (high - low < SHORT_RANGE && sortDistinctKeys(low, high))) {
      if (stackTop === RANGE_STACK) break;
      stackTop -= 8;
      low = load<i32>(stackTop);
      high = load<i32>(stackTop, 4);
      continue;
    }
    leftCursor = low;
    rightCursor = high;
    partitionRange(getKey((low + high) >>> 1), getEntry((low + high) >>> 1));
    const isLowerShorter = rightCursor - low < high - leftCursor;
    store<i32>(stackTop, isLowerShorter ? leftCursor : low);
    store<i32>(stackTop, isLowerShorter ? high : rightCursor, 4);
    stackTop += 8;
    if (isLowerShorter) high = rightCursor;
    else low = leftCursor;
  }
  findSimilarities(similaritiesAddress, count);
}
