import type { GenomeFeature } from '../../../core/evolution/features';
import type { Sink } from '../../../io/sink';
import type { Shape } from '../features/record';
import { formatDefinitionLine, formatFeatureLine } from '../features/writer';
import { drawFeature } from './display';

const NAMES = { weight: 'weight', threshold: 'threshold', found: 'site', missed: 'missed site', false: 'false site' };

/** Returns the lister shape that matches the feature's drawing in `display`. */
function createShape(feature: GenomeFeature): Shape {
  const drawing = drawFeature(feature);
  const last = feature.length - 1;
  const ends = last ? drawing[0] + drawing[last] : drawing;
  return {
    name: feature.matrixCell ? `${NAMES.weight} ${feature.matrixCell.letter}` : NAMES[feature.kind],
    background: drawing[feature.length >> 1],
    minus: ends,
    plus: ends,
    offsets: last ? [0, last] : [0],
  };
}

/** Returns a function that writes the features of one genome per call, defining each kind at its first use. */
export function createEvFeatureWriter(sink: Sink): (piece: string, features: GenomeFeature[]) => void {
  const defined = new Set<string>();
  return (piece, features) => {
    for (const feature of features) {
      const shape = createShape(feature);
      const { name } = shape;
      if (!defined.has(name)) sink.write(formatDefinitionLine(shape, 0));
      defined.add(name);
      sink.write(
        formatFeatureLine({ piece, coordinate: feature.start + 1, orientation: 1, name, text: `${feature.value}` }),
      );
    }
  };
}
