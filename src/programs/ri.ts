import { buildRiModel, hasMatchingCounts } from '../analysis/information/ri-model';
import { checkPieceCount, scoreSites, toCountMatrix } from '../analysis/information/score-sites';
import { defineProgram, handWrittenInput, mainOutput, sideOutput, verifiedInput } from '../cli/program';
import { InputError } from '../core/errors';
import type { ScoredSite } from '../core/motif/scored-sites';
import {
  formatRiblComments,
  formatRiinstHeader,
  formatRiinstRow,
  formatRixyinHeader,
  formatRixyinRow,
} from '../formats/delila/ri/report';
import { writeSiteRow, writeSiteTableHeader } from '../formats/delila/ri/site-table';
import { writeRibl } from '../formats/delila/ribl/ribl';
import { readRsdata } from '../formats/delila/rsdata/rsdata';
import { readWaves } from '../formats/delila/wave/wave';
import { writeJaspar } from '../formats/motif/jaspar';
import { writeMeme } from '../formats/motif/meme';
import { formatFixed } from '../io/numbers';
import { writeLines } from '../io/sink';
import { readColumnValue } from '../io/table/value-column';
import type { TextReader } from '../io/text-reader';
import { riParameters, upgradeRip } from './ri/parameters';
import { firstPositionOption, openSites, sitesFiles } from './shared/aligned-book';
import { isSequRequested, sequOutput } from './shared/sequ';
import { countRows, describeRowCountMismatch, ignoreStaleInput } from './shared/stale-inputs';

const MAX_INSTRUCTION_DISTANCE = 20_000;

function readLeadingComments(reader: TextReader): string[] | undefined {
  if (reader.peekLine() === undefined) return undefined;
  const comments: string[] = [];
  while (reader.peekLine()?.startsWith('*')) comments.push(reader.requireLine('a comment'));
  return comments;
}

export default defineProgram({
  name: 'ri',
  purpose: 'models',
  summary: 'make an individual-information weight matrix, and score each site with it',
  description: `Makes a weight for each base at each position, Ri(b,l) = E(Hnb) + log2 f(b,l), and adds them up for
    each aligned site. That sum is the site's individual information in bits, and its mean over the sites that made the
    weights is Rsequence. A site with an N or a gap in the range is left out, with a warning.

    As a filter it counts the sites themselves, with equally likely bases. With --rsdata it takes rseq's table, which
    may come from other sites. An rsdata that merely lies in the working directory is used only if it counts these very sites.`,
  examples: {
    'ri start-codons.fa --first-position -20 --range -15,5 --table -': 'a plain table of the strength of each site',
    'ri book --range -15,5 --ribl ribl': 'score each site, and keep the matrix for scan',
    'ri book --name starts --jaspar starts.jaspar --meme starts.meme -o scores': 'the counts for other tools',
    'encode; rseq; ri': "the classic way, by rseq's table",
  },
  files: {
    ...sitesFiles,
    rsdata: verifiedInput('the table that rseq writes; the classic form needs it', { short: 'r' }),
    values: handWrittenInput('a number to set beside each piece', { short: 'v' }),
    wave: handWrittenInput('cosine waves to pass on in ribl', { short: 'w' }),
    rixyin: mainOutput('a row for each selected site, ready for xyplo'),
    table: sideOutput('the same as a plain table, with tabs and a header line', { onRequest: true }),
    ribl: sideOutput('the weight matrix', { signature: /^ribl "/ }),
    riinst: sideOutput('Delila instructions for the selected sites, which the classic form always writes', {
      onRequest: true,
    }),
    sequ: sequOutput,
    jaspar: sideOutput('the counts in JASPAR format', { extensions: ['jaspar'], onRequest: true }),
    meme: sideOutput('the frequencies in MEME format', { extensions: ['meme'], onRequest: true }),
    output: sideOutput('rixyin as a filter; riinst in the classic form, as in Delila-PY', {
      onRequest: true,
      short: 'o',
    }),
  },
  parameterFile: { name: 'rip', short: 'p', upgradeText: upgradeRip, rejectsEmpty: true },
  parameters: riParameters,
  options: { firstPosition: firstPositionOption },
  run(run) {
    const { files, values: given, isFilter, openOutput, log, warn } = run;
    if (!isFilter && !files.rsdata.exists)
      throw new InputError('rsdata: no such file in the working directory; expected the output of rseq');
    const values = {
      ...given,
      isClassic: !isFilter,
      writeSequ: isSequRequested(files.sequ, given.writeSequ, isFilter),
    };
    const rixyin = isFilter && files.output.isRequested ? files.output : files.rixyin;
    const riinst = isFilter
      ? files.riinst
      : ([files.output, files.riinst].find((file) => file.isRequested) ?? openOutput('riinst'));
    const book = openSites(run, {
      mode: values.align,
      firstPosition: values.firstPosition,
      reach: MAX_INSTRUCTION_DISTANCE,
    });
    checkPieceCount(book.name, book.count);
    const rsdataFile = ignoreStaleInput(
      files.rsdata,
      warn,
      (reader) => !hasMatchingCounts(book, readRsdata(reader)) && `its counts are not those of ${book.name}`,
    );
    const rsdata = rsdataFile.exists ? { ...readRsdata(rsdataFile.openText()), name: rsdataFile.name } : undefined;
    const { matrix, sources } = buildRiModel(book, { ...values, rsdata });
    const waves = readWaves(files.wave.openText());
    const valueTable = ignoreStaleInput(files.values, warn, (rows) =>
      describeRowCountMismatch(countRows(rows), book.count),
    ).openText();
    sources.valueComments = readLeadingComments(valueTable);
    const readSiteValue = (): number => (sources.valueComments && readColumnValue(valueTable, values.column)) ?? 0;

    writeLines(rixyin, formatRixyinHeader(sources, values));
    writeLines(riinst, formatRiinstHeader(sources));
    // Create `sequ` even if no site is selected.
    if (values.writeSequ) files.sequ.write('');
    writeSiteTableHeader(files.table);
    const onSite = (site: ScoredSite): void => {
      if (rixyin.isRequested) rixyin.writeLine(formatRixyinRow(site, matrix, values));
      if (files.table.isRequested) writeSiteRow(files.table, site);
      if (riinst.isRequested) riinst.writeLine(formatRiinstRow(site));
      if (values.writeSequ) files.sequ.writeLine(`${site.letters}.`);
    };
    const { scoredCount, selected, all } = scoreSites(book, matrix, { ...values, readSiteValue, onSite }, warn);
    writeRibl(
      files.ribl,
      {
        ...matrix,
        name: values.name,
        ...(isFilter ? all.computeMoments() : selected.computeMoments(scoredCount)),
        comments: formatRiblComments(sources, values),
        sequences: scoredCount,
        bounds: { ri: values.riBound, z: values.zBound, probability: values.pBound },
        waves,
      },
      values.isClassic,
    );
    if (files.jaspar.isRequested) writeJaspar(files.jaspar, [toCountMatrix(values.name, matrix)]);
    if (files.meme.isRequested) writeMeme(files.meme, [toCountMatrix(values.name, matrix)]);
    const mean = selected.count ? `, with a mean Ri of ${formatFixed(selected.total / selected.count, 0, 5)} bits` : '';
    log(`${selected.count} of ${scoredCount} sites selected${mean}`);
  },
});
