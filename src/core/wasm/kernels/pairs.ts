// AssemblyScript. A fast path that parses two numeric columns from unambiguous table rows. `Table` is the scalar
// fallback.

const TAB: u32 = 9;
const LF: u32 = 10;
const SPACE: u32 = 32;
const QUOTE: u32 = 34;
const HASH: u32 = 35;
const STAR: u32 = 42;
const PLUS: u32 = 43;
const MINUS: u32 = 45;
const ZERO: u32 = 48;
const LOWER_CASE: u32 = 32;
const LOWER_E: u32 = 101;
const LAST_ASCII: u32 = 126;

/** Memory starts with a table of the powers of ten that are exact as doubles, 1 to 1e22. */
const MAX_EXPONENT = 22;
/** Any integer with this many digits fits in a u64. */
const MAX_DIGIT_COUNT: usize = 19;
const MAX_EXACT_INTEGER: u64 = 1 << 53;

/** The end address of the last call's output. */
let outputEnd: usize = 0;

export function pairsEnd(): usize {
  return outputEnd;
}

/** Returns the upper 26 bits of `value` (Veltkamp splitting), so that products of halves are exact. */
function getUpperHalf(value: f64): f64 {
  const scaled = value * 134217729;
  return scaled - (scaled - value);
}

/**
 * Returns `digits` / `divisor` correctly rounded, using the exact remainder (Dekker), or −1 if the quotient is too
 * close to a rounding tie.
 */
function divideRounded(digits: u64, divisor: f64): f64 {
  const high = <f64>digits;
  const low = <f64>(<i64>(digits - <u64>high));
  const quotient = high / divisor;
  const q = getUpperHalf(quotient);
  const d = getUpperHalf(divisor);
  const product = quotient * divisor;
  const error = q * d - product + q * (divisor - d) + (quotient - q) * d + (quotient - q) * (divisor - d);
  const correction = (high - product - error + low) / divisor;
  const value = quotient + correction * (1 - 1e-9);
  return value === quotient + correction * (1 + 1e-9) ? value : -1;
}

/** Whether `first` to `end` has at most `MAX_DIGIT_COUNT` digits, excluding leading zeros and the decimal mark. */
function hasSafeDigitCount(first: usize, end: usize, decimalMark: u32): bool {
  let count: usize = 0;
  for (let cursor = first; cursor < end; cursor++) {
    const byte = <u32>load<u8>(cursor);
    if (byte !== decimalMark && (count || byte !== ZERO)) count++;
  }
  return count <= MAX_DIGIT_COUNT;
}

/** Whether the text at `cursor` starts with `tota`, `gran`, `subt`, `sub-` or `sum` in either case, as a total's label does. */
function mayStartTotalLabel(cursor: usize): bool {
  const word = load<u32>(cursor) | 0x20202020;
  const prefix = word & 0xffffff;
  return (
    word === 0x61746f74 || word === 0x6e617267 || prefix === 0x6d7573 || word === 0x74627573 || word === 0x2d627573
  );
}

/**
 * Parses complete lines from `cursor` up to `end`, and stores x and y from `out` up to `outEnd`. Returns the address of
 * the first unparsed line. A space as `separator` matches runs of spaces and tabs. Column indexes are 0-based;
 * if they are equal, only x is stored.
 */
export function readPairs(
  cursor: usize,
  end: usize,
  out: usize,
  outEnd: usize,
  xColumn: i32,
  yColumn: i32,
  lastAllowed: i32,
  separator: u32,
  decimalMark: u32,
  hasQuotes: bool,
): usize {
  const padding = separator === SPACE ? TAB : SPACE;
  const lastNeeded = max(xColumn, yColumn);
  for (; cursor < end && out < outEnd; out += 16) {
    outputEnd = out;
    let i = cursor;
    let byte = <u32>load<u8>(i);
    if (byte === HASH || byte === STAR) return cursor;
    for (let column = 0; ; column++) {
      while (byte === SPACE || byte === padding) byte = load<u8>(++i);
      if (column === xColumn || column === yColumn) {
        const isNegative = byte === MINUS;
        if (isNegative || byte === PLUS) byte = load<u8>(++i);
        const first = i;
        let digits: u64 = 0;
        let power = 0;
        for (; byte - ZERO < 10; byte = load<u8>(++i)) digits = digits * 10 + (byte - ZERO);
        if (byte === decimalMark) {
          const point = i;
          for (byte = load<u8>(++i); byte - ZERO < 10; byte = load<u8>(++i)) digits = digits * 10 + (byte - ZERO);
          power = <i32>(point + 1 - i);
          if (i === first + 1) return cursor;
        } else if (i === first) return cursor;
        if (i - first > MAX_DIGIT_COUNT && !hasSafeDigitCount(first, i, decimalMark)) return cursor;
        if ((byte | LOWER_CASE) === LOWER_E) {
          const sign = <u32>load<u8>(i + 1);
          if (sign === MINUS || sign === PLUS) i++;
          const before = i;
          let exponent = 0;
          for (byte = load<u8>(++i); byte - ZERO < 10; byte = load<u8>(++i)) exponent = exponent * 10 + (byte - ZERO);
          if (i === before + 1 || i > before + 5) return cursor;
          power += sign === MINUS ? -exponent : exponent;
        }
        if (abs(power) > MAX_EXPONENT) return cursor;
        const scale = load<f64>(8 * abs(power));
        // Both operands are exact, so the result is rounded once and is correctly rounded (Clinger's fast path).
        let value = power > 0 ? <f64>(<i64>digits) * scale : <f64>(<i64>digits) / scale;
        if (digits > MAX_EXACT_INTEGER) {
          value = power > 0 ? -1 : divideRounded(digits, scale);
          if (value < 0) return cursor;
        }
        store<f64>(column === xColumn ? out : out + 8, isNegative ? -value : value);
        if (separator !== SPACE) while (byte === SPACE) byte = load<u8>(++i);
      } else if (column < 2 && mayStartTotalLabel(byte === QUOTE ? i + 1 : i)) {
        return cursor;
      } else if (byte === QUOTE && hasQuotes) {
        for (byte = load<u8>(++i); byte !== QUOTE; byte = load<u8>(++i)) if (byte === LF) return cursor;
        byte = load<u8>(++i);
      } else {
        while (byte !== separator && byte >= SPACE && byte <= LAST_ASCII) byte = load<u8>(++i);
      }
      if (byte === LF) {
        if (column < lastNeeded) return cursor;
        break;
      }
      if ((byte !== separator && (byte !== padding || separator !== SPACE)) || column === lastAllowed) return cursor;
      // The second cell is always examined, since a total's label may follow a row number.
      if (column >= max(lastNeeded, 1) && separator === SPACE) {
        while (byte !== LF) byte = load<u8>(++i);
        break;
      }
      byte = load<u8>(++i);
    }
    cursor = i + 1;
  }
  outputEnd = out;
  return cursor;
}
