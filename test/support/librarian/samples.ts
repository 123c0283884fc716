import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/core/errors';
import { readBook } from '../../../src/formats/delila/book/reader';
import { UniqueNames } from '../../../src/formats/delila/book/unique-names';
import { checkInstructions } from '../../../src/formats/delila/inst/check';
import { parseInstructions } from '../../../src/formats/delila/inst/parser';
import { Source } from '../../../src/formats/delila/inst/source';
import { openLibrary } from '../../../src/formats/delila/library/reader';
import { writeLibrary } from '../../../src/formats/delila/library/writer';
import { writeToString } from '../../../src/io/sink';
import { TextReader } from '../../../src/io/text-reader';
import { Librarian } from '../../../src/librarian/librarian';
import { DATA, FIXTURES } from '../workspace';

export const ECOLI = readFileSync(join(DATA, 'ecoli536-300k.fa'), 'utf8')
  .replace(/^>.*|\s/gm, '')
  .toLowerCase();

/** A book with genes, notes, a circular piece, and pieces that are reversed or cross the origin. */
export const VARIED_BOOK = readFileSync(join(FIXTURES, 'reference/catal/genes-notes-and-fragments/in/l1'), 'utf8');

export const reverseComplementLetters = (letters) =>
  [...letters]
    .map((letter) => 'tgca'['acgt'.indexOf(letter)])
    .reverse()
    .join('');

export function formatGenbankEntry(name, letters, topology = 'linear', organism = 'Escherichia coli') {
  const rows = letters
    .match(/.{1,60}/g)
    .map((row, n) => `${String(60 * n + 1).padStart(9)}${row.replace(/.{1,10}/g, ' $&')}\n`);
  return `LOCUS       L ${letters.length} bp    DNA     ${topology} BCT 01-JAN-2020
VERSION     ${name}
SOURCE      ${organism}
  ORGANISM  ${organism}
            Bacteria.
ORIGIN
${rows.join('')}//
`;
}

/** Returns the library and catalogue that catal would write for `bookText`. */
export function catalogueBook(bookText) {
  const book = TextReader.of(bookText, 'l1');
  let catalogue = '';
  const library = writeToString((sink) =>
    writeLibrary(book.requireLine('a title'), {
      book,
      library: sink,
      catalogue: { write: (text) => (catalogue += text) },
      organismNames: new UniqueNames(),
      visit() {},
    }),
  );
  return { library: Buffer.from(library), catalogue };
}

/** `onRead` is called with the byte count of each read from the library. */
export function openMemoryLibrary({ library, catalogue }, onRead = (_length) => {}) {
  const readBytes = (start, end) => {
    onRead(end - start);
    return library.subarray(start, end);
  };
  return openLibrary({ name: 'lib1', size: library.length, read: readBytes }, TextReader.of(catalogue, 'cat1'));
}

/** Runs both passes in-process. Throws the first error, formatted as delila prints it. */
export function executeInstructions(instructions, library) {
  const source = new Source('inst', TextReader.of(instructions).rest());
  const warnings = [];
  const book = writeToString((sink) => {
    const librarian = new Librarian([library], { book: sink, warn: ({ code }) => warnings.push(code) });
    const error =
      checkInstructions(source.text).errors[0] ?? librarian.executeStatements(parseInstructions(source.text));
    if (error) throw new InputError(source.formatDiagnostic(error, 'error'));
  });
  return { book, warnings, pieces: parsePieces(book) };
}

export const parsePieces = (book) => [...readBook(TextReader.of(book)).pieces];
export const maskDates = (text) => text.replace(/\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d/g, 'DATE');
