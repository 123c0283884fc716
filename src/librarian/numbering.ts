import type { Kind, Settings } from '../formats/delila/inst/syntax';

/** The shared object counter and the pending notes. Reproduces the original's irregularities, which books depend on. */
export class Numbering {
  private pendingNotes: string[] = [];

  constructor(private readonly settings: Settings) {}

  /** The most recently assigned number. */
  get number(): number {
    return this.settings.nextNumber - 1;
  }

  addNotes(lines: readonly string[]): void {
    for (const line of lines) this.pendingNotes.push(line);
  }

  /** Returns the notes of an organism, chromosome, gene or doubled mutant piece, from its `inherited` notes. */
  createNotes(kind: Kind, inherited: string[]): string[] {
    const notes = this.settings.copiesNotes ? inherited : [];
    return this.countObject(kind) && this.settings.isNumbering
      ? [`# ${this.number}`, ...notes, ...this.takePendingNotes()]
      : notes;
  }

  /** Always includes a number line. The pending notes are discarded if pieces are counted and numbering is on. */
  createPieceNotes(): string[] {
    const isNumbered = this.countObject('piece') && this.settings.isNumbering;
    const pendingNotes = this.takePendingNotes();
    return isNumbered ? [`# ${this.number}`] : [`# ${this.number}`, ...pendingNotes];
  }

  private countObject(kind: Kind): boolean {
    const isCounted = this.settings.countedKinds.includes(kind);
    if (isCounted) this.settings.nextNumber++;
    return isCounted;
  }

  private takePendingNotes(): string[] {
    const { pendingNotes } = this;
    this.pendingNotes = [];
    return pendingNotes;
  }
}
