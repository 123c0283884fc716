/** Splits a listing into lines, which the text writer and the map renderer lay out independently. */

import { InputError } from '../errors';
import { containsPosition } from '../interval/interval';
import type { PositionedMark } from '../logo/marks';
import type { Annotation } from './annotation';
import { getCoordinate, type PieceRegion } from './piece-region';
import { createFrameTranslator, type FrameSelection, type Residue } from './translation';

export interface Listing extends PieceRegion {
  /** Sorted by `start`. */
  annotations: Annotation[];
  /** Drawn on the map only. Their positions are indexes. */
  marks: PositionedMark[];
}

export interface ListingStyle extends FrameSelection {
  basesPerLine: number;
  /** Number of strands displayed: 0, 1 or 2. */
  strands: number;
  /** Length of an amino acid code: 1 or 3 letters. */
  residueLength: number;
  translatesGenes: boolean;
  /** Whether frame translations are suppressed at positions that a gene covers. */
  genesHideFrames: boolean;
  hasHeaders: boolean;
}

export interface Line extends PieceRegion {
  /** The annotations that overlap this line. */
  annotations: Annotation[];
  /** One row of residues per selected frame; empty if every row would be empty. */
  frames: Residue[][];
}

const MAX_FEATURES_PER_LINE = 1000;

export function* splitIntoLines(listing: Listing, style: ListingStyle): Generator<Line> {
  const { piece } = listing;
  const translateLine = createFrameTranslator(listing, style);
  let annotations: Annotation[] = [];
  for (let start = listing.start, nextIndex = 0; start <= listing.end; start += style.basesPerLine) {
    const end = Math.min(start + style.basesPerLine - 1, listing.end);
    annotations = annotations.filter((annotation) => annotation.end >= start);
    while (listing.annotations[nextIndex]?.start <= end) annotations.push(listing.annotations[nextIndex++]);
    if (annotations.length > MAX_FEATURES_PER_LINE) {
      const location = `${piece.name} at ${getCoordinate(piece, start)}`;
      throw new InputError(`${location}: ${annotations.length} features share a line; expected at most 1,000`);
    }
    const genes = style.genesHideFrames ? annotations.filter(({ kind }) => kind === 'gene') : [];
    const frames = translateLine({ start, end }).map((row) =>
      row.filter(({ index }) => !genes.some((g) => containsPosition(g, index))),
    );
    yield { piece, start, end, annotations, frames: frames.some(({ length }) => length) ? frames : [] };
  }
}

/** Formats the coordinate range, e.g. `101 to 200`. */
export const formatExtent = ({ piece, start, end }: PieceRegion): string =>
  `${getCoordinate(piece, start)} to ${getCoordinate(piece, end)}`;
