import { MEASURES, type MeasureName } from '../../analysis/abundance/measures';
import { STRAND_MODES } from '../../analysis/abundance/read-counter';
import { optionalFlag, parameter } from '../../cli/program';
import { oneOf, parseFlag, text } from '../../formats/delila/parameters/types';
import { annotationOptions } from '../shared/farao/annotation-options';
import {
  contigOptions,
  count,
  createFlagType,
  createPercentType,
  librariesOption,
  licenseOption,
  percent,
  splitList,
} from '../shared/farao/options';
import { readFilterOptions } from '../shared/farao/read-filter-options';

const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

const measureList = {
  ...createFlagType('MEASURE,...', (list): MeasureName[] => [
    ...new Set(splitList(list).map((name) => parseFlag(oneOf(...MEASURE_NAMES), name))),
  ]),
  choices: MEASURE_NAMES,
};

export const options = {
  genes: optionalFlag(
    text('FILE'),
    'the genes, in GFF, GTF or GenBank; without it or -a, the rows are contigs or bins',
  ),
  database: optionalFlag(text('FILE'), 'a coverage database, instead of alignment files', { short: 'i' }),
  annotations: optionalFlag(text('FILE'), 'an annotation database, instead of --genes', { short: 'a' }),
  measures: parameter(measureList, ['reads'], `the values in the table: ${MEASURE_NAMES.join(', ')}`, {
    flag: 'measure',
  }),
  strand: parameter(
    oneOf('auto', ...STRAND_MODES),
    'auto',
    "the orientation, relative to the gene, of the reads that count; for a pair, its first read's",
  ),
  ambiguous: parameter(oneOf('all', 'none'), 'all', 'for which of several overlapped genes a read counts'),
  by: optionalFlag(
    { ...text('NAME'), choices: ['feature', 'accession', 'description', 'type', 'contig', 'bin', 'KO', 'EC', 'COG'] },
    'the rows: feature, contig or bin; or sums by accession, description, type or any attribute, such as KO, EC or COG',
  ),
  bins: optionalFlag(
    text('FILE|DIRECTORY'),
    'a table of contigs and their bins, or a directory of FASTA files; with --by NAME, sums are made within each bin',
  ),
  binZero: optionalFlag(
    oneOf('bin', 'unbinned'),
    "what 0 means in a table of bins: CONCOCT's bin, or MetaBAT's unbinned",
  ),
  minCovered: parameter(percent, 0, 'set to zero a bin or contig with reads on less than this percentage of its bases'),
  summary: optionalFlag(text('FILE'), "write each library's totals and strand to this file"),
  output: parameter(oneOf('table', 'metabat'), 'table', "the kind of output; metabat is MetaBAT's table of depths", {
    short: 'o',
  }),
  trim: parameter(
    createPercentType({ max: 49 }),
    5,
    'the percentage of the depths that trimmed-mean leaves out at each end',
  ),
  ...librariesOption,
  ...contigOptions,
  ...annotationOptions,
  minIdentity: {
    ...annotationOptions.minIdentity,
    meaning: 'only annotations of at least this percent identity; with alignment files, only such reads',
  },
  minLength: parameter(
    count,
    0,
    'only annotations of at least this length; with alignment files, only reads with this many aligned bases',
    {
      flag: 'min_length',
    },
  ),
  ...readFilterOptions,
  ...licenseOption,
};
