import { type Strand, toStrandSign } from '../../../core/interval/strand';
import { toLetters } from '../../../core/sequence/bases';
import type { Piece } from '../../../core/sequence/piece';
import type { Lineage } from '../../../core/sequence/streamed';
import { formatDateTime } from '../../../io/clock';
import { formatFixed } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { type BookPiece, type Chromosome, type Header, type Organism, UNKNOWN_LETTER } from './record';

const BASES_PER_LINE = 60;

export const formatDataLines = (...values: (string | number)[]): string => `* ${values.join('\n* ')}\n`;
export const formatTopology = (circular: boolean): string => (circular ? 'circular' : 'linear');

export function formatHeaderLines({ name, fullName, notes }: Header): string {
  let note = '';
  for (const line of notes) note += `* ${line}\n`;
  return `* ${name}\n* ${fullName}\n${note && `note\n${note}note\n`}`;
}

/** Returns the four lines that describe a coordinate system or a piece: topology, direction, beginning and end. */
export function formatExtentLines(circular: boolean, direction: Strand, beginning: number, end: number): string {
  return `* ${formatTopology(circular)}\n* ${toStrandSign(direction)}\n* ${beginning}\n* ${end}\n`;
}

export const formatOrganismLines = (organism: Organism): string =>
  formatHeaderLines(organism) + formatDataLines(organism.mapUnits);

export function formatChromosomeLines(chromosome: Chromosome): string {
  return (
    formatHeaderLines(chromosome) +
    formatDataLines(formatFixed(chromosome.mapBeginning, 0, 2), formatFixed(chromosome.mapEnd, 0, 2))
  );
}

/** Returns the first line of a book, with the current time as its creation date. */
export function formatBookTitleLine(title: string, libraryDate = formatDateTime()): string {
  return `* ${formatDateTime()}, ${libraryDate}${title ? `, ${title.replace(/[\r\n]+/g, ' ')}` : ''}`;
}

/**
 * Adds the fields that `writeBook` needs to pieces from another format; those of a book are returned unchanged. Pieces
 * that share an `organism` object share the organism and chromosome of the book.
 */
export function toBookPieces(pieces: readonly ((Piece & Lineage) | BookPiece)[]): BookPiece[] {
  const lineages = new Map<object, Pick<BookPiece, 'organism' | 'chromosome'>>();
  return pieces.map((piece) => {
    if ('notes' in piece) return piece;
    const { organism, chromosome: _, ...fields } = piece;
    if (organism && !lineages.has(organism)) {
      const header = { name: organism.name, fullName: '', notes: [] };
      const chromosome = { ...header, mapBeginning: 0, mapEnd: 100 };
      lineages.set(organism, { organism: { ...header, mapUnits: 'bases' }, chromosome });
    }
    return { ...fields, notes: [], mapBeginning: 0, ...(organism && lineages.get(organism)) };
  });
}

/** Writes one `piece` structure. `piece.number` is ignored; a number is written only if `piece.notes` contains it. */
export function writePiece(sink: Sink, piece: BookPiece): void {
  const { system } = piece;
  const key =
    `* ${formatFixed(piece.mapBeginning, 0, 2)}\n` +
    formatExtentLines(system.circular, system.direction, system.lowest, system.highest) +
    formatExtentLines(piece.circular, piece.direction, piece.first, piece.last);
  sink.write(`piece\n${formatHeaderLines(piece)}${key}dna\n`);
  const letters = toLetters(piece.bases).replaceAll('n', UNKNOWN_LETTER);
  for (let offset = 0; offset < letters.length; offset += BASES_PER_LINE)
    sink.write(`* ${letters.slice(offset, offset + BASES_PER_LINE)}\n`);
  sink.write('dna\npiece\n');
}

/**
 * Writes a book. Opens a new organism or chromosome whenever that object differs by identity from the previous piece's.
 */
export function writeBook(sink: Sink, titleLine: string, pieces: Iterable<BookPiece>): void {
  sink.write(`${titleLine}\n`);
  let organism: Organism | undefined;
  let chromosome: Chromosome | undefined;
  const switchLineage = (next: Pick<BookPiece, 'organism' | 'chromosome'>): void => {
    const isNewOrganism = next.organism !== organism;
    if (!isNewOrganism && next.chromosome === chromosome) return;
    if (chromosome) sink.write('chromosome\n');
    if (organism && isNewOrganism) sink.write('organism\n');
    ({ organism, chromosome } = next);
    if (organism && isNewOrganism) sink.write(`organism\n${formatOrganismLines(organism)}`);
    if (chromosome) sink.write(`chromosome\n${formatChromosomeLines(chromosome)}`);
  };
  for (const piece of pieces) {
    switchLineage(piece);
    writePiece(sink, piece);
  }
  switchLineage({});
}
