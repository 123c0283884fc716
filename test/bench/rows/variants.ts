import type { Row } from '../harness';

const SEARCH = '--ribl "$INPUTS/ctcf-like.jaspar" --min-bits 2.4';
/** $VERTEBRATES may name a real JASPAR file to replace the synthetic motifs. */
const COLLECTION = `--ribl "\${VERTEBRATES:-$INPUTS/many-motifs.jaspar}" --p-value 1e-5`;

/** Inserts one copy after each of the `count` copies of a dinucleotide. */
const createRepeatSetup = (count: number): string =>
  `awk 'BEGIN { print ">s"; for (i = 0; i < ${count}; i++) print "CA" }' > ${count}.fa
  awk 'BEGIN { for (i = 1; i <= ${count}; i++) print "s", 2 * i, ".", "A", "ACA" }' > ${count}.vcf`;
const createRepeatCommand = (count: number): string =>
  `rivar -q ${count}.vcf --genome ${count}.fa ${SEARCH} -o sites.tsv`;

export const rows: Row[] = [
  {
    job: '`rivar`, a million variants on 99 Mb, one matrix',
    inputs: ['genomes.fa', 'variants.vcf', 'ctcf-like.jaspar'],
    command: `rivar "$INPUTS/variants.vcf" --genome "$INPUTS/genomes.fa" ${SEARCH} -o sites.tsv`,
    peer: '`scan` of that genome',
    peerCommand: `scan "$INPUTS/genomes.fa" ${SEARCH} -o sites.bed`,
    target: 1 / 10,
    memoryLimit: 300,
    runCount: 3,
  },
  {
    job: '`rivar`, 20,000 substitutions on 4.9 Mb, 838 matrices, p = 1e-5',
    inputs: ['one-genome.fa', 'substitutions.vcf', 'many-motifs.jaspar'],
    command: `rivar -q "$INPUTS/substitutions.vcf" --genome "$INPUTS/one-genome.fa" ${COLLECTION} -o sites.tsv`,
    peer: '`scan` of that sequence',
    peerCommand: `scan -q "$INPUTS/one-genome.fa" ${COLLECTION} -o sites.bed`,
    target: 1,
    memoryLimit: 300,
    runCount: 5,
  },
  {
    job: '`rivar`, 200,000 insertions in one repeat of 400 kb',
    inputs: ['ctcf-like.jaspar'],
    setup: [20_000, 200_000].map(createRepeatSetup).join('\n'),
    command: createRepeatCommand(200_000),
    peer: 'a tenth of both',
    peerCommand: createRepeatCommand(20_000),
    target: 1 / 10,
    runCount: 3,
  },
];
