import { DensityGrid, type Shade } from '../../core/density/grid';
import { getRangeWidth, type Range } from '../../core/interval/range';
import { EMPTY_BRIGHTNESS, getFractionColour, type RiDensity } from '../../core/scan/ri-density';
import { createPlotBox } from '../chart/frame';
import type { Figure } from '../scene';
import { drawHeatMap } from './heat-map';
import { PALETTES } from './palettes';

const SIZE = { width: 15, height: 10 };

const toBins = (range: Range) => ({ min: range.from, max: range.to + 1, count: getRangeWidth(range) });

/**
 * Draws denri's cells, each with its lower left corner at (position, bits). `spectrum` uses the colours of `den`. Other
 * palettes scale to the maximum outside position 0, where all sites may fall in one cell.
 */
export function createRiDensityFigure(density: RiDensity, yLabel: string, palette: keyof typeof PALETTES): Figure {
  const { positions, bits } = density.ranges;
  const grid = new DensityGrid(toBins(positions), toBins(bits));
  let maxPercent = 0;
  for (const position of density.usedPositions) {
    const [total, column] = [density.getTotal(position), (position - positions.from) * grid.y.count];
    for (let row = 0; row < grid.y.count; row++) {
      const percent = Math.ceil((100 * density.getCount(position, bits.from + row)) / total);
      grid.counts[column + row] = percent;
      if (position) maxPercent = Math.max(maxPercent, percent);
    }
  }
  const maximum = (palette !== 'spectrum' && maxPercent) || 100;
  const getColour = palette === 'spectrum' ? getFractionColour : PALETTES[palette];
  const emptyBrightness = palette === 'greys' ? 1 : EMPTY_BRIGHTNESS;
  const shades = Array.from({ length: 101 }, (_, percent): Shade => {
    const ratio = Math.min(percent / maximum, 1);
    return { ratio, hsb: percent ? getColour(ratio) : [0, 0, emptyBrightness] };
  });
  const isClipped = grid.counts.some((percent) => percent > maximum);
  const key = {
    numbers: 'counts',
    label: `% of the position's windows${isClipped ? `, up to ${maximum} or more` : ''}`,
  } as const;
  const options = { box: createPlotBox(SIZE), xLabel: 'position, bases', yLabel, key, hasMeans: false };
  return {
    title: 'density of Ri',
    pages: [drawHeatMap(grid, { maximum, getShade: (percent) => shades[percent] }, options)],
  };
}
