/** Measures the depth of the features in a list from get_annotations, and writes the list with a coverage column. */

import type { Warn } from '../../core/errors';
import { hasCircularOverlap } from '../../core/interval/circular';
import type { Interval } from '../../core/interval/interval';
import { formatDepth, formatFixedPoint } from '../../formats/farao/decimals';
import type { readFeatureList } from '../../formats/farao/feature-list';
import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';
import { findContigsByName } from '../store/contig-selection';
import type { Store } from '../store/store';
import { computeTotalsByName, METHODS, measureFeatures } from './estimate';
import { selectLibraries } from './libraries';

const NO_VALUE = 'N/A';

type FeatureList = ReturnType<typeof readFeatureList>;

export interface FeatureDepthOptions {
  libraries?: string[];
  method: keyof typeof METHODS;
  /** The bounds on the number of bases to ignore at each end of a contig. */
  trim: { low: number; high: number };
  region?: Interval & { contig?: string };
}

export interface FeatureDepths extends Pick<FeatureList, 'header' | 'features'> {
  /** Fixed-point values with `decimals` decimal places. */
  values: Awaited<ReturnType<typeof measureFeatures>>;
  decimals: number;
}

/** `reader` is the source of `list`, for error messages. */
export async function estimateFeatureDepths(
  store: Store,
  list: FeatureList,
  reader: TextReader,
  options: FeatureDepthOptions,
  warn: Warn,
): Promise<FeatureDepths> {
  const { region, trim } = options;
  const method = METHODS[options.method];
  const features = list.features.filter(
    (feature) =>
      !region ||
      ((region.contig ?? feature.contig) === feature.contig &&
        hasCircularOverlap(feature, feature.contigLength ?? Infinity, region)),
  );
  const libraries = await selectLibraries(store, options.libraries);
  const contigs = await findContigsByName(
    store,
    features.map(({ contig }) => contig),
    warn,
  );
  const values = await measureFeatures(store, contigs, features, { libraries, method, trim, region }, reader);
  return { header: list.header, features, values, decimals: method.decimals };
}

export function writeFeatureDepths(sink: Sink, { header, features, values, decimals }: FeatureDepths): void {
  sink.write(`${header}\tCoverage\n`);
  for (const feature of features) {
    const value = values.get(feature);
    sink.write(`${feature.line}\t${value === undefined ? NO_VALUE : formatFixedPoint(value, decimals)}\n`);
  }
  sink.write(`+${'='.repeat(58)}\n+\tFeature\tCounts\tTotal coverage\tAverage coverage\n`);
  for (const { name, count, sum } of computeTotalsByName(features, values)) {
    const totals = count
      ? [formatFixedPoint(sum, decimals), formatDepth(sum / (count * 10 ** decimals))]
      : [NO_VALUE, NO_VALUE];
    sink.write(`${['+', name, count, ...totals].join('\t')}\n`);
  }
}
