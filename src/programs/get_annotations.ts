import { writeAnnotationReport } from '../analysis/contigs/annotation-report';
import { ATTRIBUTES, findAttributes } from '../annotation/annotations/attributes';
import { defineProgram, optionalFlag, parameter, requiredFlag } from '../cli/program';
import { oneOf, text } from '../formats/delila/parameters/types';
import { IMAGE_FORMATS } from '../graphics/writers/render';
import { annotationOptions } from './shared/farao/annotation-options';
import { openResults, runWithDatabase, selectContigs } from './shared/farao/databases';
import { mapOptions } from './shared/farao/map-options';
import {
  contigOptions,
  count,
  createFlagType,
  createListType,
  licenseOption,
  rejectValue,
  splitList,
} from './shared/farao/options';
import { selectReportOutput } from './shared/farao/report-output';

const ATTRIBUTE_NAMES = ATTRIBUTES.map(({ name, short }) => (name === short ? name : `${name} (${short})`)).join(', ');
const DEFAULT_ATTRIBUTES = ['n', 'q', 'len', 'start', 'end', 'desc', 'id', 'eval'].flatMap(findAttributes);

const attributeList = createFlagType(
  'ATTRIBUTE,...',
  (list) =>
    splitList(list).flatMap((specifier) =>
      findAttributes(specifier).length
        ? findAttributes(specifier)
        : rejectValue(specifier, `all, or ${ATTRIBUTE_NAMES}`),
    ),
  (attributes) => attributes.map(({ short }) => short).join(),
);

export default defineProgram({
  name: 'get_annotations',
  purpose: 'annotation',
  summary: 'list, export or draw annotations',
  description: `Applies the cutoffs, keeps the best of the matches of one type that overlap, chooses contigs, and prints
    what is left. An annotation that has no identity or E-value passes that cutoff.

    -o png, eps, svg and pdf write an image of each contig into the directory --images, and print the list too.
    -o db writes a new database to standard output; with -b F -n 0 it is a full copy, and
    otherwise a message counts what it leaves out.`,
  examples: {
    'setup_annotation_db genes.db contigs.fa; add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF':
      'first make a database',
    'add_annotation -a genes.db -f blastx -i blastx.tsv -t PROTEIN -m names.tsv': 'and add hits to it',
    'get_annotations -i genes.db -p PROTEIN -e 1e-50': 'the best strong hits',
    'get_annotations -i genes.db --annotate ORF:PROTEIN -o gff': 'the genes, each named after its best hit',
    "get_annotations -i genes.db -s lysis -o png --colors 'desc:lysin:red;type:ORF:grey'": 'draw lysis.png',
  },
  alwaysFilter: true,
  files: {},
  options: {
    database: requiredFlag(text('FILE'), 'the annotation database', { short: 'i' }),
    output: parameter(oneOf('list', 'gff', 'view', 'ids', 'db', ...IMAGE_FORMATS), 'list', 'the kind of output', {
      short: 'o',
    }),
    attributes: parameter(
      attributeList,
      DEFAULT_ATTRIBUTES,
      `the list's columns: ${ATTRIBUTE_NAMES}; all is those before strand, and attr=KEY is one attribute of GFF`,
      { short: 'a' },
    ),
    ...contigOptions,
    ...annotationOptions,
    minLength: parameter(count, 0, 'only annotations of at least this length', { short: 'l', flag: 'min_length' }),
    minCount: parameter(count, 1, 'only contigs with at least this many annotations', {
      short: 'n',
      flag: 'min_count',
    }),
    minTypes: optionalFlag(count, 'only contigs with at least this many types', { flag: 'n_types' }),
    matches: optionalFlag(createListType('ID'), 'only contigs with one of these as their ID or as an accession'),
    select: optionalFlag(
      createListType('TEXT'),
      'only contigs with these, in any case, in their ID, an accession or a description',
    ),
    selectType: optionalFlag(createListType('TYPE'), 'only contigs with annotations of these types', {
      flag: 'select_type',
    }),
    selectMethod: parameter(
      oneOf('AND', 'OR', 'XOR', 'NOT'),
      'AND',
      'whether all, any, just one or none of the items of those two must be found',
      { flag: 'select_method' },
    ),
    ...mapOptions,
    ...licenseOption,
  },
  run(run) {
    const { values } = run;
    const output = openResults(run, values.output);
    return runWithDatabase(run, values.database, 'annotation', async (store) => {
      const contigs = await selectContigs(run, store, values);
      const report = { ...values, ...selectReportOutput(values, run) };
      await writeAnnotationReport(output, store, contigs, report, run);
    });
  },
});
