// AssemblyScript. Writes hits as BED or GFF3 rows, byte for byte as the scalar writers `createBedWriter` and
// `createGffWriter` do. Stores may overrun the end of the output by up to 16 bytes. interval-kernel.ts defines the
// memory layout.

const TAB: u8 = 9;
const LF: u8 = 10;
const MINUS: u8 = 45;
const POINT: u8 = 46;

/** Byte offsets of two lookup tables: the ASCII digits of 000 to 999 (one u32 each), and 10⁰ to 10²² (one f64 each). */
const DIGITS: u32 = 0;
const POWERS: u32 = 4000;
const MAX_EXPONENT = 22;

/** Each strand matrix has an entry of six 32-bit words; the constants below are the byte offsets of its fields. */
const MATRIX_ENTRY_SIZE: u32 = 24;
const ZERO_OFFSET = 0;
const WIDTH = 4;
const STRAND = 8;
const TEXT = 12;
const TEXT_LENGTH = 16;

/** Maximum hits per call. Starts, matrix indexes, p-values and bits are four parallel arrays of this length. */
const BATCH_CAPACITY: u32 = 4096;

export function initializeTables(): void {
  for (let n: u32 = 0; n < 1000; n++)
    store<u32>(DIGITS + 4 * n, 0x303030 | (n / 100) | (((n / 10) % 10) << 8) | ((n % 10) << 16));
  let power: f64 = 1;
  for (let n = 0; n <= MAX_EXPONENT; n++, power *= 10) store<f64>(POWERS + 8 * n, power);
}

function getThreeDigits(value: u32): u32 {
  return load<u32>(DIGITS + 4 * value);
}

function writeUnsigned(out: u32, value: u32): u32 {
  if (value >= 1000) {
    const end = writeUnsigned(out, value / 1000);
    store<u32>(end, getThreeDigits(value % 1000));
    return end + 3;
  }
  const leadingZeroCount = <u32>(value < 100) + <u32>(value < 10);
  store<u32>(out, getThreeDigits(value) >> (8 * leadingZeroCount));
  return out + 3 - leadingZeroCount;
}

function writeByte(out: u32, code: u8): u32 {
  store<u8>(out, code);
  return out + 1;
}

function copyText(out: u32, text: u32, length: u32): u32 {
  for (let at: u32 = 0; at < length; at += 16) v128.store(out + at, v128.load(text + at));
  return out + length;
}

/**
 * Returns the end offset, or 0 if `value` is out of range or too close to a rounding tie. So does `writeScientific`.
 */
function writeSixDecimals(out: u32, value: f64): u32 {
  const scaled = abs(value) * 1e6;
  const rounded = nearest(scaled);
  if (!(rounded > 0 && rounded < 2e9 && abs(scaled - rounded) < 0.499)) return 0;
  const millionths = <u32>rounded;
  const end = writeUnsigned(value < 0 ? writeByte(out, MINUS) : out, millionths / 1000000);
  store<u32>(end, <u32>POINT | (getThreeDigits((millionths / 1000) % 1000) << 8));
  store<u32>(end, getThreeDigits(millionths % 1000), 4);
  return end + 7;
}

function writeScientific(out: u32, value: f64): u32 {
  let power = 4;
  while (power < MAX_EXPONENT && value * load<f64>(POWERS + 8 * power) < 1000) power++;
  const scaled = value * load<f64>(POWERS + 8 * power);
  const rounded = nearest(scaled);
  if (!(scaled >= 1000 && rounded < 10000 && abs(scaled - rounded) < 0.499)) return 0;
  const digits = <u32>rounded;
  store<u8>(out, 48 + digits / 1000);
  store<u32>(out, <u32>POINT | (getThreeDigits(digits % 1000) << 8), 1);
  store<u32>(out, 0x2d65 | ((getThreeDigits(power - 3) >> 8) << 16), 5); // e-
  return out + 9;
}

function writeLetters(out: u32, window: u32, width: u32, strand: i32): u32 {
  const forwardLetters = i8x16(97, 99, 103, 116, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0); // acgt
  const complements = i8x16(116, 103, 99, 97, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  const reversedLanes = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const isPlus = i8x16.splat(<i8>(strand > 0 ? -1 : 0));
  for (let at: u32 = 0; at < width; at += 16) {
    const plus = i8x16.swizzle(forwardLetters, v128.load(window + at));
    const minus = i8x16.swizzle(complements, i8x16.swizzle(v128.load(window + width - at - 16), reversedLanes));
    v128.store(out + at, v128.bitselect(plus, minus, isPlus));
  }
  return out + width;
}

let outputEnd: u32 = 0;

/** Returns the end offset of the output of the last `writeRows` call. */
export function getRowsEnd(): u32 {
  return outputEnd;
}

/**
 * Writes hits `from` to `to` (exclusive) and returns the index of the first unwritten hit: `to`, a hit whose numbers
 * need the scalar writer, or the first hit whose row would start past `outLimit`. `start + shift` is the 0-based
 * coordinate of a window. `firstId` is the GFF3 ID of the first hit, or 0 for BED.
 */
export function writeRows(
  hits: u32,
  from: u32,
  to: u32,
  matrixEntries: u32,
  bases: u32,
  shift: u32,
  sequenceText: u32,
  sequenceLength: u32,
  firstId: u32,
  out: u32,
  outLimit: u32,
): u32 {
  outputEnd = out;
  for (let hit = from; hit < to; hit++) {
    const start = load<u32>(hits + 4 * hit);
    const matrixEntry = matrixEntries + MATRIX_ENTRY_SIZE * load<u32>(hits + 4 * hit, 4 * BATCH_CAPACITY);
    const pValue = <f64>load<f32>(hits + 4 * hit, 8 * BATCH_CAPACITY);
    const bits = load<f64>(hits + 8 * hit, 12 * BATCH_CAPACITY);
    const width = load<u32>(matrixEntry, WIDTH);
    const strand = load<i32>(matrixEntry, STRAND);
    const sign = (<u32>(44 - strand)) << 8; // + or -
    let at = copyText(outputEnd, sequenceText, sequenceLength);
    at = writeByte(writeUnsigned(at, start + shift + <u32>(firstId > 0)), TAB);
    at = writeUnsigned(at, start + shift + width);
    if (!firstId) {
      at = writeSixDecimals(copyText(at, load<u32>(matrixEntry, TEXT), load<u32>(matrixEntry, TEXT_LENGTH)), bits);
      if (!at) return hit;
      store<u32>(at, <u32>TAB | sign | ((<u32>LF) << 16));
      at += 3;
    } else {
      at = writeSixDecimals(writeByte(at, TAB), bits);
      const coordinate = <i32>(start + shift + 1) + load<i32>(matrixEntry, ZERO_OFFSET);
      if (!at || coordinate < 0) return hit;
      store<u64>(at, 0x3d4449092e090009 | <u64>sign); // \t?\t.\tID=
      store<u32>(at, 0x65746973, 8); // site
      at = writeUnsigned(at + 12, firstId + hit - from);
      at = writeUnsigned(copyText(at, load<u32>(matrixEntry, TEXT), load<u32>(matrixEntry, TEXT_LENGTH)), coordinate);
      if (pValue >= 0) {
        store<u64>(at, 0x3d65756c6176703b); // ;pvalue=
        at = writeScientific(at + 8, pValue);
        if (!at) return hit;
      }
      store<u64>(at, 0x636e65757165733b); // ;sequenc
      store<u16>(at, 0x3d65, 8); // e=
      at = writeByte(writeLetters(at + 10, bases + start, width, strand), LF);
    }
    outputEnd = at;
    if (outputEnd > outLimit) return hit + 1;
  }
  return to;
}
