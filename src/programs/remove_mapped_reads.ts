import { removeLibrary } from '../annotation/coverage/libraries';
import { defineProgram } from '../cli/program';
import { updateDatabase } from './shared/farao/databases';
import { licenseOption } from './shared/farao/options';

export default defineProgram({
  name: 'remove_mapped_reads',
  purpose: 'annotation',
  summary: 'remove a library of reads',
  description: 'Removes a library from a coverage database. The contigs and the other libraries stay.',
  examples: {
    'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
      'first make a database',
    'remove_mapped_reads reads.db early': 'remove the library',
  },
  alwaysFilter: true,
  operands: { usage: 'DATABASE LIBRARY', min: 2, max: 2 },
  files: {},
  options: licenseOption,
  run(run) {
    const [path, library] = run.operands;
    return updateDatabase(run, path, 'coverage', (store) => removeLibrary(store, library));
  },
});
