import { defineProgram, mainInput, mainOutput, parameter } from '../cli/program';
import { addErrorContext, formatCount } from '../core/errors';
import { WindowIndex } from '../core/repeats/window-index';
import { MAX_WINDOW_LENGTH } from '../formats/delila/index/ind-reader';
import { sortAndWriteInd } from '../formats/delila/index/ind-writer';
import { integer, toggle } from '../formats/delila/parameters/types';
import { openBook } from './shared/aligned-book';

const widthType = integer({ min: 0, max: MAX_WINDOW_LENGTH });

export default defineProgram({
  name: 'index',
  purpose: 'repeats',
  summary: 'list every window of some sequences alphabetically, to find repeats',
  description: `Each row has a window's bases, its place, and its similarity: how many bases it shares with the row above. Repeats therefore stand together, and indana picks them out.

    A window goes on round a circular sequence, and is cut short at N or at the end of a linear one. Only the strand that the file holds is listed, unless --both-strands is given. Of a book, only numbered pieces are used.`,
  examples: {
    'index --window 12': 'from book to ind',
    'index lambda.fa --window 14 --both-strands | indana -': 'the repeated 14-mers of a genome',
  },
  files: {
    book: mainInput('the sequences: FASTA, GenBank or a book'),
    ind: mainOutput('the index'),
  },
  parameterFile: { name: 'indexp' },
  parameters: {
    window: parameter(integer({ min: 1, max: MAX_WINDOW_LENGTH }), 10, 'how many bases are compared'),
    before: parameter(widthType, 0, 'bases shown before the window'),
    centre: parameter(widthType, 10, "bases shown from the window's start; if not given, it follows --window"),
    after: parameter(widthType, 0, 'bases shown after those'),
    teaching: parameter(toggle('t', 'n'), false, 'explain the index, and show it unsorted too', { mayBeAbsent: true }),
    firstOnly: parameter(toggle('f', 'n'), false, 'list only the first window of each piece', { mayBeAbsent: true }),
  },
  options: {
    bothStrands: parameter(toggle(), false, 'list the other strand of each piece too, to find inverted repeats'),
  },
  run({ files, values, origin, isFilter, log, warn }) {
    const layout = { ...values, centre: origin.centre === 'default' ? values.window : values.centre };
    if (layout.centre !== layout.window) log(`index: comparing ${layout.window} bases, but showing ${layout.centre}`);
    const book = openBook(files.book, isFilter, warn);
    const pieces = [...book.pieces];
    const numbered = pieces.filter(({ number }) => number !== undefined);
    const unnumberedCount = pieces.length - numbered.length;
    if (unnumberedCount) warn(`${book.name}: skipped ${formatCount(unnumberedCount, 'piece')} with no number`);
    const index = addErrorContext(book.name, () => new WindowIndex(numbered, values));
    sortAndWriteInd(files.ind, book.titleLine, index, layout);
    if (!isFilter) log(`index: wrote ${formatCount(index.entries.length, 'window')} to ${files.ind.name}`);
  },
});
