import { containsCoordinate, type Piece } from './piece';

/** Hierarchical binning index from name and coordinate to pieces. A book may have 100,000 pieces of one name. */
export class PieceIndex {
  /** Piece indexes by bin. A piece is in the bins that it overlaps, of the smallest power of 16 above its length. */
  private readonly bins = new Map<string, number[]>();
  private readonly binLengths = new Set<number>();

  constructor(private readonly pieces: readonly Piece[]) {
    pieces.forEach((piece, pieceIndex) => {
      const binLength = 16 ** Math.ceil(Math.log2(piece.bases.length + 1) / 4);
      this.binLengths.add(binLength);
      // A piece that crosses the origin also touches the lowest and highest coordinates.
      const ends = [piece.first, piece.last, piece.system.lowest, piece.system.highest];
      const containedEnds = ends.filter((end) => containsCoordinate(piece, end));
      for (const key of new Set(containedEnds.map((end) => formatBinKey(piece.name, end, binLength)))) {
        if (!this.bins.get(key)?.push(pieceIndex)) this.bins.set(key, [pieceIndex]);
      }
    });
  }

  /** Yields the pieces named `name` that contain `coordinate`, in book order. */
  *findContaining(name: string, coordinate: number): Generator<Piece> {
    const lists = [...this.binLengths].map((length) => this.bins.get(formatBinKey(name, coordinate, length)) ?? []);
    const cursors = lists.map(() => 0);
    for (;;) {
      const heads = lists.map((list, i) => list[cursors[i]] ?? Infinity);
      const pieceIndex = Math.min(...heads);
      if (pieceIndex === Infinity) return;
      cursors[heads.indexOf(pieceIndex)]++;
      if (containsCoordinate(this.pieces[pieceIndex], coordinate)) yield this.pieces[pieceIndex];
    }
  }
}

const formatBinKey = (name: string, coordinate: number, binLength: number): string =>
  `${name} ${binLength} ${Math.floor(coordinate / binLength)}`;
