/**
 * Number formatting compatible with the originals: `width` is a minimum, exact ties round to even, and −0 keeps its
 * sign.
 */

import { InputError } from '../core/errors';

/** Formats an integer like Pascal's `n:width`. */
export function formatInteger(value: number, width = 0): string {
  return (Number.isSafeInteger(value) ? String(value) : BigInt(value).toString()).padStart(width);
}

/** Formats like Pascal's `x:width:decimals`: `formatFixed(0.25, 4, 1)` is ` 0.2`. */
export function formatFixed(value: number, width: number, decimals: number): string {
  return ((isNegative(value) ? '-' : '') + formatFixedMagnitude(getFiniteMagnitude(value), decimals)).padStart(width);
}

/** Formats like Pascal's `x:width`: `formatExponential(0.02909, 11)` is ` 2.9090E-02`. */
export function formatExponential(value: number, width = 12): string {
  const decimals = Math.max(width - 7, 1);
  const magnitude = getFiniteMagnitude(value);
  const [exactDigits, exactExponent] = magnitude.toExponential(100).split('e');
  const truncated = exactDigits.slice(0, decimals + 2);
  const isTieRoundedDown = /^50*$/.test(exactDigits.slice(truncated.length)) && hasEvenLastDigit(truncated);
  const [digits, exponent] = isTieRoundedDown
    ? [truncated, exactExponent]
    : magnitude.toExponential(decimals).split('e');
  return `${isNegative(value) ? '-' : ' '}${digits}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** Formats `value` with an explicit sign: `+5`, `+0`, `-5`. */
export const formatSigned = (value: number): string => (value < 0 ? `${value}` : `+${value}`);

/** Rounds like Pascal's `round` in the originals: ties go towards +∞, also for negative values. Never returns −0. */
export function roundHalfUp(value: number): number {
  return Math.floor(value + 0.5) + 0;
}

const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** Parses all of `text` as a safe integer; returns undefined if it is not one. */
export function parseInteger(text: string): number | undefined {
  const value = Number(text);
  return INTEGER.test(text) && Number.isSafeInteger(value) ? value + 0 : undefined;
}

/**
 * Parses all of `text` as a finite decimal number; returns undefined otherwise, including for NaN, infinity and
 * hexadecimal.
 */
export function parseReal(text: string): number | undefined {
  const value = Number(text);
  return REAL.test(text) && Number.isFinite(value) ? value : undefined;
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

function formatFixedMagnitude(magnitude: number, decimals: number): string {
  // Fast path: below 2³¹ the product's error is under 10⁻⁶, so except near a tie it rounds like the exact value.
  const scaled = magnitude * POWERS_OF_TEN[decimals];
  const rounded = Math.round(scaled);
  if (decimals > 0 && scaled < 2 ** 31 && Math.abs(scaled - rounded) < 0.499) {
    const digits = String(rounded).padStart(decimals + 1, '0');
    return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  }
  if (magnitude >= 1e21) return BigInt(magnitude) + (0).toFixed(decimals).slice(1);
  // x·10^d is an exact tie when x is an odd multiple of 2^−(d+1); toFixed would round it up instead of to even.
  if ((magnitude * 2 ** (decimals + 1)) % 2 === 1) {
    const truncated = magnitude.toFixed(decimals + 1).slice(0, decimals ? -1 : -2);
    if (hasEvenLastDigit(truncated)) return truncated;
  }
  return magnitude.toFixed(decimals);
}

function getFiniteMagnitude(value: number): number {
  if (!Number.isFinite(value))
    throw new InputError('a result is too large or undefined; expected less extreme numbers');
  return Math.abs(value);
}

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);
const hasEvenLastDigit = (digits: string): boolean => Number(digits.at(-1)) % 2 === 0;
