import { readEncodedCounts } from '../analysis/information/encoded-counts';
import { defineProgram, mainInput, mainOutput, optionalInput } from '../cli/program';
import { computeInformationCurve } from '../core/information/curve';
import { EQUIPROBABLE, sum } from '../core/information/uncertainty';
import { readBaseComposition } from '../formats/delila/cmp/cmp';
import { formatRsequenceLine, writeRsdata } from '../formats/delila/rsdata/rsdata';

const MIN_BACKGROUND_BASES = 1000;

export default defineProgram({
  name: 'rseq',
  purpose: 'models',
  summary: 'measure the information content of aligned sequences',
  description: `Adds up encode's vectors and gives the information at each position and in all (Rsequence), in
    bits. Each position is corrected for its own sample size: exactly up to 50 sequences, and approximately above.
    With no cmp the four bases are taken as equally likely.`,
  examples: {
    'encode book | rseq -': 'against equally likely bases',
    'comp ecoli-300kb.fa > genome.cmp; encode book | rseq - --cmp genome.cmp': "against a genome's composition",
  },
  files: {
    encseq: mainInput('the single-base vectors that encode writes', { short: 'e' }),
    cmp: optionalInput('the background composition, from comp', { short: 'c' }),
    rsdata: mainOutput('the table of information'),
  },
  run({ files, isFilter, log, warn }) {
    const encseq = files.encseq.openText({ reusesBuffer: true });
    const { sourceLines, first, columns } = readEncodedCounts(encseq);

    const cmp = readBaseComposition(files.cmp.openText());
    if (!cmp) log('rseq: no cmp, so the four bases are taken as equally likely');
    else if (sum(cmp.counts) < MIN_BACKGROUND_BASES) {
      warn(`${files.cmp.name} counts only ${sum(cmp.counts)} bases, so the background is poorly sampled`);
    }
    const background = cmp?.counts ?? EQUIPROBABLE;
    const rows = computeInformationCurve(columns, first, background, !isFilter);
    writeRsdata(files.rsdata, { encseq: sourceLines, cmp: cmp?.sourceLines, background }, rows);
    log(formatRsequenceLine(rows));
  },
});
