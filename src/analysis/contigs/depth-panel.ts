import { computeMeanDepths } from '../../annotation/coverage/profile';
import type { CoveredContig } from '../../annotation/coverage/query';
import { formatCount } from '../../core/errors';
import type { Interval } from '../../core/interval/interval';
import type { DepthPlot } from '../../graphics/contig/depth-plot';
import type { Colour } from '../../graphics/scene';
import { formatFixed } from '../../io/numbers';

/** Creates the panel of one library's depth in `region`. The query must have loaded the profiles. */
export function createDepthPanel(
  { library, profile, readCount, meanDepth }: CoveredContig['pairs'][number],
  region: Interval,
  colour: Colour,
): DepthPlot['panels'][number] {
  return {
    title: `${library.name}: ${formatCount(readCount, 'read')}, mean depth ${formatFixed(meanDepth, 0, 1)}`,
    colour,
    computeMeanDepths: (binCount) => computeMeanDepths(profile, region, binCount),
  };
}
