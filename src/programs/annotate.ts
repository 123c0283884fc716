import { defineProgram } from '../cli/program';
import addAnnotation from './add_annotation';
import addMappedReads from './add_mapped_reads';
import annotationDbToMysql from './annotation_db_to_mysql';
import coverageDbToMysql from './coverage_db_to_mysql';
import drawContig from './draw_contig';
import estimateCoverage from './estimate_coverage';
import getAbundance from './get_abundance';
import getAnnotations from './get_annotations';
import getCoverage from './get_coverage';
import removeAnnotations from './remove_annotations';
import removeMappedReads from './remove_mapped_reads';
import setupAnnotationDb from './setup_annotation_db';
import { licenseOption } from './shared/farao/options';

export default defineProgram({
  name: 'annotate',
  purpose: 'annotation',
  summary: 'organise the annotations and read coverage of an assembly (FARAO)',
  description: `Keeps what other tools have found on a set of contigs in one database, and the depth of mapped reads in
    another. Make each with setup_annotation_db, fill it with an add_ command, and ask it with a get_ command.
    get_abundance and estimate_coverage join the two, and draw_contig draws them together.

    Each command is also an executable of its own, and has its own --help.`,
  examples: {
    'annotate setup_annotation_db genes.db contigs.fa': 'make a database',
    'annotate add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF': 'import genes',
    'annotate get_annotations -i genes.db -o view': 'look at them',
  },
  alwaysFilter: true,
  files: {},
  options: licenseOption,
  subcommands: [
    setupAnnotationDb,
    addAnnotation,
    getAnnotations,
    removeAnnotations,
    addMappedReads,
    getCoverage,
    removeMappedReads,
    getAbundance,
    estimateCoverage,
    drawContig,
    annotationDbToMysql,
    coverageDbToMysql,
  ],
  // Unreachable: an invocation without a subcommand is rejected before `run`.
  run() {},
});
