/** The scene model that all figure writers render. Items are painted in order. */

import type { Colour } from '../core/util/colour';
import type { Box, Matrix, Path } from './geometry';

export type { Colour };

export const BLACK: Colour = [0, 0, 0];
export const WHITE: Colour = [1, 1, 1];
export const createGrey = (brightness: number): Colour => [brightness, brightness, brightness];

/** Parses a colour such as `#0072b2`. */
export function parseHexColour(hex: string): Colour {
  const parseChannel = (offset: number): number => Number.parseInt(hex.slice(offset, offset + 2), 16) / 255;
  return [parseChannel(1), parseChannel(3), parseChannel(5)];
}

/** EPS names these PostScript fonts; the other formats draw bundled fonts of the same metrics. */
export type FontName =
  | 'Helvetica'
  | 'Helvetica-Bold'
  | 'Helvetica-Oblique'
  | 'Helvetica-BoldOblique'
  | 'Times-Roman'
  | 'Times-Bold'
  | 'Times-Italic'
  | 'Times-BoldItalic'
  | 'Courier'
  | 'Courier-Bold';

export interface Stroke {
  colour: Colour;
  width: number;
  /** Alternating dash and gap lengths. */
  dash?: readonly number[];
  dashOffset?: number;
  /** Round caps and joins instead of butt caps and mitre joins. */
  round?: boolean;
}

/** Filled first (non-zero winding), then stroked. */
export interface Shape {
  kind: 'shape';
  path: Path;
  fill?: Colour;
  stroke?: Stroke;
}

/** One line of Unicode text, with its baseline through (x, y). */
export interface Text {
  kind: 'text';
  text: string;
  x: number;
  y: number;
  font: FontName;
  size: number;
  /** Black if absent. */
  colour?: Colour;
  /** Horizontal alignment relative to (x, y); default `start`. */
  anchor?: 'start' | 'middle' | 'end';
  /** Degrees anticlockwise about (x, y). */
  angle?: number;
}

/** A character scaled so that its glyph bounds fill `box`, as in logos and walkers. */
export interface Letter {
  kind: 'letter';
  character: string;
  font: FontName;
  box: Box;
  colour: Colour;
  /** Rotated by 180 degrees about the centre of `box`. */
  upsideDown?: boolean;
  /**
   * Draws the letter white with an inner outline. The stroke width is this fraction of the font size, scaled with the
   * letter.
   */
  hollowPen?: number;
}

/** An RGB bitmap drawn without interpolation: three bytes per pixel, top row first. */
export interface Raster {
  kind: 'raster';
  box: Box;
  width: number;
  height: number;
  rgb: Uint8Array;
}

export interface Group {
  kind: 'group';
  items: readonly Item[];
  transform?: Matrix;
  /** In the coordinates of its items. */
  clip?: Path;
}

/**
 * PostScript that is copied verbatim into EPS, in the coordinates of its group and without an enclosing gsave. All
 * names that the writers define start with `_`.
 */
export interface PostScript {
  kind: 'postscript';
  code: string;
  /**
   * The user file that contains `code`. If set, formats other than EPS require Ghostscript; otherwise they ignore the
   * item.
   */
  source?: string;
}

export type Item = Shape | Text | Letter | Raster | Group | PostScript;

export interface Figure {
  pages: readonly (readonly Item[])[];
  title?: string;
  /** Page bounds for SVG, PDF and PNG. Defaults to the bounding box of the items plus a small margin. */
  frame?: Box;
  eps?: {
    /** Defaults to `frame`, or else to the bounding box of the items. */
    boundingBox?: Box;
    /** Comment lines after the header and before the trailer, each prefixed with `% `. */
    openingComments?: readonly string[];
    closingComments?: readonly string[];
    /** Runs once, before the first page. */
    setup?: readonly PostScript[];
  };
}

export const fillPath = (path: Path, fill: Colour = BLACK): Shape => ({ kind: 'shape', path, fill });

export function strokePath(path: Path, stroke: Partial<Stroke> = {}): Shape {
  return { kind: 'shape', path, stroke: { colour: BLACK, width: 1, ...stroke } };
}

export function createText(text: string, x: number, y: number, style: Omit<Text, 'kind' | 'text' | 'x' | 'y'>): Text {
  return { kind: 'text', text, x, y, ...style };
}

export function createGroup(items: readonly Item[], transform?: Matrix, clip?: Path): Group {
  return { kind: 'group', items, transform, clip };
}

/** Creates a group that calls `createItems` on every access, for a figure too large to keep in memory. */
export function createLazyGroup(createItems: () => readonly Item[], transform?: Matrix): Group {
  return {
    kind: 'group',
    transform,
    get items() {
      return createItems();
    },
  };
}

/** Calls `action` on every item of `figure` in drawing order (pre-order traversal). */
export function forEachItem(figure: Figure, action: (item: Item) => void): void {
  const visitItem = (item: Item): void => {
    action(item);
    if (item.kind === 'group') for (const inner of item.items) visitItem(inner);
  };
  for (const items of [figure.eps?.setup ?? [], ...figure.pages]) for (const item of items) visitItem(item);
}

/** Returns the names of the user files whose PostScript `figure` contains. */
export function findPostScriptSources(figure: Figure): string[] {
  const sources = new Set<string>();
  forEachItem(figure, (item) => {
    if (item.kind === 'postscript' && item.source) sources.add(item.source);
  });
  return [...sources];
}
