import { quoteText } from '../../../core/errors';
import type { Strand } from '../../../core/interval/strand';
import { BaseSlabs } from '../../../core/sequence/base-slabs';
import { BASE_OF_ASCII, type Bases, UNKNOWN_BASE } from '../../../core/sequence/bases';
import { type Placement, toPieceIndex } from '../../../core/sequence/piece';
import { rejectOtherFormats } from '../../../io/known-formats';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { looksLikeFasta } from '../../fasta/syntax';
import {
  type Book,
  type BookPiece,
  type Chromosome,
  formatPieceLabel,
  type Header,
  type Organism,
  UNKNOWN_LETTER_CODE,
} from './record';

const STAR = 42;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const LOWER_CASE_BIT = 32;

/** Returns true if `sample` has a book's title line followed by an organism, chromosome or piece keyword. */
export function looksLikeBook(sample: string): boolean {
  return /^\s*\*.*\n(\s*\*.*\n)*\s*(organism|chromosome|piece)\b/i.test(sample);
}

/** Returns true if `sample` should go to `readBook`: it may be a corrupt book, but is no other sequence format. */
export const startsLikeBook = (sample: string): boolean => /^\s*(\*|halt:)/.test(sample);

/**
 * Reads the title now and the pieces on demand.
 *
 *     for (const piece of readBook(reader).pieces) console.log(piece.name, piece.bases.length);
 */
export function readBook(reader: TextReader): Book {
  if (reader.skipBlankLines() === undefined) reader.fail('the file is empty; expected a Delila book');
  if (looksLikeFasta(reader.sample())) reader.fail('this is FASTA; expected a Delila book (makebk makes one)', 0);
  rejectOtherFormats(reader, 'a Delila book', ['a Delila book']);
  const titleLine = reader.requireLine('a title');
  if (titleLine.startsWith('halt:')) reader.fail('delila halted while writing this book; expected a complete book');
  if (!titleLine.startsWith('*'))
    reader.fail(`${describeFound(titleLine)}; expected a Delila book, whose first line starts with *`);
  return { name: reader.name, titleLine, pieces: readPieces(reader) };
}

function* readPieces(reader: TextReader): Generator<BookPiece> {
  let organism: Organism | undefined;
  let chromosome: Chromosome | undefined;
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    const keyword = getKeywordLetter(line);
    if (keyword === 'p') {
      const piece = readPiece(reader);
      piece.organism = organism;
      piece.chromosome = chromosome;
      yield piece;
    } else if (keyword === 'o') organism = isStructureStart(reader) ? readOrganism(reader) : undefined;
    else if (keyword === 'c') chromosome = isStructureStart(reader) ? readChromosome(reader) : undefined;
    else if (keyword && !'*gtmresnd'.includes(keyword)) {
      reader.fail(`${describeFound(line)}; expected a book's keyword, or a line that starts with *`);
    }
  }
}

/** Returns the lowercased first non-whitespace character: `*` for a data line, and '' for an empty line. */
function getKeywordLetter(line: string): string {
  const code = line.charCodeAt(0);
  return code > SPACE ? String.fromCharCode(code | LOWER_CASE_BIT) : line.trim().charAt(0).toLowerCase();
}

function readNonEmptyLine(reader: TextReader): string {
  for (;;) {
    const line = reader.requireLine('the rest of the piece');
    if (line.charCodeAt(0) > SPACE) return line;
    if (line.trim()) return line.trimStart();
  }
}

/** The same keyword opens and closes a structure; only the opening one is followed by a data line. */
function isStructureStart(reader: TextReader): boolean {
  return getKeywordLetter(reader.skipBlankLines() ?? '') === '*';
}

function readDataLine(reader: TextReader, description: string, line = readNonEmptyLine(reader)): string {
  if (line.charCodeAt(0) !== STAR) reader.fail(`${describeFound(line)}; expected * and ${description}`);
  return line.slice(line.charCodeAt(1) <= SPACE ? 2 : 1);
}

/** Returns the header and the line that follows it. */
function readHeader(reader: TextReader): [Header, next: string] {
  const nameLine = readDataLine(reader, 'a name').trimStart();
  const nameEnd = nameLine.search(/\s/);
  const name = nameEnd < 0 ? nameLine : nameLine.slice(0, nameEnd);
  const header: Header = { name, fullName: readDataLine(reader, 'a full name'), notes: [] };
  let line = readNonEmptyLine(reader);
  if (getKeywordLetter(line) !== 'n') return [header, line];
  for (line = readNonEmptyLine(reader); getKeywordLetter(line) !== 'n'; line = readNonEmptyLine(reader)) {
    header.notes.push(readDataLine(reader, 'a line of the note', line));
  }
  return [header, readNonEmptyLine(reader)];
}

function readOrganism(reader: TextReader): Organism {
  const [header, next] = readHeader(reader);
  return { ...header, mapUnits: readDataLine(reader, 'the map units', next) };
}

function readChromosome(reader: TextReader): Chromosome {
  const [header, next] = readHeader(reader);
  return {
    ...header,
    mapBeginning: parseMapPosition(reader, next),
    mapEnd: parseMapPosition(reader, readNonEmptyLine(reader)),
  };
}

/** Returns 0 for an invalid value instead of failing, because no analysis uses map positions. */
function parseMapPosition(reader: TextReader, line: string): number {
  const position = Number.parseFloat(readDataLine(reader, 'a map position', line));
  return Number.isFinite(position) ? position : 0;
}

function readCoordinate(reader: TextReader): number {
  const line = readNonEmptyLine(reader);
  const fastResult = parseIntegerLine(line);
  if (fastResult !== undefined) return fastResult;
  const text = readDataLine(reader, 'a coordinate', line);
  const coordinate = Number.parseInt(text, 10);
  return Number.isSafeInteger(coordinate)
    ? coordinate + 0
    : reader.fail(`${describeFound(text)}; expected a coordinate`);
}

/** Fast path for a line such as `* -20`, without allocating a substring. Returns undefined for any other form. */
function parseIntegerLine(line: string): number | undefined {
  const start = line.charCodeAt(2) === MINUS ? 3 : 2;
  if (line.charCodeAt(0) !== STAR || line.charCodeAt(1) !== SPACE || line.length <= start || line.length > 16)
    return undefined;
  let number = 0;
  for (let i = start; i < line.length; i++) {
    const digit = line.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    number = 10 * number + digit;
  }
  return start === 3 ? 0 - number : number;
}

const readIsCircular = (reader: TextReader): boolean =>
  getKeywordLetter(readDataLine(reader, 'linear or circular')) !== 'l';
const readDirection = (reader: TextReader): Strand =>
  getKeywordLetter(readDataLine(reader, '+ or -')) === '+' ? 1 : -1;

function readPlacement(reader: TextReader): Placement {
  return {
    system: {
      circular: readIsCircular(reader),
      direction: readDirection(reader),
      lowest: readCoordinate(reader),
      highest: readCoordinate(reader),
    },
    circular: readIsCircular(reader),
    direction: readDirection(reader),
    first: readCoordinate(reader),
    last: readCoordinate(reader),
  };
}

/** Reads a piece from just after its opening `piece` line through its closing one. */
export function readPiece(reader: TextReader): BookPiece {
  const [{ name, fullName, notes }, next] = readHeader(reader);
  const parsedNumber = notes[0]?.startsWith('#') ? Number.parseInt(notes[0].slice(1), 10) : Number.NaN;
  const number = Number.isSafeInteger(parsedNumber) ? parsedNumber : undefined;
  const mapBeginning = parseMapPosition(reader, next);
  const { system, circular, direction, first, last } = readPlacement(reader);
  expectKeyword(reader, 'dna');
  const bases = readBases(reader, name);
  const piece: BookPiece = {
    name,
    fullName,
    notes,
    number,
    mapBeginning,
    system,
    circular,
    direction,
    first,
    last,
    bases,
    organism: undefined,
    chromosome: undefined,
  };
  const length = toPieceIndex(piece, last);
  if (bases.length !== length) {
    reader.fail(
      `${formatPieceLabel(piece)} has ${bases.length} bases; expected ${length}, for coordinates ${first} to ${last}`,
    );
  }
  expectKeyword(reader, 'piece');
  return piece;
}

function expectKeyword(reader: TextReader, keyword: string): void {
  const line = readNonEmptyLine(reader);
  if (getKeywordLetter(line) !== keyword[0]) reader.fail(`${describeFound(line)}; expected the line "${keyword}"`);
}

const slabs = new BaseSlabs();

function readBases(reader: TextReader, pieceName: string): Bases {
  slabs.discardSequence();
  let line = readNonEmptyLine(reader);
  for (; line.charCodeAt(0) === STAR; line = readNonEmptyLine(reader)) {
    slabs.reserveCapacity(line.length);
    slabs.end = appendBases(line, slabs.slab, slabs.end);
    if (slabs.end < 0) {
      const invalidCharacter = /[^acgtuACGTUN\s\d]/u.exec(line.slice(1))?.[0] ?? line;
      reader.fail(
        `piece ${pieceName} has ${quoteText(invalidCharacter)} among its bases; expected only a, c, g, t and N`,
      );
    }
  }
  if (getKeywordLetter(line) !== 'd') reader.fail(`${describeFound(line)}; expected * and bases, or the line "dna"`);
  return slabs.takeSequence();
}

/** Returns the new end offset in `target`, or −1 if a character is not a base, whitespace or a digit. */
function appendBases(line: string, target: Uint8Array, start: number): number {
  let end = start;
  for (let i = 1, { length } = line; i < length; i++) {
    const code = line.charCodeAt(i);
    const base = code < 256 ? BASE_OF_ASCII[code] : UNKNOWN_BASE;
    if (base !== UNKNOWN_BASE || code === UNKNOWN_LETTER_CODE) target[end++] = base;
    else if (code > SPACE && (code < 48 || code > 57)) return -1;
  }
  return end;
}
