/** The colours of the bins and of the key. */

import type { DensityGrid, Shade, Shading } from '../../core/density/grid';
import { toBinUnits } from '../../core/density/logarithms';
import { findLocalPeak, findMaxCount } from '../../core/density/peak';
import { InputError } from '../../core/errors';
import { type DensitySettings, getCutoffBounds } from '../../formats/delila/denplo/denplop';
import { PALETTES } from '../../graphics/density/palettes';
import { POINTS_PER_CM } from '../../graphics/geometry';
import type { ColourKey } from '../../graphics/xyplot/key';
import { toPlotColour } from '../../graphics/xyplot/symbols';
import { formatExponential, formatFixed, formatInteger } from '../../io/numbers';

function findMaximum(grid: DensityGrid, { peak: { kind, values }, logBases }: DensitySettings): number {
  const maxCount = findMaxCount(grid);
  if (kind === 'global') return maxCount;
  const [x, y, radius] = values;
  const maximum =
    kind === 'forced' ? values[0] : findLocalPeak(grid, toBinUnits(x, logBases.x), toBinUnits(y, logBases.y), radius);
  if (maximum || !maxCount) return maximum;
  throw new InputError(
    kind === 'forced'
      ? 'denplop or --peak: the forced maximum is 0; expected a count of at least 1'
      : 'denplop or --peak: the search for a local peak found only empty bins; expected a start nearer the data, or a longer reach',
  );
}

function createBackgroundShader({ background, x, y }: DensitySettings): (column: number, row: number) => Shade {
  if (background.kind !== 'pattern') {
    const uniformShade: Shade = {
      ratio: 0,
      hsb: [0, 0, { black: 0, white: 1, grey: background.values[0] }[background.kind]],
    };
    return () => uniformShade;
  }
  return (column, row) => {
    const diagonal = (column / x.count + row / y.count) / 2;
    const ratio = column > row ? 1 - diagonal : diagonal;
    return { ratio, hsb: [ratio, 0.5, column === 0 && row % 2 === 0 ? 1 : 0.9] };
  };
}

export function createShading(grid: DensityGrid, settings: DensitySettings): Shading {
  const maximum = findMaximum(grid, settings);
  const [low, high] = getCutoffBounds(settings.cutoff);
  const isCountCutoff = settings.cutoff.kind.startsWith('count');
  const getBackgroundShade = createBackgroundShader(settings);
  const computeShade = (count: number): Shade | undefined => {
    const ratio = count / maximum;
    if (isCountCutoff && (count < low || count > high)) return undefined;
    if (settings.peak.kind === 'local' && ratio > 1) return { ratio, hsb: [0, 0, 0] };
    if (!isCountCutoff && (ratio < low || ratio > high)) return undefined;
    return {
      ratio,
      hsb: PALETTES[settings.palette](settings.colourLog ? Math.log1p(count) / Math.log1p(maximum) : ratio),
    };
  };
  const shades = new Map<number, Shade | undefined>([[0, undefined]]);
  return {
    maximum,
    getShade(count, column, row) {
      if (!shades.has(count)) shades.set(count, computeShade(count));
      return shades.get(count) ?? getBackgroundShade(column, row);
    },
  };
}

export function createColourKey(settings: DensitySettings, { maximum, getShade }: Shading): ColourKey | undefined {
  if (settings.keySteps <= 0) return undefined;
  const { corner, keyDecimals } = settings;
  const stepCount = Math.max(1, Math.min(settings.keySteps, maximum));
  const digitCount = maximum ? Math.trunc(Math.log(maximum) / Math.LN10 + 1.2) : 1;
  return {
    x: (corner.x + settings.keyX) * POINTS_PER_CM,
    y: (corner.y + settings.keyY) * POINTS_PER_CM,
    cellWidth: settings.keyWidth * POINTS_PER_CM,
    cellHeight: settings.keyHeight * POINTS_PER_CM,
    share: settings.keyShare,
    outline: settings.keyOutline * POINTS_PER_CM,
    // The original rounds the font size by printing it in a field of this width.
    fontSize: Number(formatExponential(settings.keyFontSize, settings.numberFormat.width)),
    cells: Array.from({ length: stepCount + 1 }, (_, step) => {
      const exact = settings.colourLog
        ? Math.expm1((step / stepCount) * Math.log1p(maximum))
        : maximum * (step / stepCount);
      const count = Math.trunc(exact + 0.5);
      const fraction = settings.colourLog ? count / (maximum || 1) : step / stepCount;
      const text =
        settings.keyNumbers === 'counts'
          ? formatInteger(count, digitCount)
          : formatFixed(fraction, keyDecimals + 2, keyDecimals);
      return { colour: toPlotColour(...getShade(count, 0, 0).hsb), text };
    }),
  };
}
