/** rivar's figure: for each variant, the walkers on the REF allele above those on the ALT allele. */

import { getIntervalLength } from '../../core/interval/interval';
import type { Walker } from '../../core/listing/annotation';
import type { Line } from '../../core/listing/lines';
import { packAnnotations } from '../../core/listing/packing';
import type { AlleleComparison, AlleleListing } from '../../core/variants/comparison';
import { createRectangle, createTranslation } from '../geometry';
import { type Colouring, createSchemeColouring } from '../logo/colours';
import { createGroup, type Figure, fillPath, type Item, parseHexColour, strokePath } from '../scene';
import { drawBitScales } from './bit-scale';
import { createSpacer, drawHeaderBand, PAPER, paginateStrips, stackStrips } from './map';
import { drawRulerBand, drawStrandBand } from './sequence';
import { type Band, drawSmallLabel, getBaseCentre, type MapStyle, PITCH, SECONDARY_COLOUR } from './style';
import { drawLegendBand, drawWalkerBlock } from './walker';

/** Width of the left margin for the allele labels, in points. */
const GUTTER = 46;
const MARK = { fill: parseHexColour('#ffe680'), edge: parseHexColour('#b58900') };
const GAP_WIDTH = 1.6;
/** Height reserved for the label above a walker's box, in points. */
const LABEL_HEIGHT = 10;

const STYLE: MapStyle = {
  basesPerLine: 0,
  strands: 1,
  residueLength: 1,
  translatesGenes: false,
  genesHideFrames: false,
  hasHeaders: true,
  peptidesOnly: false,
  frames: [],
  getColour: createSchemeColouring('standard', 4) as Colouring,
  // Low enough to distinguish a rare base from an unobserved one.
  lowestBits: -4,
  sideways: false,
  hasKey: true,
};

/** Returns a rectangle over the changed bases, or a thin bar at the gap if this allele has none. */
function createChangeMark({ changed }: AlleleListing, line: Line, top: number, height: number) {
  const left = getBaseCentre(line, changed.start) - PITCH / 2;
  return getIntervalLength(changed) > 0
    ? createRectangle(left, top - height, getIntervalLength(changed) * PITCH, height)
    : createRectangle(left - GAP_WIDTH / 2, top - height, GAP_WIDTH, height);
}

function drawWalkers(allele: AlleleListing, line: Line): Band {
  const style = { ...STYLE, basesPerLine: getIntervalLength(line) };
  const { placements: packedBlocks, height } = packAnnotations(line.annotations, (walker) =>
    drawWalkerBlock(walker as Walker, line, style),
  );
  const items = packedBlocks.map(({ block, depth }) => {
    const outline = strokePath(createChangeMark(allele, line, -LABEL_HEIGHT, block.height - LABEL_HEIGHT - 1), {
      colour: MARK.edge,
      width: 0.6,
    });
    return createGroup([...block.items, outline], createTranslation(0, -depth));
  });
  const baselines = packedBlocks.map(({ block, depth }) => depth + (block.baseline ?? 0));
  return { items: [...items, ...drawBitScales(baselines, style)], height };
}

function drawAllele(name: string, allele: AlleleListing, hasRuler: boolean): Band {
  const line: Line = { ...allele, frames: [] };
  const letters = drawStrandBand(line, 1);
  const items: Item[] = [
    drawSmallLabel(name, -GUTTER, -7, { colour: SECONDARY_COLOUR }),
    fillPath(
      createChangeMark(allele, line, 0.5, letters.height),
      getIntervalLength(allele.changed) > 0 ? MARK.fill : MARK.edge,
    ),
    ...letters.items,
  ];
  return stackStrips([
    ...(hasRuler ? [drawRulerBand(line)] : []),
    { ...letters, items },
    drawWalkers(allele, line),
    createSpacer(5),
  ]);
}

function drawComparison({ name, subtitle, isUnscored, ref, alt }: AlleleComparison): Band {
  if (!ref.annotations.length)
    return drawHeaderBand(name, `${subtitle && `${subtitle}: `}${isUnscored ? 'unscored' : 'no site'}`, 8.5);
  const { items, height } = stackStrips([
    drawAllele('reference', ref, true),
    drawAllele('variant', alt, false),
    createSpacer(6),
  ]);
  return stackStrips([
    drawHeaderBand(name, subtitle, 8.5),
    { items: [createGroup(items, createTranslation(GUTTER, 0))], height },
  ]);
}

function drawMarkKey(): Band {
  const description = 'changed bases';
  return {
    items: [
      fillPath(createRectangle(0, -6.5, 6, 6), MARK.fill),
      drawSmallLabel(description, 9, -6, { colour: SECONDARY_COLOUR }),
    ],
    height: 8,
  };
}

export function createVariantsFigure(
  comparisons: AlleleComparison[],
  { title, isPaged }: { title?: string; isPaged: boolean },
): Figure {
  const listings = comparisons.flatMap(({ ref, alt }) => [ref, alt]);
  const key = drawLegendBand(listings, STYLE);
  const bands = [
    ...(title ? [drawHeaderBand(title, '', 11)] : []),
    ...comparisons.map(drawComparison),
    ...(key.height ? [stackStrips([key, createSpacer(2), drawMarkKey()])] : []),
  ];
  const { margin } = PAPER;
  const pages = paginateStrips(bands, isPaged ? PAPER.height - 2 * margin : Infinity);
  const top = pages.reduce((max, { height }) => Math.max(max, height + 2 * margin), PAPER.height);
  const right = listings.reduce(
    (max, listing) => Math.max(max, GUTTER + getIntervalLength(listing) * PITCH + 2 * margin),
    PAPER.width,
  );
  return {
    title: title ?? comparisons[0].name,
    pages: pages.map(({ items }) => [createGroup(items, createTranslation(margin, top - margin))]),
    frame: pages.length > 1 ? { left: 0, bottom: 0, right, top } : undefined,
  };
}
