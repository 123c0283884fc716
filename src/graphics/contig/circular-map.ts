/** Draws a contig as a plasmid map: feature lanes outside a circle, and depth and GC tracks inside it. */

import { getIntervalLength } from '../../core/interval/interval';
import { roundStep } from '../../core/plot/round-numbers';
import { FOREGROUND_COLOUR } from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { createArc, createCircle, createPolyline, createRectangle, type Path } from '../geometry';
import { type Colour, createGrey, createText, type Figure, fillPath, type Item, strokePath } from '../scene';
import { drawTangentText, polarToPoint, positionToTurn, turnToDegrees } from './circle';
import {
  canFitLabelInside,
  computeSectors,
  drawCurvedArrows,
  drawRadialLabels,
  LABEL_SPACING,
  RING_WIDTH,
  type Sector,
} from './circular-genes';
import {
  type ContigMap,
  formatMapRegion,
  formatPosition,
  type MapTextStyle,
  SECONDARY_TEXT_COLOUR,
  truncateToWidth,
} from './features';
import { type Curve, computeCurveAreas, sampleTracks } from './tracks';

/**
 * In points. With `width`, the radius is the largest at which the labels fit; otherwise the figure is sized to fit all
 * labels.
 */
export interface CircleSize {
  radius?: number;
  margin?: number;
  width?: number;
  /** Upper limit of the depth axis; defaults to fit the maximum depth. */
  ymax?: number;
}

/** In multiples of the font size. */
const [MIN_RADIUS, LEADER_LENGTH, RULER_WIDTH, MAX_TRACK_HEIGHT] = [16, 2.2, 2.2, 5];
const [MAX_LABEL_WIDTH, MAX_CONSTRAINED_LABEL_WIDTH] = [30, 11];
/** Fraction of the radius reserved for the legend. */
const LEGEND_RADIUS_FRACTION = 0.45;
const MIN_LEGEND_SCALE = 0.65;

export function drawCircularMap(map: ContigMap, textStyle: MapTextStyle, sizes: CircleSize): Figure {
  const { size } = textStyle;
  const radius =
    sizes.radius ?? (sizes.width ? fitRadiusToWidth(sizes.width, map, textStyle) : computeDefaultRadius(map, size));
  const sectors = computeSectors(map, radius);
  const outer = selectOuterLabelSectors(sectors, radius, textStyle);
  const rings = radius + computeLanesWidth(sectors, size);
  const minLabelRadius = (1.25 * outer.length * LABEL_SPACING * size) / (2 * Math.PI);
  const text = Math.max(rings + LEADER_LENGTH * size, sizes.width ? 0 : minLabelRadius);
  const edge = sizes.width
    ? sizes.width / 2
    : sizes.margin === undefined
      ? undefined
      : Math.max(radius + sizes.margin, text + size);
  const labels = drawRadialLabels(
    outer,
    { circle: radius, rings, text, edge: edge ? edge - 0.3 * size : text + MAX_LABEL_WIDTH * size },
    textStyle,
  );
  const curves = sampleTracks(map.tracks ?? [], map.region, 3 * Math.PI * radius, sizes.ymax);
  const pitch = Math.min(
    MAX_TRACK_HEIGHT * size,
    ((1 - LEGEND_RADIUS_FRACTION) * radius - RULER_WIDTH * size) / curves.length,
  );
  const note = labels.omittedCount ? `${labels.omittedCount} labels left out` : '';
  const items = [
    ...drawRuler(map, textStyle, radius),
    ...curves.flatMap((curve, i) =>
      drawCircularTrack(curve, radius - RULER_WIDTH * size - (i + 1) * pitch, 0.88 * pitch, size),
    ),
    ...labels.items,
    ...drawCurvedArrows(map, sectors, radius, textStyle),
    ...drawLegend(
      map,
      curves,
      note,
      textStyle,
      curves.length ? radius - RULER_WIDTH * size - curves.length * pitch : 0.8 * radius,
    ),
  ];
  const frame = edge === undefined ? undefined : { left: -edge, bottom: -edge, right: edge, top: edge };
  return { title: map.title ?? map.name, pages: [items], frame };
}

const selectOuterLabelSectors = (sectors: Sector[], radius: number, textStyle: MapTextStyle): Sector[] =>
  sectors.filter((sector) => sector.fragment.label && !canFitLabelInside(sector, radius, textStyle));

const computeLanesWidth = (sectors: Sector[], size: number): number =>
  (sectors.reduce((maximum, { ring }) => Math.max(maximum, ring), -1) + 1.3) * RING_WIDTH * size;

function computeDefaultRadius({ bands }: ContigMap, size: number): number {
  const labelCount = bands.flatMap(({ features }) => features).filter((feature) => feature.label).length;
  return Math.max(MIN_RADIUS * size, (labelCount * LABEL_SPACING * size) / (2 * Math.PI));
}

/** Estimates the width of the lanes and labels from trial radii, and returns the radius that remains within `width`. */
function fitRadiusToWidth(width: number, map: ContigMap, textStyle: MapTextStyle): number {
  const { font, size } = textStyle;
  const trialRadius = width / 4;
  const sectors = computeSectors(map, width / 2);
  const maxLabelWidth = selectOuterLabelSectors(sectors, trialRadius, textStyle).reduce(
    (maximum, { fragment }) => Math.max(maximum, measureTextWidth(fragment.label, font, size)),
    0,
  );
  const labels =
    maxLabelWidth && Math.min(maxLabelWidth, MAX_CONSTRAINED_LABEL_WIDTH * size, width / 6) + LEADER_LENGTH * size;
  return Math.max(width / 8, width / 2 - labels - computeLanesWidth(sectors, size) - 0.4 * size);
}

function drawRuler({ region }: ContigMap, textStyle: MapTextStyle, radius: number): Item[] {
  const { size, showsPositions } = textStyle;
  const step = Math.max(1, roundStep(getIntervalLength(region) / Math.min(12, Math.max(4, (0.55 * radius) / size))));
  const path = [
    ...createCircle(0, 0, radius),
    ...createPolyline([polarToPoint(0, radius), polarToPoint(0, radius - 1.2 * size)]),
  ];
  const numbers: Item[] = [];
  for (let position = Math.ceil(region.start / step) * step; position <= region.end; position += step) {
    const turn = positionToTurn(region, position + 0.5);
    const text = formatPosition(position, step);
    path.push(...createPolyline([polarToPoint(turn, radius), polarToPoint(turn, radius - 0.4 * size)]));
    const isClearOfOrigin =
      2 * Math.PI * radius * Math.min(turn, 1 - turn) > measureTextWidth(text, textStyle.font, size) / 2 + size / 3;
    if (showsPositions && isClearOfOrigin)
      numbers.push({ ...drawTangentText(text, turn, radius - 1.15 * size, textStyle), colour: FOREGROUND_COLOUR });
  }
  return [strokePath(path, { colour: FOREGROUND_COLOUR, width: size / 12 }), ...numbers];
}

/** Values increase outward from the radius `inner`. */
function drawCircularTrack(curve: Curve, inner: number, height: number, size: number): Item[] {
  const { region } = curve;
  const areas = computeCurveAreas(curve, region).map(({ colour, corners }) => {
    // Each pair of corners is a radial step. Arcs join the steps, and the last arc returns along the baseline.
    const path: Path = corners.flatMap(([position, fraction], i): Path => {
      const [turn, radius] = [positionToTurn(region, position), inner + fraction * height];
      const next = corners[i + 1] ?? corners[0];
      if (i % 2 === 0) return i ? [] : [['M', ...polarToPoint(turn, radius)]];
      return createArc(0, 0, radius, turnToDegrees(turn), turnToDegrees(positionToTurn(region, next[0])), 'L');
    });
    return fillPath([...path, ['Z']], colour);
  });
  return [
    strokePath(createCircle(0, 0, inner + height / 2), { colour: createGrey(0.96), width: height }),
    ...areas,
    strokePath(createCircle(0, 0, inner), { colour: createGrey(0.8), width: size / 22 }),
  ];
}

/** Draws the central legend: the contig's name and length, then the bands and tracks from the outermost inward. */
function drawLegend(map: ContigMap, curves: Curve[], note: string, textStyle: MapTextStyle, radius: number): Item[] {
  const bands = map.bands.filter(({ name }) => name).reverse();
  const entries: { text: string; colour?: Colour }[] = [
    ...bands.map(({ name, features: [{ colour }, ...others] }) => ({
      text: name,
      colour: others.every((other) => other.colour === colour) ? colour : undefined,
    })),
    ...curves.map(({ title, colour, unit, axis: { min, max } }) => ({
      text: `${title.split(':')[0]}: ${min} to ${max}${unit === 'depth' ? '×' : '%'}`,
      colour,
    })),
    ...(note ? [{ text: note }] : []),
  ];
  const title = map.title ?? map.name;
  const maxTextWidth = Math.max(
    1.35 * measureTextWidth(title, textStyle.font, 1),
    ...entries.map(({ text }) => measureTextWidth(text, textStyle.font, 1)),
  );
  const sizeToFit = Math.max((1.44 * radius) / maxTextWidth, MIN_LEGEND_SCALE * textStyle.size);
  const size = Math.min(Math.max(textStyle.size, radius / 14), radius / (entries.length + 3), sizeToFit);
  const style = { font: textStyle.font, size, colour: FOREGROUND_COLOUR };
  const truncateToLegend = (text: string, scale = 1): string =>
    truncateToWidth(text, 1.45 * radius, { ...textStyle, size: scale * size });
  const getRowY = (row: number): number => 1.35 * size * ((entries.length + 1) / 2 - row);
  const left =
    0.6 * size -
    Math.max(0, ...entries.map(({ text }) => measureTextWidth(truncateToLegend(text), style.font, size))) / 2;
  const bold = style.font === 'Helvetica' ? 'Helvetica-Bold' : style.font;
  return [
    createText(truncateToLegend(title, 1.35), 0, getRowY(0), {
      ...style,
      font: bold,
      size: 1.25 * size,
      anchor: 'middle',
    }),
    createText(truncateToLegend(formatMapRegion(map)), 0, getRowY(1), {
      ...style,
      colour: SECONDARY_TEXT_COLOUR,
      anchor: 'middle',
    }),
    ...entries.flatMap(({ text, colour }, i) => [
      ...(colour
        ? [fillPath(createRectangle(left - 1.2 * size, getRowY(i + 2.4), 0.75 * size, 0.75 * size), colour)]
        : []),
      createText(truncateToLegend(text), left, getRowY(i + 2.4), style),
    ]),
  ];
}
