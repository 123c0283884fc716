import { defineProgram, mainInput, mainOutput, parameter } from '../cli/program';
import { WordCounts } from '../core/information/word-counts';
import { writeCmp } from '../formats/delila/cmp/cmp';
import { integer } from '../formats/delila/parameters/types';
import { openBook } from './shared/aligned-book';

export default defineProgram({
  name: 'comp',
  purpose: 'models',
  summary: 'count the bases and short words of sequences',
  description: `Counts every overlapping word, up to a given length, on the stored strand of all sequences.
    A word with an N is not counted. rseq takes the counts of single bases as its background.`,
  examples: { 'comp lambda.fa --length 3': 'bases, pairs and triplets of a genome' },
  files: {
    book: mainInput('the sequences, as FASTA, GenBank or a Delila book', { short: 'b' }),
    cmp: mainOutput('the counts'),
  },
  parameterFile: { name: 'compp', short: 'p' },
  parameters: { length: parameter(integer({ min: 1, max: 1000 }), 2, 'the length of the longest words counted') },
  run({ files, values, isFilter, warn }) {
    const book = openBook(files.book, isFilter, warn);
    const words = new WordCounts(values.length);
    for (const piece of book.pieces) words.add(piece);
    writeCmp(files.cmp, book.titleLine, words);
  },
});
