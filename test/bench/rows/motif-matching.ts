import type { Row } from '../harness';

const MATRICES = '"$INPUTS/random-838.jaspar"';

export const rows: Row[] = [
  {
    job: '`motifmatch`, 838 matrices against 838',
    inputs: ['random-838.jaspar'],
    command: `motifmatch -q ${MATRICES} --motifs ${MATRICES} > matches.tsv`,
    // tomtom-lite's command contacts a public server, so it is not run here.
    peer: 'reading and listing them',
    peerCommand: `motifconvert ${MATRICES} --list > matrices.tsv`,
    target: 0.1,
    memoryLimit: 200,
  },
];
