import type { Hit, HitGroup, SourcePiece } from '../../../core/repeats/hits';
import { containsCoordinate } from '../../../core/sequence/piece';
import type { TextReader } from '../../../io/text-reader';
import { formatPieceLabel } from '../book/record';
import type { SubindRow } from '../index/subind';

function groupByPieceNumber(members: readonly SourcePiece[]): Map<number | undefined, SourcePiece[]> {
  return Map.groupBy(members, ({ piece }) => piece.number);
}

/**
 * Selects by coordinate and name among pieces with the same number, as in concatenated books. An index truncates long
 * names, so a prefix also matches.
 */
function resolvePiece(members: readonly SourcePiece[], { name, coordinate }: SubindRow): SourcePiece | undefined {
  const containingPieces = members.filter(({ piece }) => containsCoordinate(piece, coordinate));
  return (
    containingPieces.find(({ piece }) => piece.name === name) ??
    containingPieces.find(({ piece }) => piece.name.startsWith(name))
  );
}

/**
 * Resolves each subindex row to its piece and groups the hits. `reader` is the source of `rows`, used for error
 * locations.
 */
export function readHitGroups(
  reader: TextReader,
  rows: Iterable<SubindRow>,
  members: readonly SourcePiece[],
): HitGroup[] {
  const piecesByNumber = groupByPieceNumber(members);
  const groups: HitGroup[] = [];
  let group: HitGroup = [];
  for (const row of rows) {
    const { pieceNumber, coordinate, direction, isStarred } = row;
    const candidates = piecesByNumber.get(pieceNumber) ?? [];
    const member = candidates.length === 1 ? candidates[0] : resolvePiece(candidates, row);
    if (!member) reader.fail(`the book has no piece ${row.name} (#${pieceNumber}); expected the book that was indexed`);
    const hit: Hit = { member, coordinate, relativeStrand: direction === member.piece.direction ? 1 : -1 };
    if (!isStarred && group.length) {
      // A copy has no spare capacity, which would dominate the memory of millions of small groups.
      groups.push(group.slice());
      group = [];
    }
    group.push(hit);
  }
  if (group.length) groups.push(group);
  return groups;
}

/** Returns a message for the first hit outside its piece, as occurs with the subindex of another book, or undefined. */
export function describeInvalidHit(groups: readonly HitGroup[]): string | undefined {
  for (const group of groups) {
    const invalidHit = group.find(({ member, coordinate }) => !containsCoordinate(member.piece, coordinate));
    if (invalidHit)
      return `coordinate ${invalidHit.coordinate} is not in the book's ${formatPieceLabel(invalidHit.member.piece)}`;
  }
  return undefined;
}
