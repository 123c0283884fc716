/** Computes the read depth of annotated features. */

import { quoteText } from '../../core/errors';
import { splitAtOrigin } from '../../core/interval/circular';
import { getIntervalLength, type Interval, intersectIntervals } from '../../core/interval/interval';
import { DEPTH_DECIMALS, toFixedPoint } from '../../formats/farao/decimals';
import type { ListedFeature } from '../../formats/farao/feature-list';
import type { TextReader } from '../../io/text-reader';
import type { Contig, Store, Track } from '../store/store';
import { TILE_LENGTH } from '../store/tiles';
import { compareBytes } from '../text';
import { groupFeaturesByTile } from './feature-regions';
import { DepthHistogram } from './histogram';
import { CoverageProfile } from './profile';

export interface DepthMethod {
  decimals: number;
  computeValue(depths: DepthHistogram): number;
}

export const METHODS = {
  mean: { decimals: DEPTH_DECIMALS, computeValue: (depths) => depths.mean },
  median: { decimals: DEPTH_DECIMALS, computeValue: (depths) => depths.median },
  max: { decimals: 0, computeValue: (depths) => depths.max },
  min: { decimals: 0, computeValue: (depths) => depths.min },
  bases: { decimals: 0, computeValue: (depths) => depths.coveredCount },
} satisfies Record<string, DepthMethod>;

export interface EstimateOptions {
  libraries: Track[];
  method: DepthMethod;
  /** Bounds on the number of bases to ignore at each contig end, where mapping depth is biased low. */
  trim: { low: number; high: number };
  region?: Interval;
}

/** Returns the contig minus k = max(low, min(high, ⌊L/4⌋)) bases at each end, intersected with `region`. */
function getMeasurableSpan({ length }: Contig, { trim, region }: EstimateOptions): Interval | undefined {
  const trimLength = Math.max(trim.low, Math.min(trim.high, Math.floor(length / 4)));
  const inner = { start: trimLength + 1, end: length - trimLength };
  return intersectIntervals(inner, region ?? inner);
}

/**
 * Returns the value of each measurable feature as an integer in units of its last decimal, so that totals equal the
 * sums of the printed values. `reader` is the source of `features`, for error locations.
 */
export async function measureFeatures(
  store: Store,
  contigs: Contig[],
  features: ListedFeature[],
  options: EstimateOptions,
  reader: TextReader,
): Promise<Map<ListedFeature, number>> {
  const { libraries, method } = options;
  const featuresByContig = new Map(contigs.map(({ name }): [string, ListedFeature[]] => [name, []]));
  for (const feature of features) featuresByContig.get(feature.contig)?.push(feature);
  const featureRegions = contigs.flatMap((contig) => {
    const contigFeatures = featuresByContig.get(contig.name) ?? [];
    const mismatched = contigFeatures.find(({ contigLength = contig.length }) => contigLength !== contig.length);
    if (mismatched) {
      const lengths = `has ${mismatched.contigLength} bases here and ${contig.length} in ${store.name}`;
      reader.fail(`${quoteText(contig.name)} ${lengths}; expected the same assembly`, mismatched.lineNumber);
    }
    const inside = contigFeatures.filter(({ start }) => start <= contig.length).sort((a, b) => a.start - b.start);
    return groupFeaturesByTile(contig, inside);
  });
  const values = new Map<ListedFeature, number>();
  const depths = new DepthHistogram();
  for await (const batch of store.fetchTiles(featureRegions, libraries)) {
    for (const [featureRegion, tiles] of batch) {
      const window = getMeasurableSpan(featureRegion.contig, options);
      const profiles = tiles.map((libraryTiles) => new CoverageProfile(libraryTiles));
      for (const feature of featureRegion.features) {
        depths.clear();
        for (const part of getFeatureParts(feature, featureRegion.contig)) {
          const span = window && intersectIntervals(part, window);
          if (span) addSummedDepths(depths, profiles, span);
        }
        if (depths.positionCount) values.set(feature, toFixedPoint(method.computeValue(depths), method.decimals));
      }
    }
  }
  return values;
}

/**
 * Splits a feature at the origin, but only if the list declares the contig length; otherwise its end is just out of
 * range.
 */
function getFeatureParts(feature: ListedFeature, contig: Contig): Interval[] {
  return feature.contigLength === undefined ? [feature] : splitAtOrigin(feature, contig.length);
}

const depthDeltas = new Int32Array(TILE_LENGTH + 1);

/** Adds the depths over `span` to `depths`, summed per position over `profiles`. */
function addSummedDepths(depths: DepthHistogram, profiles: CoverageProfile[], span: Interval): void {
  if (profiles.length === 1) return void profiles[0].visitRuns(span, depths.add);
  for (let start = span.start; start <= span.end; start += TILE_LENGTH) {
    const chunk = { start, end: Math.min(span.end, start + TILE_LENGTH - 1) };
    const length = getIntervalLength(chunk);
    depthDeltas.fill(0, 0, length);
    for (const profile of profiles) {
      profile.visitRuns(chunk, (from, positionCount, depth) => {
        depthDeltas[from - start] += depth;
        depthDeltas[from - start + positionCount] -= depth;
      });
    }
    for (let from = 0, to = 1, depth = depthDeltas[0]; from < length; from = to, depth += depthDeltas[to++]) {
      while (to < length && !depthDeltas[to]) to++;
      depths.add(start + from, to - from, depth);
    }
  }
}

/** Returns, sorted by name, the count and sum of the values of the features with each name. */
export function computeTotalsByName(features: ListedFeature[], values: Map<ListedFeature, number>) {
  const totals = new Map(features.map(({ name }) => [name, { name, count: 0, sum: 0 }]));
  for (const feature of features) {
    const [total, value] = [totals.get(feature.name), values.get(feature)];
    if (!total || value === undefined) continue;
    total.count++;
    total.sum += value;
  }
  return [...totals.values()].sort((a, b) => compareBytes(a.name, b.name));
}
