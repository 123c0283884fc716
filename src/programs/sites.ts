import type { Output } from '../cli/output';
import { defineProgram, mainInput, mainOutput, optionalInput, sideOutput } from '../cli/program';
import { type Analysis, analyseExperiment } from '../core/doping/analysis';
import { averageColumns, ZERO_PER_BASE } from '../core/doping/frequencies';
import { addErrorContext, formatCount, InputError } from '../core/errors';
import { readRsdata } from '../formats/delila/rsdata/rsdata';
import { formatMakebkAnswers, formatSequLines } from '../formats/delila/sites/book-files';
import { readDatabase } from '../formats/delila/sites/database';
import { formatLatexLines } from '../formats/delila/sites/latex';
import { formatCapsLines, formatListLines, formatSortedLines } from '../formats/delila/sites/listings';
import { formatStatsLines, type WildType } from '../formats/delila/sites/stats';
import { formatSitesRsdataLines, formatTablesLines } from '../formats/delila/sites/tables';
import { writeLines } from '../io/sink';

export default defineProgram({
  name: 'sites',
  purpose: 'sequencer',
  summary: 'analyse clones that were selected from a doped synthesis',
  description: `In a doped synthesis each position of a region gets its canonical base with a known probability, and one of the
    other three otherwise. sites merges the reads of each clone, counts the bases, removes the bias of the synthesis, and
    writes the information curve of what was selected.

    The database is a title line and one or more experiments. An experiment is a line "@ FROM TO RANDOM-FROM RANDOM-TO
    FRACTION", the canonical entry, and the entries that tod writes: SEQUENCE NAME PRIMER RUN DATE.`,
  examples: {
    'sites doped-clones.txt | dalvec - > symvec': 'from clones to the symbol vectors of a logo',
    'encode book | rseq - > standard; sites --database doped-clones.txt':
      'every report, with natural sites to compare the clones with',
  },
  files: {
    database: mainInput('the experiments and their reads'),
    standard: optionalInput('the rsdata of natural sites, which stats needs'),
    rsdata: mainOutput('the normalized frequencies and their information, for dalvec'),
    caps: sideOutput('every read, with its changes in uppercase letters'),
    list: sideOutput("each clone's changes, and the counts of bases"),
    sorted: sideOutput('the clones in order of sequence, with duplicates marked'),
    latex: sideOutput('the clones and counts as a LaTeX document'),
    tables: sideOutput('each step from counts to normalized frequencies'),
    stats: sideOutput('tests of the counts against five models'),
    sequ: sideOutput("the last experiment's clones, for makebk", { signature: /^[-a-z]+\.?(\n[-a-z]*\.?)*$/i }),
    makebkp: sideOutput('the answers with which makebk makes a book of them'),
  },
  run({ files, isFilter, log, warn }) {
    const { title, experiments } = readDatabase(files.database.openText(), warn);
    if (!files.standard.exists && files.stats.isRequested) {
      throw new InputError(
        'standard: missing; expected the rsdata of natural sites, under that name or as --standard FILE',
      );
    }
    const standard = files.standard.exists ? readRsdata(files.standard.openText()) : undefined;
    const getWildTypeCounts: WildType = (coordinate) =>
      Array.from(standard?.rows[coordinate - standard.range.from]?.counts ?? ZERO_PER_BASE);
    const analyses = addErrorContext(files.database.name, () =>
      experiments.map((experiment, i) => analyseExperiment(experiment, i + 1, title)),
    );
    const average = averageColumns(analyses);
    const last = analyses[analyses.length - 1];

    const writeReport = (output: Output, formatLines: (analysis: Analysis) => Iterable<string>): void => {
      if (output.isRequested) for (const analysis of analyses) writeLines(output, formatLines(analysis));
    };
    writeReport(files.caps, formatCapsLines);
    writeReport(files.list, formatListLines);
    writeReport(files.sorted, formatSortedLines);
    writeReport(files.stats, (analysis) => formatStatsLines(analysis, getWildTypeCounts, !isFilter));
    if (files.latex.isRequested) writeLines(files.latex, formatLatexLines(analyses));
    if (files.tables.isRequested) writeLines(files.tables, formatTablesLines(analyses, average));
    writeLines(files.rsdata, formatSitesRsdataLines(title, standard?.header[0] ?? 'no standard', average));
    writeLines(files.sequ, formatSequLines(last));
    writeLines(files.makebkp, formatMakebkAnswers(last));
    for (const { number, reads, clones } of isFilter ? [] : analyses) {
      log(
        `sites: experiment ${number} has ${formatCount(reads.length, 'read')} of ${formatCount(clones.length, 'clone')}`,
      );
    }
  },
});
