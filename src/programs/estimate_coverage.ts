import { estimateFeatureDepths, writeFeatureDepths } from '../annotation/coverage/feature-depths';
import { defineProgram, parameter, requiredFlag } from '../cli/program';
import { oneOf, text, toggle } from '../formats/delila/parameters/types';
import { readFeatureList } from '../formats/farao/feature-list';
import { parseRange } from '../formats/farao/fields';
import { runWithDatabase } from './shared/farao/databases';
import { createFlagType, librariesOption, licenseOption, regionOption, rejectValue } from './shared/farao/options';

const trimRange = createFlagType(
  'N|LOW-HIGH',
  (range) => {
    const [low, high] = parseRange(range) ?? parseRange(`${range}-${range}`) ?? [1, 0];
    return low <= high ? { low, high } : rejectValue(range, 'a number of bases, or LOW-HIGH with LOW <= HIGH');
  },
  ({ low, high }) => `${low}-${high}`,
);

export default defineProgram({
  name: 'estimate_coverage',
  purpose: 'annotation',
  summary: 'measure the read depth of annotated features',
  description: `Repeats a list from get_annotations -a all with one more column, the depth of each feature summed over the
    libraries. Then come totals for each accession, on lines that start with +.`,
  examples: {
    'setup_annotation_db genes.db contigs.fa; add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF':
      'first make a database of genes',
    'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
      'and one of reads',
    'get_annotations -i genes.db -a all | estimate_coverage -i reads.db -a - -m median':
      'the median depth of each gene',
  },
  alwaysFilter: true,
  files: {},
  options: {
    database: requiredFlag(text('FILE'), 'the coverage database', { short: 'i' }),
    features: requiredFlag(text('FILE'), 'the output of get_annotations -a all; - is standard input', { short: 'a' }),
    ...librariesOption,
    method: parameter(
      oneOf('mean', 'median', 'max', 'min', 'bases'),
      'mean',
      "what to give of a feature's depths; bases counts those covered",
      { short: 'm' },
    ),
    ...regionOption,
    trim: parameter(
      trimRange,
      { low: 0, high: 75 },
      'bases to ignore at each end of a contig: a quarter of its length, within these bounds',
      { short: 'c' },
    ),
    byDescription: parameter(toggle(), false, 'total by description, not by accession', {
      short: 'd',
      flag: 'by_description',
    }),
    ...licenseOption,
  },
  run(run) {
    const { database, byDescription } = run.values;
    const reader = run.openInput(run.values.features).openText();
    const list = readFeatureList(reader, byDescription ? 'Description' : 'Accession');
    const output = run.openOutput('-');
    return runWithDatabase(run, database, 'coverage', async (store) => {
      writeFeatureDepths(output, await estimateFeatureDepths(store, list, reader, run.values, run.warn));
    });
  },
});
