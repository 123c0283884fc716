/**
 * Draws the modern style's axes: thin lines offset from the letters, with horizontal numbers spaced to avoid overlap.
 */

import type { SymbolColumn } from '../../core/information/symbol-column';
import { hasEqualStacks } from '../../core/logo/stack';
import { measureTextWidth } from '../fonts';
import { createLinePath, type Path } from '../geometry';
import { createText, type Item, strokePath } from '../scene';
import { type AxisDecorations, END_LABELS, hasLeftBar, hasRightBar, type LogoLayout, toLogoY } from './layout';
import { drawRichText, fitTextStyle } from './rich-text';
import { findRoundStep, listMultiples } from './scale';

const FONT = 'Helvetica';
/** Fractions of the font size. */
const AXIS_GAP = 0.35;
const LONG_TIC = 0.42;
const SHORT_TIC = 0.22;
const NUMBER_GAP = 0.3;
const DIGIT_HEIGHT = 0.71;
const NUMBER_SPACING = 0.35;
export const AXIS_NAME_SIZE = 1.125;

const formatMinusSign = (number: number | string): string => String(number).replace('-', '−');

/** Returns the smallest round interval between position numbers at which they do not overlap. */
export function computeNumberingStep(positions: readonly number[], { stackWidth, textSize }: LogoLayout): number {
  const maxWidth = positions.reduce(
    (max, position) => Math.max(max, measureTextWidth(formatMinusSign(position), FONT, textSize)),
    0,
  );
  return findRoundStep(Math.max(1, (maxWidth + NUMBER_SPACING * textSize) / stackWidth));
}

/** Returns the interval between numbers on a y axis that covers `span` units. */
function computeYAxisStep(span: number, { height, textSize, hasOwnHeights }: LogoLayout): number {
  const minStep = (textSize * span) / height;
  if (hasOwnHeights) return findRoundStep(Math.max(span / 8, 1.6 * minStep), [1, 2, 5]);
  return findRoundStep(Math.max(span < 2 ? span / 5 : 1, 1.3 * minStep));
}

function drawYAxis(layout: LogoLayout): Item[] {
  const { height, lowestBits, tics, kind, textSize: size, barThickness, hasOwnHeights } = layout;
  const isFrequency = hasEqualStacks(kind) && !hasOwnHeights;
  const top = isFrequency ? 1 : layout.bits;
  const x = -AXIS_GAP * size;
  const toY = (value: number): number => ((value - lowestBits) * height) / (top - lowestBits);
  const createTics = (step: number, length: number): Path =>
    listMultiples(lowestBits, top, step).flatMap((value) =>
      createLinePath(x + barThickness / 2, toY(value), x - length * size, toY(value)),
    );
  const step = computeYAxisStep(top - lowestBits, layout);
  const numbersX = x - (LONG_TIC + NUMBER_GAP) * size;
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step))));
  const numbers = listMultiples(lowestBits, top, step).map((value) => {
    const y = toY(value) - (DIGIT_HEIGHT / 2) * size;
    return createText(formatMinusSign(value.toFixed(decimals)), numbersX, y, { font: FONT, size, anchor: 'end' });
  });
  const maxWidth = Math.max(...numbers.map(({ text }) => measureTextWidth(text, FONT, size)));
  const createShortTics = (): Path => [
    ...createTics(1 / tics.long, SHORT_TIC),
    ...(tics.short === tics.long ? [] : createTics(1 / tics.short, SHORT_TIC / 1.5)),
  ];
  const path = [
    ...createLinePath(x, 0, x, height),
    ...createTics(step, LONG_TIC),
    ...(hasOwnHeights ? [] : createShortTics()),
  ];
  const name = layout.yLabel ?? (hasOwnHeights ? '' : isFrequency ? 'frequency' : 'bits');
  const style = fitTextStyle(name, { size: AXIS_NAME_SIZE * size }, height + 2.5 * size);
  const nameItem = drawRichText(name, numbersX - maxWidth - 0.7 * size, height / 2, {
    ...style,
    anchor: 'middle',
    angle: 90,
  });
  return [strokePath(path, { width: barThickness }), ...numbers, ...(name ? [nameItem] : [])];
}

/**
 * Returns the text under each stack, or ''. A number that would overlap the previous one, as at omitted positions, is
 * dropped.
 */
function createXAxisLabels(
  columns: readonly SymbolColumn[],
  step: number,
  { stackWidth, textSize }: LogoLayout,
): string[] {
  if (columns.some((column) => column.label !== undefined)) return columns.map((column) => column.label ?? '');
  const hasRoundPosition = columns.some(({ position }) => position % step === 0);
  let previousEnd = -Infinity;
  return columns.map(({ position }, i) => {
    const text = formatMinusSign(position);
    const halfWidth = (measureTextWidth(text, FONT, textSize) + NUMBER_SPACING * textSize) / 2;
    if (!(hasRoundPosition ? position % step === 0 : i === 0) || i * stackWidth - halfWidth < previousEnd - 1e-6)
      return '';
    previousEnd = i * stackWidth + halfWidth;
    return text;
  });
}

function drawXAxis(columns: readonly SymbolColumn[], step: number, layout: LogoLayout, baseline: number): Item[] {
  const { stackWidth, textSize: size, barThickness, turnsLabels } = layout;
  const y = -AXIS_GAP * size;
  const texts = createXAxisLabels(columns, step, layout);
  const getCentreX = (i: number): number => (i + 0.5) * stackWidth;
  const tics = texts.flatMap((text, i) =>
    createLinePath(getCentreX(i), y, getCentreX(i), y - (text ? LONG_TIC : SHORT_TIC) * size),
  );
  const rotatedStyle = { font: FONT, size: Math.min(size, stackWidth), anchor: 'end', angle: 90 } as const;
  const numbers = texts.flatMap((text, i) => {
    if (!text) return [];
    if (!turnsLabels) return createText(text, getCentreX(i), baseline, { font: FONT, size, anchor: 'middle' });
    return createText(
      text,
      getCentreX(i) + (DIGIT_HEIGHT / 2) * rotatedStyle.size,
      baseline + DIGIT_HEIGHT * size,
      rotatedStyle,
    );
  });
  return [
    strokePath([...createLinePath(0, y, columns.length * stackWidth, y), ...tics], { width: barThickness }),
    ...numbers,
  ];
}

export function drawModernAxes(columns: readonly SymbolColumn[], step: number, layout: LogoLayout): AxisDecorations {
  const { textSize: size, endLabels, barThickness } = layout;
  const baseline = -(AXIS_GAP + LONG_TIC + NUMBER_GAP + DIGIT_HEIGHT) * size;
  const length = columns.length * layout.stackWidth;
  const right = length + AXIS_GAP * size;
  const ends = END_LABELS[endLabels].map((text, i) => {
    const style = { font: 'Helvetica-Bold', size, anchor: i ? 'start' : 'end' } as const;
    return createText(endLabels === 'nucleic' ? `${text}′` : text, i ? right + size / 3 : -0.7 * size, baseline, style);
  });
  const rightBar = strokePath(createLinePath(right, 0, right, layout.height), { width: barThickness });
  const zero = toLogoY(0, layout);
  const zeroLine = strokePath(createLinePath(-AXIS_GAP * size, zero, length, zero), { width: 0.6 * barThickness });
  return {
    background: [
      ...(hasLeftBar(layout) ? drawYAxis(layout) : []),
      ...(layout.numbers ? drawXAxis(columns, step, layout, baseline) : []),
    ],
    foreground: [...ends, ...(hasRightBar(layout) ? [rightBar] : []), ...(zero > 0 ? [zeroLine] : [])],
  };
}
