import type { Row } from '../harness';
import { STREME } from './discovery';

export const rows: Row[] = [
  {
    job: '`motifreport`, 1,000 peaks of 200 bases, 838 matrices',
    inputs: ['motif-peaks-1000.fa', 'random-838.jaspar'],
    command: 'motifreport -q "$INPUTS/motif-peaks-1000.fa" --motifs "$INPUTS/random-838.jaspar" -o study',
    peer: 'STREME, for five motifs',
    peerCommand: `${STREME} --p "$INPUTS/motif-peaks-1000.fa" --dna --nmotifs 5 --text > streme.meme 2> /dev/null`,
    peerCheck: `test -x ${STREME}`,
    target: 1,
    memoryLimit: 400,
    runCount: 1,
  },
];
