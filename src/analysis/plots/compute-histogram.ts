/** Selects the bins of a histogram and counts the values in them. */

import { formatCount, type Reporter } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import { computeLimits } from '../../core/interval/range';
import { type Binning, buildHistogram, type Histogram, hasCurve, selectRoundBinning } from '../../core/plot/histogram';
import type { Commands } from '../../formats/delila/genhis/genhisp';

/** If `isRound` is true and `commands` has no step, the bin edges are round numbers. */
export function computeHistogram(
  values: Float64Array,
  commands: Commands,
  { isRound, isClassic }: { isRound: boolean; isClassic: boolean },
  reporter: Reporter,
): { binning: Binning; histogram: Histogram } {
  const binning = selectBinning(values, commands, isRound);
  const histogram = buildHistogram(values, binning, commands.curve, isClassic);
  if (commands.curve !== 'none' && !hasCurve(histogram))
    reporter.warn(
      `no curve is drawn, since the ${commands.curve === 'gaussian' ? 'values do not vary' : 'mean is not above 0'}`,
    );
  const outsideCount = values.length - sum(histogram.counts);
  if (outsideCount)
    reporter.log(`the range leaves out ${formatCount(outsideCount, 'value')}, which the statistics still include`);
  return { binning, histogram };
}

function selectBinning(values: Float64Array, { range, step, bins }: Commands, isRound: boolean): Binning {
  const hasExplicitRange = range.start <= range.stop;
  const { min: start, max: stop } = hasExplicitRange ? { min: range.start, max: range.stop } : computeLimits(values);
  if (step || !isRound) return { start, stop, step: step ?? ((stop - start) / bins || 1) };
  const roundBins = selectRoundBinning(values, { min: start, max: stop });
  return hasExplicitRange ? { ...roundBins, start } : roundBins;
}
