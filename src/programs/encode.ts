import { encodeSites } from '../analysis/information/encode-sites';
import { defineProgram, mainOutput } from '../cli/program';
import { alignPieces } from '../formats/delila/book/alignment';
import { writeEncseq } from '../formats/delila/encseq/writer';
import { encodeParameters } from './encode/parameters';
import { firstPositionOption, openBook, openSites, sitesFiles } from './shared/aligned-book';

export default defineProgram({
  name: 'encode',
  purpose: 'models',
  summary: 'turn each aligned site into a vector of word counts',
  description: `Lines sequences up, and counts short words in windows along each. rseq needs the default, which is
    one base at each position; a site with an N or a gap in the range is then left out, with a warning. Otherwise only
    the words that hold one go uncounted.

    Unless told otherwise it takes the whole aligned range, and aligns by inst if there is one, else by
    coordinate 0 if every piece has it, else by the first base.`,
  examples: {
    'encode --range -10,10': 'single bases near the aligned base, from book to encseq',
    'encode start-codons.fa --first-position -20 --range 0,9 --window 3 --window-step 3 --word 3 --word-step 3':
      'codons, to standard output',
  },
  files: {
    ...sitesFiles,
    encseq: mainOutput('the vectors'),
  },
  parameterFile: { name: 'encodep', short: 'p', rejectsEmpty: true },
  parameters: encodeParameters,
  options: { firstPosition: firstPositionOption },
  run(run) {
    const { files, isFilter, warn } = run;
    const { align, range, firstPosition, region: extraRegions, ...coding } = run.values;
    const mode = align === 'inst' && files.inst.isEmpty ? 'book' : align;
    // If `mode` and `range` are both known, the book can be streamed in a single pass.
    const openStreamingBook = () => {
      if (!mode || !range || firstPosition !== undefined || files.inst.isAutoDetected) return undefined;
      const book = openBook(files.book, isFilter, warn);
      return {
        ...book,
        extent: range,
        sites: alignPieces(book.pieces, { mode, inst: files.inst.openText(), isClassic: !isFilter, warn }),
      };
    };
    const book = openStreamingBook() ?? openSites(run, { mode, firstPosition });
    const { regions, vectors } = encodeSites(book, { range, coding, extraRegions }, warn);
    writeEncseq(files.encseq, book.titleLine, regions, vectors);
  },
});
