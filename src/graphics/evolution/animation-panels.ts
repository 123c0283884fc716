/** The panels of an animation. Each `box` is the data area; the axes lie outside it and are the same in every frame. */

import { type Animation, type AnimationFrame, computeLogoColumns } from '../../core/evolution/animation';
import { computeRfrequency } from '../../core/evolution/model';
import { FLANK_LENGTH } from '../../core/evolution/placement';
import { computeLimits } from '../../core/interval/range';
import { createExactAxis } from '../chart/axis';
import { drawChart } from '../chart/chart';
import { CHART_FONT, type Frame, toPageX } from '../chart/frame';
import { SERIES_COLOURS, type Series } from '../chart/series';
import { type Box, createLinePath, createRectangle, createTranslation } from '../geometry';
import { completeLayout } from '../logo/layout';
import { drawLogoPages } from '../logo/logo';
import { createGrey, createGroup, createText, fillPath, type Item, strokePath } from '../scene';

const PANEL_TEXT_SIZE = 12;
const MAX_BITS = 2;

/** Draws the sequence logo, with a shaded background behind the site positions. */
export function drawLogoPanel(animation: Animation, { genome }: AnimationFrame, box: Box): Item {
  const columns = computeLogoColumns(animation, genome);
  const [stackWidth, height] = [(box.right - box.left) / columns.length, box.top - box.bottom];
  const options = { stacksPerLine: columns.length, stackWidth, height, bits: MAX_BITS, textSize: PANEL_TEXT_SIZE };
  const shade = fillPath(
    createRectangle(FLANK_LENGTH * stackWidth, 0, animation.model.width * stackWidth, height),
    createGrey(0.955),
  );
  const logo = drawLogoPages(columns, completeLayout(columns, options))[0];
  return createGroup([shade, ...logo], createTranslation(box.left, box.bottom));
}

function createCurveFrame({ stills: animationFrames }: Animation, box: Box, y: Frame['y']): Frame {
  const { min: first, max: last } = computeLimits(animationFrames.map(({ generation }) => generation));
  const x = createExactAxis({ min: first, max: last }, 'generation', Math.min(4, last - first) || 2);
  return { box, x, y, fontSize: PANEL_TEXT_SIZE };
}

export function getGenerationX(animation: Animation, box: Box, generation: number): number {
  return toPageX(createCurveFrame(animation, box, createExactAxis({ min: 0, max: 1 }, '')), generation);
}

function createSeries(animationFrames: AnimationFrame[], quantity: 'rsequence' | 'mistakes') {
  return {
    x: animationFrames.map(({ generation }) => generation),
    y: animationFrames.map((animationFrame) => animationFrame[quantity]),
  };
}

function drawSelectionEnd({ selectionEnd }: Animation, frame: Frame): Item[] {
  if (selectionEnd === undefined) return [];
  const { left, bottom, right, top } = frame.box;
  const x = toPageX(frame, selectionEnd);
  const side = x < (left + 3 * right) / 4 ? 1 : -1;
  const style = { font: CHART_FONT, size: PANEL_TEXT_SIZE, colour: createGrey(0.35) } as const;
  return [
    strokePath(createLinePath(x, bottom, x, top), { colour: createGrey(0.35), dash: [2, 3] }),
    createText('selection off', x + 4 * side, top - PANEL_TEXT_SIZE, { ...style, anchor: side > 0 ? 'start' : 'end' }),
  ];
}

/** Plots Rsequence for `visibleFrames`, by default all frames, on axes that span the complete animation. */
export function drawInformationPanel(animation: Animation, box: Box, visibleFrames = animation.stills): Item[] {
  const rfrequencyBits = computeRfrequency(animation.model);
  const limits = computeLimits(createSeries(animation.stills, 'rsequence').y, [0, rfrequencyBits * 1.15, 1]);
  const frame = createCurveFrame(
    animation,
    box,
    createExactAxis({ min: limits.min - 0.2, max: limits.max * 1.05 }, 'bits', 5),
  );
  const series: Series[] = [
    { name: 'Rsequence', ...createSeries(visibleFrames, 'rsequence') },
    { name: 'Rfrequency', x: [frame.x.min, frame.x.max], y: [rfrequencyBits, rfrequencyBits], style: 'dashed' },
  ];
  return [...drawChart({ ...frame, series }), ...drawSelectionEnd(animation, frame)];
}

export function drawMistakesPanel(animation: Animation, box: Box): Item[] {
  const mistakes = createSeries(animation.stills, 'mistakes');
  const { max: maxMistakes } = computeLimits(mistakes.y, [5]);
  // Extend the axis below 0, so that the x axis does not hide a count of 0.
  const frame = createCurveFrame(
    animation,
    box,
    createExactAxis({ min: -0.04 * maxMistakes, max: 1.05 * maxMistakes }, 'mistakes', 5),
  );
  const series = [{ name: 'best creature', ...mistakes, colour: SERIES_COLOURS[3] }];
  return [...drawChart({ ...frame, series }), ...drawSelectionEnd(animation, frame)];
}
