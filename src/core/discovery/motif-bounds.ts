/** Selects the column range and the symmetry of a motif. */

import type { Strand } from '../interval/strand';
import { type Alignment, selectTopSites, shiftWindows } from './alignment';
import { computeColumns } from './columns';
import { runEmStep } from './em-step';
import type { SearchSpace } from './search-space';

const setSymmetry = ({ width, sites }: Alignment, isSymmetric: boolean): Alignment => ({ width, isSymmetric, sites });

/**
 * Moves the window bounds to maximise the summed column gain. Each bound extends by at most `maxExtension` bases, or
 * more if the minimum width requires it. `columnBonus`, in nats, is added to each column's gain.
 */
export function optimizeBounds(
  space: SearchSpace,
  alignment: Alignment,
  maxExtension: number,
  columnBonus = 0,
): Alignment {
  const { from: minWidth, to: maxWidth } = space.data.widths;
  const margin = Math.max(maxExtension, minWidth - alignment.width);
  const { gains } = computeColumns(space, alignment, margin);
  let bestGain = -Infinity;
  let bestFirst = 0;
  let bestWidth = 0;
  for (let first = 0; first < gains.length; first++) {
    for (let width = 1, gain = 0; width <= maxWidth && first + width <= gains.length; width++) {
      gain += gains[first + width - 1] + columnBonus;
      const isAllowed = width >= minWidth && (!alignment.isSymmetric || 2 * first + width === gains.length);
      if (!isAllowed || gain <= bestGain) continue;
      bestGain = gain;
      bestFirst = first;
      bestWidth = width;
    }
  }
  // A symmetric motif of odd width has no valid bounds if only an even width is allowed.
  if (!bestWidth) return optimizeBounds(space, setSymmetry(alignment, false), maxExtension, columnBonus);
  return shiftWindows(space, alignment, bestFirst - margin, bestWidth);
}

const MIRROR_MARGIN = 10;

/**
 * Converts `alignment` to a symmetric motif about the axis that maximises the complementarity of mirror-image columns.
 */
export function symmetrizeAlignment(space: SearchSpace, alignment: Alignment): Alignment {
  const { composition } = space.data.background;
  const { counts, gains } = computeColumns(space, alignment, MIRROR_MARGIN);
  const excess = counts.map((count, i) => {
    const row = i & ~3;
    return count - composition[i & 3] * (counts[row] + counts[row + 1] + counts[row + 2] + counts[row + 3]);
  });
  // An axis is identified by the sum of the indexes of two mirror-image columns.
  const axisScores = new Float64Array(2 * gains.length);
  for (let left = 0; left < gains.length; left++) {
    for (let right = left + 1; right < Math.min(gains.length, left + space.data.widths.to); right++) {
      for (let base = 0; base < 4; base++) {
        axisScores[left + right] += excess[4 * left + base] * excess[4 * right + 3 - base];
      }
    }
  }
  const axis = axisScores.indexOf(Math.max(...axisScores)) - 2 * MIRROR_MARGIN;
  const offset = Math.min(0, axis - (alignment.width - 1));
  return setSymmetry(shiftWindows(space, alignment, offset, axis - 2 * offset + 1), true);
}

const ORIENTATION_STEP_COUNT = 8;

/**
 * Returns the strand that sorts first, compared from the centre outwards. The strands of a symmetric site have equal
 * weights, between which rounding errors would otherwise decide.
 */
function selectInitialStrand({ bases }: SearchSpace, start: number, width: number): Strand {
  for (let column = width >> 1; column < width; column++) {
    const difference = bases[start + column] - (3 - bases[start + width - 1 - column]);
    if (difference) return difference < 0 ? 1 : -1;
  }
  return 1;
}

/**
 * Removes the symmetry constraint and runs EM steps, so that each site takes the strand that best matches the other
 * sites.
 */
export function orientSites(space: SearchSpace, alignment: Alignment): Alignment {
  const { width, sites } = selectTopSites(alignment);
  let asymmetric: Alignment = {
    width,
    isSymmetric: false,
    sites: sites.map((site) => ({ ...site, strand: selectInitialStrand(space, site.start, width) })),
  };
  for (let step = 0; step < ORIENTATION_STEP_COUNT; step++)
    asymmetric = runEmStep(space, asymmetric, 0, true).alignment;
  return asymmetric;
}
