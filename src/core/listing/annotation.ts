/** Annotations displayed under a listed sequence. All positions are 1-based indexes into the piece. */

import { type Interval, listPositions } from '../interval/interval';
import type { Strand } from '../interval/strand';
import type { Wave } from '../logo/wave';
import type { WeightTable } from '../motif/weight-matrix';
import { UNKNOWN_BASE } from '../sequence/bases';
import type { GeneticCode } from '../sequence/genetic-code';
import type { Piece } from '../sequence/piece';
import type { Colour } from '../util/colour';
import { getStrandBase } from './piece-region';

interface AnnotationBase extends Interval {
  /** 1 if the annotation has the piece's orientation, otherwise -1. */
  direction: Strand;
  label: string;
  /** Index of a listed base whose line always shows the label. Other lines show it only if it fits. */
  labelledAt: number;
  /** Identity shared by the parts, gaps and total of one site, which are packed as a unit. */
  site?: object;
  /** Colours from the feature file's `petal` line. */
  petal?: { edge: Colour; fill: Colour };
}

/** A `link` joins the parts of a site. */
export interface Bar extends AnnotationBase {
  kind: 'box' | 'link';
  /** `filler` is the fill character in text output; `symbols` override it at specific indexes. */
  filler: string;
  symbols: { index: number; character: string }[];
  /** Whether the two orientations are drawn differently. */
  isDirected: boolean;
  /** 0-based index of the feature type, which selects the colour. */
  family: number;
}

/** A reading frame, from its first start through its stop codon. */
export interface Gene extends AnnotationBase {
  kind: 'gene';
  /** The first base of each start codon. */
  starts: number[];
  /** Number of bases before the first complete codon; default 0. */
  phase?: number;
  /** True for a downstream exon or a fragment, whose first codon is not a start codon. */
  lacksStart?: boolean;
  /** Overrides the genetic code of the piece. */
  code?: GeneticCode;
}

/** A site drawn as letters whose heights are their weights (Schneider 1997, Nucleic Acids Res. 25:4408). */
export interface Walker extends AnnotationBase {
  kind: 'walker';
  matrix: WeightTable & { waves: readonly Wave[] };
  /** Index of the base aligned with matrix position 0. */
  zero: number;
  /** Whether the site is within the cut-offs of its matrix. */
  passes: boolean;
}

export type Annotation = Bar | Gene | Walker;

export interface WalkerLetter {
  index: number;
  /** On the strand of the site. */
  base: number;
  bits: number;
  /** The count of this base at this matrix position is 0. */
  isUnseen: boolean;
}

/** Returns the letters in `visibleInterval`, skipping unknown bases and indexes outside the piece. */
export function computeWalkerLetters(
  { matrix, zero, direction }: Walker,
  piece: Piece,
  visibleInterval: Interval,
): WalkerLetter[] {
  return listPositions(visibleInterval).flatMap((index) => {
    const row = (index - zero) * direction - matrix.from;
    const base = getStrandBase(piece, index, direction);
    if (base === UNKNOWN_BASE || !matrix.weights[row]) return [];
    const counts = matrix.counts[row];
    return { index, base, bits: matrix.weights[row][base], isUnseen: !counts[base] && counts.some(Boolean) };
  });
}
