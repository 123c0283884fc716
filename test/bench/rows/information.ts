import { createOriginalPeer, type Row } from '../harness';

const LARGE_BOOK = `ln -s "$INPUTS/book" book; touch inst cmp; printf 'b\\n-100 100\\n1\\n1\\n1\\n1\\n' > encodep`;
const largeBookDefaults = { inputs: ['book'], target: 5, memoryLimit: 150, runCount: 7 };

/** The original diana aligns correctly only with instructions. */
const DIANA = `ln -s "$INPUTS/book" book; touch protseq
  awk 'BEGIN { for (i = 0; i < 100000; i++) print "get from 0 -100 to 0 +100;" }' > inst
  printf '2.21\\n-50 50\\n1 1\\nb\\n0.84 0.16\\ni\\n-\\n1000000\\n1000\\n' > dianap`;

/** Checks linear scaling: 10 times the pieces should take 10 times as long, in constant memory. */
const createStreamingRow = (name: string): Row => ({
  job: `\`${name}\`, a million pieces of 30 bases`,
  inputs: ['million.book'],
  setup: `head -n ${10 + 19 * 100_000} "$INPUTS/million.book" > tenth`,
  command: `${name} "$INPUTS/million.book" -o /dev/null`,
  peer: 'a tenth of them',
  peerCommand: `${name} tenth -o /dev/null`,
  target: 1 / 10,
  memoryLimit: 150,
  comparesMemory: true,
  runCount: 1,
});

export const rows: Row[] = [
  {
    job: '`encode`, 100,000 pieces of 201 bases',
    ...largeBookDefaults,
    setup: LARGE_BOOK,
    command: 'encode',
    ...createOriginalPeer('encode'),
  },
  {
    job: '`rseq` of those',
    ...largeBookDefaults,
    setup: `${LARGE_BOOK}; encode`,
    command: 'rseq',
    ...createOriginalPeer('rseq'),
  },
  {
    job: '`diana`, 101 positions of those',
    ...largeBookDefaults,
    setup: DIANA,
    command: 'diana',
    ...createOriginalPeer('diana'),
  },
  {
    job: '`diana`, all 201 positions',
    inputs: ['book'],
    setup: DIANA,
    command: 'diana --range -100,100',
    peer: 'ours on 101, a quarter of the pairs',
    peerCommand: 'diana',
    target: 1 / 4,
    memoryLimit: 300,
  },
  createStreamingRow('ri'),
  createStreamingRow('alist'),
  {
    job: '`palinf`, 300 kb',
    setup: `makebk "$FIXTURES/samples/ecoli-300kb.fa" -o book; printf '10\\n21\\nn\\n' > palinfp`,
    command: 'palinf',
    ...createOriginalPeer('palinf'),
    target: 5,
  },
];
