/** Draws one stack of letters and its error bar. The origin is the stack's left edge at the bottom of the y axis. */

import type { SymbolColumn } from '../../core/information/symbol-column';
import { computeStackBits, hasEqualStacks, type StackedLetter, stackLetters } from '../../core/logo/stack';
import { type Box, boxToPath, createLinePath, POINTS_PER_CM } from '../geometry';
import { BLACK, type Colour, createGrey, createGroup, fillPath, type Item, strokePath } from '../scene';
import { type LogoLayout, toDrawnCharacter, toLogoY } from './layout';

/** Shorter letters are invisible at any magnification and are skipped. */
const MIN_LETTER_HEIGHT = 0.000015 * POINTS_PER_CM;
const MIN_STACK_HEIGHT = 0.000135 * POINTS_PER_CM;
const HOLLOW_PEN = 1 / 32;
const MODERN_ERROR_PEN = { colour: createGrey(0.45), width: 0.4 };

const STYLES = {
  /** In the classic style, letters up to 1 point high do not add to the stack height. */
  classic: { sideGap: 0, topGap: 0, widthOfI: 0.15, riseThreshold: 1, pen: 1 },
  modern: { sideGap: 0.035, topGap: 0.35, widthOfI: 0.26, riseThreshold: 0, pen: 0.6 },
};

function scaleAboutCentre({ left, bottom, right, top }: Box, scaleX: number, scaleY: number): Box {
  const [dx, dy] = [((right - left) * (1 - scaleX)) / 2, ((top - bottom) * (1 - scaleY)) / 2];
  return { left: left + dx, bottom: bottom + dy, right: right - dx, top: top - dy };
}

function drawLetter({ symbol, upsideDown }: StackedLetter, cell: Box, layout: LogoLayout): Item | undefined {
  const { letterSize, cells } = layout;
  const { sideGap, topGap, widthOfI, pen } = STYLES[layout.style];
  const character = toDrawnCharacter(symbol, layout);
  const colour = layout.colourOf(character);
  if (!colour) return undefined;
  const height = cell.top - cell.bottom;
  const spaced = scaleAboutCentre(cell, 1 - 2 * sideGap, 1 - Math.min(topGap / height, 0.1));
  if (height <= layout.blockThreshold || cells === 'filled') return fillPath(boxToPath(spaced), colour);
  // An I stretched to the full cell width would be a solid rectangle.
  const isNarrowGlyph = character === 'I' || (layout.style === 'modern' && 'il|!'.includes(character));
  const box = scaleAboutCentre(spaced, letterSize * (isNarrowGlyph ? widthOfI : 1), letterSize);
  const hollowPen = layout.hollow ? HOLLOW_PEN : undefined;
  const letter: Item = { kind: 'letter', character, font: 'Helvetica-Bold', box, colour, upsideDown, hollowPen };
  return cells === 'boxed'
    ? createGroup([strokePath(boxToPath(cell), { width: pen }), letter], undefined, boxToPath(cell))
    : letter;
}

/** Draws an error bar from `top` − `deviation` to `top` + `deviation`. */
function drawClassicErrorBar(
  top: number,
  deviation: number,
  { stackWidth, stem, hollow, lowerErrorColour }: LogoLayout,
): Item[] {
  const middle = stackWidth / 2;
  const drawHalf = (offset: number, colour: Colour): Item => {
    const y = top + offset;
    const path = [
      ...createLinePath(middle / 2, y, 1.5 * middle, y),
      ...createLinePath(middle, y, middle, y - stem * offset),
    ];
    return strokePath(path, { colour, width: STYLES.classic.pen });
  };
  return [drawHalf(deviation, BLACK), drawHalf(-deviation, hollow ? BLACK : lowerErrorColour)];
}

/** Draws a grey error bar to go behind the letters. An end outside the y axis is clipped and has no crossbar. */
function drawModernErrorBar(top: number, deviation: number, { stackWidth, stem, height, textSize }: LogoLayout): Item {
  const [middle, crossbar] = [stackWidth / 2, stackWidth / 8];
  const clampToAxis = (y: number): number => Math.min(Math.max(y, 0), height + textSize / 2);
  const path = [deviation, -deviation].flatMap((offset) => {
    const y = top + offset;
    const stemPath = createLinePath(middle, clampToAxis(y), middle, clampToAxis(y - stem * offset));
    return y === clampToAxis(y)
      ? [...createLinePath(middle - crossbar, y, middle + crossbar, y), ...stemPath]
      : stemPath;
  });
  return strokePath(path, MODERN_ERROR_PEN);
}

/**
 * Draws `letters` upward (`direction` 1) or downward (−1) from the baseline, and returns the items and the final y. In
 * the modern style, a stack that exceeds the axis is scaled to fit.
 */
function drawLetters(
  letters: StackedLetter[],
  direction: 1 | -1,
  widthFraction: number,
  layout: LogoLayout,
): [Item[], end: number] {
  const { style, stackWidth, height, bits, lowestBits } = layout;
  const total = letters.reduce((sum, letter) => sum + Math.abs(letter.bits), 0);
  const maxBits = direction > 0 ? bits : -lowestBits;
  const pointsPerBit = (height / (bits - lowestBits)) * (style === 'modern' && total > maxBits ? maxBits / total : 1);
  const [left, right] = [((1 - widthFraction) * stackWidth) / 2, ((1 + widthFraction) * stackWidth) / 2];
  const items: Item[] = [];
  let end = toLogoY(0, layout);
  for (const letter of total * pointsPerBit >= MIN_STACK_HEIGHT ? letters : []) {
    const size = Math.abs(letter.bits) * pointsPerBit;
    if (size < MIN_LETTER_HEIGHT) continue;
    const bottom = direction > 0 ? end : end - size;
    const item = drawLetter(letter, { left, bottom, right, top: bottom + size }, layout);
    if (item) items.push(item);
    if (size > STYLES[style].riseThreshold) end += direction * size;
  }
  return [items, end];
}

/** Rescales frequency stacks to the full axis in the modern style, where the axis ends at 1 regardless of `bits`. */
function scaleToAxis(
  letters: StackedLetter[],
  column: SymbolColumn,
  { style, kind, bits }: LogoLayout,
): StackedLetter[] {
  if (style === 'classic' || !hasEqualStacks(kind) || column.heights) return letters;
  return letters.map((letter) => ({ ...letter, bits: (letter.bits * bits) / computeStackBits(column, kind) }));
}

export function drawStack(column: SymbolColumn, layout: LogoLayout): Item[] {
  const { style, kind, errorBars, narrowsStacks } = layout;
  const letters = scaleToAxis(stackLetters(column, kind), column, layout);
  const widthFraction = narrowsStacks ? (column.occupancy ?? 1) : 1;
  const [above, top] = drawLetters(
    letters.filter(({ bits }) => bits > 0),
    1,
    widthFraction,
    layout,
  );
  if (column.heights)
    return [
      ...above,
      ...drawLetters(
        letters.filter(({ bits }) => bits < 0),
        -1,
        widthFraction,
        layout,
      )[0],
    ];
  if (!errorBars || column.variance < 0 || hasEqualStacks(kind)) return above;
  const deviation = toLogoY(Math.sqrt(column.variance), layout) - toLogoY(0, layout);
  if (style === 'classic') return [...above, ...drawClassicErrorBar(top, deviation, layout)];
  return column.samples ? [drawModernErrorBar(top, deviation, layout), ...above] : above;
}
