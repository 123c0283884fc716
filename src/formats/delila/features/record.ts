/**
 * Types for feature files, which annotate sequence positions: `scanfeatures`, `orffeatures`, `evfeatures` and dbbk's
 * `changes`.
 */

import type * as genes from '../../../core/genes/feature';
import type { Range } from '../../../core/interval/range';
import type { Strand } from '../../../core/interval/strand';
import type { WeightMatrix } from '../../../core/motif/weight-matrix';

/** The drawing definition of a feature type (a `define` line). */
export interface Shape {
  name: string;
  /** The fill character, optionally followed by a drawing mode: ` w` selects a walker. */
  background: string;
  /** The symbols of a feature of orientation −1, one for each offset. */
  minus: string;
  plus: string;
  /** In bases from the feature's coordinate, counted in the direction of its orientation. */
  offsets: number[];
}

export interface Cutoffs {
  bits: number;
  z: number;
  probability: number;
}

/** A coloured box. Colours are three values from 0 to 1. */
export interface Petal {
  colorModel: 'rgb' | 'hsb';
  edge: number[];
  fill: number[];
}

/** A shape with the matrix, boundary and petal that subsequent lines attach to it. */
export interface Definition extends Shape {
  ribl?: WeightMatrix;
  boundary?: Cutoffs;
  petal?: Petal;
}

/** The numbers of a feature whose definition has a matrix. */
export interface SiteNumbers {
  bits: number;
  z: number;
  probability: number;
}

/** The numbers of a feature without a matrix. A total stores its bits in `a`; orf sets `b`, `c` and `d`. */
export interface GenericNumbers {
  /** One character; a space if absent. */
  type: string;
  a: number;
  b: number;
  c: number;
  d: number;
}

export interface Feature {
  piece: string;
  coordinate: number;
  /** Relative to increasing coordinates. */
  orientation: Strand;
  name: string;
  text: string;
  /** Omitted by writers that use the short line format. */
  numbers?: SiteNumbers | GenericNumbers;
  /** Offset in bases within the feature's group. */
  relative?: number;
  serial?: number;
  /** The names of the parts of a gap or total in a group. */
  parts?: string[];
}

/** A parsed feature, linked to its definition. */
export interface DefinedFeature extends Feature {
  definition: Definition;
  numbers: SiteNumbers | GenericNumbers;
  relative: number;
  /** 1-based index of the feature in its file. */
  serial: number;
  lineNumber: number;
  /** The `total` feature of the group that contains this feature. */
  total?: DefinedFeature;
  /** Set if this was converted from a part of a feature in BED, GFF or a feature table. */
  source?: { feature: genes.Feature; part: genes.FeaturePart; isFirstPart: boolean };
}

/** A line of a feature file, or a whole `ribl` block. */
export type FeatureFileItem =
  | { kind: 'empty' }
  | { kind: 'comment' | 'group' | 'boundary' | 'petal'; line: string }
  | { kind: 'define'; shape: Shape }
  | { kind: 'ribl'; ribl: WeightMatrix }
  | { kind: 'feature'; feature: DefinedFeature };

export function getShapeExtent({ offsets }: Shape): Range {
  return { from: offsets.reduce((a, b) => Math.min(a, b)), to: offsets.reduce((a, b) => Math.max(a, b)) };
}

/** Whether the shape is drawn from a weight matrix (modes `w`, `l` and `i`). */
export const needsMatrix = ({ background }: Shape): boolean => /^.[wli]$/i.test(background);

/** Derives the role from `name`. A multi-part site has one feature per part, one per gap, and a total. */
export function getFeatureRole(name: string): 'part' | 'gap' | 'total' {
  if (name.endsWith(' Gap')) return 'gap';
  return / total [^ ]*$/.test(name) ? 'total' : 'part';
}
