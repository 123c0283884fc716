// AssemblyScript. Encodes sequence letters as bases. core/sequence/letter-encoder.ts documents the byte classes and has
// the scalar fallback.

const UNKNOWN_BASE: u8 = 4;
const IGNORED: u8 = 5;
const LINE_END: u8 = 6;
const STOP: u8 = 7;
const LETTER_N: u8 = 0x6e;

/** Stores the base count and the line count at `counts`. Returns the number of bytes consumed. */
export function encode(classes: usize, text: usize, length: usize, bases: usize, counts: usize): usize {
  // The low nibble distinguishes a, c, t, u, g and n.
  const letterOfNibble = i8x16(0, 0x61, 0, 0x63, 0x74, 0x75, 0, 0x67, 0, 0, 0, 0, 0, 0, LETTER_N, 0);
  const defaultBaseOfNibble = i8x16(0, 0, 0, 1, 3, 3, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0);
  const baseOfNibble = i8x16.replace_lane(defaultBaseOfNibble, 14, load<u8>(classes + LETTER_N));
  let cursor: usize = 0;
  let baseCount: usize = 0;
  let lineCount = 0;
  while (cursor < length) {
    if (cursor + 16 <= length) {
      const bytes = v128.load(text + cursor);
      const nibbles = v128.and(bytes, i8x16.splat(15));
      const lowerCase = v128.or(bytes, i8x16.splat(0x20));
      const mismatches = i8x16.bitmask(i8x16.ne(lowerCase, i8x16.swizzle(letterOfNibble, nibbles)));
      v128.store(bases + baseCount, i8x16.swizzle(baseOfNibble, nibbles));
      if (!mismatches) {
        cursor += 16;
        baseCount += 16;
        continue;
      }
      cursor += ctz(mismatches);
      baseCount += ctz(mismatches);
    }
    const byteClass = load<u8>(classes + load<u8>(text + cursor));
    if (byteClass === STOP) break;
    if (byteClass < IGNORED || byteClass > STOP) store<u8>(bases + baseCount++, byteClass);
    else if (byteClass === LINE_END) lineCount++;
    cursor++;
  }
  store<i32>(counts, baseCount);
  store<i32>(counts, lineCount, 4);
  return cursor;
}

/**
 * Returns the number of g and c letters from `text` to `end`, or −1 if any letter is not a base. The scalar fallback
 * counts byte by byte.
 */
export function countStrong(text: usize, end: usize): i32 {
  const letterOfNibble = i8x16(0, 0x61, 0, 0x63, 0x74, 0x75, 0, 0x67, 0, 0, 0, 0, 0, 0, 0, 0);
  const isStrongNibble = i8x16(0, 0, 0, -1, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0);
  let strongCount = 0;
  for (let cursor = text; cursor < end; cursor += 16) {
    const bytes = v128.load(cursor);
    const nibbles = v128.and(bytes, i8x16.splat(15));
    const laneMask = end - cursor < 16 ? (1 << (<i32>(end - cursor))) - 1 : 0xffff;
    const mismatches = i8x16.ne(v128.or(bytes, i8x16.splat(0x20)), i8x16.swizzle(letterOfNibble, nibbles));
    if (i8x16.bitmask(mismatches) & laneMask) return -1;
    strongCount += popcnt(i8x16.bitmask(i8x16.swizzle(isStrongNibble, nibbles)) & laneMask);
  }
  return strongCount;
}

const LF: u8 = 10;
const HEADER: u8 = 62;

/**
 * Encodes complete FASTA records, each preceded by an unknown base, up to the first record that contains anything but a
 * header and bases. `text` must start with `>`. Stores the header lines at `headers`, the offsets of each header and
 * first base at `records`, and the counts of bases, lines, records and header bytes at `counts`. Returns the number of
 * bytes consumed. The scalar fallback reads one record at a time.
 */
export function encodeRecords(
  classes: usize,
  text: usize,
  length: usize,
  bases: usize,
  counts: usize,
  headers: usize,
  records: usize,
): usize {
  let consumed: usize = 0;
  let baseCount: usize = 0;
  let headerBytes: usize = 0;
  let lineCount = 0;
  let count = 0;
  while (consumed < length) {
    let headerLength: usize = 0;
    let newlineMask = 0;
    for (; !newlineMask; headerLength += 16) {
      const bytes = v128.load(text + consumed + headerLength);
      v128.store(headers + headerBytes + headerLength, bytes);
      newlineMask = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(LF)));
    }
    headerLength += ctz(newlineMask) - 15;
    let cursor = consumed + headerLength;
    cursor += encode(classes, text + cursor, length - cursor, bases + baseCount + 1, counts);
    if (cursor < length && (load<u8>(text + cursor) !== HEADER || load<u8>(text + cursor - 1) !== LF)) break;
    store<u8>(bases + baseCount, UNKNOWN_BASE);
    store<usize>(records + 8 * count, headerBytes);
    store<usize>(records + 8 * count++, baseCount + 1, 4);
    headerBytes += headerLength;
    baseCount += 1 + load<i32>(counts);
    lineCount += 1 + load<i32>(counts, 4);
    consumed = cursor;
  }
  store<i32>(counts, baseCount);
  store<i32>(counts, lineCount, 4);
  store<i32>(counts, count, 8);
  store<i32>(counts, headerBytes, 12);
  return consumed;
}
