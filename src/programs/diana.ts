import { correlatePositions } from '../analysis/information/position-pairs';
import { defineProgram, mainInput, optionalInput } from '../cli/program';
import { formatTopPairs } from '../formats/delila/da/top-pairs';
import { DaWriter, formatPairCells, PAIR_COLUMNS } from '../formats/delila/da/writer';
import { PairMap } from '../graphics/information/pair-map';
import { dianaParameters } from './diana/parameters';
import { readDianaSites } from './diana/sites';
import { sitesFiles, warnIfUnaligned } from './shared/aligned-book';
import { writeImageOutput } from './shared/image-output';
import { chartOptions, resultOutput, routeResultOutputs, tableOutput, writeRow } from './shared/results';

export default defineProgram({
  name: 'diana',
  purpose: 'models',
  summary: 'test whether the positions of aligned sites are independent',
  description: `Logos and weight matrices assume that the base at one position says nothing of that at another. Base
    pairs in an RNA, or a mixture of two kinds of site, break that. For each pair of positions diana gives the mutual
    information in bits and a chi-square test, names the strongest pairs, and can draw them all as a heat map.

    A site counts for a pair if it has a base, not an N or a gap, at both positions. The table and the image take
    off the information that independent positions show by chance. So does da, but in the classic form, which
    keeps the original's larger correction.`,
  examples: {
    'diana start-codons.fa --first-position -20 -o pairs.png': 'the heat map',
    'diana book --range -15,5 --table -': 'a table of the pairs',
  },
  files: {
    book: {
      ...mainInput('the sites, as FASTA, Stockholm, Clustal or another alignment, or a Delila book', { short: 'b' }),
      isRequired: false,
    },
    inst: sitesFiles.inst,
    protseq: optionalInput('aligned sequences as for alpro; the classic form reads protseq if book is empty', {
      onRequest: true,
    }),
    da: resultOutput('counts and information for each pair, for xyplo'),
    table: tableOutput('the pairs of different positions'),
  },
  parameterFile: { name: 'dianap' },
  parameters: dianaParameters,
  options: chartOptions,
  async run(run) {
    const { files, values, log, warn } = run;
    const book = readDianaSites(run);
    if (run.isFilter) warnIfUnaligned(book, warn);
    const { range, pairs, topPairs } = correlatePositions(book, values, warn);
    const { classic, table, image: picture } = routeResultOutputs(files.da, files.table, values);

    const da = classic.isRequested
      ? new DaWriter(classic, book.titleLine, range, { ...values, isClassic: !run.isFilter })
      : undefined;
    const map = picture.isRequested ? new PairMap(range) : undefined;
    writeRow(table, PAIR_COLUMNS);
    for (const pair of pairs) {
      da?.add(pair);
      map?.add(pair);
      if (table.isRequested && pair.x < pair.y) writeRow(table, formatPairCells(pair));
    }
    if (da) log(da.end());
    if (map) await writeImageOutput(picture, map.drawFigure(values.title), values);
    log(topPairs.testedCount ? formatTopPairs(topPairs).join('\n') : 'there are no two positions that both vary');
  },
});
