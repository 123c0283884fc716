// AssemblyScript. The scalar fallback, `countColumnsScalar` in core/discovery/column-counter.ts, does the same
// arithmetic in the same order.

const UNKNOWN_BASE: u8 = 4;
/** Four f64 counts for each of up to 256 columns, followed by one f64 gain per column. */
const COUNTS = 0;
const GAINS = 32 * 256;

let bases = 0;
let logRatios = 0;
let width = 0;
let margin = 0;

export function initialize(basesAddress: i32, logRatiosAddress: i32, siteWidth: i32, siteMargin: i32): void {
  bases = basesAddress;
  logRatios = logRatiosAddress;
  width = siteWidth;
  margin = siteMargin;
  memory.fill(COUNTS, 0, 32 * (width + 2 * margin));
  memory.fill(GAINS, 0, 8 * (width + 2 * margin));
}

export function addSite(start: i32, isReverse: bool, weight: f64): void {
  const text = bases;
  const ratios = logRatios;
  let from = start;
  let to = start + width;
  for (const minOffset = start - margin; from > minOffset && load<u8>(text + from - 1) !== UNKNOWN_BASE;) from--;
  for (const maxOffset = to + margin; to < maxOffset && load<u8>(text + to) !== UNKNOWN_BASE;) to++;
  const step = isReverse ? -8 : 8;
  const complement = isReverse ? 3 : 0;
  let column = 8 * (isReverse ? margin + width - 1 + start - from : margin + from - start);
  for (let offset = from; offset < to; offset++, column += step) {
    const cell = 4 * column + 8 * (<i32>load<u8>(text + offset) ^ complement);
    store<f64>(cell, load<f64>(cell, COUNTS) + weight, COUNTS);
    store<f64>(column, load<f64>(column, GAINS) + weight * <f64>load<f32>(ratios + 4 * offset), GAINS);
  }
}
