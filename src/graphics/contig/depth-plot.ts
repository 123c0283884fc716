/** Plots read depth along a contig: one track per library, on the axis of a linear map. */

import type { Interval } from '../../core/interval/interval';
import type { Colour, Figure } from '../scene';
import { DEFAULT_TEXT_STYLE, type Track } from './features';
import { drawLinearMap } from './linear-map';

export interface DepthPanel {
  title: string;
  colour: Colour;
  /** Returns the mean depth in each of `binCount` equal bins of the region. */
  computeMeanDepths(binCount: number): Float64Array;
}

export interface DepthPlot {
  name: string;
  length: number;
  region: Interval;
  panels: DepthPanel[];
}

export interface DepthScales {
  /** Bases per point; 0 fits the default width. */
  scale: number;
  /** Multiplies the height of a panel. */
  yscale: number;
  /** Upper limit of the depth axis; 0 fits the maximum depth. */
  ymax: number;
}

export const createDepthTrack = ({ title, colour, computeMeanDepths }: DepthPanel): Track => ({
  title,
  colour,
  computeValues: computeMeanDepths,
  unit: 'depth',
});

export function drawDepthPlot({ panels, ...contig }: DepthPlot, { scale, yscale, ymax }: DepthScales): Figure {
  const map = { ...contig, bands: [], tracks: panels.map(createDepthTrack) };
  return drawLinearMap(map, DEFAULT_TEXT_STYLE, scale, ymax ? { ymax } : { yscale });
}
