/** The figures of site density and of gaps. */

import { MAX_SIGNIFICANT_E_VALUE, type MotifEnrichment, type MotifSpacing } from '../../core/enrichment/results';
import { getFactorName } from '../../core/motif/count-matrix';
import { createExactAxis, createRoundAxis } from '../../graphics/chart/axis';
import { drawChart } from '../../graphics/chart/chart';
import { createPlotBox } from '../../graphics/chart/frame';
import type { Series } from '../../graphics/chart/series';
import type { Figure } from '../../graphics/scene';

export interface EnrichmentFigureOptions {
  title?: string;
  /** The plot area, in cm; 14 by 8 by default. */
  size?: { width: number; height: number };
}

const DEFAULT_SIZE = { width: 14, height: 8 };

/** Returns the best member of each of the first `count` significant clusters, or the best motif if there is none. */
export function selectLeadingMotifs<Result extends MotifEnrichment>(
  results: readonly Result[],
  count: number,
): Result[] {
  const significant = results.filter(({ eValue }, rank) => !rank || eValue <= MAX_SIGNIFICANT_E_VALUE);
  return Array.from(Map.groupBy(significant, ({ cluster }) => cluster).values(), ([best]) => best).slice(0, count);
}

const formatLabel = ({ motif, eValue }: MotifEnrichment | MotifSpacing): string =>
  `${getFactorName(motif)}${eValue > MAX_SIGNIFICANT_E_VALUE ? ' (not significant)' : ''}`;

function drawSeriesFigure(series: Series[], xLabel: string, yLabel: string, options: EnrichmentFigureOptions): Figure {
  const { title, size = DEFAULT_SIZE } = options;
  const [xValues, yValues] = [series.flatMap(({ x }) => Array.from(x)), series.flatMap(({ y }) => Array.from(y))];
  const x = createExactAxis({ min: Math.min(0, ...xValues), max: Math.max(1, ...xValues) }, xLabel, 8);
  const y = createRoundAxis({ min: 0, max: Math.max(0, ...yValues) || 1 }, yLabel);
  return {
    title: title ?? `${yLabel} against ${xLabel}`,
    pages: [drawChart({ box: createPlotBox(size), x, y, series, title })],
  };
}

/** Draws one curve for each of `results`: the density of best sites against the distance from the summit or centre. */
export function drawSiteDensityFigure(
  results: readonly MotifEnrichment[],
  options: EnrichmentFigureOptions = {},
): Figure {
  const series = results.map((result) => ({
    name: formatLabel(result),
    x: result.density.distances,
    y: result.density.sitesPerKilobase,
  }));
  return drawSeriesFigure(series, 'distance from the summit or centre (bases)', 'best sites per 1,000 bases', options);
}

/** Draws the histogram of the gaps in the orientation of `spacing`. */
export function drawSpacingFigure(spacing: MotifSpacing, options: EnrichmentFigureOptions = {}): Figure {
  const y = spacing.gapCounts.slice(0, spacing.gapCounts.findLastIndex((count) => count > 0) + 1);
  const x = Array.from({ length: y.length + 1 }, (_, gap) => gap - 0.5);
  const name = `${formatLabel(spacing)}, ${spacing.orientation}`;
  return drawSeriesFigure([{ name, x, y, style: 'bars' }], 'gap (bases)', 'sequences', options);
}
