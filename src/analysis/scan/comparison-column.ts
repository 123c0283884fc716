/** Column 9 of `data`: a site's Ri relative to the Ri at coordinate 0, for books aligned on known sites. */

import { InputError } from '../../core/errors';
import type { FoundSite, SiteModel } from '../../core/scan/site';
import { type Weights, WindowScorer } from '../../core/scan/window-scorer';
import { containsCoordinate, toPieceIndex } from '../../core/sequence/piece';
import { loadPiece } from '../../core/sequence/streamed';
import { formatPieceLabel } from '../../formats/delila/book/record';
import { type ComparisonColumn, RI_COLUMN } from '../../formats/delila/data/writer';

export function createComparisonColumn(
  compare: 'none' | 'subtract' | 'divide',
  matrices: (Weights & SiteModel)[],
): ComparisonColumn {
  if (compare === 'none') return RI_COLUMN;
  const scorers = new Map(matrices.map((matrix) => [matrix.name, new WindowScorer(matrix)]));
  const scoreCoordinateZero = ({ sequence, model }: FoundSite): number => {
    const piece = loadPiece(sequence);
    const zero = toPieceIndex(piece, 0) - 1;
    const bits = containsCoordinate(piece, 0) ? scorers.get(model.name)?.scoreWindow(piece.bases, zero, 1) : undefined;
    if (bits !== undefined && Number.isFinite(bits) && (bits !== 0 || compare === 'subtract')) return bits;
    const reason = bits === 0 ? 'scores 0 bits' : 'has no complete window';
    throw new InputError(`${formatPieceLabel(piece)} ${reason} at coordinate 0; expected a score to ${compare}`);
  };
  return compare === 'subtract'
    ? { description: 'Ri less that at coordinate 0', computeValue: (site) => site.bits - scoreCoordinateZero(site) }
    : {
        description: 'Ri divided by that at coordinate 0',
        computeValue: (site) => site.bits / scoreCoordinateZero(site),
      };
}
