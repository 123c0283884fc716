/** Draws an information curve as a chart above a table of its counts. */

import { createExactAxis } from '../chart/axis';
import { drawChart } from '../chart/chart';
import { CHART_FONT, createPlotBox, FOREGROUND_COLOUR, type Frame, HALF_DIGIT_HEIGHT, toPageX } from '../chart/frame';
import { SERIES_COLOURS, type Series } from '../chart/series';
import { measureTextWidth } from '../fonts';
import { POINTS_PER_CM } from '../geometry';
import { createGrey, createText, type Figure, type Item } from '../scene';
import { getColumnDeviation, getCurveXLimits, type InformationPlot, sampleWave } from './curve';

export interface CurveDesign {
  /** Plot size in cm. By default the width depends on the number of positions. */
  size?: { width: number; height: number };
  hasTable: boolean;
}

/** In cm. */
const [MIN_WIDTH, MAX_WIDTH, HEIGHT] = [7, 16, 6];
/** In points. */
const [TABLE_FONT_SIZE, MIN_TABLE_FONT_SIZE, CELL_GAP] = [7, 4.5, 3];
const GUIDE_COLOUR = createGrey(0.45);

const formatMinusSign = (text: string): string => text.replace(/^-(?=[0.]*$)/, '').replace('-', '−');

/** Returns the rows of the count table; the first cell of each is its name. */
function createTableRows({ columns }: InformationPlot): string[][] {
  return [
    ['position', ...columns.map(({ position }) => formatMinusSign(String(position)))],
    ...columns[0].symbols.map((symbol, i) => [
      symbol.toUpperCase(),
      ...columns.map(({ counts }) => `${Math.round(counts[i])}`),
    ]),
    ['bits', ...columns.map(({ information }) => formatMinusSign(information.toFixed(2)))],
  ];
}

const measureMaxCellWidth = (row: string[], size: number): number =>
  row.slice(1).reduce((max, cell) => Math.max(max, measureTextWidth(cell, CHART_FONT, size)), 0);

/** Draws the table with horizontal text if every cell fits in `pitch` points, otherwise rotated by 90°. */
function drawCountTable(plot: InformationPlot, frame: Frame, pitch: number): Item[] {
  const rows = createTableRows(plot);
  const isHorizontal = rows.every((row) => measureMaxCellWidth(row, TABLE_FONT_SIZE) + CELL_GAP <= pitch + 1e-6);
  const size = Math.min(TABLE_FONT_SIZE, pitch);
  const textStyle = { font: CHART_FONT, size, colour: FOREGROUND_COLOUR } as const;
  let top = frame.box.bottom - 2 * CELL_GAP;
  return rows.flatMap((row) => {
    const [name, ...cells] = row;
    const height = isHorizontal ? size : measureMaxCellWidth(row, size);
    const [start, baseline] = [top, top - height / 2 - HALF_DIGIT_HEIGHT * size];
    top -= height + (isHorizontal ? 1 : 2) * CELL_GAP;
    const texts = cells.map((cell, i) => {
      const x = toPageX(frame, plot.columns[i].position);
      return isHorizontal
        ? createText(cell, x, baseline, { ...textStyle, anchor: 'middle' })
        : createText(cell, x + HALF_DIGIT_HEIGHT * size, start, { ...textStyle, anchor: 'end', angle: 90 });
    });
    return [
      createText(name, frame.box.left, baseline, { ...textStyle, size: TABLE_FONT_SIZE, anchor: 'end' }),
      ...texts,
    ];
  });
}

function createSeries(plot: InformationPlot): Series[] {
  const { columns, bits, rings, divider } = plot;
  const { min, max } = getCurveXLimits(plot);
  const curve = {
    x: columns.map(({ position }) => position),
    y: columns.map(({ information }) => information),
    colour: SERIES_COLOURS[0],
  };
  return [
    { x: [min, max], y: [0, 0], style: 'dashed', colour: createGrey(0.7) },
    ...(divider === undefined
      ? []
      : [{ x: [divider + 0.5, divider + 0.5], y: [bits.min, bits.max], colour: GUIDE_COLOUR }]),
    ...plot.waves.map(
      (wave): Series => ({
        ...sampleWave(wave, plot),
        style: wave.dash.on > 0 ? 'dashed' : 'line',
        colour: GUIDE_COLOUR,
      }),
    ),
    curve,
    { ...curve, style: 'points', errors: columns.map(getColumnDeviation) },
    { x: rings, y: rings.map(() => bits.min / 2), style: 'rings', colour: SERIES_COLOURS[1] },
  ];
}

/** Returns the chart. Calls `onTableOmitted` if the columns are too narrow for the count table. */
export function drawCurveChart(
  plot: InformationPlot,
  { size, hasTable }: CurveDesign,
  onTableOmitted: () => void,
): Figure {
  const xLimits = getCurveXLimits(plot);
  const span = xLimits.max - xLimits.min;
  const preferredWidth =
    (span * (Math.max(...createTableRows(plot).map((row) => measureMaxCellWidth(row, TABLE_FONT_SIZE))) + CELL_GAP)) /
    POINTS_PER_CM;
  const box = createPlotBox(
    size ?? { width: Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, preferredWidth)), height: HEIGHT },
  );
  const pitch = (box.right - box.left) / span;
  const showsTable = hasTable && pitch >= MIN_TABLE_FONT_SIZE;
  if (hasTable && !showsTable) onTableOmitted();
  const numberedAxis = createExactAxis(xLimits, 'position', Math.min(span, 8));
  const x = showsTable
    ? { ...xLimits, label: '', ticks: plot.columns.map(({ position }) => ({ value: position, text: '' })) }
    : numberedAxis;
  const frame = { box, x, y: createExactAxis(plot.bits, 'information (bits)', 4), fontSize: 9 };
  const items = drawChart({ ...frame, series: createSeries(plot), title: plot.title });
  return {
    title: plot.title ?? 'information curve',
    pages: [showsTable ? [...items, ...drawCountTable(plot, frame, pitch)] : items],
  };
}
