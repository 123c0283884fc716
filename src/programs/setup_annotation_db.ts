import { addFastaContigs } from '../annotation/store/contig-finder';
import { writeDatabase } from '../annotation/store/databases';
import { defineProgram } from '../cli/program';
import { readChunksWithProgress } from './shared/farao/importing';
import { createNewFile } from './shared/farao/new-file';
import { licenseOption } from './shared/farao/options';

export default defineProgram({
  name: 'setup_annotation_db',
  purpose: 'annotation',
  summary: 'make an empty database for the contigs of an assembly',
  description: `Records the ID, length and GC content of each sequence of a FASTA file in a new SQLite file. That then
    takes either annotations or read coverage; for both, make two.`,
  examples: { 'setup_annotation_db genes.db lambda.fa': 'a database for one genome' },
  alwaysFilter: true,
  operands: { usage: 'DATABASE FASTA', min: 2, max: 2 },
  files: {},
  options: licenseOption,
  run(run) {
    const [path, fastaPath] = run.operands;
    const fasta = run.openInput(fastaPath);
    return createNewFile(path, (file) =>
      writeDatabase(file, 'annotation', (_, contigs) =>
        addFastaContigs(contigs, readChunksWithProgress(fasta, run), fasta.name, run.warn),
      ),
    );
  },
});
