import { getEnclosingInterval, type Interval } from '../../core/interval/interval';
import type { ContigRegion } from '../store/layout';
import type { Contig } from '../store/store';
import { getTileIndex, TILE_LENGTH } from '../store/tiles';

export interface FeatureRegion<F> extends ContigRegion {
  features: F[];
}

/**
 * Groups `features`, which must be sorted by start, by the tile of their start, so that only the coverage of each
 * group's region is fetched.
 */
export function groupFeaturesByTile<F extends Interval>(contig: Contig, features: F[]): FeatureRegion<F>[] {
  if (contig.length <= TILE_LENGTH) return [{ contig, features }];
  const regions: Required<FeatureRegion<F>>[] = [];
  for (const feature of features) {
    const last = regions.at(-1);
    const span = feature.end > contig.length ? { start: 1, end: contig.length } : feature;
    if (last && getTileIndex(last.features[0].start) === getTileIndex(feature.start)) {
      last.region = getEnclosingInterval(last.region, span);
      last.features.push(feature);
    } else regions.push({ contig, region: span, features: [feature] });
  }
  return regions;
}
