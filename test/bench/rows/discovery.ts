import type { Row } from '../harness';

/** STREME is part of the MEME suite; $STREME overrides its path. */
export const STREME = '"$(command -v "$STREME" || command -v streme)"';

const createSearchCommand = (peakCount: number): string =>
  `sitefind -q "$INPUTS/motif-peaks-${peakCount}.fa" > motif.meme`;

export const rows: Row[] = [
  {
    job: '`sitefind`, 1,000 peaks of 200 bases',
    inputs: ['motif-peaks-1000.fa'],
    command: createSearchCommand(1000),
    peer: 'STREME, for one motif',
    peerCommand: `${STREME} --p "$INPUTS/motif-peaks-1000.fa" --dna --nmotifs 1 --text > streme.meme 2> /dev/null`,
    peerCheck: `test -x ${STREME}`,
    target: 2,
    runCount: 1,
  },
  {
    job: '`sitefind`, 10,000 peaks of 200 bases',
    inputs: ['motif-peaks-1000.fa', 'motif-peaks-10000.fa'],
    command: createSearchCommand(10_000),
    peer: 'the same on 1,000 peaks',
    peerCommand: createSearchCommand(1000),
    target: 0.1,
    memoryLimit: 500,
    runCount: 1,
  },
  {
    job: '`sitefind`, 100,000 peaks of 100 bases',
    inputs: ['motif-peaks-1000.fa', 'motif-peaks-100000.fa'],
    command: createSearchCommand(100_000),
    peer: 'the same on 1,000 peaks of 200',
    peerCommand: createSearchCommand(1000),
    target: 0.05,
    memoryLimit: 400,
    runCount: 1,
  },
];
