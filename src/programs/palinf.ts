import { IMAGE_EXTENSIONS } from '../cli/extensions';
import { defineProgram, mainInput, mainOutput, optionalFlag, parameter, sideOutput } from '../cli/program';
import { formatCount } from '../core/errors';
import { findPalindromes, PalindromeScorer } from '../core/information/palindromes';
import { formatPalinfHeader, formatPalinfReport } from '../formats/delila/palinf/report';
import {
  formatPalindromeBed,
  formatPalindromeCells,
  formatPalindromeFeature,
  formatPalinfeaturesHeader,
  PALINDROME_COLUMNS,
} from '../formats/delila/palinf/rows';
import { choice, integer, oneOf, real } from '../formats/delila/parameters/types';
import { PalindromeChart } from '../graphics/information/palindrome-chart';
import { IMAGE_FORMATS } from '../graphics/writers/render';
import { writeLines } from '../io/sink';
import { openBook } from './shared/aligned-book';
import { writeImageOutput } from './shared/image-output';
import { chartOptions, writeRow } from './shared/results';

export default defineProgram({
  name: 'palinf',
  purpose: 'repeats',
  summary: 'find imperfect palindromes, and score them in bits',
  description: `Finds intervals that nearly equal their own reverse complement, as the sites of dimeric proteins do.
    From a centre outwards, each complementary pair of bases scores 1.5 bits and any other pair -0.5, and the best
    width is kept. An even palindrome has its centre between two bases, and an odd one on a base.

    Every centre and width is tried, so many arise by chance: phage lambda has 83 at the defaults.`,
  examples: {
    'palinf lambda.fa': 'a table of those of 10 bits or more',
    'palinf lambda.fa --threshold 12 --width 41 -o palindromes.bed': 'wider ones, for a genome browser',
  },
  files: {
    book: mainInput('the sequences, as FASTA, GenBank or a Delila book'),
    table: mainOutput('a row for each palindrome; or BED or an image, by the extension of -o', {
      onRequest: true,
      extensions: ['tsv', 'bed', ...IMAGE_EXTENSIONS],
    }),
    fout: sideOutput('the classic report'),
    palinfeatures: sideOutput('the palindromes as features for lister'),
  },
  parameterFile: { name: 'palinfp', rejectsEmpty: true },
  parameters: {
    threshold: parameter(real(), 10, 'the least bits to report; or, if negative, standard deviations', {
      aliases: ['min-bits'],
    }),
    width: parameter(integer({ min: 2 }), 21, 'the greatest width; a file without this line sets no limit', {
      mayBeAbsent: true,
    }),
    plot: parameter(
      choice({ list: 'n', each: 'm', all: 'x' }, 'list'),
      'list',
      'what fout shows: a list, a plot of each palindrome, or one of all positions',
      { mayBeAbsent: true },
    ),
  },
  options: {
    ...chartOptions,
    format: optionalFlag(oneOf('table', 'bed', ...IMAGE_FORMATS), "the main output's, if not by its extension"),
  },
  async run({ files, values, origin, hasParameterFile, isFilter, log, warn }) {
    const settings = { ...values, width: hasParameterFile && origin.width === 'default' ? Infinity : values.width };
    const format = values.format ?? files.table.extension;
    const chart = IMAGE_EXTENSIONS.includes(format) ? new PalindromeChart() : undefined;
    const book = openBook(files.book, isFilter, warn);
    writeLines(files.fout, formatPalinfHeader(book.titleLine, settings));
    writeLines(files.palinfeatures, formatPalinfeaturesHeader(book.titleLine));
    if (!chart && format !== 'bed') writeRow(files.table, PALINDROME_COLUMNS);

    let palindromeCount = 0;
    for (const piece of book.pieces) {
      const scorer = new PalindromeScorer(piece, settings.width, !isFilter);
      const palindromes = findPalindromes(scorer, values.threshold);
      palindromeCount += palindromes.length;
      if (files.fout.isRequested) writeLines(files.fout, formatPalinfReport(piece, scorer, palindromes, settings));
      if (files.palinfeatures.isRequested && values.plot !== 'all')
        for (const palindrome of palindromes)
          files.palinfeatures.write(formatPalindromeFeature(piece, scorer, palindrome));
      if (chart) chart.add(piece, palindromes);
      else if (files.table.isRequested) {
        for (const palindrome of palindromes) {
          if (format === 'bed') files.table.write(formatPalindromeBed(piece, palindrome));
          else writeRow(files.table, formatPalindromeCells(piece, scorer, palindrome));
        }
      }
    }
    const imageOptions = { dpi: values.dpi, format: IMAGE_FORMATS.find((known) => known === format) };
    if (chart) await writeImageOutput(files.table, chart.drawFigure(values.title), imageOptions);
    log(`found ${formatCount(palindromeCount, 'palindrome')}`);
  },
});
