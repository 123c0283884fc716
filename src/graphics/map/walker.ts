/**
 * Draws sequence walkers: a letter's height is its weight in bits, and negative weights are inverted below the
 * baseline.
 */

import { clipInterval, containsPosition } from '../../core/interval/interval';
import { listRangeIndexes } from '../../core/interval/range';
import { computeWalkerLetters, type Walker, type WalkerLetter } from '../../core/listing/annotation';
import type { Line, Listing } from '../../core/listing/lines';
import { computeWaveHeight, type Wave } from '../../core/logo/wave';
import { BASE_LETTERS } from '../../core/sequence/bases';
import {
  type Box,
  boxToPath,
  composeMatrices,
  createLinePath,
  createPolyline,
  createRectangle,
  createRotation,
  createTranslation,
  type Path,
  type Point,
} from '../geometry';
import {
  type Colour,
  createGrey,
  createGroup,
  fillPath,
  type Item,
  type Letter,
  parseHexColour,
  strokePath,
  WHITE,
} from '../scene';
import {
  addCentredLabel,
  type Band,
  BIT_HEIGHT,
  type Block,
  computeEdges,
  DEFAULT_MAX_BITS,
  drawSmallLabel,
  formatDirectedLabel,
  getBaseCentre,
  HAIRLINE,
  type MapStyle,
  measureLabelWidth,
  PITCH,
  SECONDARY_COLOUR,
  TEXT_COLOUR,
} from './style';

const MAX_DISPLAY_BITS = 10;
const FRAME_INSET = 1.1;
const LABEL_HEIGHT = 10;
const LETTER_WIDTH = PITCH - 0.8;

const BACKGROUNDS = {
  site: createGrey(0.95),
  passes: parseHexColour('#c4ebc9'),
  fails: parseHexColour('#fbd0d9'),
  cutOff: parseHexColour('#d5bcf0'),
  unseen: WHITE,
};

function getLetterBackground(
  { bits, isUnseen }: Pick<WalkerLetter, 'bits' | 'isUnseen'>,
  { lowestBits }: MapStyle,
): Colour | undefined {
  return isUnseen ? BACKGROUNDS.unseen : bits < lowestBits ? BACKGROUNDS.cutOff : undefined;
}

/** A base with a zero count gets a black outline, since a black background would hide its letter. */
function drawBackground(path: Path, background: Colour): Item {
  return {
    ...fillPath(path, background),
    stroke: background === BACKGROUNDS.unseen ? { colour: TEXT_COLOUR, width: 0.7 } : undefined,
  };
}

const getZeroBackground = ({ passes }: Walker): Colour => (passes ? BACKGROUNDS.passes : BACKGROUNDS.fails);

/** Coordinates are relative to the walker's baseline. */
function drawWalkerLetter(
  { index, base, bits, isUnseen }: WalkerLetter,
  walker: Walker,
  line: Line,
  style: MapStyle,
): Item[] {
  const character = BASE_LETTERS[base].toUpperCase();
  const colour = style.getColour(character);
  const x = getBaseCentre(line, index);
  const tip = BIT_HEIGHT * Math.min(Math.max(bits, style.lowestBits), MAX_DISPLAY_BITS);
  const background = getLetterBackground({ bits, isUnseen }, style);
  const items: Item[] = background ? [drawBackground(createRectangle(x - PITCH / 2, 0, PITCH, tip), background)] : [];
  if (!colour || Math.abs(tip) < 0.01) return items;
  const createLetter = (box: Box): Letter => ({
    kind: 'letter',
    character,
    font: 'Helvetica-Bold',
    box,
    colour,
    upsideDown: bits < 0,
  });
  const inset = isUnseen ? Math.min(FRAME_INSET, Math.abs(tip) / 4) : 0;
  const [halfWidth, halfHeight] = [LETTER_WIDTH / 2 - inset / 2, Math.abs(tip) / 2 - inset];
  if (!style.sideways)
    return [
      ...items,
      createLetter({
        left: x - halfWidth,
        right: x + halfWidth,
        bottom: tip / 2 - halfHeight,
        top: tip / 2 + halfHeight,
      }),
    ];
  const rotated = {
    ...createLetter({ left: -halfHeight, right: halfHeight, bottom: -halfWidth, top: halfWidth }),
    upsideDown: false,
  };
  return [
    ...items,
    createGroup([rotated], composeMatrices(createTranslation(x, tip / 2), createRotation(90 * walker.direction))),
  ];
}

function drawWave(wave: Wave, { zero, direction }: Walker, line: Line, frame: Box): Item {
  const points = Array.from({ length: frame.right - frame.left + 1 }, (_, step): Point => {
    const x = frame.left + step;
    return [x, BIT_HEIGHT * computeWaveHeight(wave, (direction * (x - getBaseCentre(line, zero))) / PITCH)];
  });
  const curve = strokePath(createPolyline(points), {
    colour: SECONDARY_COLOUR,
    width: HAIRLINE,
    dash: wave.dash.on > 0 ? [2, 1.5] : undefined,
  });
  return createGroup([curve], undefined, boxToPath(frame));
}

export function drawWalkerBlock(walker: Walker, line: Line, style: MapStyle): Block {
  const { zero, petal, matrix } = walker;
  const letters = computeWalkerLetters(walker, line.piece, clipInterval(walker, line));
  const maxBits = Math.min(MAX_DISPLAY_BITS, Math.max(DEFAULT_MAX_BITS, ...letters.map(({ bits }) => bits)));
  const frame = { ...computeEdges(line, walker), bottom: BIT_HEIGHT * style.lowestBits, top: BIT_HEIGHT * maxBits };
  const { left, right, bottom, top } = frame;
  const zeroBox = createRectangle(
    getBaseCentre(line, zero) - PITCH / 2,
    bottom,
    PITCH,
    BIT_HEIGHT * DEFAULT_MAX_BITS - bottom,
  );
  const integerBits = listRangeIndexes({ from: Math.floor(style.lowestBits) + 1, to: Math.ceil(maxBits) - 1 });
  const items = [
    {
      ...fillPath(boxToPath(frame), petal?.fill ?? BACKGROUNDS.site),
      stroke: petal && { colour: petal.edge, width: HAIRLINE },
    },
    ...(containsPosition(clipInterval(walker, line), zero) ? [fillPath(zeroBox, getZeroBackground(walker))] : []),
    strokePath(
      integerBits.flatMap((bits) => createLinePath(left, BIT_HEIGHT * bits, right, BIT_HEIGHT * bits)),
      { colour: WHITE, width: HAIRLINE },
    ),
    ...matrix.waves.map((wave) => drawWave(wave, walker, line, frame)),
    ...letters.flatMap((letter) => drawWalkerLetter(letter, walker, line, style)),
    strokePath(createLinePath(left, 0, right, 0), { colour: SECONDARY_COLOUR, width: 0.3 }),
  ];
  const height = LABEL_HEIGHT + top - bottom + 1;
  const baseline = LABEL_HEIGHT + top;
  const block = { items: [createGroup(items, createTranslation(0, -baseline))], left, right, height, baseline };
  return addCentredLabel(
    block,
    formatDirectedLabel(walker),
    2.5 - LABEL_HEIGHT,
    !containsPosition(line, walker.labelledAt),
    style,
  );
}

/** Draws the legend for letter heights and for the background colours in use. Empty if `listings` have no walker. */
export function drawLegendBand(listings: Listing[], style: MapStyle): Band {
  const { lowestBits } = style;
  const usedBackgrounds = new Set<Colour | undefined>();
  for (const listing of listings) {
    for (const walker of listing.annotations) {
      if (walker.kind !== 'walker') continue;
      usedBackgrounds.add(getZeroBackground(walker));
      for (const letter of computeWalkerLetters(walker, listing.piece, clipInterval(walker, listing)))
        usedBackgrounds.add(getLetterBackground(letter, style));
    }
  }
  if (!usedBackgrounds.size) return { items: [], height: 0 };
  const entries = [
    [BACKGROUNDS.passes, 'position 0'],
    [BACKGROUNDS.fails, 'position 0, below the cut-off'],
    [BACKGROUNDS.cutOff, `below ${lowestBits} bits`],
    [BACKGROUNDS.unseen, 'never seen in the model'],
  ] as const;
  const scale = 'Letters are as tall as their weights in bits.';
  const items: Item[] = [drawSmallLabel(scale, 0, -6, { colour: SECONDARY_COLOUR })];
  let x = measureLabelWidth(scale);
  for (const [background, description] of entries.filter(([background]) => usedBackgrounds.has(background))) {
    items.push(
      drawBackground(createRectangle(x + 10, -6.5, 6, 6), background),
      drawSmallLabel(description, x + 19, -6, { colour: SECONDARY_COLOUR }),
    );
    x += 19 + measureLabelWidth(description);
  }
  return { items, height: 8 };
}
