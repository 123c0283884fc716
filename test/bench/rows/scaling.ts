/** Runs each streaming program on 10 times its baseline input; the peer is the same program on the baseline input. */

import type { Row } from '../harness';

/** Each of these commands creates the file `in` from $n copies of a baseline input. */
const createConcatCommand = (name: string): string => `for copy in $(seq $n); do cat "$INPUTS/${name}"; done > in`;
const BOOK = `(head -10 "$INPUTS/book"; for copy in $(seq $n); do sed '1,10d' "$INPUTS/book" | head -n -2; done; tail -2 "$INPUTS/book") > in`;
const SITES = createConcatCommand('sites.fa');
const GENOME = createConcatCommand('genome.fa');
const MATRIX = 'ri "$INPUTS/book" --range -10,9 --ribl ribl -o /dev/null';
const DATABASE = 'setup_annotation_db empty.db "$INPUTS/contigs.fa"';
const ENCODE = 'encode in --align book --range -100,100';
const INDEXED = 'head -c $((n * 1000000)) "$INPUTS/genomes.fa" | makebk - | index - > in';

const JOBS = [
  ['encode', 'book', BOOK, ENCODE],
  ['rseq', 'book', `${BOOK}; ${ENCODE} -o encseq`, 'rseq encseq'],
  ['comp', 'book', BOOK, 'comp in'],
  ['catal', 'book', BOOK, 'catal in'],
  ['makebk', 'sites.fa', SITES, 'makebk in'],
  ['alpro', 'sites.fa', SITES, 'alpro in'],
  ['makelogo', 'sites.fa', SITES, 'makelogo in'],
  ['dbbk', 'genome.fa', GENOME, 'dbbk in --organism E.coli'],
  ['scan', 'genomes.fa book', `${createConcatCommand('genomes.fa')}; ${MATRIX}`, 'scan in --ribl ribl --min-bits 10'],
  ['multiscan', 'genome.fa', GENOME, 'multiscan in --ecoli-rbs'],
  ['indana', 'genomes.fa', INDEXED, 'indana in'],
  ['denplo', 'pairs', createConcatCommand('pairs'), 'denplo in'],
  [
    'add_mapped_reads',
    'reads.bam contigs.fa',
    `${DATABASE}; samtools cat -o in $(for copy in $(seq $n); do echo "$INPUTS/reads.bam"; done)`,
    'cp empty.db db; add_mapped_reads -a db -f bam -i in -t reads',
  ],
  [
    'add_annotation',
    'hits.tsv contigs.fa',
    `${DATABASE}; for copy in $(seq $n); do perl -pe "s/\\tp/\\tp$copy./" "$INPUTS/hits.tsv"; done > in`,
    'cp empty.db db; add_annotation -a db -f blastn -i in -t hits',
  ],
];

export const rows: Row[] = JOBS.map(([name, inputs, setup, command]) => ({
  job: `\`${name}\`, ten times the input`,
  inputs: inputs.split(' '),
  setup: `for n in 1 10; do mkdir $n; (cd $n; ${setup}); done`,
  command: `cd 10; ${command}`,
  peer: 'itself on the usual input',
  peerCommand: `cd 1; ${command}`,
  comparesMemory: true,
  target: 1 / 12,
  runCount: 1,
}));
