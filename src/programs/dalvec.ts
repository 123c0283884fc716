import { toSymbolColumns } from '../analysis/information/rsdata-columns';
import { defineProgram, mainInput, mainOutput, parameter } from '../cli/program';
import { toggle } from '../formats/delila/parameters/types';
import { readRsdata } from '../formats/delila/rsdata/rsdata';
import { formatDalvecHeader } from '../formats/delila/symvec/headers';
import { writeSymvec } from '../formats/delila/symvec/writer';

export default defineProgram({
  name: 'dalvec',
  purpose: 'logos',
  summary: "turn rseq's table into the symbol vectors of a logo",
  description: 'Rewrites the counts and information of each position in the form that makelogo reads.',
  examples: { 'encode book | rseq - | dalvec - > symvec': 'from a book to symbol vectors' },
  files: {
    rsdata: mainInput('the table that rseq writes', { short: 'r' }),
    symvec: mainOutput('symbol vectors for makelogo'),
  },
  parameterFile: { name: 'dalvecp', short: 'p' },
  parameters: {
    chiSquare: parameter(toggle('c', 'n'), false, 'size letters by their share of chi-square, rare ones upside down'),
  },
  run({ files, values }) {
    const { header, rows } = readRsdata(files.rsdata.openText());
    writeSymvec(files.symvec, formatDalvecHeader(header), toSymbolColumns(rows, values));
  },
});
