/** Pass 2: executes instructions that pass 1 has validated. */

import { extractBases } from '../core/sequence/extraction';
import type { BookPiece } from '../formats/delila/book/record';
import { describeChange, formatChange } from '../formats/delila/inst/changes';
import { Diagnostic } from '../formats/delila/inst/diagnostic';
import type { Get, Settings, Statement } from '../formats/delila/inst/syntax';
import type { Library } from '../formats/delila/library/library';
import type { Sink } from '../io/sink';
import { BookWriter, type PieceWriter } from './book-writer';
import { FastaPieceWriter } from './fasta-writer';
import type { Listing } from './listing';
import { Locator } from './locator';
import type { Marks } from './marks';
import { mutatePiece } from './mutator';
import { Numbering } from './numbering';
import { LibrarySelection } from './selection';

const MAX_MUTANT_NAME_LENGTH = 200;

export interface LibrarianOutputs {
  book: Sink;
  /** The format written to `book`; defaults to 'book'. */
  format?: 'book' | 'fasta';
  listing?: Listing;
  marks?: Marks;
  warn(diagnostic: Diagnostic): void;
}

export class Librarian {
  readonly writer: PieceWriter;
  private readonly settings: Settings = {
    outOfRange: 'halt',
    anchorCoordinate: undefined,
    isNumbering: true,
    nextNumber: 1,
    countedKinds: ['piece'],
    doubling: false,
    reverseNames: false,
    copiesNotes: true,
    writesGenes: true,
    arrowLength: 1.5,
  };
  private readonly selection: LibrarySelection;
  private readonly locator: Locator;
  private readonly numbering = new Numbering(this.settings);
  private hasTitle = false;
  /** The full name of the next piece that is written. */
  private pendingName: string | undefined;

  constructor(
    private readonly libraries: readonly Library[],
    private readonly outputs: LibrarianOutputs,
  ) {
    this.writer =
      outputs.format === 'fasta' ? new FastaPieceWriter(outputs.book) : new BookWriter(outputs.book, this.settings);
    this.selection = new LibrarySelection(libraries);
    this.locator = new Locator(this.selection, this.settings, outputs.warn);
  }

  /** Executes `statements` in order. Stops at the first error and returns it, without closing the book. */
  executeStatements(statements: Iterable<Statement | Diagnostic>): Diagnostic | undefined {
    try {
      for (const statement of statements) {
        if (statement instanceof Diagnostic) return statement;
        this.executeStatement(statement);
      }
    } catch (error) {
      if (error instanceof Diagnostic) return error;
      throw error;
    }
    this.writer.close();
    return undefined;
  }

  private executeStatement(statement: Statement): void {
    if (statement.type === 'get') this.executeGet(statement);
    else if (statement.type === 'select') this.executeSelect(statement);
    else if (statement.type === 'set') Object.assign(this.settings, statement.settings);
    else if (statement.type === 'name') this.pendingName = statement.lines[0];
    else if (statement.type === 'note') this.numbering.addNotes(statement.lines);
    else if (this.hasTitle)
      this.outputs.warn(new Diagnostic('secondTitle', statement, 'the book has its title, so this one is ignored'));
    else {
      this.writer.writeTitle(statement.lines[0], this.libraries[0].date);
      this.hasTitle = true;
    }
  }

  private executeSelect(statement: Statement & { type: 'select' }): void {
    const { selection, writer } = this;
    const { kind } = statement;
    const addNumbering = <T extends { notes: string[] }>(object: T): T => ({
      ...object,
      notes: this.numbering.createNotes(kind, object.notes),
    });
    if (kind === 'piece') selection.selectPiece(statement);
    else if (kind === 'organism') writer.writeOrganism(addNumbering(selection.selectOrganism(statement)));
    else if (kind === 'chromosome') writer.writeChromosome(addNumbering(selection.selectChromosome(statement)));
    else if (kind === 'gene') {
      const gene = addNumbering(selection.selectGene(statement));
      if (this.settings.writesGenes) writer.writeGene(gene);
    }
  }

  private executeGet(get: Get): void {
    const source = this.selection.requirePiece(get);
    const notes = this.numbering.createPieceNotes();
    const region = this.locator.locateRegion(get, source);
    if (!region) return;
    const bases = extractBases(source, region);
    const { system, circular, direction, first, last } = this.locator.relabelCoordinates(region, bases.length, source);
    const { name, mapBeginning } = source;
    const fullName = this.pendingName ?? source.fullName;
    const piece = { name, fullName, notes, mapBeginning, system, circular, direction, first, last, bases };
    if (get.changes.length) this.writeMutant(get, piece);
    else {
      this.writePiece(get, piece);
      this.pendingName = undefined;
    }
    this.outputs.marks?.endPiece(this.numbering.number);
  }

  private writeMutant(get: Get, original: BookPiece): void {
    const { changes } = get;
    const { marks, warn } = this.outputs;
    const { doubling, arrowLength } = this.settings;
    const mutant = mutatePiece(get, original, original.bases, warn);
    let { notes } = original;
    if (doubling) {
      this.writePiece(get, original);
      notes = this.numbering.createNotes('piece', notes);
      marks?.markOriginal(original, this.numbering.number, changes, mutant, arrowLength);
      marks?.endPiece(this.numbering.number);
    }
    if (!mutant.bases.length) return;
    const name = [original.name, ...changes.map(formatChange)].join('.').slice(0, MAX_MUTANT_NAME_LENGTH);
    const fullName = this.pendingName ?? changes.map(describeChange).join(', ').slice(0, MAX_MUTANT_NAME_LENGTH);
    const changed = { ...original, ...mutant.placement, name, fullName, notes, bases: mutant.bases };
    this.writePiece(get, changed);
    this.pendingName = undefined;
    marks?.markMutant(changed, this.numbering.number, changes, mutant, arrowLength);
  }

  private writePiece(get: Get, piece: BookPiece): void {
    this.writer.writePiece(piece);
    this.outputs.listing?.reportPiece(get, this.numbering.number, piece);
  }
}
