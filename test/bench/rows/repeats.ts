import { createOriginalPeer, type Row } from '../harness';

const MALIGN_CASE = '"$FIXTURES/reference/malign/all-starts-100-shuffles/in"';
const SHUFFLES = `sed 's/^100 /2000 /' ${MALIGN_CASE}/malignp > malignp`;
const BASES = `tail -n +2 "$INPUTS/genome.fa" | tr -d '\\n'`;

/** 41 bases around the first ATG of each 4 kb. With an empty inst the anchor is base 1, so the window is 10 to 30. */
const THOUSAND_SITES = `${BASES} | fold -w 4000 |
  awk 'NR <= 1000 { print ">s" NR; print substr($0, index(substr($0, 21), "ATG"), 41) }' | makebk - > book
  touch inst; ${SHUFFLES}; sed -i.old '1s/-10 10/10 30/' malignp`;

const GENOME_BOOK = `makebk "$INPUTS/genome.fa" > book; printf '20\\n2\\n20\\n2\\n' > indexp; printf '20\\n20\\n' > indanap`;

/** Returns a command that generates `pieceCount` pieces of 90 random bases; each group of four shares 40 bases. */
const createFamiliesCommand = (pieceCount: number) => `mkdir -p ${pieceCount}; (cd ${pieceCount}
  awk 'function bases(n, s) { while (n--) s = s substr("acgt", 1 + int(4 * rand()), 1); return s }
    BEGIN { for (i = 0; i < ${pieceCount}; i++) { if (i % 4 == 0) shared = bases(40); print ">p" i; print bases(25) shared bases(25) } }' |
    makebk - > book
  index book --window 24 | indana - > subind)`;

const createClusterRow = (flags: string): Row => ({
  job: `\`cluster${flags}\`, 50,000 pieces in families of four`,
  setup: `${createFamiliesCommand(5000)}; ${createFamiliesCommand(50_000)}`,
  command: `cd 50000; cluster${flags}`,
  peer: 'the same with 5,000',
  peerCommand: `cd 5000; cluster${flags}`,
  target: 1 / 15,
});

const genome = { inputs: ['genome.fa'], target: 1, memoryLimit: 1000, runCount: 1 };

const vmatchPeer = {
  inputs: ['genome.fa'],
  peer: '`mkvtree` and `vmatch`',
  peerCommand:
    'mkvtree -db "$INPUTS/genome.fa" -indexname i -dna -pl -suf -lcp -tis -bwt -bck -sti1; vmatch -d -p -l 20 i > theirs',
  peerCheck: 'command -v vmatch',
  runCount: 3,
};

export const rows: Row[] = [
  {
    job: '`index`, `indana` and `cluster`: repeats of 20 bases in E. coli 536, both strands',
    ...vmatchPeer,
    command: `index "$INPUTS/genome.fa" --window 20 --both-strands | indana - |
      cluster - --book "$INPUTS/genome.fa" --within --matches ours`,
    target: 1,
  },
  {
    job: '`cluster` alone, for the same repeats',
    ...vmatchPeer,
    command: 'cluster "$INPUTS/genome.fa" --window 20 -o ours',
    target: 2,
  },
  {
    job: '`malign`, 264 sites of ±20, 2,000 shuffles',
    setup: `cp ${MALIGN_CASE}/{book,inst} .; ${SHUFFLES}`,
    command: 'malign',
    ...createOriginalPeer('malign'),
    target: 3,
  },
  {
    job: '`malign`, 1,000 sites of ±20, 2,000 shuffles',
    inputs: ['genome.fa'],
    setup: THOUSAND_SITES,
    command: 'malign',
    ...createOriginalPeer('malign'),
    target: 5,
  },
  {
    job: '`index` of E. coli 536, windows of 20',
    ...genome,
    setup: GENOME_BOOK,
    command: 'index',
    ...createOriginalPeer('index'),
  },
  {
    job: '`indana` of that',
    ...genome,
    setup: `${GENOME_BOOK}; index`,
    command: 'indana',
    ...createOriginalPeer('indana'),
  },
  createClusterRow(''),
  createClusterRow(' --merge'),
];
