/** Converts the features of BED, GFF or a feature table to the equivalent feature file entries, one for each part. */

import type { Feature, FeaturePart, SequenceFeature } from '../../../core/genes/feature';
import { getFeatureLabel } from '../../../core/genes/names';
import type { VisibleFeature } from '../../../core/genes/selection';
import { getFivePrimeEnd } from '../../../core/interval/interval';
import { formatFixed } from '../../../io/numbers';
import type { DefinedFeature, FeatureFileItem } from './record';

/** The coordinate is the feature's `summit`, or else the part's 5′ end. Value A is the part's `score`. */
function convertPart(piece: string, feature: Feature, part: FeaturePart, serial: number): DefinedFeature {
  const { start, end, strand, score } = part;
  const orientation = strand ?? 1;
  const coordinate = feature.summit ?? getFivePrimeEnd(part);
  const offsets = orientation > 0 ? [start - coordinate, end - coordinate] : [coordinate - end, coordinate - start];
  const name = getFeatureLabel(feature) || 'interval';
  return {
    piece,
    coordinate,
    orientation,
    name,
    text: score && feature.type !== 'CDS' ? formatFixed(score, 0, Number.isInteger(score) ? 0 : 1) : '',
    numbers: { type: ' ', a: score ?? 0, b: 0, c: 0, d: 0 },
    relative: 0,
    serial,
    definition: { name, background: '-', minus: strand ? '<]' : '[]', plus: strand ? '[>' : '[]', offsets },
    lineNumber: feature.lineNumber,
  };
}

export function convertVisibleFeatures<F extends Feature>(
  features: readonly VisibleFeature<F>[],
  getPieceName: (feature: F) => string,
): DefinedFeature[] {
  let serial = 0;
  return features.flatMap(({ feature, parts }) =>
    parts.map((part, index) => {
      const converted = convertPart(getPieceName(feature), feature, part, ++serial);
      converted.source = { feature, part, isFirstPart: index === 0 && !feature.parts[0].entry };
      return converted;
    }),
  );
}

/** Emits a new `define` entry whenever the offsets for a name change. */
export function* convertFeaturesToEntries(features: Iterable<SequenceFeature>): Generator<FeatureFileItem> {
  const extents = new Map<string, string>();
  let serial = 0;
  for (const source of features) {
    for (const part of source.parts) {
      const feature = convertPart(source.sequence, source, part, ++serial);
      const extent = feature.definition.offsets.join();
      if (extents.get(feature.name) !== extent) yield { kind: 'define', shape: feature.definition };
      extents.set(feature.name, extent);
      yield { kind: 'feature', feature };
    }
  }
}
