import type { Row } from '../harness';

/** The threshold in bits; yields about 15,000 hits for the first matrix. */
const CUTOFF = 9;

const createRiScanCommand = (matrixCount: number): string =>
  `scan "$INPUTS/genomes.fa" --ribl ${matrixCount}.ribl --min-bits ${CUTOFF} > hits`;

const common = {
  inputs: ['genomes.fa'],
  setup: '"$ROOT/node_modules/.bin/tsx" "$ROOT/test/bench/scan-matrices.ts"',
  memoryLimit: 250,
};

const oneMatrix = {
  ...common,
  job: '`scan` of 99 million bases, one matrix of 20 positions',
  command: createRiScanCommand(1),
};

/** $CTCF and $VERTEBRATES may name real JASPAR files to replace the synthetic motifs of similar dimensions. */
const MOTIFS =
  'test -n "$CTCF" || CTCF="$INPUTS/ctcf-like.jaspar"; test -n "$VERTEBRATES" || VERTEBRATES="$INPUTS/many-motifs.jaspar"';

const createPValueScanCommand = (pValue: string, matrices: string, sequences: string, flags = ''): string =>
  `${MOTIFS}; scan "$INPUTS/${sequences}" --ribl "${matrices}" --p-value ${pValue} ${flags} > hits`;

/** `$MOODS_CORE MATRICES FASTA P` is a program that calls MOODS's C++ scanner on both strands, and writes BED. */
const createMoodsRow = (matrices: string, sequences: string, flags = '') => ({
  inputs: [sequences, 'ctcf-like.jaspar', 'many-motifs.jaspar'],
  command: createPValueScanCommand('1e-4', matrices, sequences, flags),
  peer: "MOODS's C++ core",
  peerCommand: `${MOTIFS}; "$MOODS_CORE" "${matrices}" "$INPUTS/${sequences}" 1e-4 > hits`,
  peerCheck: 'test -x "$MOODS_CORE"',
  memoryLimit: 250,
});

export const rows: Row[] = [
  {
    ...oneMatrix,
    peer: "Biopython's `pssm.calculate`",
    peerCommand: `/usr/bin/python3 "$ROOT/test/search/biopython.py" "$INPUTS/genomes.fa" weights ${CUTOFF} > hits`,
    peerCheck: '/usr/bin/python3 -c "import Bio.motifs"',
    target: 35,
    runCount: 1,
  },
  {
    ...common,
    job: '`scan` of the same, 100 matrices',
    command: createRiScanCommand(100),
    peer: '`scan` with one',
    peerCommand: createRiScanCommand(1),
    target: 1 / 25,
  },
  {
    ...createMoodsRow('$CTCF', 'genomes.fa'),
    job: '`scan` of 99 million bases for CTCF, p = 1e-4',
    target: 2,
    runCount: 5,
  },
  {
    ...createMoodsRow('$CTCF', 'short-records.fa'),
    job: '`scan` of 200,000 records of 101 bases for CTCF',
    target: 0.8,
    runCount: 9,
  },
  {
    job: '`scan` of those 200,000 records',
    inputs: ['short-records.fa', 'short-records-joined.fa', 'ctcf-like.jaspar'],
    command: createPValueScanCommand('1e-4', '$CTCF', 'short-records.fa'),
    peer: '`scan` of the same bases as one record',
    peerCommand: createPValueScanCommand('1e-4', '$CTCF', 'short-records-joined.fa'),
    target: 1 / 1.5,
    runCount: 9,
  },
  {
    ...createMoodsRow('$VERTEBRATES', 'two-genomes.fa', '--threads 2'),
    job: '`scan` of 10 million bases, 838 matrices, p = 1e-4, as BED, on 2 cores',
    target: 8,
    runCount: 5,
  },
  {
    job: '`scan` of the same as GFF (over 1.5 million sites)',
    inputs: ['two-genomes.fa', 'many-motifs.jaspar'],
    reset: 'rm -f hits',
    command: createPValueScanCommand('1e-4', '$VERTEBRATES', 'two-genomes.fa', '--format gff'),
    peer: '`scan` at p = 1e-7',
    peerCommand: createPValueScanCommand('1e-7', '$VERTEBRATES', 'two-genomes.fa', '--format gff'),
    target: 1 / 1.5,
    memoryLimit: 250,
    runCount: 9,
  },
];
