/** Draws boxes, genes, and the links between the parts of a site. */

import { clipInterval, containsPosition } from '../../core/interval/interval';
import type { Bar, Gene } from '../../core/listing/annotation';
import type { Line } from '../../core/listing/lines';
import { translateGene } from '../../core/listing/translation';
import { SERIES_COLOURS, tintColour } from '../chart/series';
import { createLinePath, createPolygon, createPolyline, type Path, type Point } from '../geometry';
import { type Colour, fillPath, type Item, parseHexColour, strokePath } from '../scene';
import { drawResidues } from './sequence';
import {
  addCentredLabel,
  type Block,
  computeCentredStart,
  computeEdges,
  drawSmallLabel,
  formatDirectedLabel,
  getBaseCentre,
  HAIRLINE,
  LABEL_PADDING,
  LABEL_SIZE,
  type MapStyle,
  measureLabelWidth,
  PITCH,
  SECONDARY_COLOUR,
} from './style';

const GENE_COLOUR = parseHexColour('#5b6f8c');

const BOX = { top: -2, bottom: -12, baseline: -9.3, height: 12.5, point: 4, inset: 0.5 };
const MIN_INNER_LABEL_SIZE = 5.5;

/** A side is left open where the feature continues on another line. A directed feature ends in an arrowhead. */
function drawBox(span: Bar | Gene, line: Line, colour: Colour, isDirected: boolean): Item[] {
  const { left, right } = computeEdges(line, span);
  const { top, bottom, point, inset } = BOX;
  const computeSidePoints = (x: number, outward: number, end: number): Point[] => {
    if (!containsPosition(line, end))
      return [
        [x, top],
        [x, bottom],
      ];
    const tip = x - outward * inset;
    const headBase = isDirected && span.direction === outward ? tip - outward * point : tip;
    return [
      [headBase, top],
      [tip, (top + bottom) / 2],
      [headBase, bottom],
    ];
  };
  const sides = [computeSidePoints(left, -1, span.start), computeSidePoints(right, 1, span.end).reverse()];
  const outline = createPolygon(sides.flat());
  const stroke = { colour: span.petal?.edge ?? colour, width: HAIRLINE };
  const fill = span.petal?.fill ?? tintColour(colour, 0.22);
  const closed = sides.filter(({ length }) => length > 2);
  if (closed.length === 2) return [{ ...strokePath(outline, stroke), fill }];
  const [[leftTop], [rightBottom]] = sides;
  const edges: Path = [
    ...createLinePath(leftTop[0], top, rightBottom[0], top),
    ...createLinePath(leftTop[0], bottom, rightBottom[0], bottom),
  ];
  return [fillPath(outline, fill), strokePath([...edges, ...closed.flatMap(createPolyline)], stroke)];
}

/**
 * Draws the label inside the box if it fits; otherwise on the right, or on the left if it would exceed the line width.
 */
function createLabelledBlock(
  span: Bar | Gene,
  items: Item[],
  line: Line,
  style: MapStyle,
  allowsInnerLabel: boolean,
): Block {
  const { left, right } = computeEdges(line, span);
  const width = measureLabelWidth(span.label);
  const size = Math.min(LABEL_SIZE, (LABEL_SIZE * (right - left - LABEL_PADDING)) / width);
  const createBlock = (text: Item, from: number, to: number): Block => ({
    items: [...items, text],
    left: from,
    right: to,
    height: BOX.height,
  });
  if (allowsInnerLabel && size >= MIN_INNER_LABEL_SIZE) {
    return createBlock(
      drawSmallLabel(span.label, (left + right) / 2, BOX.baseline, { anchor: 'middle', size }),
      left,
      right,
    );
  }
  if (!containsPosition(line, span.labelledAt)) return { items, left, right, height: BOX.height };
  const paddedWidth = width + 2 * LABEL_PADDING;
  if (right + paddedWidth > style.basesPerLine * PITCH && left >= paddedWidth) {
    return createBlock(
      drawSmallLabel(span.label, left - LABEL_PADDING, BOX.baseline, { anchor: 'end' }),
      left - paddedWidth,
      right,
    );
  }
  return createBlock(drawSmallLabel(span.label, right + LABEL_PADDING, BOX.baseline), left, right + paddedWidth);
}

function drawTicks(xs: number[], from: number, to: number, colour: Colour): Item[] {
  return xs.length
    ? [
        strokePath(
          xs.flatMap((x) => createLinePath(x, from, x, to)),
          { colour, width: HAIRLINE },
        ),
      ]
    : [];
}

export function drawBoxBlock(box: Bar, line: Line, style: MapStyle): Block {
  const colour = SERIES_COLOURS[box.family % SERIES_COLOURS.length];
  const inner = box.symbols.filter(
    ({ index, character }) =>
      character !== ' ' && box.start < index && index < box.end && containsPosition(line, index),
  );
  const marks = drawTicks(
    inner.map(({ index }) => getBaseCentre(line, index)),
    BOX.top,
    BOX.bottom,
    colour,
  );
  return createLabelledBlock(
    box,
    [...drawBox(box, line, colour, box.isDirected), ...marks],
    line,
    style,
    !inner.length,
  );
}

/** Draws a vertical line at each internal start codon. A translated gene is labelled below its start. */
export function drawGeneBlock(gene: Gene, line: Line, style: MapStyle): Block {
  const starts = gene.starts.filter((index) => gene.start < index && index < gene.end && containsPosition(line, index));
  const rules = drawTicks(
    starts.map((index) => getBaseCentre(line, index) - (gene.direction * PITCH) / 2),
    BOX.top,
    BOX.bottom,
    GENE_COLOUR,
  );
  const items = [...drawBox(gene, line, GENE_COLOUR, true), ...rules];
  if (!style.translatesGenes) return createLabelledBlock(gene, items, line, style, true);
  items.push(...drawResidues(translateGene(gene, line.piece, clipInterval(gene, line)), line, BOX.baseline, style));
  const { left, right } = computeEdges(line, gene);
  if (!containsPosition(line, gene.labelledAt)) return { items, left, right, height: BOX.height };
  const text = formatDirectedLabel(gene);
  const width = measureLabelWidth(text);
  const start = computeCentredStart(gene.direction > 0 ? left + width / 2 : right - width / 2, width, style);
  items.push(drawSmallLabel(text, start, BOX.bottom - 7));
  return { items, left: Math.min(left, start), right: Math.max(right, start + width), height: BOX.height + 8.5 };
}

/** Draws a bracket under the positions that `link` joins. */
export function drawLinkBlock(link: Bar, line: Line, style: MapStyle): Block {
  const edges = computeEdges(line, link);
  const left = containsPosition(line, link.start) ? getBaseCentre(line, link.start) : edges.left;
  const right = containsPosition(line, link.end) ? getBaseCentre(line, link.end) : edges.right;
  const joints = link.symbols
    .filter(({ index }) => containsPosition(line, index))
    .map(({ index }) => getBaseCentre(line, index));
  const y = -3;
  const bar = strokePath(createLinePath(left, y, right, y), { colour: SECONDARY_COLOUR, width: HAIRLINE });
  const items = [bar, ...drawTicks(joints, 0, y, SECONDARY_COLOUR)];
  const block = { items, left: left - LABEL_PADDING, right: right + LABEL_PADDING, height: 12 };
  return addCentredLabel(block, link.label, y - 6.5, !containsPosition(line, link.labelledAt), style);
}
