import type { Row } from '../harness';

const MATRICES = '"$INPUTS/random-838.jaspar"';
const formatCommand = (peakCount: number, flags = '') =>
  `motifenrich -q "$INPUTS/motif-peaks-${peakCount}.fa" --motifs ${MATRICES} ${flags} > results.tsv`;

export const rows: Row[] = [
  {
    job: '`motifenrich`, 1,000 peaks of 200 bases, 838 matrices',
    inputs: ['motif-peaks-1000.fa', 'random-838.jaspar'],
    command: formatCommand(1000),
    peer: 'reading and listing the matrices',
    peerCommand: `motifconvert ${MATRICES} --list > matrices.tsv`,
    target: 0.1,
    memoryLimit: 200,
  },
  {
    job: '`motifenrich`, 10,000 peaks',
    inputs: ['motif-peaks-1000.fa', 'motif-peaks-10000.fa', 'random-838.jaspar'],
    command: formatCommand(10_000),
    peer: 'the same on 1,000 peaks',
    peerCommand: formatCommand(1000),
    target: 0.1,
    memoryLimit: 400,
  },
  {
    job: '`motifenrich --spacing-from`, 1,000 peaks, 838 matrices',
    inputs: ['motif-peaks-1000.fa', 'random-838.jaspar'],
    command: formatCommand(1000, '--spacing-from M1'),
    peer: 'their enrichment',
    peerCommand: formatCommand(1000),
    target: 0.7,
    memoryLimit: 200,
  },
];
