/** The abstract syntax tree of the Delila language. */

import type { Change } from '../../../core/sequence/mutation';

/** A half-open range of offsets in the instruction text, for diagnostics. */
export interface SourceSpan {
  start: number;
  end: number;
}

/** The types of feature on a piece. Only a gene can be selected. */
export type Feature = 'gene' | 'transcript' | 'marker';
export type Kind = 'organism' | 'chromosome' | 'piece' | Feature;

export interface Position extends SourceSpan {
  anchor: number | 'same' | { of: 'piece' | 'coordinate' | Feature; edge: 'beginning' | 'ending' };
  offset: number | undefined;
}

export type DirectionWord = '+' | '-' | 'homologous' | 'complement' | 'piece' | Feature;

export type GetTarget =
  { kind: 'stretch'; from: Position; to: Position } | { kind: 'piece'; cut: Position | undefined } | { kind: Feature };

export type ParsedChange = Change & SourceSpan;

export interface Get extends SourceSpan {
  type: 'get';
  extent: GetTarget;
  direction: DirectionWord;
  /** Empty without `with`. */
  changes: ParsedChange[];
}

export interface Settings {
  outOfRange: 'halt' | 'reduce-range' | 'continue';
  /** The coordinate assigned to the anchor; undefined keeps the library's coordinates. */
  anchorCoordinate: number | undefined;
  isNumbering: boolean;
  nextNumber: number;
  countedKinds: readonly Kind[];
  doubling: boolean;
  reverseNames: boolean;
  copiesNotes: boolean;
  writesGenes: boolean;
  arrowLength: number;
}

export type Statement =
  | Get
  /** The span covers only the name. */
  | (SourceSpan & { type: 'select'; kind: Exclude<Kind, 'marker'>; name: string })
  | (SourceSpan & { type: 'title' | 'name' | 'note'; lines: string[] })
  | (SourceSpan & { type: 'set'; settings: Partial<Settings> });
