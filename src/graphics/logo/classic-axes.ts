/**
 * Draws the classic style's bars, y axis and position numbers. The font size and text offsets derive from `stackWidth`.
 */

import { getGlyph, measureTextWidth, UNITS_PER_EM } from '../fonts';
import { createLinePath, createRectangle } from '../geometry';
import { createText, fillPath, type Item, strokePath } from '../scene';
import { drawLabelSpans } from './labels';
import { type AxisDecorations, END_LABELS, hasLeftBar, hasRightBar, type LogoLayout } from './layout';

const FONT = 'Helvetica-Bold';
/** Fractions of the font size. */
const DIGIT_ADVANCE = 0.556;
const ZERO_GLYPH_SIZE = { width: 0.488, height: 0.747 };
/** Character 162 of Symbol. */
const PRIME = '\xa2';

/**
 * Returns the y coordinates of the multiples of 1 / `perUnit` on an axis from 0 to `top` that is `height` points long.
 */
function computeTicHeights(height: number, top: number, perUnit: number): number[] {
  return Array.from({ length: Math.floor(top * perUnit + 1e-9) + 1 }, (_, i) => (i * height) / top / perUnit);
}

function measureGlyphHeight(text: string, size: number): number {
  const glyphBounds = [...text].map((character) => getGlyph(FONT, character).bounds);
  return (
    ((Math.max(...glyphBounds.map((bounds) => bounds.top)) - Math.min(...glyphBounds.map((bounds) => bounds.bottom))) *
      size) /
    UNITS_PER_EM
  );
}

function drawYAxis({ stackWidth: size, height, tics, bits, kind }: LogoLayout): Item[] {
  const [top, longPerUnit, unit] = kind === 'frequency' ? [1, 10, 'frequency'] : [bits, tics.long, 'bits'];
  const longTicLength = DIGIT_ADVANCE * size;
  const drawTics = (perUnit: number, length: number): Item =>
    strokePath(computeTicHeights(height, top, perUnit).flatMap((y) => createLinePath(-length, y, 0, y)));
  const numbers = computeTicHeights(height, top, 1).map((y, i) =>
    createText(String(i), -longTicLength, y - measureGlyphHeight(String(i), size) / 2, {
      font: FONT,
      size,
      anchor: 'end',
    }),
  );
  const unitX = -2.5 * measureTextWidth(String(Math.floor(top)), FONT, size);
  return [
    drawTics(longPerUnit, longTicLength),
    drawTics(1, longTicLength),
    drawTics(tics.short, longTicLength / 2),
    ...numbers,
    createText(unit, unitX, height / 2, { font: FONT, size, anchor: 'middle', angle: 90 }),
  ];
}

function drawEndLabel({ endLabels, stackWidth: size }: LogoLayout, end: 0 | 1, x: number): Item[] {
  if (endLabels === 'none') return [];
  const prime = endLabels === 'nucleic' ? [{ face: 'symbol', text: PRIME } as const] : [];
  return [
    drawLabelSpans(
      [{ face: 'regular', text: END_LABELS[endLabels][end] }, ...prime],
      x,
      -3 * ZERO_GLYPH_SIZE.width * size,
      size,
    ),
  ];
}

export function drawClassicAxes(positions: readonly number[], layout: LogoLayout): AxisDecorations {
  const { stackWidth: size, height, barThickness } = layout;
  const end = positions.length * size;
  const drawBar = (left: number): Item => fillPath(createRectangle(left, 0, barThickness, height));
  const numbers = (layout.numbers ? positions : []).map((position, i) => {
    const x = (i + 1 - (1 - ZERO_GLYPH_SIZE.height) / 2) * size;
    return createText(String(position), x, 0, { font: FONT, size, anchor: 'end', angle: 90 });
  });
  return {
    background: [
      ...(hasLeftBar(layout) ? [...drawYAxis(layout), drawBar(-barThickness)] : []),
      ...drawEndLabel(layout, 0, -size),
      ...numbers,
    ],
    foreground: [
      ...drawEndLabel(layout, 1, end + (DIGIT_ADVANCE / 2) * size),
      ...(hasRightBar(layout) ? [drawBar(end)] : []),
    ],
  };
}
