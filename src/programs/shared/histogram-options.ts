/** Chart options shared by genhis and genpic. */

import { optionalFlag, parameter } from '../../cli/program';
import { text } from '../../formats/delila/parameters/types';
import { plotSize } from '../../formats/delila/xyplo/shared-types';
import { imageOptions } from './image-output';
import { titleOption } from './plot-columns';

export const histogramOptions = {
  ...titleOption,
  xLabel: optionalFlag(text(), "the chart's x label; otherwise the name of the column"),
  yLabel: parameter(text(), 'count', 'its y label'),
  size: parameter(plotSize, { width: 12, height: 8 }, 'its size, cm'),
  ...imageOptions,
};
