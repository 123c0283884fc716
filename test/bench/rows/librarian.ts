import { createOriginalPeer, type Row } from '../harness';

const CATAL_FILES = 'l1 l2 l3 lib1 lib2 lib3 cat1 cat2 cat3 humcat catin catalp';

/** Returns a command that writes `count` get instructions on both strands, at positions spaced by a fixed stride. */
const createInstCommand = (count: number) => `awk 'BEGIN {
  print "title \\"gets\\"; organism E.coli; chromosome E.coli; piece NC_008253.1;"
  for (n = 0; n < ${count}; n++) {
    form = n % 2 ? "-20 to same +13 direction +" : "+20 to same -13 direction -"
    print "name \\"s" n "\\";\\nget from " 100 + n * 1234567 % 4900000 " " form ";"
  }
}' > inst${count}`;

const LIBRARY = `dbbk -q "$INPUTS/genome.fa" --organism E.coli -o l1; catal -q; ${createInstCommand(10_000)}; ${createInstCommand(100_000)}`;

/** The original needs its own catalogue, so it runs in a separate directory. */
const ORIGINAL_LIBRARY = `if ${createOriginalPeer('catal').peerCheck}; then
  mkdir peer; cd peer; touch ${CATAL_FILES}; cp ../l1 .
  for name in ${CATAL_FILES}; do echo $name=$name; done > files
  ${createOriginalPeer('catal').peerCommand} -f files
fi`;

const manyGets = { inputs: ['genome.fa'], command: 'delila -i inst100000', memoryLimit: 300 };
const job = '`delila`, 100,000 gets from E. coli 536';

/**
 * The index and windows for bedtools are prepared untimed. delila reads an unindexed genome unless the row uses
 * indexed.fa.
 */
const createSiteListRow = (count: number) => ({
  inputs: ['genomes.fa', 'listed-sites.bed'],
  setup: `ln -s "$INPUTS/genomes.fa" indexed.fa; samtools faidx indexed.fa
    head -n ${count} "$INPUTS/listed-sites.bed" > sites.bed
    awk -v OFS='\\t' '{ $2 -= 50; $3 += 50; print }' sites.bed > windows.bed`,
  peerCheck: 'command -v bedtools samtools',
  memoryLimit: 150,
});

const createExtractCommand = (genome: string) =>
  `delila --genome ${genome} --sites sites.bed --range -50,50 -o sites.book`;

export const rows: Row[] = [
  {
    job: '`delila --sites`, 200,000 sites of 101 bases from 99 Mb',
    ...createSiteListRow(200_000),
    command: createExtractCommand('"$INPUTS/genomes.fa"'),
    peer: '`bedtools getfasta -s`',
    peerCommand: 'bedtools getfasta -s -fi indexed.fa -bed windows.bed -fo sites.fa',
    target: 1,
  },
  {
    job: '`delila --sites`, 100 sites from 99 Mb with a `.fai`',
    ...createSiteListRow(100),
    command: createExtractCommand('indexed.fa'),
    peer: 'the same without',
    peerCommand: createExtractCommand('"$INPUTS/genomes.fa"'),
    target: 2,
  },
  { job, ...manyGets, setup: LIBRARY, peer: 'itself on 10,000', peerCommand: 'delila -i inst10000', target: 1 / 12 },
  {
    job,
    ...manyGets,
    setup: `${LIBRARY}; ${ORIGINAL_LIBRARY}`,
    ...createOriginalPeer('delila'),
    peerCommand: `cd peer; ${createOriginalPeer('delila').peerCommand} -i ../inst100000 -b book -l listing`,
    target: 1,
  },
];
