/** Draws one band in one row of a linear map: lanes of arrows and their labels. */

import { type Interval, intersectIntervals } from '../../core/interval/interval';
import { FOREGROUND_COLOUR } from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { createLinePath, createPolygon, createTranslation, type Path, type Point } from '../geometry';
import { createGrey, createGroup, createText, fillPath, type Item, strokePath, WHITE } from '../scene';
import type { Strip } from '../strips';
import {
  assignArrowLanes,
  type FeatureFragment,
  getContrastColour,
  type MapTextStyle,
  truncateToWidth,
} from './features';
import { selectByMaxWidth } from './label-layout';
import { drawOuterLabels, type LabelTarget } from './outer-labels';

/** The interval of the contig that one row of the map displays. */
export interface Row extends Interval {
  /** Returns the x coordinate of the left edge of the base at `position`. */
  toX(position: number): number;
  /** `width` is that of a full row; labels may extend `overhang` beyond it. */
  width: number;
  overhang: number;
  hasRowBefore: boolean;
  hasRowAfter: boolean;
}

/** In multiples of the font size. */
const [ARROW_HEIGHT, LANE_HEIGHT, HEAD_LENGTH] = [1.45, 1.7, 0.7];
/** In an arrow at least this many font sizes wide, a long label is truncated instead of moved outside. */
const MIN_TRUNCATION_WIDTH = 14;
const MIN_INNER_LABEL_SCALE = 0.86;
/** In points. */
const [MIN_ARROW_LENGTH, OVERLAP_TOLERANCE] = [0.7, 3];

/** `head` is 1 for an arrowhead on the right, −1 on the left, and 0 for none. */
function createArrowPath(left: number, right: number, middle: number, head: number, size: number): Path {
  const [tail, tip] = head < 0 ? [right, left] : [left, right];
  const headBase = tip - head * Math.min(right - left, HEAD_LENGTH * size);
  const [top, bottom] = [middle + (ARROW_HEIGHT * size) / 2, middle - (ARROW_HEIGHT * size) / 2];
  return createPolygon([
    [tail, top],
    [headBase, top],
    [tip, middle],
    [headBase, bottom],
    [tail, bottom],
  ]);
}

interface Box {
  left: number;
  right: number;
  head: number;
}

/** Returns one box for `fragment`, or one per exon. Only the box at the 3′ end has an arrowhead. */
function computeArrowBoxes(fragment: FeatureFragment, row: Row): Box[] {
  const spans = fragment.feature.exons?.flatMap((exon) => intersectIntervals(exon, fragment) ?? []) ?? [fragment];
  return spans.map(({ start, end }) => ({
    left: row.toX(start),
    right: Math.max(row.toX(end + 1), row.toX(start) + MIN_ARROW_LENGTH),
    head: (fragment.head > 0 ? end === fragment.end : start === fragment.start) ? fragment.head : 0,
  }));
}

function drawArrows(
  { feature }: FeatureFragment,
  boxes: Box[],
  extent: Omit<Box, 'head'>,
  middle: number,
  size: number,
): Item[] {
  const { colour, exons } = feature;
  const introns = strokePath(createLinePath(extent.left, middle, extent.right, middle), { colour, width: size / 10 });
  const shapes = boxes.map(({ left, right, head }) => ({
    ...fillPath(createArrowPath(left, right, middle, head, size), colour),
    stroke: right - left > 3 * MIN_ARROW_LENGTH ? { colour: WHITE, width: 0.3, round: true } : undefined,
  }));
  return exons ? [introns, ...shapes] : shapes;
}

/** Draws the label in the widest box, scaled down if necessary. Returns undefined if it does not fit. */
function drawInnerLabel(
  fragment: FeatureFragment,
  boxes: Box[],
  middle: number,
  textStyle: MapTextStyle,
): Item | undefined {
  const [box] = selectByMaxWidth(boxes, 1);
  if (!box || !fragment.label) return undefined;
  const availableWidth = box.right - box.left - (box.head ? 0.75 : 0.3) * textStyle.size;
  const scale = Math.min(1, availableWidth / measureTextWidth(fragment.label, textStyle.font, textStyle.size));
  if (scale < MIN_INNER_LABEL_SCALE && availableWidth < MIN_TRUNCATION_WIDTH * textStyle.size) return undefined;
  const size = Math.max(scale, MIN_INNER_LABEL_SCALE) * textStyle.size;
  const text =
    scale < MIN_INNER_LABEL_SCALE
      ? truncateToWidth(fragment.label, availableWidth, { ...textStyle, size })
      : fragment.label;
  const style = {
    font: textStyle.font,
    size,
    anchor: 'middle',
    colour: getContrastColour(fragment.feature.colour),
  } as const;
  return createText(text, (box.left + box.right) / 2 - 0.2 * box.head * size, middle - 0.35 * size, style);
}

function drawSideLabel(
  fragment: FeatureFragment,
  [right, middle]: Point,
  availableWidth: number,
  { font, size }: MapTextStyle,
): Item | undefined {
  if (!fragment.label || measureTextWidth(fragment.label, font, size) + size > availableWidth) return undefined;
  return createText(fragment.label, right + 0.25 * size, middle - 0.35 * size, {
    font,
    size,
    colour: FOREGROUND_COLOUR,
  });
}

/** Labels do not affect the arrow layout: a label that does not fit is drawn above the lanes. */
export function drawGeneBand(
  fragments: FeatureFragment[],
  row: Row,
  textStyle: MapTextStyle,
): Strip & { omittedCount: number } {
  const { size } = textStyle;
  const getLaneCentre = (lane: number): number => -(lane * LANE_HEIGHT + ARROW_HEIGHT / 2) * size;
  const extents = fragments.map((fragment) => ({
    fragment,
    left: row.toX(fragment.start),
    right: row.toX(fragment.end + 1),
  }));
  const lanes = assignArrowLanes(extents, OVERLAP_TOLERANCE);
  const [shapes, texts, outside]: [Item[], Item[], LabelTarget[]] = [[], [], []];
  for (const [laneIndex, lane] of lanes.entries()) {
    for (const [arrowIndex, { fragment, ...extent }] of lane.entries()) {
      const boxes = computeArrowBoxes(fragment, row);
      const y = getLaneCentre(laneIndex);
      const availableWidth = (lane[arrowIndex + 1]?.left ?? row.width) - extent.right;
      // A leader line from above to a lower lane would appear to end at an upper arrow, so try a side label first.
      const text =
        drawInnerLabel(fragment, boxes, y, textStyle) ??
        (laneIndex ? drawSideLabel(fragment, [extent.right, y], availableWidth, textStyle) : undefined);
      shapes.push(...drawArrows(fragment, boxes, extent, y, size));
      if (text) texts.push(text);
      else if (fragment.label && !isLabelledInAdjacentRow(fragment, row))
        outside.push({ ...extent, text: fragment.label, y });
    }
  }
  const above = drawOuterLabels(outside, row.width, row.overhang, textStyle);
  const backbone = strokePath(createLinePath(0, getLaneCentre(0), row.toX(row.end + 1), getLaneCentre(0)), {
    colour: createGrey(0.6),
    width: size / 16,
  });
  return {
    items: [createGroup([backbone, ...above.items, ...shapes, ...texts], createTranslation(0, -above.height))],
    height: above.height + lanes.length * LANE_HEIGHT * size,
    omittedCount: above.omittedCount,
  };
}

/** Whether `fragment` is the shorter part of a feature whose midpoint is in the previous or next row. */
function isLabelledInAdjacentRow(fragment: FeatureFragment, row: Row): boolean {
  const isClipped = (fragment.start === row.start && row.hasRowBefore) || (fragment.end === row.end && row.hasRowAfter);
  const middle = (fragment.feature.start + fragment.feature.end) / 2;
  return isClipped && (middle < row.start || middle >= row.end + 1);
}
