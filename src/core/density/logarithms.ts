/** Converts values for a grid whose bins have equal width on a log axis. */

import { InputError } from '../errors';
import type { Limits } from '../interval/range';

/** The logarithm base of each axis; undefined for an axis with linear bins. */
export interface LogBases {
  x?: number;
  y?: number;
}

/**
 * Returns the logarithm of `value` to `base`, or `value` if there is no base. Uses log10, so powers of ten are exact.
 */
export const toBinUnits = (value: number, base?: number): number =>
  base ? Math.log10(value) / Math.log10(base) : value;

export const fromBinUnits = (value: number, base?: number): number => (base ? base ** value : value);

export function convertRangeToBinUnits(range: Limits | undefined, base?: number): Limits | undefined {
  if (!range || !base) return range;
  if (range.min <= 0) throw new InputError(`a range starts at ${range.min}; expected a value above 0 on a log axis`);
  return { min: toBinUnits(range.min, base), max: toBinUnits(range.max, base) };
}

/** Converts each batch in place. Drops each pair with a non-finite logarithm and calls `onDropped` for it. */
export function* convertPairsToBinUnits(
  batches: Iterable<Float64Array>,
  bases: LogBases,
  onDropped: () => void,
): Generator<Float64Array> {
  if (!bases.x && !bases.y) return yield* batches;
  for (const batch of batches) {
    let keptLength = 0;
    for (let i = 0; i < batch.length; i += 2) {
      const x = toBinUnits(batch[i], bases.x);
      const y = toBinUnits(batch[i + 1], bases.y);
      if (Number.isFinite(x) && Number.isFinite(y)) {
        batch[keptLength++] = x;
        batch[keptLength++] = y;
      } else onDropped();
    }
    yield batch.subarray(0, keptLength);
  }
}
