/** Writes `marksdelila`: the marks with which lister displays the changes to a piece. */

import { BASE_LETTERS } from '../core/sequence/bases';
import type { Change, Mutant } from '../core/sequence/mutation';
import { type Piece, toPieceCoordinate } from '../core/sequence/piece';
import { formatChange } from '../formats/delila/inst/changes';
import { formatFixed, formatInteger } from '../io/numbers';
import type { Sink } from '../io/sink';
import { VERSION } from './book-writer';

const ARROW_BASE_OFFSET = 0.3;
const BOX_COLOURS = { insertion: '0.6 1 0.6', deletion: '1 0.6 0.6' };

const boxProcedures = Object.entries(BOX_COLOURS).flatMap(([kind, colour]) =>
  ['full', 'left', 'mid', 'right'].map(
    (part) => `/${part}${kind} {/bodycolor {${colour} setrgbcolor} def outlined ${part}box} def`,
  ),
);

const HEADER = `* ${VERSION}: marks for lister that show the changes in a book
* Put lister's marks.arrow before this file: it defines the arrows and boxes that are used here.
u
% Each procedure takes the x and y of a tail, the x and y of a head, and a shift.
/outlined {/strokecolor {0 setgray} def} def
/change {/bodycolor {0 setgray} def outlined fixedarrow} def
/changeworra {/bodycolor {0 setgray} def outlined fixedworra} def
${boxProcedures.join('\n')}
!

`;

export class Marks {
  constructor(private readonly sink: Sink) {
    sink.write(HEADER);
  }

  endPiece(number: number): void {
    this.sink.write(`\npiece #${number} - skip ahead to next piece\n`);
  }

  /** Marks the bases of the original piece that are replaced or deleted, and the insertion points. */
  markOriginal(
    piece: Piece,
    number: number,
    changes: readonly Change[],
    { applied }: Mutant,
    arrowLength: number,
  ): void {
    this.writeHeader(number, changes);
    for (const { change, startIndex, endIndex } of applied.map(({ edit }) => edit)) {
      if (change.kind === 'substitution') this.drawArrow(piece, startIndex, change, arrowLength, 'changeworra');
      else if (endIndex > startIndex) this.drawBoxes(piece, startIndex, endIndex, 'deletion');
      else this.drawJunction(piece, startIndex);
    }
  }

  /** Marks the bases of the mutated piece that were substituted or inserted, and the deletion points. */
  markMutant(piece: Piece, number: number, changes: readonly Change[], { applied }: Mutant, arrowLength: number): void {
    this.writeHeader(number, changes);
    for (const { edit, offset } of applied) {
      const { change, bases } = edit;
      if (change.kind === 'substitution') this.drawArrow(piece, offset, change, arrowLength, 'change');
      else if (bases.length) this.drawBoxes(piece, offset, offset + bases.length, 'insertion');
      else this.drawJunction(piece, offset);
    }
  }

  private writeHeader(number: number, changes: readonly Change[]): void {
    this.sink.write(`\n* piece #${number} ${changes.map(formatChange).join('.').replaceAll('~', '')}\n`);
  }

  private drawArrow(
    piece: Piece,
    offset: number,
    { before, after }: Change & { kind: 'substitution' },
    length: number,
    procedure: 'change' | 'changeworra',
  ): void {
    const verticalShift = procedure === 'change' ? 0 : 1;
    this.writeMark(
      piece,
      offset,
      length + ARROW_BASE_OFFSET - verticalShift,
      ARROW_BASE_OFFSET - verticalShift,
      `  0.00 (${BASE_LETTERS[before]}->${BASE_LETTERS[after]}) ${procedure} `,
    );
  }

  private drawBoxes(piece: Piece, start: number, end: number, kind: keyof typeof BOX_COLOURS): void {
    for (let offset = start; offset < end; offset++) {
      const part = end - start === 1 ? 'full' : offset === start ? 'left' : offset === end - 1 ? 'right' : 'mid';
      this.writeMarkBelow(piece, offset, `     0 (${part}${kind}) ${part}${kind}`);
    }
  }

  /** Draws a junction before the base at `offset`, or after the last base if `offset` is the length. */
  private drawJunction(piece: Piece, offset: number): void {
    const shift = offset < piece.bases.length ? 0 : 1;
    this.writeMarkBelow(piece, offset - shift, `${shift} doubleY`);
  }

  private writeMarkBelow(piece: Piece, offset: number, drawing: string): void {
    this.writeMark(piece, offset, -1.3, -0.1, drawing);
  }

  private writeMark(piece: Piece, offset: number, tail: number, head: number, drawing: string): void {
    const coordinate = formatInteger(toPieceCoordinate(piece, offset + 1), 6);
    this.sink.write(`U ${coordinate} ${formatFixed(tail, 6, 2)} ${coordinate} ${formatFixed(head, 6, 2)} ${drawing}\n`);
  }
}
