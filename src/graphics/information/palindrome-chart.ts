import { PALINDROME_KINDS, type Palindrome } from '../../core/information/palindromes';
import { type Piece, toPieceCoordinate } from '../../core/sequence/piece';
import type { Series } from '../chart/series';
import type { Figure } from '../scene';
import { drawSimpleChart } from './simple-chart';

/** Scatter plot of palindrome score against position. Multiple sequences are concatenated along the x axis. */
export class PalindromeChart {
  private readonly points: (Pick<Palindrome, 'kind' | 'bits'> & { coordinate: number; offset: number })[] = [];
  private first?: Piece;
  private pieceCount = 0;
  private length = 0;

  add(piece: Piece, palindromes: readonly Palindrome[]): void {
    for (const { kind, bits, centre } of palindromes)
      this.points.push({ kind, bits, coordinate: toPieceCoordinate(piece, centre), offset: this.length + centre });
    this.first ??= piece;
    this.pieceCount++;
    this.length += piece.bases.length;
  }

  drawFigure(title?: string): Figure {
    const singlePiece = this.pieceCount === 1 ? this.first : undefined;
    const series = PALINDROME_KINDS.map((kind): Series => {
      const points = this.points.filter((point) => point.kind === kind);
      const x = points.map(({ coordinate, offset }) => (singlePiece ? coordinate : offset));
      return { name: kind, style: 'points', x, y: points.map(({ bits }) => bits) };
    });
    const xLabel = singlePiece ? `position in ${singlePiece.name}` : 'position in the sequences, laid end to end';
    const ends = singlePiece ? [singlePiece.first, singlePiece.last] : [0, this.length];
    return drawSimpleChart({ series, xLabel, yLabel: 'palindrome (bits)', requiredXValues: ends, title });
  }
}
