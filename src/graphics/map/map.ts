/** lister's `map`: lines of sequence with their features, on one long page or on many. */

import { InputError } from '../../core/errors';
import { clipInterval, containsPosition } from '../../core/interval/interval';
import type { Annotation } from '../../core/listing/annotation';
import { formatExtent, type Line, type Listing, splitIntoLines } from '../../core/listing/lines';
import { packAnnotations } from '../../core/listing/packing';
import { measureTextWidth } from '../fonts';
import { createTranslation } from '../geometry';
import { drawMark } from '../logo/marks';
import { createGroup, createText, type Figure, type PostScript } from '../scene';
import { createSpacer, paginateStrips, stackStrips } from '../strips';
import { drawBitScales } from './bit-scale';
import { drawFrameBand, drawRulerBand, drawStrandBand, RULER_HEIGHT } from './sequence';
import { drawBoxBlock, drawGeneBlock, drawLinkBlock } from './spans';
import {
  BASE_SIZE,
  type Band,
  type Block,
  drawSmallLabel,
  getBaseCentre,
  type MapStyle,
  PITCH,
  SECONDARY_COLOUR,
  TEXT_COLOUR,
} from './style';
import { drawLegendBand, drawWalkerBlock } from './walker';

export interface MapOptions {
  title?: string;
  /** Whether to paginate a map that is longer than one page. */
  isPaged: boolean;
  /** The name of the marks file, and the PostScript procedures that it defines. */
  marks: { source: string; definitions: string[] };
}

/** US Letter's height and A4's width, so that a page prints on either. */
export const PAPER = { width: 595, height: 792, margin: 50 };
const LINE_SPACING = 9;
const MAX_CELL_COUNT = 1_000_000;

/** PostScript definitions available to user marks: a font, the width of a base, and the font size of the bases. */
const MARK_PROLOG: PostScript = {
  kind: 'postscript',
  code: `/FontForStringRegular {/Helvetica findfont 7 scalefont setfont} def
/charwidth ${PITCH} def /fontsize ${BASE_SIZE} def`,
};

export { createSpacer, paginateStrips, stackStrips };

export function drawHeaderBand(name: string, subtitle: string, size: number): Band {
  const x = measureTextWidth(name, 'Helvetica-Bold', size) + 6;
  const items = [createText(name, 0, -size, { font: 'Helvetica-Bold', size, colour: TEXT_COLOUR })];
  return {
    items: subtitle
      ? [...items, drawSmallLabel(subtitle, x, -size, { size: size - 1, colour: SECONDARY_COLOUR })]
      : items,
    height: size + 8,
  };
}

function drawAnnotation(annotation: Annotation, line: Line, style: MapStyle): Block {
  if (annotation.kind === 'walker') return drawWalkerBlock(annotation, line, style);
  if (annotation.kind === 'gene') return drawGeneBlock(annotation, line, style);
  return (annotation.kind === 'box' ? drawBoxBlock : drawLinkBlock)(annotation, line, style);
}

function drawFeatureBand(line: Line, style: MapStyle): Band {
  const { placements, height } = packAnnotations(line.annotations, (annotation) =>
    drawAnnotation(annotation, line, style),
  );
  const items = placements.map(({ block, depth }) => createGroup(block.items, createTranslation(0, -depth)));
  const baselines = placements.flatMap(({ block, depth }) =>
    block.baseline === undefined ? [] : depth + block.baseline,
  );
  return { items: [...items, ...drawBitScales(baselines, style)], height };
}

/** Mark heights are measured from the top of the sequence letters, in units of `PITCH`. */
function addMarks(band: Band, line: Line, { marks }: Listing, source: string): Band {
  const lineMarks = marks.filter((mark) => containsPosition(line, Math.round(mark.at.position)));
  if (!lineMarks.length) return band;
  const scale = {
    stackWidth: PITCH,
    toPoint: ({ position, bits }: { position: number; bits: number }) =>
      [getBaseCentre(line, position), bits * PITCH - RULER_HEIGHT] as const,
  };
  const heights = lineMarks.flatMap((mark) =>
    'to' in mark ? [mark.at.bits, mark.to.bits] : [mark.at.bits + mark.size / 2],
  );
  const topPadding = heights.reduce((maximum, bits) => Math.max(maximum, bits * PITCH - RULER_HEIGHT), 0);
  return stackStrips([
    createSpacer(topPadding),
    { ...band, items: [...band.items, ...lineMarks.map((mark) => drawMark(mark, scale, source))] },
  ]);
}

function drawLineBand(line: Line, style: MapStyle): Band {
  return stackStrips([
    drawRulerBand(line),
    ...[1, -1].slice(0, style.strands).map((direction) => drawStrandBand(line, direction)),
    ...line.frames.map((residues) => drawFrameBand(residues, line, style)),
    drawFeatureBand(line, style),
    createSpacer(LINE_SPACING),
  ]);
}

/** Throws if the cell count exceeds `MAX_CELL_COUNT`. A base counts once, plus once per feature that covers it. */
function checkSize(listings: Listing[]): void {
  let cellCount = 0;
  for (const listing of listings) {
    for (const { start, end } of [
      listing,
      ...listing.annotations.map((annotation) => clipInterval(annotation, listing)),
    ])
      cellCount += end - start + 1;
  }
  if (cellCount > MAX_CELL_COUNT) {
    throw new InputError(
      `the map would hold ${cellCount} bases of sequence and features; expected at most a million, so give a --region or --top`,
    );
  }
}

/** Yields the bands of the map. Pagination never splits a band. */
function* generateBands(listings: Listing[], style: MapStyle, { title, marks }: MapOptions): Generator<Band> {
  let headers = title ? [drawHeaderBand(title, '', 11)] : [];
  for (const listing of listings) {
    const { name, fullName } = listing.piece;
    if (style.hasHeaders)
      headers.push(drawHeaderBand(name, [fullName, formatExtent(listing)].filter(Boolean).join(', '), 8.5));
    for (const line of splitIntoLines(listing, style)) {
      yield stackStrips([...headers, addMarks(drawLineBand(line, style), line, listing, marks.source)]);
      headers = [];
    }
  }
  if (style.hasKey) yield drawLegendBand(listings, style);
}

export function drawSequenceMap(listings: Listing[], style: MapStyle, options: MapOptions): Figure {
  checkSize(listings);
  const { margin } = PAPER;
  const pages = paginateStrips(
    generateBands(listings, style, options),
    options.isPaged ? PAPER.height - 2 * margin : Infinity,
  );
  const top = pages.reduce((maximum, { height }) => Math.max(maximum, height + 2 * margin), PAPER.height);
  const right = Math.max(PAPER.width, style.basesPerLine * PITCH + 2 * margin);
  const { source, definitions } = options.marks;
  return {
    title: options.title ?? listings[0].piece.name,
    pages: pages.map(({ items }) => [createGroup(items, createTranslation(margin, top - margin))]),
    frame: pages.length > 1 ? { left: 0, bottom: 0, right, top } : undefined,
    eps: { setup: [MARK_PROLOG, ...definitions.map((code): PostScript => ({ kind: 'postscript', code, source }))] },
  };
}
