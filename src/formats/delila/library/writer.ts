/** Validates a book line by line, copies it to a library with unique names, and writes the catalogue. */

import { quoteText } from '../../../core/errors';
import { toCircularIndex } from '../../../core/sequence/piece';
import type { Sink } from '../../../io/sink';
import { describeFound, type TextReader } from '../../../io/text-reader';
import type { Chromosome, Header } from '../book/record';
import { UniqueNames } from '../book/unique-names';
import { BLOCK_LENGTH, formatCatalogueFooter, formatCatalogueHeader, formatCatalogueLine } from './catalogue';
import { type LibraryObject, type PieceKey, RecordReader } from './records';

type Kind = LibraryObject['kind'];
type ContentKind = Exclude<Kind, 'organism' | 'chromosome'>;

const SPACE = 32;
const BASES_LINE = /^\* [ acgtN]*$/;
/** A reference's key is five lines, of which the first names the piece. */
const REFERENCE_KEY_LINES = 5;

export interface LibraryJob {
  /** Positioned after the book's first line. */
  book: TextReader;
  library: Sink;
  catalogue: Sink;
  /** Shared by all the libraries of a set. */
  organismNames: UniqueNames;
  /** Called for each object, which carries its unique name. */
  visit(object: LibraryObject, originalName: string): void;
}

export function writeLibrary(firstLine: string, job: LibraryJob): void {
  new LibraryCopier(job).copyAll(firstLine);
}

/** State shared by the objects of one chromosome. */
interface Scope {
  chromosome: Chromosome;
  names: Record<ContentKind, UniqueNames>;
  /** The name of the piece that the references since the previous piece refer to. It must be the next piece. */
  expectedPieceName?: string;
}

class LibraryCopier {
  private readonly book: TextReader;
  private readonly records: RecordReader;
  /** Bytes written so far. */
  private size = 0;

  constructor(private readonly job: LibraryJob) {
    this.book = job.book;
    this.records = new RecordReader(job.book);
  }

  copyAll(firstLine: string): void {
    this.job.catalogue.write(formatCatalogueHeader(firstLine));
    this.records.consumedLines.push(firstLine);
    while (this.book.peekLine() !== undefined) {
      const keyword = this.records.readKeyword('organism', 'recognition-class', 'enzyme');
      if (keyword === 'organism') this.copyOrganism();
      else while (this.records.readLine(`the line ${keyword}`)[0] !== keyword[0]);
    }
    this.job.catalogue.write(formatCatalogueFooter(this.flush()));
  }

  private copyOrganism(): void {
    const start = this.flush();
    const organism = this.records.readOrganism();
    const name = this.assignUniqueName(organism, this.job.organismNames);
    this.registerObject({ ...organism, kind: 'organism', name }, organism, [start, this.flush()]);
    const names = new UniqueNames();
    while (this.records.readKeyword('chromosome', 'organism') === 'chromosome') this.copyChromosome(names);
  }

  private copyChromosome(chromosomeNames: UniqueNames): void {
    const start = this.flush();
    const chromosome = this.records.readChromosome();
    const name = this.assignUniqueName(chromosome, chromosomeNames);
    this.registerObject({ ...chromosome, kind: 'chromosome', name }, chromosome, [start, this.flush()]);
    const [piece, gene, transcript, marker] = Array.from({ length: 4 }, () => new UniqueNames());
    const scope: Scope = { chromosome, names: { piece, gene, transcript, marker } };
    for (;;) {
      const kind = this.records.readKeyword('piece', 'gene', 'transcript', 'marker', 'chromosome');
      if (kind === 'chromosome') break;
      if (kind === 'piece') this.copyPiece(scope);
      else this.copyReference(kind, scope);
      this.records.readKeyword(kind);
    }
    if (scope.expectedPieceName)
      this.book.fail(`the chromosome ends; expected piece ${scope.expectedPieceName}, which was referred to`);
  }

  private copyPiece(scope: Scope): void {
    const start = this.flush();
    const nameLine = this.book.lineNumber + 1;
    const piece = this.records.readPieceKey();
    this.checkLocation(piece, piece.name, scope, nameLine);
    scope.expectedPieceName = undefined;
    const expected = this.validateLength(piece, nameLine);
    const name = this.assignUniqueName(piece, scope.names.piece);
    const { length, offsets } = this.copyBases();
    if (length !== expected) {
      this.book.fail(
        `piece ${piece.name} has ${length} bases; expected ${expected}, for ${piece.first} to ${piece.last}`,
      );
    }
    this.registerObject({ ...piece, kind: 'piece', name, length }, piece, [start, ...offsets]);
  }

  private copyReference(kind: Exclude<ContentKind, 'piece'>, scope: Scope): void {
    const start = this.flush();
    const nameLine = this.book.lineNumber + 1;
    const reference = this.records.readReference();
    const { pieceName } = reference;
    this.checkLocation(reference, pieceName, scope, nameLine);
    scope.expectedPieceName = pieceName;
    this.replaceName(
      this.records.consumedLines.length - REFERENCE_KEY_LINES,
      pieceName,
      scope.names.piece.peekName(pieceName),
    );
    const name = this.assignUniqueName(reference, scope.names[kind]);
    const end = this.flush();
    const length = kind === 'marker' ? this.copyMarkerDetails() : undefined;
    this.registerObject({ ...reference, kind, name, length }, reference, [start, end]);
  }

  private copyMarkerDetails(): number {
    this.records.readValue('the state, on or off');
    this.records.readValue('the phenotype');
    return this.copyBases().length;
  }

  /** Copies a `dna` structure. `offsets` has the byte offset of the first base line, then of the end of each block. */
  private copyBases(): { length: number; offsets: number[] } {
    const { book, records } = this;
    records.readKeyword('dna');
    const offsets = [this.flush()];
    let length = 0;
    let line = book.requireLine('bases');
    for (; line[0] !== 'd'; line = book.requireLine('the line dna')) {
      if (!BASES_LINE.test(line) || line.length === 2) this.rejectBasesLine(line);
      for (let i = 2; i < line.length; i++) {
        if (line.charCodeAt(i) !== SPACE && ++length % BLOCK_LENGTH === 0) offsets.push(this.size + i + 1);
      }
      this.job.library.write(`${line}\n`);
      this.size += line.length + 1;
    }
    if (length % BLOCK_LENGTH) offsets.push(this.size);
    records.consumedLines.push(line);
    return { length, offsets };
  }

  private rejectBasesLine(line: string): never {
    const invalidCharacter = line.startsWith('* ') && /[^ acgtN]/u.exec(line.slice(2))?.[0];
    if (invalidCharacter)
      this.book.fail(
        `invalid character ${quoteText(invalidCharacter)} in the sequence; expected only a, c, g and t in lower case, and N`,
      );
    return this.book.fail(`${describeFound(line)}; expected "* " and bases, or the line dna`);
  }

  private checkLocation(
    object: Header & { mapBeginning: number },
    pieceName: string,
    scope: Scope,
    line: number,
  ): void {
    const { mapBeginning, mapEnd } = scope.chromosome;
    if (object.mapBeginning < mapBeginning || object.mapBeginning > mapEnd) {
      this.book.fail(
        `${object.name} has map position ${object.mapBeginning}; expected ${mapBeginning} to ${mapEnd}`,
        line,
      );
    }
    if (scope.expectedPieceName && scope.expectedPieceName !== pieceName) {
      this.book.fail(
        `found piece ${pieceName}; expected ${scope.expectedPieceName}, which the previous object refers to`,
        line,
      );
    }
  }

  private validateLength(piece: PieceKey, line: number): number {
    const { lowest, highest, circular } = piece.system;
    const fail = (message: string): never => this.book.fail(`piece ${piece.name} ${message}`, line);
    if (lowest > highest) fail(`has coordinates ${lowest} to ${highest}; expected the lower one first`);
    if (piece.circular && !circular) fail('is circular; expected circular coordinates too');
    return toCircularIndex(piece, piece.last);
  }

  private assignUniqueName({ name }: Header, names: UniqueNames): string {
    const unique = names.reserveName(name);
    this.replaceName(0, name, unique);
    return unique;
  }

  private replaceName(index: number, name: string, unique: string): void {
    const { consumedLines: taken } = this.records;
    if (unique !== name) taken[index] = `* ${taken[index].slice(2).replace(name, () => unique)}`;
  }

  private registerObject(object: LibraryObject, original: Header, offsets: number[]): void {
    this.job.catalogue.write(formatCatalogueLine({ kind: object.kind, name: object.name, offsets }));
    this.job.visit(object, original.name);
  }

  /** Writes the consumed lines, and returns the library's size in bytes. */
  private flush(): number {
    const text = this.records.consumedLines.map((line) => `${line}\n`).join('');
    this.records.consumedLines.length = 0;
    this.job.library.write(text);
    this.size += Buffer.byteLength(text);
    return this.size;
  }
}
