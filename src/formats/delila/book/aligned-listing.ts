/** Formats the rows of an aligned listing and its position ruler. */

import { getRangeWidth, type Range } from '../../../core/interval/range';
import { toStrandSign } from '../../../core/interval/strand';
import type { ListingLine } from '../../../core/listing/aligned-line';
import { toLetters } from '../../../core/sequence/bases';
import { type AlignedPiece, type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import { formatFixed, formatInteger } from '../../../io/numbers';
import type { AlignedBook } from './aligned-book';

/** Per-piece labels and values from auxiliary files, in book order. */
export interface Annotations {
  labels?: string[];
  valueTitle: string;
  values?: number[];
}

export interface RowSettings {
  place: 'piece' | 'coordinate' | 'none';
  longNames: boolean;
  numbers: boolean;
  /** Keeps the original's column widths, with which the ruler can be out of line with the bases. */
  isClassic: boolean;
  valueFormat: { width: number; decimals: number };
}

const MAX_LONG_NAME_LENGTH = 80;

/**
 * Returns the printed width of an integer by the original's formula, which is 1 too small for 100000 and some others.
 */
function getClassicIntegerWidth(value: number): number {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the true ln 10 would change the widths of columns
  return value === 0 ? 1 : Math.floor(Math.log(Math.abs(value)) / 2.30259 + 0.00001) + (value < 0 ? 2 : 1);
}

/** Returns the signed positions written vertically, followed by a line of dots. */
function formatRulerLines({ from, to }: Range, getIntegerWidth: (value: number) => number): string[] {
  const height = Math.max(...[from, to].map((end) => getIntegerWidth(end) + (end > 0 ? 1 : 0)));
  const lines: string[] = Array(height).fill('');
  for (let position = from; position <= to; position++) {
    const text = `${position > 0 ? '+' : ''}${position}`.padStart(height).slice(-height);
    for (let i = 0; i < height; i++) lines[i] += text[i];
  }
  return [...lines, '.'.repeat(to - from + 1)];
}

export class AlignedListing {
  private readonly widths: Record<'longName' | 'name' | 'coordinate' | 'number' | 'label', number>;
  private readonly ruler: string[];

  /** The book's last piece, which determines the indent of the first ruler. */
  private lastPiece?: Piece;
  private hasNumberColumn = false;

  constructor(
    readonly book: AlignedBook,
    readonly range: Range,
    readonly notes: Annotations,
    private readonly settings: RowSettings,
  ) {
    const { isClassic } = settings;
    const getIntegerWidth = isClassic ? getClassicIntegerWidth : (value: number): number => String(value).length;
    this.ruler = formatRulerLines(range, getIntegerWidth);
    let [longName, name, number, lowest, highest] = [0, 0, 0, 0, 0];
    for (const { piece, alignedIndex } of book.sites) {
      const coordinate = toPieceCoordinate(piece, isClassic && book.mode === 'book' ? 0 : alignedIndex);
      longName = Math.max(longName, piece.fullName.length);
      name = Math.max(name, piece.name.length);
      number = Math.max(number, Math.abs(piece.number ?? 0));
      lowest = Math.min(lowest, coordinate);
      highest = Math.max(highest, coordinate);
      this.lastPiece = piece;
      this.hasNumberColumn ||= settings.numbers && piece.number !== undefined;
    }
    this.widths = {
      longName: Math.min(MAX_LONG_NAME_LENGTH, longName),
      name,
      coordinate: Math.max(getIntegerWidth(lowest), getIntegerWidth(highest)),
      number: getIntegerWidth(number),
      label: notes.labels?.reduce((maxLength, label) => Math.max(maxLength, label.length), 0) ?? 0,
    };
  }

  /** The classic form includes the number column if `piece` has a number, even when numbers are hidden. */
  getIndent(piece = this.lastPiece): number {
    const { longName, name, coordinate, number, label } = this.widths;
    const { longNames, place } = this.settings;
    const locationWidth = { piece: name + coordinate + 3, coordinate: coordinate + 3, none: 0 }[place];
    const hasNumber = this.settings.isClassic ? piece?.number !== undefined : this.hasNumberColumn;
    const numberWidth = hasNumber ? number + 1 : 0;
    return 1 + (longNames ? longName + 1 : 0) + locationWidth + (this.notes.labels ? label + 1 : 0) + numberWidth;
  }

  formatRuler(piece?: Piece): ListingLine[] {
    const indent = ' '.repeat(this.getIndent(piece));
    const title = this.notes.values ? ` ${this.notes.valueTitle}` : '';
    return this.ruler.map((line, i) => ({ text: indent + line + (i === this.ruler.length - 1 ? title : '') }));
  }

  /** `index` is the 0-based index of the piece in the book. */
  formatRow({ piece, alignedIndex }: AlignedPiece, index: number): ListingLine {
    const { widths, range, notes } = this;
    const { longNames, place, numbers, valueFormat, isClassic } = this.settings;
    const text = [
      longNames ? piece.fullName.slice(0, MAX_LONG_NAME_LENGTH).padEnd(widths.longName + 1) : '',
      place === 'piece' ? piece.name.padEnd(widths.name) : '',
      place === 'none' ? '' : ` ${formatInteger(toPieceCoordinate(piece, alignedIndex), widths.coordinate)}`,
      notes.labels ? ` ${(notes.labels[index] ?? '').padEnd(widths.label)}` : '',
      place === 'none' ? '' : ` ${toStrandSign(piece.direction)}`,
      numbers && piece.number !== undefined ? ` ${formatInteger(piece.number, widths.number)} ` : '',
    ]
      .join('')
      .padEnd(isClassic ? 0 : this.getIndent());
    const width = getRangeWidth(range);
    const start = alignedIndex - 1 + range.from;
    const letters = toLetters(piece.bases.subarray(Math.max(start, 0), Math.max(start + width, 0)));
    const bases = (' '.repeat(Math.min(Math.max(-start, 0), width)) + letters).padEnd(width);
    const after = notes.values && ` ${formatFixed(notes.values[index], valueFormat.width, valueFormat.decimals)}`;
    return { text, bases, after };
  }
}
