/** Ranges and ticks at round numbers. */

import type { Limits } from '../../core/interval/range';
import { multiplyStep, roundStep, widenDegenerateLimits } from '../../core/plot/round-numbers';

export interface Tick {
  value: number;
  text: string;
}

export interface Axis {
  min: number;
  max: number;
  label: string;
  ticks: readonly Tick[];
}

const DEFAULT_INTERVAL_COUNT = 6;
/** Tolerance for floating-point error in a quotient that is mathematically an integer. */
const EPSILON = 1e-9;

function formatTickLabel(value: number, step: number, maxMagnitude: number): string {
  const lastDigit = Math.floor(Math.log10(step) + EPSILON);
  const usesExponent = lastDigit < -5 ? maxMagnitude < 1e-3 : maxMagnitude >= 1e7 && lastDigit > 3;
  const text =
    usesExponent && value
      ? value.toExponential().replace('+', '')
      : value.toFixed(usesExponent ? 0 : Math.max(0, -lastDigit));
  return text.replaceAll('-', '−');
}

function createAxisWithStep({ min, max }: Limits, label: string, step: number): Axis {
  const first = Math.ceil(min / step - EPSILON);
  const ticks = Array.from({ length: Math.floor(max / step + EPSILON) - first + 1 }, (_, i) => {
    const value = multiplyStep(first + i, step);
    return { value, text: formatTickLabel(value, step, Math.max(-min, max)) };
  });
  return { min, max, label, ticks };
}

/** Creates an axis that spans exactly `limits`, with approximately `intervalCount` tick intervals. */
export function createExactAxis(limits: Limits, label: string, intervalCount = DEFAULT_INTERVAL_COUNT): Axis {
  const { min, max } = widenDegenerateLimits(limits);
  return createAxisWithStep({ min, max }, label, roundStep((max - min) / intervalCount));
}

/** Creates an axis extended to end at ticks: limits of 0.3 and 4.2 become 0 and 4.5. */
export function createRoundAxis(limits: Limits, label: string, intervalCount = DEFAULT_INTERVAL_COUNT): Axis {
  const { min, max } = widenDegenerateLimits(limits);
  const step = roundStep((max - min) / intervalCount);
  const [first, last] = [Math.floor(min / step + EPSILON), Math.ceil(max / step - EPSILON)];
  return createAxisWithStep({ min: multiplyStep(first, step), max: multiplyStep(last, step) }, label, step);
}

/**
 * Creates an axis of base-10 logarithms with ticks at powers of ten, and at 2 and 5 times them for up to two decades.
 */
export function createLogAxis(limits: Limits, label: string): Axis {
  const { min, max } = widenDegenerateLimits(limits);
  const digits = max - min > 2 ? [1] : [1, 2, 5];
  const stride = Math.max(1, roundStep((max - min) / DEFAULT_INTERVAL_COUNT));
  const ticks: Tick[] = [];
  for (let power = Math.floor(min / stride) * stride; power <= max + EPSILON; power += stride) {
    for (const digit of digits) {
      const text = power < -4 || power > 5 ? `${digit}e${power}` : String(Number(`${digit}e${power}`));
      const value = power + Math.log10(digit);
      if (value >= min - EPSILON && value <= max + EPSILON) ticks.push({ value, text: text.replace('-', '−') });
    }
  }
  if (ticks.length > 1) return { min, max, label, ticks };
  const linear = createExactAxis({ min: 10 ** min, max: 10 ** max }, label).ticks;
  return { min, max, label, ticks: linear.map(({ value, text }) => ({ value: Math.log10(value), text })) };
}

/** Returns the interval count, near 6, that divides the range at round numbers. */
export function selectIntervalCount({ min, max }: Limits): number {
  const isRound = (step: number): boolean => Math.abs(roundStep(step) / step - 1) < 1e-6;
  const counts = [6, 5, 7, 4, 8, 9, 10, 11, 3].filter((count) => isRound((max - min) / count));
  const startsOnStep = (count: number): boolean => Number.isInteger(Number(((min * count) / (max - min)).toFixed(6)));
  return counts.find(startsOnStep) ?? counts[0] ?? 5;
}

/** Returns the number of decimals that shows the interval boundaries exactly, or else to a hundredth of an interval. */
export function selectDecimals({ min, max }: Limits, intervalCount: number): number {
  const step = (max - min) / intervalCount || 1;
  const maxDecimals = Math.max(0, 2 - Math.floor(Math.log10(step)));
  const isExact = (value: number, decimals: number): boolean =>
    Math.abs(value * 10 ** decimals - Math.round(value * 10 ** decimals)) < 1e-6 * step * 10 ** decimals;
  let decimals = 0;
  while (decimals < maxDecimals && !(isExact(min, decimals) && isExact(step, decimals))) decimals++;
  return decimals;
}
