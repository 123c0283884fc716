import { drawCorrectionChart, tabulateCorrections } from '../analysis/information/correction-table';
import { defineProgram, mainInput, optionalFlag, optionalInput } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { listRangeIndexes } from '../core/interval/range';
import {
  CORRECTION_COLUMNS,
  formatCorrectionCells,
  formatCorrectionReport,
  formatGenomeUncertainty,
  readFin,
} from '../formats/delila/calhnb/correction-table';
import { readBaseComposition } from '../formats/delila/cmp/cmp';
import { backgroundType } from '../formats/delila/parameters/background';
import { integer, parseFlag, range, refine, type ValueType } from '../formats/delila/parameters/types';
import { writeLines } from '../io/sink';
import { writeImageOutput } from './shared/image-output';
import { chartOptions, resultOutput, routeResultOutputs, tableOutput, writeRow } from './shared/results';

const DEFAULT_REQUEST = { composition: [1, 1, 1, 1], sizes: listRangeIndexes({ from: 1, to: 50 }) };

function parseSizes(flag: string): number[] {
  const isSpan = (part: string): boolean => /\d(-|\.\.|:)/.test(part);
  const span = range({ min: 1, max: 100_000 });
  return flag
    .split(',')
    .flatMap((part) => (isSpan(part) ? listRangeIndexes(parseFlag(span, part)) : parseFlag(integer({ min: 1 }), part)));
}

const sizesType: ValueType<number[]> = {
  placeholder: 'N,FROM-TO,...',
  parse: parseSizes,
  read: (cursor) => parseSizes(cursor.word()),
  write: String,
};

const dnaBackground = refine(
  backgroundType,
  ({ length }) => length !== 4 && `found ${length} numbers; expected 1 or 4`,
);

export default defineProgram({
  name: 'calhnb',
  purpose: 'models',
  summary: 'tabulate the information that a small sample shows by chance',
  description: `A few random sequences seem to hold information, which logos and rseq take off. For each number of
    sites n, calhnb gives that correction, e(n), and its standard deviation, sd(n): exactly up to 200 sites, beside the
    approximation that serves above. With --sizes, --background or --cmp it needs no file, and writes to standard output.`,
  examples: {
    'calhnb --sizes 5,10,20,50': 'for equally likely bases',
    'calhnb --sizes 1-100 --background 41% -o correction.png': 'an image, for a genome of 41% GC',
  },
  files: {
    fin: { ...mainInput('the counts of a, c, g and t, and then an n on each line'), isRequired: false },
    cmp: optionalInput("a genome's composition, from comp", { onRequest: true, startsFilter: true }),
    fout: resultOutput('the table; the classic form writes fout', { onRequest: true }),
    table: tableOutput('the same numbers'),
  },
  options: {
    sizes: optionalFlag(sizesType, 'the numbers of sites; otherwise those of fin, or 1-50', { short: 'n' }),
    background: optionalFlag(dnaBackground, "the genome's composition; otherwise that of fin, or equal"),
    ...chartOptions,
  },
  async run({ files, values, isFilter, openOutput, log, warn }) {
    if (values.background && files.cmp.exists) throw new UsageError('--background and --cmp cannot both be given');
    const request = readFin(files.fin.openText()) ?? DEFAULT_REQUEST;
    const background = values.background ?? readBaseComposition(files.cmp.openText())?.counts;
    const { composition, corrections } = tabulateCorrections(
      values.sizes ?? request.sizes,
      background ?? request.composition,
    );

    const isClassic = !isFilter && !values.sizes && !background && !files.table.isRequested;
    if (!isFilter && !isClassic && request !== DEFAULT_REQUEST)
      warn(`using ${files.fin.name} for what the flags leave open`);
    const needsName = !files.fout.isRequested && !files.table.isRequested;
    const main = needsName ? openOutput(isClassic ? 'fout' : '-') : files.fout;
    const { classic, table, image: picture } = routeResultOutputs(main, files.table, values);
    writeLines(classic, formatCorrectionReport(composition, corrections));
    for (const cells of [CORRECTION_COLUMNS, ...corrections.map(formatCorrectionCells)]) writeRow(table, cells);
    if (picture.isRequested) await writeImageOutput(picture, drawCorrectionChart(corrections, values.title), values);
    if (isClassic) log(formatGenomeUncertainty(composition));
  },
});
