import { writeCoverageReport } from '../analysis/contigs/coverage-report';
import { selectLibraries } from '../annotation/coverage/libraries';
import { defineProgram, optionalFlag, parameter, requiredFlag } from '../cli/program';
import { oneOf, real, text } from '../formats/delila/parameters/types';
import { IMAGE_FORMATS } from '../graphics/writers/render';
import { COLOUR_HELP, createNamedColoursType } from './shared/farao/colours';
import { openResults, runWithDatabase, selectContigs } from './shared/farao/databases';
import {
  contigOptions,
  count,
  createListType,
  createPercentType,
  drawingOptions,
  librariesOption,
  licenseOption,
} from './shared/farao/options';
import { selectReportOutput } from './shared/farao/report-output';

export default defineProgram({
  name: 'get_coverage',
  purpose: 'annotation',
  summary: 'list, tabulate or draw read coverage',
  description: `Measures each contig in each library. The list has a row for each such pair that passes the cutoffs. The
    table has a row for each contig with a pair that passes, and the true value of every library in it.

    -o png, eps, svg and pdf write an image of each contig into the directory --images, and print the list too.
    -o bedgraph gives the depth along the contigs, for a genome browser; several libraries follow one another as tracks.
    -o db writes a new database to standard output; with -n 0 it is a full copy, and otherwise a message counts
    what it leaves out.`,
  examples: {
    'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
      'first make a database',
    'get_coverage -i reads.db -c 5': 'contigs with a mean depth of 5 or more',
    'get_coverage -i reads.db -o table -n 0': 'read counts of all contigs, as edgeR takes them',
    'get_coverage -i reads.db -r lysis:1-500 -o bedgraph': 'the depths in a region',
    'get_coverage -i reads.db -s immunity -o png': 'draw immunity.png',
  },
  alwaysFilter: true,
  files: {},
  options: {
    database: requiredFlag(text('FILE'), 'the coverage database', { short: 'i' }),
    output: parameter(
      oneOf('list', 'table', 'view', 'bedgraph', 'db', ...IMAGE_FORMATS),
      'list',
      'the kind of output',
      {
        short: 'o',
      },
    ),
    table: parameter(
      oneOf('total', 'mean', 'max', 'coverage', 'length'),
      'total',
      "the table's value: reads, mean or greatest depth, percent covered, or the contig's length",
    ),
    ...contigOptions,
    ...librariesOption,
    minMean: parameter(real({ min: 0 }), 0, 'only mean depths of at least this', { short: 'c', flag: 'min_depth' }),
    minCovered: parameter(createPercentType(), 0, 'only where at least this percentage is covered', {
      short: 'p',
      flag: 'min_covered',
    }),
    minReads: optionalFlag(count, 'only where there are at least this many reads; by default, any read or any depth', {
      short: 'n',
      flag: 'min_reads',
    }),
    uneven: optionalFlag(real({ min: 0 }), 'only where the greatest depth is at least this many times the mean'),
    minLibraries: optionalFlag(count, 'only contigs that at least this many passing libraries cover', {
      flag: 'n_lib',
    }),
    matches: optionalFlag(createListType('ID'), 'only the contigs with these IDs'),
    select: optionalFlag(
      createListType('TEXT'),
      'only contigs with each of these, in any case, in their ID or a passing library',
    ),
    ...drawingOptions,
    libColors: optionalFlag(createNamedColoursType('LIBRARY'), `the libraries' colours: ${COLOUR_HELP}`, {
      flag: 'lib_colors',
    }),
    yscale: parameter(real({ min: 0.1, max: 100 }), 1, 'multiplies the height of the plots'),
    ymax: parameter(
      real({ min: 0, max: 1e12 }),
      0,
      'the depth at the top of the plots, in place of --yscale; 0 fits the deepest',
    ),
    ...licenseOption,
  },
  run(run) {
    const { values } = run;
    const output = openResults(run, values.output);
    return runWithDatabase(run, values.database, 'coverage', async (store) => {
      const libraries = await selectLibraries(store, values.libraries);
      const contigs = await selectContigs(run, store, values);
      await writeCoverageReport(
        output,
        store,
        contigs,
        libraries,
        { ...values, ...selectReportOutput(values, run) },
        run,
      );
    });
  },
});
