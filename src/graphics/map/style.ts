/** Dimensions of a sequence map, in points, and shared drawing functions. */

import type { Interval } from '../../core/interval/interval';
import type { Annotation } from '../../core/listing/annotation';
import type { Line, ListingStyle } from '../../core/listing/lines';
import type { Footprint } from '../../core/listing/packing';
import { measureTextWidth } from '../fonts';
import type { Colouring } from '../logo/colours';
import { createGrey, createText, type Text } from '../scene';
import type { Strip } from '../strips';

export interface MapStyle extends ListingStyle {
  getColour: Colouring;
  /** Negative limit in bits at which walker letters are clipped. */
  lowestBits: number;
  /** Whether walker letters are rotated by 90 degrees, to be read downward in the direction of the site. */
  sideways: boolean;
  hasKey: boolean;
}

export type Band = Strip;

export interface Block extends Band, Footprint {
  /** For a walker, the offset from the top of the block to 0 bits. */
  baseline?: number;
}

/** The width of a base. 60 bases fill the width of a journal page. */
export const PITCH = 8;
/** The height of a bit. */
export const BIT_HEIGHT = 9;
/** No weight exceeds 2 bits unless the background composition is skewed. */
export const DEFAULT_MAX_BITS = 2;
/** Font size of the sequence letters. */
export const BASE_SIZE = 10;
export const LABEL_SIZE = 6.5;
export const TEXT_COLOUR = createGrey(0.12);
export const SECONDARY_COLOUR = createGrey(0.42);
export const HAIRLINE = 0.5;
/** Minimum distance between a label and adjacent items. */
export const LABEL_PADDING = 3;

export const getBaseCentre = (line: Interval, index: number): number => (index - line.start + 0.5) * PITCH;

/** Returns the left and right x coordinates of the range, clipped to `line`. */
export function computeEdges(line: Line, { start, end }: Interval): { left: number; right: number } {
  return {
    left: getBaseCentre(line, Math.max(start, line.start)) - PITCH / 2,
    right: getBaseCentre(line, Math.min(end, line.end)) + PITCH / 2,
  };
}

/** Replaces ASCII minus signs and `->` with their Unicode characters. */
const substituteSymbols = (text: string): string => text.replaceAll('->', '→').replace(/(?<=^|\s)-(?=\d)/g, '−');

export const formatDirectedLabel = ({ label: text, direction }: Annotation): string =>
  direction > 0 ? `${text} →` : `← ${text}`;

export const measureLabelWidth = (text: string, size = LABEL_SIZE): number =>
  measureTextWidth(substituteSymbols(text), 'Helvetica', size);

export function drawSmallLabel(
  text: string,
  x: number,
  y: number,
  style: Partial<Pick<Text, 'anchor' | 'size' | 'colour'>> = {},
): Text {
  return createText(substituteSymbols(text), x, y, {
    font: 'Helvetica',
    size: LABEL_SIZE,
    colour: TEXT_COLOUR,
    ...style,
  });
}

/** Returns the left edge of an item of `width` centred on `x`, clamped to the margins. */
export function computeCentredStart(x: number, width: number, { basesPerLine }: MapStyle): number {
  return Math.max(0, Math.min(x - width / 2, basesPerLine * PITCH - width));
}

/** Adds a centred label to `block`. If `isOptional` is set, the label is omitted when it would widen the block. */
export function addCentredLabel(block: Block, text: string, y: number, isOptional: boolean, style: MapStyle): Block {
  const { left, right } = block;
  const width = measureLabelWidth(text);
  if (isOptional && width + 2 * LABEL_PADDING > right - left) return block;
  const start = computeCentredStart((left + right) / 2, width, style);
  return {
    ...block,
    items: [...block.items, drawSmallLabel(text, start, y)],
    left: Math.min(left, start - LABEL_PADDING),
    right: Math.max(right, start + width + LABEL_PADDING),
  };
}
