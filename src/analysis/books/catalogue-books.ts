import { formatCount, type Reporter } from '../../core/errors';
import { UniqueNames } from '../../formats/delila/book/unique-names';
import { type CatinStyle, formatCatinHeader, formatCatinLines } from '../../formats/delila/catalogue/catin';
import { Humcat } from '../../formats/delila/catalogue/humcat';
import { DATE_TIME } from '../../formats/delila/library/records';
import { writeLibrary } from '../../formats/delila/library/writer';
import { formatDateTime } from '../../io/clock';
import { rejectOtherFormats } from '../../io/known-formats';
import type { Sink } from '../../io/sink';
import { describeFound, type TextReader } from '../../io/text-reader';

const FIRST_LINE = new RegExp(`^\\* (${DATE_TIME}), ${DATE_TIME}(.*)$`, 's');
const MAX_LOGGED_RENAMES = 50;

/** An input book and its output library and catalogue. */
export interface LibraryFileSet {
  book: TextReader;
  library: Sink;
  catalogue: Sink;
}

/** Validates and copies each book as a library, and writes the catalogues. `log` receives renames and totals. */
export function catalogueBooks(
  fileSets: LibraryFileSet[],
  outputs: { humcat: Sink; catin: Sink },
  style: CatinStyle & { keepDates: boolean },
  log: Reporter['log'],
): void {
  const books = fileSets.map(readBookHeader);
  const now = formatDateTime();
  const parentLines = style.comments ? books.map(({ firstLine }) => firstLine) : [];
  const humcat = new Humcat(outputs.humcat, now, books.length, parentLines);
  outputs.catin.write(formatCatinHeader(now, parentLines));
  const organismNames = new UniqueNames();
  let renameCount = 0;
  for (const { book, library, catalogue, firstLine, date, title } of books) {
    let [pieceCount, baseCount] = [0, 0];
    writeLibrary(style.keepDates ? firstLine : `* ${now}, ${date}${title}`, {
      book,
      library,
      catalogue,
      organismNames,
      visit(object, originalName) {
        humcat.add(object, style.keepDates ? date : now);
        outputs.catin.write(formatCatinLines(object, style));
        if (object.kind === 'piece') [pieceCount, baseCount] = [pieceCount + 1, baseCount + object.length];
        if (object.name !== originalName && ++renameCount <= MAX_LOGGED_RENAMES)
          log(`${object.kind} ${originalName} is now ${object.name}`);
      },
    });
    log(`${book.name}: ${formatCount(pieceCount, 'piece')}, ${formatCount(baseCount, 'base')}`);
  }
  if (renameCount > MAX_LOGGED_RENAMES) log(`${renameCount} objects were renamed in all`);
}

function readBookHeader(fileSet: LibraryFileSet) {
  const { book } = fileSet;
  rejectOtherFormats(book, 'a book, such as dbbk makes', ['a Delila book']);
  const firstLine = book.requireLine('a book');
  const [, date, title] =
    FIRST_LINE.exec(firstLine) ??
    book.fail(`${describeFound(firstLine)}; expected a book, which starts with * and two date-times`);
  return { ...fileSet, firstLine, date, title };
}
