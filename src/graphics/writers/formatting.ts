import { InputError } from '../../core/errors';
import { normalizeDisplayText } from '../fonts';
import type { Box, Matrix, Segment } from '../geometry';
import type { Colour } from '../scene';

/** Receives output in chunks, so that a large image is never fully buffered. */
export type Write<Chunk = string> = (chunk: Chunk) => void;

/** Much larger than any page, and within the numeric range of PostScript and PDF. */
const MAX_COORDINATE = 1e12;

/** Formats `value` rounded to a multiple of 1 / `scale`; by default, to a thousandth of a point. */
export function formatDecimal(value: number, scale = 1e3): string {
  if (!(Math.abs(value) < MAX_COORDINATE)) {
    throw new InputError(`size or position ${value} in the figure is out of range; expected a magnitude below 1e12`);
  }
  const rounded = Math.round(value * scale) / scale;
  // `String` uses an exponent below 1e-6, which PDF forbids (ISO 32000-1, section 7.3.3).
  return rounded && Math.abs(rounded) < 1e-6 ? rounded.toFixed(Math.round(Math.log10(scale))) : String(rounded);
}

/** The largest side of a PDF page, in points (ISO 32000-1, annex C). */
const MAX_PAGE_SIDE = 14_400;

/** Returns the factor, at most 1, by which a figure is scaled so that it fits on a PDF page. */
export function computePageScale({ left, bottom, right, top }: Box): number {
  const scale = Math.min(1, MAX_PAGE_SIDE / Math.max(right - left, top - bottom));
  // Rounded down to the precision of `formatMatrixNumbers`.
  return Math.floor(scale * 1e7) / 1e7;
}

/** Scale factors need more digits than lengths do. */
export function formatMatrixNumbers(matrix: Matrix): string {
  const factors = `${formatDecimal(matrix[0], 1e7)} ${formatDecimal(matrix[1], 1e7)} ${formatDecimal(matrix[2], 1e7)} ${formatDecimal(matrix[3], 1e7)}`;
  return `${factors} ${formatDecimal(matrix[4])} ${formatDecimal(matrix[5])}`;
}

/** Formats the coordinates of `segment`, separated by spaces. */
export function formatSegmentNumbers(segment: Segment): string {
  let text = '';
  for (let i = 1; i < segment.length; i++) text += (i > 1 ? ' ' : '') + formatDecimal(segment[i] as number);
  return text;
}

/** Caches `formatColour` by colour identity, since a figure uses few colours many times. */
export function memoizeColourFormatter(formatColour: (colour: Colour) => string): (colour: Colour) => string {
  const cache = new WeakMap<Colour, string>();
  return (colour) => cache.get(colour) ?? (cache.set(colour, formatColour(colour)).get(colour) as string);
}

/** Returns each channel as an integer from 0 to 255. */
export function colourToBytes([red, green, blue]: Colour): [number, number, number] {
  const toByte = (value: number): number => Math.round(255 * Math.min(1, Math.max(0, value)));
  return [toByte(red), toByte(green), toByte(blue)];
}

export function escapeXml(text: string): string {
  return normalizeDisplayText(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const HEX_OF_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function formatHexBytes(bytes: Iterable<number>): string {
  let text = '';
  for (const byte of bytes) text += HEX_OF_BYTE[byte];
  return text;
}
