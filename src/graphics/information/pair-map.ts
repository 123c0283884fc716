import { DensityGrid, type Shade } from '../../core/density/grid';
import { computeCorrectedBits, type PositionPair } from '../../core/information/correlation';
import { getRangeWidth, type Range } from '../../core/interval/range';
import { createPlotBox } from '../chart/frame';
import { drawHeatMap } from '../density/heat-map';
import { PALETTES } from '../density/palettes';
import type { Figure } from '../scene';

const MAX_LEVEL = 255;
const NO_PAIR = -1;
const EMPTY_SHADE: Shade = { ratio: 0, hsb: [0, 0, 1] };
/** Lower bound on the colour scale's maximum, so that noise from independent positions is not amplified. */
const MIN_SCALE_BITS = 0.01;

/** Triangular heat map of the corrected mutual information of position pairs, with a colour key. */
export class PairMap {
  private readonly grid: DensityGrid;
  private maxBits = MIN_SCALE_BITS;

  constructor(private readonly range: Range) {
    const bins = { min: range.from - 0.5, max: range.to + 0.5, count: getRangeWidth(range) };
    this.grid = new DensityGrid(bins, bins);
    this.grid.counts.fill(NO_PAIR);
  }

  /** Plots `pair.y` on the horizontal axis, so the triangle is adjacent to that axis and to the key. */
  add(pair: PositionPair): void {
    if (pair.x === pair.y || !pair.n) return;
    const bits = Math.max(0, computeCorrectedBits(pair));
    this.grid.counts[(pair.y - this.range.from) * getRangeWidth(this.range) + pair.x - this.range.from] = bits;
    this.maxBits = Math.max(this.maxBits, bits);
  }

  drawFigure(title?: string): Figure {
    const { grid, maxBits } = this;
    const shades = Array.from({ length: MAX_LEVEL + 1 }, (_, level) => ({
      ratio: level / MAX_LEVEL,
      hsb: PALETTES.viridis(level / MAX_LEVEL),
    }));
    const levels = new DensityGrid(grid.x, grid.y);
    levels.counts.set(grid.counts.map((bits) => (bits === NO_PAIR ? bits : Math.round((MAX_LEVEL * bits) / maxBits))));
    const design = {
      box: createPlotBox({ width: 10, height: 10 }),
      xLabel: 'second position',
      yLabel: 'first position',
      key: { numbers: 'fractions', full: maxBits, label: 'mutual information (bits)' } as const,
      title,
      hasMeans: false,
    };
    const items = drawHeatMap(
      levels,
      { maximum: MAX_LEVEL, getShade: (level) => shades[level] ?? EMPTY_SHADE },
      design,
    );
    return { title: title ?? 'Mutual information of pairs of positions', pages: [items] };
  }
}
