/** Detects features and marks that belong to other sequences. Each function returns the reason, or false. */

import { formatCount, quoteText } from '../../core/errors';
import { findPieceRegions } from '../../core/listing/piece-region';
import { containsCoordinate, type Piece } from '../../core/sequence/piece';
import type { DefinedFeature } from '../../formats/delila/features/record';
import type { MarksFile } from '../../formats/delila/lister/marks';
import { annotateRegion } from './annotate';
import { FeatureIndex } from './feature-index';

/** Number of sites whose Ri is verified. On a different sequence, almost none would match. */
const WALKER_SAMPLE_SIZE = 20;

export function describeFeatureMismatch(features: DefinedFeature[], pieces: Piece[]): string | false {
  const names = new Set(pieces.map(({ name }) => name));
  const matchedFeatures = features.filter(({ piece }) => names.has(piece));
  if (features.length && !matchedFeatures.length)
    return `its features are on other sequences, such as ${quoteText(features[0].piece)}`;
  const walkers = matchedFeatures.filter(({ definition }) => definition.ribl).slice(0, WALKER_SAMPLE_SIZE);
  const featureIndex = new FeatureIndex(walkers, { duplicates: false });
  const mismatches = new Set<DefinedFeature>();
  for (const region of pieces.flatMap((piece) => findPieceRegions(piece)))
    annotateRegion(region, featureIndex, (feature) => mismatches.add(feature));
  return 2 * mismatches.size > walkers.length && 'its sites do not have the declared Ri';
}

export function describeMarkMismatch({ byPiece }: MarksFile, pieces: Piece[]): string | false {
  const markedPieceCount = byPiece.findLastIndex(({ length }) => length) + 1;
  if (markedPieceCount > pieces.length) return `it has marks for ${formatCount(markedPieceCount, 'piece')}`;
  const hasMarkInRange = byPiece.some((marks, i) =>
    marks.some(({ at }) => containsCoordinate(pieces[i], Math.round(at.position))),
  );
  return markedPieceCount > 0 && !hasMarkInRange && 'none of its marks lies on the sequence';
}
