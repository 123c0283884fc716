import type { PlotAxis } from '../../core/plot/model';
import type { Path, Point } from '../geometry';
import type { Colour, Text } from '../scene';

/** Points per cm, rounded as in the original. */
export const CM = 28.35;

/**
 * A stateful drawing interface, as in PostScript, because the graphics state that a marks file sets applies to the
 * plot. Positions are in points from the plot's corner.
 */
export interface Plotter {
  setColour(colour: Colour): void;
  setWidth(width: number): void;
  enableRoundCaps(): void;
  strokePath(path: Path): void;
  drawCircle(centre: Point, radius: number): void;
  fillRectangle(corner: Point, width: number, height: number): void;
  /** `text` is the content of a PostScript string literal. */
  drawText(text: string, point: Point, anchor: NonNullable<Text['anchor']>, isRotated?: boolean): void;
  /** Draws the user-defined mark `name`, if it exists. */
  drawMark(name: string, point: Point, width: number, height: number): void;
}

/** Returns the number of points per axis unit. */
export const getAxisScale = ({ min, max, length }: PlotAxis): number => CM * (max > min ? length / (max - min) : 1);

export const toAxisOffset = (value: number, axis: PlotAxis): number => (value - axis.min) * getAxisScale(axis);

/** Draws a label or flag. Text in double quotes is unquoted and centred. */
export function writeText(plotter: Plotter, text: string, point: Point, isCentred: boolean, isRotated = false): void {
  const trimmed = isCentred ? text.replace(/^ +/, '') : text;
  const content = /^"(.+)"$/s.exec(trimmed)?.[1];
  if (trimmed) plotter.drawText(content ?? trimmed, point, isCentred || content ? 'middle' : 'start', isRotated);
}
