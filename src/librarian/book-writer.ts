import { toStrandSign } from '../core/interval/strand';
import type { BookPiece, Chromosome, Header, Organism } from '../formats/delila/book/record';
import {
  formatBookTitleLine,
  formatChromosomeLines,
  formatDataLines,
  formatHeaderLines,
  formatOrganismLines,
  writePiece,
} from '../formats/delila/book/writer';
import type { Settings } from '../formats/delila/inst/syntax';
import type { Reference } from '../formats/delila/library/records';
import { formatFixed } from '../io/numbers';
import type { Sink } from '../io/sink';

export const VERSION = 'delila 5.04';

/** The output interface for the objects that the librarian extracts. */
export interface PieceWriter {
  readonly pieceCount: number;
  readonly baseCount: number;
  writeTitle(title: string, libraryDate: string): void;
  writeOrganism(organism: Organism): void;
  writeChromosome(chromosome: Chromosome): void;
  writeGene(gene: Reference): void;
  writePiece(piece: BookPiece): void;
  close(): void;
}

/** Writes a book in statement order, so an organism or chromosome may be repeated or empty. */
export class BookWriter implements PieceWriter {
  pieceCount = 0;
  baseCount = 0;
  private openStructure: 'nothing' | 'organism' | 'chromosome' = 'nothing';

  constructor(
    private readonly sink: Sink,
    private readonly settings: Pick<Settings, 'reverseNames'> = { reverseNames: false },
  ) {}

  writeTitle(title: string, libraryDate: string): void {
    this.sink.write(`${formatBookTitleLine(title, libraryDate)}\n`);
  }

  writeOrganism(organism: Organism): void {
    const keyword = this.openStructure === 'nothing' ? `organism - book produced by ${VERSION}` : 'organism';
    this.close();
    this.sink.write(`${keyword}\n${formatOrganismLines(this.applyNameOrder(organism))}`);
    this.openStructure = 'organism';
  }

  writeChromosome(chromosome: Chromosome): void {
    if (this.openStructure === 'chromosome') this.sink.write('chromosome\n');
    this.sink.write(`chromosome\n${formatChromosomeLines(this.applyNameOrder(chromosome))}`);
    this.openStructure = 'chromosome';
  }

  writeGene(gene: Reference): void {
    const key = formatDataLines(
      gene.pieceName,
      formatFixed(gene.mapBeginning, 0, 2),
      toStrandSign(gene.direction),
      gene.first,
      gene.last,
    );
    this.sink.write(`gene\n${formatHeaderLines(this.applyNameOrder(gene))}${key}gene\n`);
  }

  writePiece(piece: BookPiece): void {
    writePiece(this.sink, this.applyNameOrder(piece));
    this.pieceCount++;
    this.baseCount += piece.bases.length;
  }

  close(): void {
    this.sink.write({ nothing: '', organism: 'organism\n', chromosome: 'chromosome\norganism\n' }[this.openStructure]);
  }

  private applyNameOrder<T extends Header>(object: T): T {
    return this.settings.reverseNames
      ? { ...object, name: object.fullName || object.name, fullName: object.name }
      : object;
  }
}
