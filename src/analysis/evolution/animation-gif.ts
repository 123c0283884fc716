import { formatCount } from '../../core/errors';
import type { Animation, AnimationFrame } from '../../core/evolution/animation';
import { GifWriter } from '../../formats/gif/writer';
import { CHART_FONT, FOREGROUND_COLOUR } from '../../graphics/chart/frame';
import { drawInformationPanel, drawLogoPanel, getGenerationX } from '../../graphics/evolution/animation-panels';
import type { Box } from '../../graphics/geometry';
import { createText, type Item } from '../../graphics/scene';
import { rasteriseFigure } from '../../graphics/writers/png';
import type { Pixels } from '../../graphics/writers/png-file';
import { formatFixed } from '../../io/numbers';
import type { Sink } from '../../io/sink';

const FRAME = { left: 0, bottom: 0, right: 760, top: 290 };
const LOGO = { left: 52, bottom: 50, right: 372, top: 225 };
const CURVE = { left: 436, bottom: 50, right: 736, top: 225 };
const HEADER_AREA = { left: 48, bottom: 258, right: 640, top: 280 };
const LOGO_AREA = { left: 8, bottom: 26, right: 380, top: 232 };
const HEADER_BASELINE = 264;
const LAST_FRAME_SECONDS = 2.5;

function drawHeader({ generation, mistakes, rsequence }: AnimationFrame): Item[] {
  const style = { font: CHART_FONT, size: 16, colour: FOREGROUND_COLOUR } as const;
  return [
    createText(`Generation ${generation}`, LOGO.left, HEADER_BASELINE, { ...style, font: 'Helvetica-Bold' }),
    createText(formatCount(mistakes, 'mistake'), LOGO.right, HEADER_BASELINE, { ...style, anchor: 'end' }),
    createText(
      `Rsequence = ${formatFixed(rsequence, 0, 2).replace('-', '−')} bits`,
      CURVE.left,
      HEADER_BASELINE,
      style,
    ),
  ];
}

/** Copies the first `columnCount` pixel columns of `patch` to (`left`, `top`) on `canvas`, clipped to its bounds. */
function blitPixels(canvas: Pixels, patch: Pixels, left: number, top: number, columnCount: number): void {
  const length = 4 * Math.min(columnCount, patch.width, canvas.width - left);
  for (let row = 0; row < Math.min(patch.height, canvas.height - top); row++) {
    const start = 4 * row * patch.width;
    canvas.data.set(patch.data.subarray(start, start + length), 4 * ((top + row) * canvas.width + left));
  }
}

/**
 * Rasterising time is proportional to area, so each frame redraws only the header and the logo, and copies more of a
 * pre-rendered curve.
 */
export async function writeGif(
  sink: Sink,
  animation: Animation,
  { fps, dpi }: { fps: number; dpi: number },
  onFrame: (completedCount: number) => void,
): Promise<void> {
  const toPixels = (points: number): number => Math.round((points * dpi) / 72);
  const renderItems = (frame: Box, items: Item[]): Pixels => rasteriseFigure({ frame, pages: [items] }, dpi);
  const canvas = renderItems(FRAME, drawInformationPanel(animation, CURVE, []));
  const completeCurve = renderItems(FRAME, drawInformationPanel(animation, CURVE));
  const redrawArea = (area: Box, items: Item[]): void =>
    blitPixels(canvas, renderItems(area, items), toPixels(area.left), toPixels(FRAME.top - area.top), Infinity);
  const gif = new GifWriter(sink, canvas);
  for (const [i, animationFrame] of animation.stills.entries()) {
    const isLast = i === animation.stills.length - 1;
    blitPixels(
      canvas,
      completeCurve,
      0,
      0,
      isLast ? Infinity : toPixels(getGenerationX(animation, CURVE, animationFrame.generation)),
    );
    redrawArea(HEADER_AREA, drawHeader(animationFrame));
    redrawArea(LOGO_AREA, [drawLogoPanel(animation, animationFrame, LOGO)]);
    gif.add(canvas.data, isLast ? LAST_FRAME_SECONDS : 1 / fps);
    onFrame(i + 1);
    // The rasteriser's memory is freed only between turns of the event loop.
    await new Promise(setImmediate);
  }
  gif.end();
}
