/** genpic's classic figure, laid out by the parameters of genpicp. Lengths are in cm, relative to the anchor. */

import { computeLimits } from '../../core/interval/range';
import { type Histogram, hasCurve } from '../../core/plot/histogram';
import { selectDecimals } from '../chart/axis';
import {
  createLinePath,
  createPolyline,
  createRectangle,
  createScaling,
  type Path,
  POINTS_PER_CM,
  transformPath,
} from '../geometry';
import { createText, type Item, strokePath, type Text } from '../scene';

export interface Caption {
  /** In points. */
  size: number;
  dx: number;
  dy: number;
  text: string;
}

export interface HistogramAxis {
  end: number;
  every: number;
  parts: number;
  /** The tick length. A tick label is offset by (dx, dy) from the tick's outer end. */
  length: number;
  dx: number;
  dy: number;
}

export interface ClassicHistogramLayout {
  height: number;
  boxWidth: number;
  beginningsRoom: number;
  countsRoom: number;
  /** Moves the boxes to the left. */
  shift: number;
  /** The labels of the labelled bins, drawn only if there is no x axis. */
  numbers: { bin: number; beginning: string; count: string }[];
  pointerBin?: number;
  /** In order: the caption of the bin-start row, that of the count row, the title, and any further labels. */
  captions: Caption[];
  xAxis?: HistogramAxis;
  yAxis?: HistogramAxis;
}

const FONT = 'Courier-Bold';

const drawn = (path: Path): Item => strokePath(transformPath(createScaling(POINTS_PER_CM), path));
const drawText = (content: string, x: number, y: number, style: Partial<Text> = {}): Item =>
  createText(content, x * POINTS_PER_CM, y * POINTS_PER_CM, { font: FONT, size: 10, ...style });

/** `expected` is the fitted curve's count for each bin. */
export function drawClassicHistogram(
  histogram: Histogram,
  expected: readonly number[],
  layout: ClassicHistogramLayout,
): Item[] {
  const { counts, start, step } = histogram;
  const { boxWidth: width, shift, xAxis, yAxis, pointerBin } = layout;
  const baseline = layout.beginningsRoom + layout.countsRoom;
  const maxCount = computeLimits(counts).max;
  const toY = (count: number): number => baseline + (count * layout.height) / (yAxis?.end ?? (maxCount || 1));
  const getBinX = (bin: number): number => (bin - 0.5) * width - shift;
  const curve = expected.map(
    (y, bin) => [getBinX(bin), toY(histogram.curve === 'poisson' ? Math.round(y) : y)] as const,
  );
  const items = [
    drawn(
      counts.flatMap((count, bin) => createRectangle(getBinX(bin) - width / 2, baseline, width, toY(count) - baseline)),
    ),
  ];
  if (hasCurve(histogram)) {
    const squares = curve.flatMap(([x, y]) => createRectangle(x - width / 8, y - width / 8, width / 4, width / 4));
    items.push(drawn([...createPolyline(curve), ...squares]));
  }
  if (pointerBin !== undefined) {
    const bottom = Math.max(toY(counts[pointerBin]), curve[pointerBin][1]) + width;
    items.push(drawn(createLinePath(getBinX(pointerBin), bottom, getBinX(pointerBin), toY(maxCount))));
  }
  const toX = (value: number): number => width * ((value - start) / step - 0.5);
  return [
    ...items,
    ...(xAxis
      ? drawAxis(xAxis, start, 'middle', (value, offset) => [toX(value), baseline - offset])
      : drawBinLabels(layout)),
    ...(yAxis ? drawAxis(yAxis, 0, 'end', (value, offset) => [-width - offset, toY(value)]) : []),
    ...drawCaptions(layout, counts.length),
  ];
}

/** `toPoint` maps an axis value and an outward offset to a point. */
function drawAxis(
  { end, every, parts, length, dx, dy }: HistogramAxis,
  start: number,
  anchor: Text['anchor'],
  toPoint: (value: number, offset: number) => [number, number],
): Item[] {
  const decimals = selectDecimals({ min: start, max: start + every }, 1);
  const path = [...createLinePath(...toPoint(start, 0), ...toPoint(end, 0))];
  const numbers: Item[] = [];
  for (let tick = 0; tick <= ((end - start) * parts) / every + 1e-9; tick++) {
    const value = start + (tick * every) / parts;
    const [x, y] = toPoint(value, tick % parts ? length / 2 : length);
    path.push(...createLinePath(...toPoint(value, 0), x, y));
    if (tick % parts === 0) numbers.push(drawText(value.toFixed(decimals), x + dx, y + dy, { anchor }));
  }
  return [drawn(path), ...numbers];
}

function drawBinLabels({ numbers, boxWidth, beginningsRoom }: ClassicHistogramLayout): Item[] {
  const verticalStyle = { anchor: 'end', angle: 90 } as const;
  return numbers.flatMap(({ bin, beginning, count }) => [
    drawText(beginning, bin * boxWidth, 0, verticalStyle),
    drawText(count, bin * boxWidth, beginningsRoom, verticalStyle),
  ]);
}

function drawCaptions(
  { captions: all, boxWidth, shift, beginningsRoom, countsRoom }: ClassicHistogramLayout,
  binCount: number,
): Item[] {
  const right = (binCount + 1) * boxWidth + shift;
  const bottom = -beginningsRoom - countsRoom;
  const origins = [
    [right, -countsRoom],
    [right, 0],
    [right - (binCount * boxWidth) / 2, bottom],
  ];
  return all.flatMap(({ size, dx, dy, text: content }, i) => {
    const [x, y] = origins[i] ?? [shift - boxWidth, bottom];
    return content.trim() && size > 0 ? drawText(content, x + dx, y + dy, { size }) : [];
  });
}
