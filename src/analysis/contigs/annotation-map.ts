/** Converts the annotations of a contig to a map, and draws it. */

import type { Attribute } from '../../annotation/annotations/attributes';
import { type Annotation, isContigRecord } from '../../annotation/store/annotation-tiles';
import type { Contig } from '../../annotation/store/store';
import { InputError, quoteText } from '../../core/errors';
import { type Interval, intersectIntervals } from '../../core/interval/interval';
import { drawCircularMap } from '../../graphics/contig/circular-map';
import {
  type ContigMap,
  type DEFAULT_TEXT_STYLE,
  MAX_FEATURE_COUNT,
  type MapFeature,
} from '../../graphics/contig/features';
import { drawLinearMap } from '../../graphics/contig/linear-map';
import { createTrackColourLookup } from '../../graphics/contig/track-colours';
import type { Colour, Figure } from '../../graphics/scene';

export interface MapContentOptions {
  separateTypes: boolean;
  /** Whether annotations are labelled. */
  annotations: boolean;
  /** The first matching rule applies, and overrides `typeColors`. */
  colors?: [{ attribute: Attribute; pattern: RegExp }, Colour][];
  typeColors?: [string, Colour][];
  /** The maximum label length in characters. */
  maxChar?: number;
  region?: Interval;
}

/** Lengths are in points. */
export interface MapStyleOptions {
  font: (typeof DEFAULT_TEXT_STYLE)['font'] | 'Arial' | 'Times';
  fontsize: number;
  positions: boolean;
  circular: boolean;
  radius?: number;
  margin?: number;
  /** Bases per point or character; 0 fits the page. */
  scale: number;
}

/**
 * Builds the map of a contig. `annotations` must be in list order, and `types` in database order, so that a type has
 * the same colour on every contig. `isNumbered` prefixes each label with its row number in the list.
 */
export function createContigMap(
  contig: Contig,
  annotations: Annotation[],
  types: string[],
  options: MapContentOptions,
  isNumbered: boolean,
): ContigMap {
  const { colors, typeColors, maxChar } = options;
  if (annotations.length > MAX_FEATURE_COUNT) {
    const message = `${quoteText(contig.name)} has ${annotations.length} annotations to draw, and the limit is ${MAX_FEATURE_COUNT}`;
    throw new InputError(`${message}; expected fewer, as -r or -p gives`);
  }
  const getTypeColour = createTrackColourLookup(types, typeColors ?? (colors && []));
  const numbered = annotations.map((annotation, i): MapFeature & Annotation => {
    const rule = colors?.find(([{ attribute, pattern }]) =>
      pattern.test(attribute.formatValue(annotation, contig, i + 1)),
    );
    const text = options.annotations ? [...annotation.description.slice(0, 2000)].slice(0, maxChar).join('') : '';
    return {
      ...annotation,
      label: isNumbered ? `${i + 1}:${text}` : text,
      colour: rule?.[1] ?? getTypeColour(annotation.type),
    };
  });
  // In an image, omit the record for the entire contig, which would occupy a lane without adding information.
  const features = isNumbered ? numbered : numbered.filter((feature) => !isContigRecord(feature, contig));
  const bands = options.separateTypes
    ? types.map((name) => ({ name, features: features.filter(({ type }) => type === name) }))
    : [{ name: '', features }];
  const contigSpan = { start: 1, end: contig.length };
  const region = intersectIntervals(contigSpan, options.region ?? contigSpan) ?? contigSpan;
  return { name: contig.name, length: contig.length, region, bands: bands.filter((band) => band.features.length) };
}

export function drawContigMap(map: ContigMap, options: MapStyleOptions): Figure {
  const font = options.font === 'Arial' ? 'Helvetica' : options.font === 'Times' ? 'Times-Roman' : options.font;
  const textStyle = { font, size: options.fontsize, showsPositions: options.positions };
  return options.circular ? drawCircularMap(map, textStyle, options) : drawLinearMap(map, textStyle, options.scale);
}
