/** End-to-end import tests: stored attributes, coordinates and log messages. */

import { describe, expect, test } from 'vitest';
import { createSampleWorkspace, formatTable, generateFasta } from '../../support/annotation/support';
import { createWorkspace } from '../../support/workspace';

const GFF = formatTable(
  '##gff-version 3',
  'ring|Bakta|region|1|1000|.|+|.|ID=ring;Is_circular=true',
  'ring|Bakta|gene|101|400|.|-|.|ID=A_1_gene;locus_tag=A_1',
  'ring|Bakta|CDS|101|400|.|-|0|ID=A_1;Name=holin;locus_tag=A_1;Dbxref=KEGG:K00001,EC:1.1.1.-',
  'ring|Bakta|CDS|951|1250|.|+|0|ID=A_2;Name=repA',
  'line|x|CDS|11|41|.|+|1|ID=c1;Parent=spliced',
  'line|x|CDS|201|260|.|+|0|ID=c2;Parent=spliced',
);

function createGeneWorkspace(files = {}) {
  const workspace = createWorkspace({ 'c.fa': generateFasta({ ring: 1000, line: 500 }), 'genes.gff': GFF, ...files });
  workspace.run('setup_annotation_db db c.fa; add_annotation -a db -f gff -i genes.gff -t GENE');
  return workspace;
}

const queryRows = (workspace, flags) => workspace.run(`get_annotations -i db -b F ${flags} | tail -n +2`);

describe('hits to proteins', () => {
  const formatHit = (protein, from, to) => `${protein}|s|90|9|0|0|${from}|${to}|1|9|1e-9|50`;

  test('are mapped through imported genes: on the reverse strand, across the origin and across an intron', () => {
    const workspace = createGeneWorkspace({
      hits: formatTable(
        formatHit('A_1', 1, 10),
        formatHit('A_2', 11, 20),
        formatHit('A_2', 31, 40),
        formatHit('spliced', 10, 12),
      ),
    });
    workspace.run('add_annotation -a db -f blastp -i hits -t HIT --genes GENE');
    expect(queryRows(workspace, '-p HIT -a q,start,end,strand')).toBe(
      formatTable('ring|41|70|+', 'ring|371|400|-', 'ring|981|1010|+', 'line|39|206|+'),
    );
    expect(queryRows(workspace, '-p HIT -r ring:1-5 -a start')).toBe('981\n');
    expect(workspace.runExpectingError('add_annotation -a db -f blastp -i hits -t X --genes NONE')).toMatch(
      /no annotations of the type "NONE"/,
    );
    const outOfRange = { input: formatTable(formatHit('A_1', 1, 101)) };
    expect(workspace.runExpectingError('add_annotation -a db -f blastp -i - -t X --genes GENE', outOfRange)).toMatch(
      /beyond the gene "A_1"/,
    );
    expect(
      workspace.runExpectingError('add_annotation -a db -f blastp -i - -t X', {
        input: formatTable(formatHit('A_07', 1, 9)),
      }),
    ).toMatch(/--genes/);
  });

  test("find the genes of Prodigal's GFF by the names of its proteins", () => {
    const workspace = createSampleWorkspace();
    workspace.run(`setup_annotation_db db contigs.fa; add_annotation -a db -f gff -i genes.gff -t ORF
      add_annotation -a db -f blastp -i blastp.tsv -t A --genes ORF
      add_annotation -a db -f blastp-prodigal -i blastp.tsv -t B -p proteins.faa`);
    expect(queryRows(workspace, '-p A')).toContain('lysis\t3602\t593\t1066');
    expect(queryRows(workspace, '-p A')).toBe(queryRows(workspace, '-p B'));
  });

  test('of hmmscan, eggNOG-mapper and InterProScan keep their terms', () => {
    const workspace = createGeneWorkspace({
      scan: 'Phage_holin PF04550.1 60 A_1 - 99 1e-30 99 0 1 1 1e-33 2e-30 98 0 1 60 11 70 10 72 0.98 Holin family\n# Program: hmmscan\n',
      egg: formatTable(
        '## emapper',
        '#query|seed_ortholog|evalue|score|eggNOG_OGs|COG_category|Description|EC|KEGG_ko',
        'A_2|511145.b1|1e-50|200|COG0593@1,COG0593@2|KL|starts replication; binds DNA|-|ko:K02313,ko:K00002',
      ),
      ipr: [
        'A_1\tmd5\t99\tPfam\tPF04550\tHolin\t2\t30\t1.5E-20\tT\t01-01-2020\tIPR007633\tHolins\tGO:0044660(InterPro)|GO:0016020\t-',
        'A_1\tmd5\t99\tProSiteProfiles\tPS5\t-\t40\t50\t12.3\tT\t01-01-2020\n',
      ].join('\n'),
    });
    workspace.run(`add_annotation -a db -f hmmscan -i scan -t PFAM -p description; add_annotation -a db -f eggnog -i egg -t EGG
      add_annotation -a db -f interproscan -i ipr -t IPR`);
    expect(
      queryRows(workspace, '-p PFAM,EGG,IPR -a start,end,acc,desc,eval,attr=KO,attr=COG,attr=COG_category,attr=GO'),
    ).toBe(
      formatTable(
        '191|370|Phage_holin|Holin family|2e-30||||',
        '251|283|PS5|PS5|||||',
        '311|397|PF04550|Holin|1.5E-20||||GO:0044660,GO:0016020',
        '951|1250|511145.b1|starts replication; binds DNA|1e-50|K02313,K00002|COG0593|K,L|',
      ),
    );
    expect(workspace.runExpectingError('add_annotation -a db -f hmmsearch -i scan -t X')).toMatch(/names no frame/);
  });
});

test('GenBank features keep their qualifiers, and wrap around the origin', () => {
  const entry = `LOCUS       ring   1000 bp    DNA     circular
FEATURES             Location/Qualifiers
     source          1..1000
     CDS             complement(join(951..1000,1..250))
                     /locus_tag="B_1"
                     /product="1,4-glucanase"
                     /EC_number="3.2.1.4"
                     /EC_number="3.2.1.8"
                     /translation="MK"
     tRNA            join(301..330,401..440)
                     /gene="trnL"
//
`;
  const workspace = createGeneWorkspace({ entry, other: entry.replace('1000 bp', '1200 bp') });
  expect(workspace.try('add_annotation -a db -f genbank -i entry -t GB').stderr).toBe(
    'added 4 annotations to db as "GB"; read 2 tRNA, 1 source, 1 CDS\n',
  );
  expect(queryRows(workspace, '-p GB -a start,end,strand,acc,desc,attr=EC')).toBe(
    formatTable(
      '1|1000|+|source|source|',
      '301|330|+|trnL|trnL|',
      '401|440|+|trnL|trnL|',
      '951|1250|-|B_1|1,4-glucanase|3.2.1.4,3.2.1.8',
    ),
  );
  expect(workspace.runExpectingError('add_annotation -a db -f genbank -i other -t GB')).toMatch(
    /other:1: "ring" has 1200 bases here/,
  );
});

test('--name selects the accession, and exported GFF round-trips across the origin', () => {
  const workspace = createGeneWorkspace();
  workspace.run(`add_annotation -a db -f gff -i genes.gff -t TAG -p CDS --name locus_tag,ID
    get_annotations -i db -p TAG -s ring -o gff | add_annotation -a db -f gff -i - -t BACK`);
  expect(queryRows(workspace, '-p BACK -a start,end,acc')).toBe(formatTable('101|400|A_1', '951|1250|A_2'));
  expect(workspace.runExpectingError('add_annotation -a db -f gff -i genes.gff -t X --name tag')).toMatch(
    /no feature has the attribute "tag"/,
  );
});

test.each([
  ['add_annotation -a db -f blastx -i genes.gff -t T', /genes.gff: this is GFF; expected BLAST table/],
  ['add_annotation -a db -f gff -i blastx.tsv -t T', /blastx.tsv: this is a BLAST table; expected GFF/],
  ['add_annotation -a db -f genbank -i contigs.fa -t T', /this is FASTA; expected the features of GenBank/],
  ['add_mapped_reads -a db -f paf -i late.sam.gz -t T', /this is SAM; expected minimap2's PAF/],
  ['add_mapped_reads -a db -f sam -i contigs.fa -t T', /this is FASTA; expected SAM or BAM/],
])('%s reports the detected format', (command, message) => {
  expect(createSampleWorkspace().runExpectingError(`setup_annotation_db db contigs.fa; ${command}`)).toMatch(message);
});

describe('reads', () => {
  const sam = formatTable(
    'a|99|c|1|60|100M|=|1|0|*|*|NM:i:0',
    'a|147|c|1|5|100M|=|1|0|*|*|NM:i:0',
    'b|65|c|1|60|10H15S75M|*|0|0|*|*|NM:i:0',
    'b|2113|c|1|60|25M75H|*|0|0|*|*|NM:i:0',
    'd|1024|c|1|60|100M|*|0|0|*|*|NM:i:0',
  );
  const getImportLog = (flags, input = sam) =>
    createWorkspace({ 'c.fa': generateFasta({ c: 200 }) }).try(
      `setup_annotation_db db c.fa; add_mapped_reads -a db -f sam -i - -t L ${flags}`,
      { input },
    ).stderr;

  test.each([
    ['--min_mapq 6', 2],
    ['--min_aligned 75', 3],
    ['--min_aligned 76', 2],
    ['--proper_pairs --min_mapq 60', 1],
  ])('%s keeps %i', (flags, count) => {
    expect(getImportLog(flags)).toMatch(
      new RegExp(`^added ${count} reads? to db as "L"; left out .*1 flagged as duplicate or failed\n$`),
    );
  });

  test('rejects a fraction given as a percentage, and duplicate primary alignments', () => {
    expect(getImportLog('-c 0.99')).toMatch(/expected a percentage, not a fraction: 99 for 99%, or 0.99%/);
    expect(getImportLog('--min_aligned 1')).toMatch(/not a fraction: 100 for 100%/);
    expect(getImportLog('-c 0.99%')).toMatch(/^added/);
    const samText = Array.from({ length: 80_000 }, (_, i) => `read${i}\t0\tc\t1\t60\t9M\t*\t0\t0\t*\t*\n`).join('');
    expect(getImportLog('', samText)).toBe('added 80000 reads to db as "L"\n');
    expect(getImportLog('', samText + samText)).toMatch(
      /^add_mapped_reads: standard input:\d+: the read "read\d+" has two primary alignments.*minimap2.*\n$/,
    );
    expect(getImportLog('--shared-names', samText + samText)).toBe('added 160000 reads to db as "L"\n');
    const reversedLines = samText.split(/(?<=\n)/).reverse();
    expect(getImportLog('', samText + reversedLines.slice(0, 10_000).join(''))).toMatch(/has two primary alignments/);
  });

  test('a filter on a metric that the format lacks is rejected', () => {
    expect(getImportLog('-f text --min_mapq 1', formatTable('c|r|1-9'))).toMatch(
      /input:1: the read's mapping quality is unknown/,
    );
  });
});
