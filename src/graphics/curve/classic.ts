/** Draws rsgra's classic page. Lengths are in points. */

import type { SymbolColumn } from '../../core/information/symbol-column';
import { createCircle, createLinePath, createPolyline, createRectangle, type Point } from '../geometry';
import { createWaveStroke } from '../logo/waves';
import { createGroup, createText, type Figure, type Item, strokePath } from '../scene';
import { getColumnDeviation, getCurveXLimits, type InformationPlot, sampleWave } from './curve';

const [LEFT, PITCH] = [56.7, 12.92];
const [ZERO_Y, POINTS_PER_BIT] = [405, 162];
const [TICK, MARKER_RADIUS, TABLE_HEIGHT] = [8, 4.3, 194.4];
const VERTICAL_TEXT = { font: 'Courier-Bold', size: 10, angle: 90 } as const;

const toY = (bits: number): number => ZERO_Y + POINTS_PER_BIT * bits;
const formatTableLine = (cells: string[], last: string): string =>
  cells.map((cell) => cell.padStart(4)).join(' ') + last.padStart(7);

function formatTableRow({ position, counts, information }: SymbolColumn): string {
  return formatTableLine([position, ...counts.map(Math.round)].map(String), information.toFixed(2));
}

function drawVerticalAxis(x: number, tickDirection: number, { bits }: InformationPlot): Item {
  const path = [...createLinePath(x, toY(bits.min), x, toY(bits.max))];
  for (let tenth = Math.round(10 * bits.min); tenth <= Math.round(10 * bits.max); tenth++)
    path.push(...createLinePath(x, toY(tenth / 10), x + tickDirection * TICK, toY(tenth / 10)));
  return strokePath(path);
}

export function drawClassicCurve(plot: InformationPlot): Figure {
  const { columns, bits, divider, title } = plot;
  const xLimits = getCurveXLimits(plot);
  const toX = (position: number): number => LEFT + PITCH * (position - xLimits.min);
  const [right, bottom, top] = [toX(xLimits.max), toY(bits.min), toY(bits.max)];
  const tableBottom = bottom - TABLE_HEIGHT;
  const points = columns.map(({ position, information }): Point => [toX(position), toY(information)]);
  const errorBars = points.flatMap(([x, y], i) =>
    createLinePath(
      x,
      y - POINTS_PER_BIT * getColumnDeviation(columns[i]),
      x,
      y + POINTS_PER_BIT * getColumnDeviation(columns[i]),
    ),
  );
  const waves = plot.waves.map((wave) => {
    const { x, y } = sampleWave(wave, plot);
    return strokePath(createPolyline(x.map((position, i) => [toX(position), toY(y[i])])), createWaveStroke(wave));
  });
  const middle = { ...VERTICAL_TEXT, anchor: 'middle' } as const;
  const items = [
    drawVerticalAxis(LEFT, -1, plot),
    drawVerticalAxis(right, 1, plot),
    ...Array.from({ length: Math.floor(bits.max) + 1 }, (_, bit) =>
      createText(bit.toFixed(1), LEFT - 14, toY(bit), middle),
    ),
    strokePath(createLinePath(LEFT, ZERO_Y, right, ZERO_Y), { dash: [2.4, 2.4] }),
    strokePath(createPolyline(points), { width: 4.2, round: true }),
    strokePath([...errorBars, ...points.flatMap(([x, y]) => createCircle(x, y, MARKER_RADIUS))]),
    strokePath(plot.rings.flatMap((position) => createCircle(toX(position), toY(bits.min / 2), MARKER_RADIUS))),
    ...(divider === undefined
      ? []
      : [strokePath(createLinePath(toX(divider + 0.5), tableBottom, toX(divider + 0.5), top))]),
    createGroup(waves, undefined, createRectangle(LEFT, bottom, right - LEFT, top - bottom)),
    createText(formatTableLine(['l', ...columns[0].symbols], 'Rs(l)'), LEFT, tableBottom, VERTICAL_TEXT),
    ...columns.map((column) =>
      createText(formatTableRow(column), toX(column.position) + 2.6, tableBottom, VERTICAL_TEXT),
    ),
    createText('Position L (in bases)', (LEFT + right) / 2, tableBottom - 24, { ...middle, size: 14, angle: 0 }),
    createText('Rs(l) = Rsequence(l), Information in bits', LEFT - 29, (bottom + top) / 2, middle),
    createText(title ?? '', LEFT - 42, tableBottom, VERTICAL_TEXT),
  ];
  return { title, pages: [items] };
}
