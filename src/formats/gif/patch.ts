/** Computes the difference between two frames and encodes it as palette indices. */

import type { Rectangle } from '../raster/image';
import { type PackedColour, quantizeColours } from './palette';

/** One little-endian 32-bit word per RGBA pixel. The sign is the top alpha bit, so a negative word is opaque. */
export type PixelWords = Int32Array;

/** One stored image of a GIF, which covers part of the screen. */
export interface Patch extends Rectangle {
  palette: PackedColour[];
  indices: Uint8Array;
  /** The palette index of transparent pixels. */
  transparent?: number;
}

const PALETTE_SIZE = 256;
const FULL_COLOUR_MASK = 0xffffff;
/** Images with too many colours are first reduced to 5 bits per channel, which bounds the cost of quantization. */
const REDUCED_COLOUR_MASK = 0xf8f8f8;
const MAX_EXACT_COLOUR_COUNT = 65535;

const toBytes = (words: PixelWords): Buffer => Buffer.from(words.buffer, words.byteOffset, words.byteLength);

/** Returns the bounding rectangle of the changed pixels, or a 1 × 1 rectangle if none changed. */
export function findChangedRectangle(before: PixelWords, after: PixelWords, width: number): Rectangle {
  const [beforeBytes, afterBytes] = [toBytes(before), toBytes(after)];
  let [left, right, top, bottom] = [width, -1, -1, -1];
  for (let row = 0, start = 0; start < after.length; row++, start += width) {
    const [from, to] = [4 * start, 4 * (start + width)];
    if (beforeBytes.compare(afterBytes, from, to, from, to) === 0) continue;
    if (top < 0) top = row;
    bottom = row;
    for (let x = 0; x < left; x++) if (before[start + x] !== after[start + x]) left = x;
    for (let x = width - 1; x > right; x--) if (before[start + x] !== after[start + x]) right = x;
  }
  if (top < 0) return { left: 0, top: 0, width: 1, height: 1 };
  return { left, top, width: right - left + 1, height: bottom - top + 1 };
}

/**
 * Creates the patch that transforms `before` into `after` within `area`. If `before` is undefined, the screen is empty.
 */
export function createPatch(before: PixelWords | undefined, after: PixelWords, width: number, area: Rectangle): Patch {
  const histogram = buildColourHistogram(before, after, width, area, FULL_COLOUR_MASK);
  const hasTransparency = histogram.counts[0] > 0;
  if (before && hasTransparency && histogram.colours.length === PALETTE_SIZE) {
    // No palette index is free for transparency, but redrawing the entire rectangle may preserve every colour.
    const fullHistogram = buildColourHistogram(undefined, after, width, area, FULL_COLOUR_MASK);
    if (!fullHistogram.counts[0] && fullHistogram.colours.length === PALETTE_SIZE)
      return quantizePatch(fullHistogram, area);
  }
  return quantizePatch(histogram, area);
}

interface ColourHistogram {
  colours: PackedColour[];
  /** For each pixel, 1 + the index of its colour; 0 if it is unchanged or transparent. */
  labels: Uint16Array;
  /** The pixel count of each label. */
  counts: number[];
}

function buildColourHistogram(
  before: PixelWords | undefined,
  after: PixelWords,
  width: number,
  area: Rectangle,
  mask: number,
): ColourHistogram {
  const labelByColour = new Map<PackedColour, number>();
  const labels = new Uint16Array(area.width * area.height);
  const counts = [0];
  let [lastWord, label] = [0, 0];
  for (let row = 0, i = 0; row < area.height; row++) {
    const start = (area.top + row) * width + area.left;
    for (let offset = start; offset < start + area.width; offset++, i++) {
      const word = after[offset];
      if (word >= 0 || (before !== undefined && word === before[offset])) {
        counts[0]++;
        continue;
      }
      if (word !== lastWord) {
        lastWord = word;
        label = labelByColour.get(word & mask) ?? counts.push(0) - 1;
        if (label > MAX_EXACT_COLOUR_COUNT)
          return buildColourHistogram(before, after, width, area, REDUCED_COLOUR_MASK);
        if (!counts[label]) labelByColour.set(word & mask, label);
      }
      labels[i] = label;
      counts[label]++;
    }
  }
  // Bit replication fills the low bits of reduced colours, so that white stays white.
  const colours = Array.from(labelByColour.keys(), (colour) => colour | ((colour >> 5) & (FULL_COLOUR_MASK ^ mask)));
  return { colours, labels, counts };
}

function quantizePatch({ colours, labels, counts }: ColourHistogram, area: Rectangle): Patch {
  const hasTransparency = counts[0] > 0;
  const palette = quantizeColours(colours, counts.slice(1), hasTransparency ? PALETTE_SIZE - 1 : PALETTE_SIZE);
  const transparent = hasTransparency ? palette.colours.length : undefined;
  const indexByLabel = new Uint8Array(counts.length).fill(transparent ?? 0);
  indexByLabel.set(palette.paletteIndexes, 1);
  const indices = new Uint8Array(labels.length);
  for (let i = 0; i < labels.length; i++) indices[i] = indexByLabel[labels[i]];
  return {
    ...area,
    indices,
    transparent,
    palette: hasTransparency ? [...palette.colours, FULL_COLOUR_MASK] : palette.colours,
  };
}
