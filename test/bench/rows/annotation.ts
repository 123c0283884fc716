import type { Row } from '../harness';

const CREATE_DATABASE = 'setup_annotation_db empty.db "$INPUTS/contigs.fa"';
const ADD_HITS = 'add_annotation -a db -f blastn -i "$INPUTS/hits.tsv" -t hits';

const reads = {
  job: '`add_mapped_reads` of 3 million reads in BAM',
  inputs: ['contigs.fa', 'reads.bam'],
  setup: CREATE_DATABASE,
  reset: 'cp empty.db db',
  command: 'add_mapped_reads -a db -f bam -i "$INPUTS/reads.bam" -t reads',
  memoryLimit: 400,
};

const META_DATABASE = 'setup_annotation_db empty.db "$INPUTS/meta.fa"';

const metaReads = {
  inputs: ['meta.fa', 'meta.bam'],
  reset: 'cp empty.db db',
  peerCheck: 'command -v samtools',
  memoryLimit: 200,
  runCount: 1,
};

const GENE_TABLE = `setup_annotation_db genes.db "$INPUTS/meta.fa"; cp genes.db reads.db
  add_annotation -a genes.db -f gff -i "$INPUTS/meta.gff" -t CDS
  add_mapped_reads -a reads.db -f bam -i "$INPUTS/meta.bam" -t reads
  get_abundance -i reads.db -a genes.db --measure reads > ours.tsv`;
const ONE_STEP_TABLE = 'get_abundance --genes "$INPUTS/meta.gff" "$INPUTS/meta.bam" > ours.tsv';
const FEATURE_COUNTS = 'featureCounts -T 2 -p -O -F SAF -a "$INPUTS/meta.saf" -o theirs.tsv "$INPUTS/meta.bam"';

const createGeneTableRow = (route: string, command: string, target: number): Row => ({
  job: `the counts of 400,000 genes from GFF and BAM, ${route}`,
  inputs: ['meta.fa', 'meta.gff', 'meta.saf', 'meta.bam'],
  // The setup fails unless both tools produce the same counts.
  setup: `${command}
    if command -v featureCounts; then
      ${FEATURE_COUNTS}; cmp <(tail -n +2 ours.tsv | cut -f1,8) <(tail -n +3 theirs.tsv | cut -f1,7)
    fi`,
  reset: 'rm -f genes.db reads.db',
  command,
  peer: '`featureCounts -T 2 -p -O`',
  peerCommand: FEATURE_COUNTS,
  peerCheck: 'command -v featureCounts',
  target,
  memoryLimit: 250,
  runCount: 7,
});

/**
 * A benchmark on 20 genome copies joined into one contig, with two million reads and 100,000 genes, 100 of them tagged
 * FEW.
 */
const createChromosomeRow = (job: string, command: string): Row => ({
  job: `${job} of a 99 Mb contig`,
  inputs: ['genomes.fa', 'chromosome-reads.tsv', 'chromosome-genes.tsv'],
  setup: `(echo '>chr'; grep -v '>' "$INPUTS/genomes.fa") | setup_annotation_db genes.db -; cp genes.db reads.db
    add_mapped_reads -a reads.db -f text -i "$INPUTS/chromosome-reads.tsv" -t reads
    add_annotation -a genes.db -f text -i "$INPUTS/chromosome-genes.tsv" -t ALL
    awk 'NR % 1000 == 0' "$INPUTS/chromosome-genes.tsv" | add_annotation -a genes.db -f text -i - -t FEW
    get_annotations -i genes.db -p FEW -a all > few.tsv`,
  command,
  peer: '`node -e 0`',
  peerCommand: 'node -e 0',
  target: 1 / 5,
  memoryLimit: 100,
  runCount: 9,
});

export const rows: Row[] = [
  {
    ...reads,
    peer: '`samtools coverage`',
    peerCommand: 'samtools coverage "$INPUTS/reads.bam"',
    peerCheck: 'command -v samtools',
    target: 2,
  },
  {
    ...reads,
    // mosdepth needs an index, which is built untimed.
    setup: `${CREATE_DATABASE}; ln -s "$INPUTS/reads.bam" .; samtools index reads.bam`,
    peer: '`mosdepth -t 1`',
    peerCommand: 'mosdepth -t 1 depth reads.bam',
    peerCheck: 'mosdepth --version',
    target: 1,
  },
  {
    job: '`add_annotation` of a million BLAST hits',
    inputs: ['contigs.fa', 'hits.tsv'],
    setup: CREATE_DATABASE,
    reset: 'cp empty.db db',
    command: ADD_HITS,
    peer: '`cut`, `sort` and `bedtools merge`',
    peerCommand: 'cut -f1,7,8 "$INPUTS/hits.tsv" | sort -k1,1 -k2,2n | bedtools merge',
    peerCheck: 'command -v bedtools',
    target: 1 / 3,
  },
  {
    job: '`get_annotations` of one contig among those hits',
    inputs: ['contigs.fa', 'hits.tsv'],
    setup: `${CREATE_DATABASE}; cp empty.db db; ${ADD_HITS}`,
    command: 'get_annotations -i db -s c500',
    peer: '`node -e 0`',
    peerCommand: 'node -e 0',
    target: 1 / 3,
    runCount: 15,
  },
  {
    ...metaReads,
    job: '`add_mapped_reads` of 2 million unsorted reads on 300,000 contigs',
    setup: `${META_DATABASE}; samtools sort -o sorted.bam "$INPUTS/meta.bam"`,
    command: 'add_mapped_reads -a db -f bam -i "$INPUTS/meta.bam" -t reads',
    peer: '`samtools coverage` of the sorted file',
    peerCommand: 'samtools coverage sorted.bam',
    target: 1.5,
  },
  {
    ...metaReads,
    job: '`add_mapped_reads` of the same from a SAM pipe',
    setup: META_DATABASE,
    command: 'samtools view -h "$INPUTS/meta.bam" | add_mapped_reads -a db -f sam -i - -t reads',
    peer: '`samtools sort` and `coverage`',
    peerCommand: 'samtools view -h "$INPUTS/meta.bam" | samtools sort -u | samtools coverage -',
    target: 1,
  },
  createGeneTableRow('by one `get_abundance`', ONE_STEP_TABLE, 2),
  createGeneTableRow('through databases', GENE_TABLE, 1),
  createChromosomeRow('`get_abundance` of 100 genes', 'get_abundance -i reads.db -a genes.db -p FEW --measure median'),
  createChromosomeRow('`estimate_coverage` of 100 genes', 'estimate_coverage -i reads.db -a few.tsv'),
  createChromosomeRow(
    '`get_abundance` of the genes in 100 kb',
    'get_abundance -i reads.db -a genes.db -p ALL -r chr:90000001-90100000',
  ),
];
