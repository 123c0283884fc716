/** Draws the concentric lanes of feature arrows on a circular map, and their labels. */

import { intersectIntervals } from '../../core/interval/interval';
import { FOREGROUND_COLOUR } from '../chart/frame';
import { measureTextWidth } from '../fonts';
import { createArc, createPolyline } from '../geometry';
import { createGrey, fillPath, type Item, strokePath, WHITE } from '../scene';
import {
  arcLengthToTurns,
  createCurvedArrowPath,
  drawCurvedText,
  drawRadialText,
  polarToPoint,
  positionToTurn,
  turnToDegrees,
} from './circle';
import {
  assignArrowLanes,
  type ContigMap,
  clipFeatures,
  type FeatureFragment,
  getContrastColour,
  type MapTextStyle,
  truncateToWidth,
} from './features';
import { resolveLabelOverlaps, selectByMaxWidth } from './label-layout';

/** In multiples of the font size. */
export const [RING_WIDTH, LABEL_SPACING] = [1.7, 1.15];
const ARROW_WIDTH = 1.45;
/** In points. */
const [MIN_ARROW_LENGTH, OVERLAP_TOLERANCE] = [0.7, 3];

export interface Sector {
  fragment: FeatureFragment;
  left: number;
  right: number;
  /** 0-based index of the concentric lane, from the innermost. */
  ring: number;
}

export function computeSectors({ bands, region, length }: ContigMap, radius: number): Sector[] {
  const rings = bands.flatMap(({ features }) => {
    const fragments = clipFeatures(region, features, length);
    const extents = fragments.map((fragment) => ({
      fragment,
      left: positionToTurn(region, fragment.start),
      right: positionToTurn(region, fragment.end + 1),
    }));
    return assignArrowLanes(extents, arcLengthToTurns(OVERLAP_TOLERANCE, radius));
  });
  return rings.flatMap((ring, index) => ring.map((sector) => ({ ...sector, ring: index })));
}

const getSectorRadius = ({ ring }: Sector, radius: number, size: number): number =>
  radius + (ring + 0.7) * RING_WIDTH * size;

export function canFitLabelInside(
  { fragment, left, right }: Sector,
  radius: number,
  { font, size }: MapTextStyle,
): boolean {
  return (
    !fragment.feature.exons &&
    arcLengthToTurns(measureTextWidth(fragment.label, font, size) + 0.8 * size, radius) <= right - left
  );
}

export function drawCurvedArrows(
  { region }: ContigMap,
  sectors: Sector[],
  radius: number,
  textStyle: MapTextStyle,
): Item[] {
  const { size } = textStyle;
  const shapes = sectors.flatMap((sector) => {
    const { fragment } = sector;
    const { colour, exons } = fragment.feature;
    const middle = getSectorRadius(sector, radius, size);
    const boxes = (exons?.flatMap((exon) => intersectIntervals(exon, fragment) ?? []) ?? [fragment]).map(
      ({ start, end }) => {
        const left = positionToTurn(region, start);
        const right = Math.max(positionToTurn(region, end + 1), left + arcLengthToTurns(MIN_ARROW_LENGTH, middle));
        const head = (fragment.head > 0 ? end === fragment.end : start === fragment.start) ? fragment.head : 0;
        const edge =
          right - left > arcLengthToTurns(3 * MIN_ARROW_LENGTH, middle)
            ? { colour: WHITE, width: 0.3, round: true }
            : undefined;
        return {
          ...fillPath(createCurvedArrowPath(left, right, head, middle, (ARROW_WIDTH * size) / 2), colour),
          stroke: edge,
        };
      },
    );
    const introns = strokePath(createArc(0, 0, middle, turnToDegrees(sector.left), turnToDegrees(sector.right)), {
      colour,
      width: size / 10,
    });
    return exons ? [introns, ...boxes] : boxes;
  });
  const texts = sectors
    .filter((sector) => sector.fragment.label && canFitLabelInside(sector, radius, textStyle))
    .flatMap((sector) => {
      const { fragment, left, right } = sector;
      const letters = drawCurvedText(
        fragment.label,
        (left + right) / 2,
        getSectorRadius(sector, radius, size),
        textStyle,
      );
      return letters.map((text) => ({ ...text, colour: getContrastColour(fragment.feature.colour) }));
    });
  return [...shapes, ...texts];
}

export interface LabelRadii {
  circle: number;
  /** `rings` is the outer radius of the lanes. Labels start at `text` and must end within `edge`. */
  rings: number;
  text: number;
  edge: number;
}

/**
 * If the labels exceed the circle's capacity, omits those of the shortest arrows. Above three times the capacity, omits
 * all.
 */
export function drawRadialLabels(
  sectors: Sector[],
  radii: LabelRadii,
  textStyle: MapTextStyle,
): { items: Item[]; omittedCount: number } {
  const { size } = textStyle;
  const gap = arcLengthToTurns(LABEL_SPACING * size, radii.text);
  const getMidpoint = ({ left, right }: Sector): number => (left + right) / 2;
  const capacity = Math.floor(1 / gap);
  const kept = selectByMaxWidth(sectors, sectors.length > 3 * capacity ? 0 : capacity).sort(
    (a, b) => getMidpoint(a) - getMidpoint(b),
  );
  const turns = resolveLabelOverlaps(
    kept.map(getMidpoint),
    kept.map(() => gap),
    () => ({ min: gap / 2, max: 1 - gap / 2 }),
  );
  const items = kept.flatMap((sector, i) => {
    const turn = getMidpoint(sector);
    // Use a spiral: a straight leader line to a distant label would cross the lanes.
    const stepCount = 1 + Math.ceil(100 * Math.abs(turns[i] - turn));
    const bend = Array.from({ length: stepCount + 1 }, (_, step) =>
      polarToPoint(
        turn + ((turns[i] - turn) * step) / stepCount,
        radii.rings + ((radii.text - 0.6 * size - radii.rings) * step) / stepCount,
      ),
    );
    const leader = createPolyline([
      polarToPoint(turn, getSectorRadius(sector, radii.circle, size)),
      ...bend,
      polarToPoint(turns[i], radii.text - 0.3 * size),
    ]);
    const text = truncateToWidth(sector.fragment.label, radii.edge - radii.text, textStyle);
    return text
      ? [
          strokePath(leader, { colour: createGrey(0.55), width: size / 22 }),
          { ...drawRadialText(text, turns[i], radii.text, textStyle), colour: FOREGROUND_COLOUR },
        ]
      : [];
  });
  return { items, omittedCount: sectors.length - kept.length };
}
