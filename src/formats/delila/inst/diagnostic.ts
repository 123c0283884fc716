import type { SourceSpan } from './syntax';

/** The original's error and warning numbers, which users look up in its manual. */
const CODES = {
  unsupported: 0,
  extraWords: 1,
  unknownWord: 2,
  secondTitle: 3,
  badNumber: 4,
  selectionOutOfOrder: 6,
  misplacedKeyword: 7,
  cutOfNonPiece: 8,
  unclosedComment: 10,
  unmatchedBracket: 11,
  unclosedText: 12,
  unfinishedFile: 13,
  unfinishedStatement: 15,
  unquotedText: 16,
  noTitle: 17,
  fromSame: 18,
  badNewBase: 20,
  missingComma: 21,
  badInsertedBase: 22,
  missingCoordinate: 23,
  reversedDeletion: 25,
  reversedInsertion: 26,
  strayFullStop: 29,
  badChange: 30,
  notInLibrary: 201,
  nothingSelected: 202,
  outOfRange: 203,
  contradictoryDirection: 204,
  geneOnOtherPiece: 205,
  cutOfLinearPiece: 207,
  rangeReduced: 208,
  nothingFetched: 209,
  oneBaseLeft: 210,
  wrongOldBase: 211,
  sameBase: 214,
  changeBeforePiece: 215,
  changeAfterPiece: 216,
  noRoomToInsert: 218,
  emptyInsertion: 219,
  allDeleted: 220,
  emptyDeletion: 221,
  overlappingChanges: 222,
} as const;

export type DiagnosticKind = keyof typeof CODES;

/** An error or a warning in the instructions. Its message has the form `what is wrong; expected ...`. */
export class Diagnostic {
  readonly code: number;

  constructor(
    kind: DiagnosticKind,
    readonly span: SourceSpan,
    readonly message: string,
  ) {
    this.code = CODES[kind];
  }
}
