/**
 * Computes the odds of every window under a motif. The scalar fallback, core/discovery/scalar-scorer.ts, does the same
 * arithmetic in the same order. A vector holds two f64: a window's forward-strand and reverse-strand odds.
 */

const TABLE_BYTES = 256 * 16;

let words = 0;
let backgroundRatios = 0;
let tables = 0;
let odds = 0;
let selected = 0;

export function setAddresses(
  wordsAddress: i32,
  ratiosAddress: i32,
  tablesAddress: i32,
  oddsAddress: i32,
  selectedAddress: i32,
): void {
  words = wordsAddress;
  backgroundRatios = ratiosAddress;
  tables = tablesAddress;
  odds = oddsAddress;
  selected = selectedAddress;
}

/** The SIMD equivalent of `Scorer.loadMotif`. */
export function fillTables(probabilities: i32, length: i32, bothStrands: bool): void {
  const last = length - 1;
  for (let table = tables, first = 0; first < last; table += TABLE_BYTES, first += 16) {
    v128.store(table, f64x2(1, bothStrands ? 1 : 0));
    for (let filledBytes = 16, row = first + 12; row >= first; filledBytes *= 4, row -= 4) {
      for (let base = 3; base >= 0; base--) {
        const forward = row < last ? 4 * load<f64>(probabilities + 8 * (row + base)) : 1;
        const reverse = row < last ? 4 * load<f64>(probabilities + 8 * (last - row - base)) : 1;
        const factors = f64x2(forward, reverse);
        for (let offset = table; offset < table + filledBytes; offset += 16)
          v128.store(offset + filledBytes * base, f64x2.mul(v128.load(offset), factors));
      }
    }
  }
}

function multiplyByWord(product: v128, table: i32, word: i32): v128 {
  return f64x2.mul(product, v128.load(table + (i32(load<u8>(word)) << 4)));
}

/** Returns the factor by which a window's background ratio changes when the window advances one base. */
function computeSlideFactor(ratioAddress: i32, width: i32): f64 {
  return f64(load<f32>(ratioAddress + 4 * width)) / f64(load<f32>(ratioAddress));
}

export function score(first: i32, last: i32, width: i32, offset: i32): f64 {
  const firstTable = tables;
  let ratioAddress = backgroundRatios + 4 * first;
  let out = odds + 8 * offset;
  let word = words + first;
  let windowRatio: f64 = 1;
  for (let i = 0; i < width; i++) windowRatio *= f64(load<f32>(ratioAddress + 4 * i));
  let total = f64x2.splat(0);
  // Unrolled by four windows to hide the multiplication latency.
  for (const end = words + last - 3; word <= end; word += 4, ratioAddress += 16, out += 64) {
    let a = f64x2.splat(windowRatio);
    windowRatio *= inline.always(computeSlideFactor(ratioAddress, width));
    let b = f64x2.splat(windowRatio);
    windowRatio *= inline.always(computeSlideFactor(ratioAddress + 4, width));
    let c = f64x2.splat(windowRatio);
    windowRatio *= inline.always(computeSlideFactor(ratioAddress + 8, width));
    let d = f64x2.splat(windowRatio);
    windowRatio *= inline.always(computeSlideFactor(ratioAddress + 12, width));
    for (let i = word, table = firstTable; i < word + width; i += 4, table += TABLE_BYTES) {
      a = inline.always(multiplyByWord(a, table, i));
      b = inline.always(multiplyByWord(b, table, i + 1));
      c = inline.always(multiplyByWord(c, table, i + 2));
      d = inline.always(multiplyByWord(d, table, i + 3));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    total = f64x2.add(f64x2.add(f64x2.add(f64x2.add(total, a), b), c), d);
  }
  for (; word <= words + last; word++, ratioAddress += 4, out += 16) {
    let a = f64x2.splat(windowRatio);
    windowRatio *= inline.always(computeSlideFactor(ratioAddress, width));
    for (let i = word, table = firstTable; i < word + width; i += 4, table += TABLE_BYTES) {
      a = inline.always(multiplyByWord(a, table, i));
    }
    v128.store(out, a);
    total = f64x2.add(total, a);
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function pick(length: i32, minOdds: f64): i32 {
  const threshold = f64x2.splat(minOdds);
  const from = odds;
  let count = 0;
  for (let offset = 0; offset < length; offset += 2) {
    const mask = i64x2.bitmask(f64x2.ge(v128.load(from + 8 * offset), threshold));
    if (!mask) continue;
    if (mask & 1) store<i32>(selected + 4 * count++, offset);
    if (mask & 2) store<i32>(selected + 4 * count++, offset + 1);
  }
  return count;
}
