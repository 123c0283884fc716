/** Validates and applies the changes of a `with` clause. */

import { BASE_LETTERS, type Bases, toLetters } from '../core/sequence/bases';
import { crossesOrigin, toUnwrappedIndex, wrapCoordinate } from '../core/sequence/extraction';
import {
  applyEdits,
  type Edit,
  getLengthChange,
  type Mutant,
  resizePlacement,
  resolveChange,
  toCoordinateStrand,
} from '../core/sequence/mutation';
import type { Placement } from '../core/sequence/piece';
import { Diagnostic } from '../formats/delila/inst/diagnostic';
import type { Get, ParsedChange } from '../formats/delila/inst/syntax';

type Warn = (diagnostic: Diagnostic) => void;

export function mutatePiece(
  get: Get,
  placement: Placement,
  bases: Bases,
  warn: Warn,
): Mutant & { placement: Placement } {
  const edits = get.changes.map((change) => {
    const edit = resolveChange(placement, bases.length, change);
    checkEdit(change, edit, placement, bases, warn);
    return edit;
  });
  const mutant = applyEdits(bases, edits);
  if (mutant.hasOverlap) warn(new Diagnostic('overlappingChanges', get, 'some of the changes overlap'));
  if (!mutant.bases.length) warn(new Diagnostic('allDeleted', get, 'every base is deleted, so no piece is written'));
  return { ...mutant, placement: resizePlacement(placement, mutant.bases.length - bases.length) };
}

function checkEdit(change: ParsedChange, edit: Edit, placement: Placement, bases: Bases, warn: Warn): void {
  const toIndex = (coordinate: number): number => toUnwrappedIndex(placement, coordinate);
  if (change.kind === 'substitution') {
    const [before, after] = [BASE_LETTERS[change.before], BASE_LETTERS[change.after]];
    if (before === after)
      throw new Diagnostic('sameBase', change, `${before} is changed to itself; expected another base`);
    const actual = toLetters(toCoordinateStrand(placement, bases.subarray(edit.startIndex, edit.endIndex)));
    if (!actual)
      warn(
        new Diagnostic(
          toIndex(change.at) < 1 ? 'changeBeforePiece' : 'changeAfterPiece',
          change,
          `${change.at} is off the piece, so nothing changes`,
        ),
      );
    else if (actual !== before)
      throw new Diagnostic(
        'wrongOldBase',
        change,
        `the base at ${change.at} is ${actual}; expected ${before}, as the change says`,
      );
    return;
  }
  const { from, to } = change;
  if (change.kind === 'insertion' && from === to && toIndex(from) >= 1 && toIndex(from) <= bases.length) {
    throw new Diagnostic(
      'noRoomToInsert',
      change,
      `nothing lies between ${from} and ${to}; expected two different coordinates`,
    );
  }
  if (crossesOrigin(placement)) {
    const isContiguous =
      placement.direction * (toIndex(to) - toIndex(from)) ===
      wrapCoordinate(placement.system, to) - wrapCoordinate(placement.system, from);
    if (getLengthChange(edit) || !isContiguous) {
      throw new Diagnostic(
        'unsupported',
        change,
        'the length of a region that crosses the origin cannot change; expected "set coordinate zero;" first',
      );
    }
  }
  if (edit.startIndex === edit.endIndex && !edit.bases.length)
    warn(
      new Diagnostic(change.kind === 'deletion' ? 'emptyDeletion' : 'emptyInsertion', change, 'this changes nothing'),
    );
}
