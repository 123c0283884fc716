// AssemblyScript. Formats the rows of `ind`. The scalar fallback is `writeRowsScalar` in
// formats/delila/index/ind-rows.ts, and core/repeats/row-kernel.ts defines the memory layout. Copies move 16 bytes at a
// time and may overrun their end.

const SPACE: u8 = 32;
const MINUS: u8 = 45;
const SPACES: u64 = 0x2020202020202020;

/** The size and field offsets of a strand record. All fields are i32. */
const STRAND_BYTES = 48;
const START = 0;
const LENGTH = 4;
const IS_CIRCULAR = 8;
const FIRST = 12;
const STEP = 16;
const MIN_COORDINATE = 20;
/** 0 if the coordinate system is linear. */
const CIRCUMFERENCE = 24;
const SIGN = 28;
/** Addresses of the label before the coordinate, of the label after the similarity, and of the end of that label. */
const NUMBER = 32;
const NAME = 36;
const NAME_END = 40;

let text: usize = 0;
let strands: usize = 0;
let strandCount = 0;
let before = 0;
let centre = 0;
let after = 0;
/** The capacity of a sort key, in bases. */
let packedLength = 0;

export function initialize(
  textAddress: usize,
  strandsAddress: usize,
  count: i32,
  left: i32,
  middle: i32,
  right: i32,
  keyLength: i32,
): void {
  packedLength = keyLength;
  text = textAddress;
  strands = strandsAddress;
  strandCount = count;
  before = left;
  centre = middle;
  after = right;
}

function copyBytes(from: usize, length: i32, to: usize): usize {
  for (let i = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
  return to + length;
}

function findStrand(entry: i32): usize {
  let strand = strands;
  for (let count = strandCount; count > 1; count -= count >> 1) {
    const middle = strand + (count >> 1) * STRAND_BYTES;
    strand += (middle - strand) & ~((entry - load<i32>(middle, START)) >> 31);
  }
  return strand;
}

function writeBasesAtEdge(strand: usize, from: i32, width: i32, cursor: usize): void {
  const length = load<i32>(strand, LENGTH);
  for (let i = 0; i < width; i++) {
    const offset = load<i32>(strand, IS_CIRCULAR) ? (((from + i) % length) + length) % length : from + i;
    store<u8>(cursor + i, u32(offset) < u32(length) ? load<u8>(text + load<i32>(strand, START) + offset) : MINUS);
  }
}

function writeBases(strand: usize, from: i32, width: i32, cursor: usize): usize {
  if (from >= 0 && from + width <= load<i32>(strand, LENGTH))
    inline.always(copyBytes(text + load<i32>(strand, START) + from, width, cursor));
  else writeBasesAtEdge(strand, from, width, cursor);
  store<u8>(cursor + width, SPACE);
  return cursor + width + 1;
}

/** Unpacks to ASCII the 16 bases in the four bytes of `bases` that the swizzle mask `bytes` selects. */
function unpackLetters(bases: v128, bytes: v128): v128 {
  const pairs = v128.and(i8x16.swizzle(bases, bytes), i32x4.splat(0x030c30c0));
  const nibbles = v128.and(v128.or(pairs, i16x8.shr_u(pairs, 4)), i8x16.splat(15));
  return i8x16.swizzle(i8x16(0x61, 0x63, 0x67, 0x74, 0x63, 0, 0, 0, 0x67, 0, 0, 0, 0x74, 0, 0, 0), nibbles);
}

/**
 * Writes the centre field from the sort key. Keys are read sequentially, whereas random access to the text would
 * dominate the run time.
 */
function writeCentreOfKey(key: u64, cursor: usize): usize {
  const bases = i64x2.splat(key << u64(59 - 2 * packedLength));
  v128.store(cursor, inline.always(unpackLetters(bases, i8x16(7, 7, 7, 7, 6, 6, 6, 6, 5, 5, 5, 5, 4, 4, 4, 4))));
  v128.store(cursor, inline.always(unpackLetters(bases, i8x16(3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0))), 16);
  store<u8>(cursor + centre, SPACE);
  return cursor + centre + 1;
}

/** Formats `value` < 10⁸ as eight right-justified ASCII characters. Each SWAR step splits all digit groups in two. */
function formatEightDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  const digits = tens | ((twos - 10 * tens) << 8);
  const leadingZeros = ctz(digits | (u64(1) << 56)) & 56;
  return digits | SPACES | (u64(0x1010101010101010) << leadingZeros);
}

/** Writes `value` right-justified in at least eight columns, and returns the end address. */
function writeLongNumber(value: i32, cursor: usize): usize {
  let length = value < 0 ? 2 : 1;
  for (let rest = abs(value); rest >= 10; rest /= 10) length++;
  const end = cursor + max(length, 8);
  store<u64>(cursor, SPACES);
  store<u8>(end - length, MINUS);
  for (let rest = abs(value), digit = end - 1; rest; rest /= 10) store<u8>(digit--, 48 + (rest % 10));
  return end;
}

function getCoordinate(strand: usize, offset: i32): i32 {
  const coordinate = load<i32>(strand, FIRST) + load<i32>(strand, STEP) * offset;
  const offsetFromMin = coordinate - load<i32>(strand, MIN_COORDINATE);
  const circumference = load<i32>(strand, CIRCUMFERENCE);
  if (!circumference) return coordinate;
  return coordinate + (offsetFromMin < 0 ? circumference : offsetFromMin >= circumference ? -circumference : 0);
}

/**
 * Writes `count` rows and returns the end address. Similarities must be below 10⁶. `keys` are those of windows.ts, or
 * all 0.
 */
export function writeRows(entries: usize, similarities: usize, keys: usize, count: i32, output: usize): usize {
  let cursor = output;
  for (let row = 0; row < count; row++) {
    const entry = load<i32>(entries + (row << 2));
    const strand = inline.always(findStrand(entry));
    const offset = entry - load<i32>(strand, START);
    cursor = inline.always(writeBases(strand, offset - before, before, cursor));
    const key = load<u64>(keys + (row << 3));
    if (i32(key & 31) >= centre) cursor = inline.always(writeCentreOfKey(key, cursor));
    else cursor = writeBases(strand, offset, centre, cursor);
    cursor = inline.always(writeBases(strand, offset + centre, after, cursor));
    const name = load<i32>(strand, NAME);
    cursor = inline.always(copyBytes(load<i32>(strand, NUMBER), name - load<i32>(strand, NUMBER), cursor));
    const coordinate = inline.always(getCoordinate(strand, offset));
    if (u32(coordinate) < 100000000) {
      store<u64>(cursor, inline.always(formatEightDigits(coordinate)));
      cursor += 8;
    } else cursor = writeLongNumber(coordinate, cursor);
    store<u64>(cursor, inline.always(formatEightDigits(load<i32>(similarities + (row << 2)))), 2);
    store<u16>(cursor, u16(SPACES));
    store<u8>(cursor, load<u8>(strand, SIGN), 2);
    cursor = inline.always(copyBytes(name, load<i32>(strand, NAME_END) - name, cursor + 10));
  }
  return cursor;
}
