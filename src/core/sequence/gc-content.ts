/** GC content in percent. Unknown bases are excluded, so a region without known bases yields NaN. */

import { getIntervalLength, type Interval } from '../interval/interval';
import { type Bases, UNKNOWN_BASE } from './bases';

const isGcBase = (base: number): boolean => base === 1 || base === 2;

export function computeGcPercent(bases: Bases): number {
  let [gcCount, knownCount] = [0, 0];
  for (let i = 0; i < bases.length; i++) {
    if (bases[i] < UNKNOWN_BASE) knownCount++;
    if (isGcBase(bases[i])) gcCount++;
  }
  return (100 * gcCount) / knownCount;
}

/** Returns the GC percentage in a window centred on each of `binCount` equal bins of `region`, clipped to `bases`. */
export function computeGcProfile(bases: Bases, region: Interval, binCount: number, windowLength: number): Float64Array {
  const step = getIntervalLength(region) / binCount;
  const getWindowStart = (bin: number): number => Math.round(region.start - 1 + (bin + 0.5) * step - windowLength / 2);
  let from = Math.max(0, getWindowStart(0));
  let [to, gcCount, knownCount] = [from, 0, 0];
  const updateCounts = (base: number, delta: number): void => {
    if (base < UNKNOWN_BASE) knownCount += delta;
    if (isGcBase(base)) gcCount += delta;
  };
  return Float64Array.from({ length: binCount }, (_, bin) => {
    while (to < Math.min(bases.length, getWindowStart(bin) + windowLength)) updateCounts(bases[to++], 1);
    while (from < getWindowStart(bin)) updateCounts(bases[from++], -1);
    return (100 * gcCount) / knownCount;
  });
}
