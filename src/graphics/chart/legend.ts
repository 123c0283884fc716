/** A legend laid out in rows above the chart, so that it cannot overlap the data. */

import { measureTextWidth } from '../fonts';
import { createLinePath, createRectangle } from '../geometry';
import { type Colour, createText, fillPath, type Item, strokePath } from '../scene';
import { CHART_FONT, FOREGROUND_COLOUR, type Frame, getFontSize, HALF_DIGIT_HEIGHT } from './frame';
import { createSeriesStroke, drawMarker, getBarColour, getPointRadius, type Series } from './series';

export interface LegendEntry extends Pick<Series, 'style'> {
  name: string;
  colour: Colour;
}

/** In font sizes. */
const ROW_HEIGHT = 1.5;
const GAP = 1.5;

const isLine = ({ style = 'line' }: LegendEntry): boolean => style === 'line' || style === 'dashed';
const getSwatchWidth = (entry: LegendEntry, size: number): number => (isLine(entry) ? 2.5 : 1.2) * size;

function drawSwatch(entry: LegendEntry, x: number, y: number, size: number): Item {
  const { style, colour } = entry;
  if (isLine(entry)) return strokePath(createLinePath(x, y, x + 2 * size, y), createSeriesStroke(style, colour, size));
  if (style === 'bars')
    return fillPath(createRectangle(x, y - 0.4 * size, 0.8 * size, 0.8 * size), getBarColour(colour));
  return drawMarker(style, [x + 0.4 * size, y], getPointRadius(1, size), colour);
}

export function drawLegend(frame: Frame, entries: readonly LegendEntry[]): { items: Item[]; height: number } {
  const { left, right, top } = frame.box;
  const size = getFontSize(frame);
  let [nextX, lastRow] = [left, 0];
  const positionedEntries = entries.map((entry) => {
    const width = getSwatchWidth(entry, size) + measureTextWidth(entry.name, CHART_FONT, size);
    if (nextX > left && nextX + width > right) [nextX, lastRow] = [left, lastRow + 1];
    const x = nextX;
    nextX += width + GAP * size;
    return { entry, x, row: lastRow };
  });
  const items = positionedEntries.flatMap(({ entry, x, row }) => {
    const y = top + (1.3 + ROW_HEIGHT * (lastRow - row)) * size;
    const textStyle = { font: CHART_FONT, size, colour: FOREGROUND_COLOUR } as const;
    return [
      drawSwatch(entry, x, y, size),
      createText(entry.name, x + getSwatchWidth(entry, size), y - HALF_DIGIT_HEIGHT * size, textStyle),
    ];
  });
  return { items, height: entries.length ? ROW_HEIGHT * (lastRow + 1) * size : 0 };
}
