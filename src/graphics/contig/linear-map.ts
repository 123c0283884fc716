/**
 * Draws a contig on a linear axis: lanes of arrows above depth and GC tracks. A dense map wraps into rows of equal
 * length.
 */

import { InputError, quoteText } from '../../core/errors';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { roundStep } from '../../core/plot/round-numbers';
import { FOREGROUND_COLOUR, GRID_COLOUR } from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { createLinePath } from '../geometry';
import { createText, type Figure, type Item, strokePath } from '../scene';
import { createSpacer, paginateStrips, type Strip, stackStrips } from '../strips';
import {
  type ContigMap,
  clipFeatures,
  DEFAULT_MAP_WIDTH,
  formatMapRegion,
  formatPosition,
  type MapTextStyle,
  SECONDARY_TEXT_COLOUR,
  truncateToWidth,
} from './features';
import { drawGeneBand, type Row } from './gene-band';
import { type Curve, drawTrackStrip, sampleTracks } from './tracks';

export interface LinearLayout {
  /** Width of the figure, in points. */
  width?: number;
  rows?: number;
  /** Whether to paginate a map that is longer than two pages. */
  isPaged?: boolean;
  /** Multiplies the height of the tracks. */
  yscale?: number;
  /** Upper limit of the depth axis; defaults to fit the maximum depth. */
  ymax?: number;
}

/** In multiples of the font size. */
const [LEFT_MARGIN, RIGHT_MARGIN] = [5.6, 2.4];
const [DEPTH_HEIGHT, OTHER_HEIGHT, GAP] = [5.5, 4, 0.8];
const WIDTH_PER_LABEL = 1.6;
const [TICK_SPACING, MIN_ROW_WIDTH] = [6.5, 10];
/** In points. */
const PAGE_HEIGHT = 700;
const MAX_ROW_COUNT = 1000;
const BINS_PER_POINT = 2;

/** `scale` is in bases per point; 0 selects it automatically. The figure's width does not depend on its content. */
export function drawLinearMap(map: ContigMap, textStyle: MapTextStyle, scale = 0, layout: LinearLayout = {}): Figure {
  const { size } = textStyle;
  const width = Math.max(
    (layout.width ?? DEFAULT_MAP_WIDTH) - (LEFT_MARGIN + RIGHT_MARGIN) * size,
    MIN_ROW_WIDTH * size,
  );
  const length = getIntervalLength(map.region);
  const basesPerRow = scale
    ? Math.max(1, Math.round(scale * width))
    : Math.ceil(length / (layout.rows ?? computeRowCount(map, width / size)));
  if (length / basesPerRow > MAX_ROW_COUNT) {
    throw new InputError(
      `${quoteText(map.name)} would take over ${MAX_ROW_COUNT} rows, which is the limit; expected a larger --scale`,
    );
  }
  const curves = sampleTracks(
    map.tracks ?? [],
    map.region,
    (BINS_PER_POINT * width * length) / basesPerRow,
    layout.ymax,
  );
  const strips = [drawHeader(map, width, textStyle)];
  let omittedCount = 0;
  for (let start = map.region.start; start <= map.region.end; start += basesPerRow) {
    const end = Math.min(map.region.end, start + basesPerRow - 1);
    const toX = (position: number): number => ((position - start) / basesPerRow) * width;
    const sides = { hasRowBefore: start > map.region.start, hasRowAfter: end < map.region.end };
    const row = drawRow(
      map,
      curves,
      { start, end, toX, width, overhang: (RIGHT_MARGIN - 0.3) * size, ...sides },
      textStyle,
      layout,
    );
    strips.push(row, createSpacer(sides.hasRowAfter ? 1.5 * size : 0));
    omittedCount += row.omittedCount;
  }
  if (omittedCount)
    strips.push(drawCaption(`${omittedCount} labels of short features are left out for want of room.`, textStyle));
  const isLong = strips.reduce((sum, strip) => sum + strip.height, 0) > 2 * PAGE_HEIGHT;
  const pages = paginateStrips(strips, layout.isPaged && isLong ? PAGE_HEIGHT : Infinity);
  const height = Math.max(...pages.map((page) => page.height));
  const frame = {
    left: -LEFT_MARGIN * size,
    right: width + RIGHT_MARGIN * size,
    top: size / 2,
    bottom: -height - size / 2,
  };
  return { title: map.title ?? map.name, pages: pages.map(({ items }) => items), frame };
}

/** Returns the row count that the labels need, limited so that a row spans at least four median feature lengths. */
function computeRowCount({ region, bands }: ContigMap, widthInSizes: number): number {
  const lengths = bands.flatMap(({ features }) => features.map(getIntervalLength)).sort((a, b) => a - b);
  const labelCount = Math.max(0, ...bands.map(({ features }) => features.filter(({ label }) => label).length));
  const requiredRowCount = Math.ceil((labelCount * WIDTH_PER_LABEL) / widthInSizes);
  const maxUsefulRowCount = Math.floor(getIntervalLength(region) / (4 * (lengths[lengths.length >> 1] ?? 1)));
  return Math.max(1, Math.min(requiredRowCount, maxUsefulRowCount, MAX_ROW_COUNT));
}

function drawHeader(map: ContigMap, width: number, textStyle: MapTextStyle): Strip {
  const titleStyle = {
    ...textStyle,
    font: textStyle.font === 'Helvetica' ? 'Helvetica-Bold' : textStyle.font,
    size: 1.3 * textStyle.size,
  } as const;
  const { font, size } = textStyle;
  const extent = formatMapRegion(map);
  const name = truncateToWidth(map.title ?? map.name, width - measureTextWidth(extent, font, size) - size, titleStyle);
  const items = [
    createText(name, 0, -titleStyle.size, { font: titleStyle.font, size: titleStyle.size, colour: FOREGROUND_COLOUR }),
    createText(extent, measureTextWidth(name, titleStyle.font, titleStyle.size) + size, -titleStyle.size, {
      font,
      size,
      colour: SECONDARY_TEXT_COLOUR,
    }),
  ];
  return { items, height: titleStyle.size + 1.2 * size };
}

function drawCaption(text: string, { font, size }: MapTextStyle): Strip {
  return text
    ? {
        items: [createText(text, 0.4 * size, -0.9 * size, { font, size, colour: SECONDARY_TEXT_COLOUR })],
        height: 1.4 * size,
      }
    : createSpacer(0);
}

function drawRow(
  map: ContigMap,
  curves: Curve[],
  row: Row,
  textStyle: MapTextStyle,
  { yscale = 1 }: LinearLayout,
): Strip & { omittedCount: number } {
  const { size } = textStyle;
  const drawTitle = (name: string): Strip => drawCaption(truncateToWidth(name, row.width, textStyle), textStyle);
  const bands = map.bands.flatMap(({ name, features }) => {
    const fragments = clipFeatures(row, features, map.length);
    return fragments.length ? { name, ...drawGeneBand(fragments, row, textStyle) } : [];
  });
  const genes = stackStrips(bands.flatMap((band) => [drawTitle(band.name), band, createSpacer(GAP * size)]));
  const tracks = stackStrips(
    curves.flatMap((curve) => {
      const height = size * yscale * (curve.baseline === undefined ? DEPTH_HEIGHT : OTHER_HEIGHT);
      return [
        drawTitle(row.hasRowBefore ? curve.title.split(':')[0] : curve.title),
        drawTrackStrip(curve, row, height, textStyle),
        createSpacer(GAP * size),
      ];
    }),
  );
  const ticks = computeTicks(row, size);
  const guides = ticks.flatMap(({ x }) => createLinePath(x, curves.length ? -1.4 * size : 0, x, -tracks.height));
  const tracksWithGrid = {
    ...tracks,
    items: [strokePath(guides, { colour: GRID_COLOUR, width: size / 16 }), ...tracks.items],
  };
  return {
    ...stackStrips([genes, tracksWithGrid, drawRuler(row, ticks, textStyle)]),
    omittedCount: bands.reduce((sum, band) => sum + band.omittedCount, 0),
  };
}

function computeTicks(row: Row & Interval, size: number): { x: number; text: string }[] {
  const step = Math.max(1, roundStep((TICK_SPACING * size) / (row.toX(row.start + 1) - row.toX(row.start))));
  const ticks = [];
  for (let position = Math.ceil(row.start / step) * step; position <= row.end; position += step)
    ticks.push({ x: row.toX(position + 0.5), text: formatPosition(position, step) });
  return ticks;
}

function drawRuler(
  row: Row,
  ticks: { x: number; text: string }[],
  { font, size, showsPositions }: MapTextStyle,
): Strip {
  const path = [
    ...createLinePath(0, 0, row.toX(row.end + 1), 0),
    ...ticks.flatMap(({ x }) => createLinePath(x, 0, x, -0.4 * size)),
  ];
  const numbers: Item[] = ticks.map(({ x, text }) => {
    const clampedX = Math.min(x, row.width + row.overhang - measureTextWidth(text, font, size) / 2);
    return createText(text, clampedX, -1.45 * size, { font, size, colour: FOREGROUND_COLOUR, anchor: 'middle' });
  });
  return {
    items: [strokePath(path, { colour: FOREGROUND_COLOUR, width: size / 12 }), ...(showsPositions ? numbers : [])],
    height: 1.7 * size,
  };
}
