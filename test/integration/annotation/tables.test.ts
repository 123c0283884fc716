import { describe, expect, test } from 'vitest';
import { formatTable, generateFasta } from '../../support/annotation/support';
import { createWorkspace } from '../../support/workspace';

const GENES = formatTable(
  'c|Prodigal|CDS|101|700|.|+|0|ID=1_1;locus_tag=A',
  'c|Prodigal|CDS|801|1400|.|-|0|ID=1_2;locus_tag=B;Dbxref=COG:S,InterPro:IPR000002',
);
const SETUP = 'setup_annotation_db db contigs.fa; add_annotation -a db -f gff -i genes.gff -t GENE';
const IMPORT = 'add_annotation -a db -f table -i input -t T';

const createTableWorkspace = (input) =>
  createWorkspace({ 'contigs.fa': generateFasta({ c: 2000, c_1: 900 }), 'genes.gff': GENES, input });

/** Runs each of `queries` of get_annotations, and returns its rows with `|` between the cells. */
function queryImport(input, queries, command = IMPORT) {
  const workspace = createTableWorkspace(input);
  workspace.run(`${SETUP}; ${command}`);
  return queries.map((query) =>
    workspace.run(`get_annotations -i db ${query}`).replaceAll('\t', '|').split('\n').slice(1, -1),
  );
}

const listImport = (input, columns) => queryImport(input, [`-p T -b F -a q,start,end,strand,acc,${columns}`])[0];

describe('-f table', () => {
  test.each([
    [
      'AMRFinderPlus 4, of contigs',
      formatTable(
        'Protein id|Contig id|Start|Stop|Strand|Element symbol|Element name|Class|% Coverage of reference|% Identity to reference',
        "NA|c|801|1400|-|aac(6')-Ib|acetyltransferase|AMINOGLYCOSIDE|98.50|99.49",
      ),
      'desc,id,attr=class,attr=subject_coverage',
      ["c|801|1400|-|aac(6')-Ib|acetyltransferase|99.49|AMINOGLYCOSIDE|98.5"],
    ],
    [
      'AMRFinderPlus 3, of proteins',
      formatTable(
        'Protein identifier|Gene symbol|Sequence name|% Coverage of reference sequence|% Identity to reference sequence',
        'A|tet(Q)|protection protein|100.00|97.00',
        'B|erm|methyltransferase|NA|NA',
      ),
      'desc,id,attr=subject_coverage',
      ['c|101|700|+|tet(Q)|protection protein|97.00|100', 'c|801|1400|-|erm|methyltransferase||'],
    ],
    [
      'RGI, with an ORF or a contig in its Contig column',
      formatTable(
        'ORF_ID|Contig|Start|Stop|Orientation|Pass_Bitscore|Best_Hit_Bitscore|Best_Hit_ARO|Best_Identities|Drug Class|Predicted_DNA|Percentage Length of Reference Sequence',
        'c_1 # 101 # 700 # 1 # ID=1_1;partial=00|c_1|101|700|+|300|410.5|cpxA|100.0|penam; cephem|ATG|100.00',
        'c_1_1 # 4 # 603 # -1 # ID=2_1|c_1|4|603|-|300|350|emrB|88.1|n/a|ATG|95.5',
        'B efflux pump|||||300|320|tolC|70|penam|ATG|90',
      ),
      'id,attr',
      [
        'c|101|700|+|cpxA|100.00|Pass_Bitscore=300;Best_Hit_ARO=cpxA;Drug_Class=penam,cephem;bitscore=410.5;subject_coverage=100',
        'c|801|1400|-|tolC|70.00|Pass_Bitscore=300;Best_Hit_ARO=tolC;Drug_Class=penam;bitscore=320;subject_coverage=90',
        'c_1|4|603|-|emrB|88.10|Pass_Bitscore=300;Best_Hit_ARO=emrB;bitscore=350;subject_coverage=95.5',
      ],
    ],
    [
      'ABRicate, concatenated',
      formatTable(
        '#FILE|SEQUENCE|START|END|STRAND|GENE|COVERAGE|COVERAGE_MAP|GAPS|%COVERAGE|%IDENTITY|DATABASE|ACCESSION|PRODUCT|RESISTANCE',
        'a.fa|c|101|700|+|vmlR|1-600/750|====..|0/0|80.00|99.10|ncbi|NG_1.1|ABC-F protein|LINCOSAMIDE;STREPTOGRAMIN',
      ).repeat(2),
      'desc,id,attr=resistance,attr=subject_coverage',
      ['c|101|700|+|vmlR|ABC-F protein|99.10|LINCOSAMIDE,STREPTOGRAMIN|80'],
    ],
    [
      "KofamScan's detail",
      `# gene name           KO     thrshld  score   E-value KO definition
#-------------------- ------ ------- ------ --------- ---------------------
* c_1                 K00001  100.00  200.1   1.2e-60 alcohol dehydrogenase [EC:1.1.1.1 1.1.1.-]
  c_1                 K00002  400.00   90.0     1e-20 below its threshold
  c_2                 K00003       -   90.0     1e-20 without a threshold
`,
      'eval,attr=EC,attr=bitscore',
      ['c|101|700|+|K00001|1.2e-60|1.1.1.1,1.1.1.-|200.1'],
    ],
    [
      "KofamScan's detail-tsv",
      formatTable(
        '#|gene name|KO|thrshld|score|E-value|"KO definition"',
        '|A|K00003||50.1|0.0009|"without a threshold"',
        '*|B|K00002|150.00|180.0|5e-05|"reductase"',
      ),
      'desc,attr=KO',
      ['c|801|1400|-|K00002|reductase|K00002'],
    ],
    [
      "KofamScan's mapper-one-line",
      formatTable('A', 'B|K00001|K00002'),
      'attr=KO',
      ['c|801|1400|-|K00001|K00001', 'c|801|1400|-|K00002|K00002'],
    ],
    [
      "hmmsearch's --tblout",
      'B - Pkinase PF00069.28 1.2e-60 200.1 0.1 1.4e-60 199.9 0.1 1.0 1 0 0 1 1 1 1 a protein of many more words\n',
      'eval,attr',
      ['c|801|1400|-|Pkinase|1.2e-60|Pfam=PF00069;bitscore=200.1'],
    ],
    [
      "hmmscan's --tblout",
      'K00001 - A - 1.2e-60 200.1 0.1 1.4e-60 199.9 0.1 1.0 1 0 0 1 1 1 1 -\n',
      'attr=KO',
      ['c|101|700|+|K00001|K00001'],
    ],
    [
      'CSV by gene, with a title and row numbers',
      'My results,,\n,my genes,GO\n0,B,"GO:0000001; GO:0000002"\n',
      'attr=GO',
      ['c|801|1400|-|B|GO:0000001,GO:0000002'],
    ],
    [
      'a spreadsheet by coordinates, with decimal commas',
      '\ufeffName;End;Start;Contig;Identity;Note\r\nisland;300;20;c;97,5;a, b\r\nreverse;500;600;c;0,9;\r\n',
      'id,attr=note',
      ['c|20|300|.|island|97.50|a, b', 'c|500|600|-|reverse|90.00|'],
    ],
  ])('reads %s', (_, input, columns, expected) => {
    expect(listImport(input, columns)).toEqual(expected);
  });

  test.each([
    [formatTable('A|kinase'), /expected a header with the columns contig, start and end/],
    [formatTable('gene|note', 'A|x', 'Z|y'), /input:3: no known gene is called "Z"/],
    ['gene,note\nA,unquoted, comma\n', /input:2: found 3 cells; expected 2/],
    [GENES, /this is GFF/],
  ])('rejects %j', (input, message) => {
    expect(createTableWorkspace(input).runExpectingError(`${SETUP} --quiet; ${IMPORT}`)).toMatch(message);
  });
});

test.each([
  ['gff', '>c\nACGT\n', /this is FASTA/],
  ['rast', formatTable('c|s|99.0|100|1|9|1|100|1|100|1e-9|50'), /this is a BLAST table/],
])('-f %s rejects another format whose lines it could parse', (format, input, message) => {
  const command = `setup_annotation_db db contigs.fa; add_annotation -a db -f ${format} -i input -t T`;
  expect(createTableWorkspace(input).runExpectingError(command)).toMatch(message);
});

describe('scores', () => {
  const HITS = formatTable(
    'qseqid|sseqid|pident|qstart|qend|sstart|send|evalue|bitscore|slen',
    'c|longer|99.5|93|700|608|1|0.0|1100|1216',
    'c|exact|100|101|700|1|600|0.0|1109|600',
  );
  const IMPORT_HITS = 'add_annotation -a db -f blastn -i input -t T';

  test('the bit score breaks a tie, and both scores filter matches but not genes', () => {
    const queries = [
      '-p T',
      '-b F --min_bitscore 1101',
      '-p T -b F --min_subject_coverage 50',
      '-p T -b F --min_subject_coverage 51',
    ];
    expect(
      queryImport(
        HITS,
        queries.map((query) => `${query} -a acc`),
        IMPORT_HITS,
      ),
    ).toEqual([['exact'], ['1_1', 'exact', '1_2'], ['longer', 'exact'], ['exact']]);
  });

  test('a cutoff on a score that a match lacks is an error', () => {
    const workspace = createTableWorkspace(formatTable('c|s|99.0|100|1|0|1|100|1|100|1e-9|50'));
    workspace.run(`${SETUP}; ${IMPORT_HITS}`);
    expect(workspace.try('get_annotations -i db --min_subject_coverage 80')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"s" of the type "T" has no subject coverage/),
    });
  });

  test('-o db counts what it leaves out', () => {
    const workspace = createTableWorkspace(HITS);
    workspace.run(`${SETUP}; ${IMPORT_HITS}`);
    expect(workspace.try('get_annotations -i db -o db > a').stderr).toMatch(/1 of 4 annotations and 1 of 2 contigs/);
    expect(workspace.try('get_annotations -i db -o db -b F -n 0 > b').stderr).toBe('');
  });
});

test('get_coverage -o db counts what it leaves out', () => {
  const workspace = createTableWorkspace(formatTable('c|r|1-9'));
  workspace.run(
    'setup_annotation_db db contigs.fa; for t in a b; do add_mapped_reads -a db -f text -i input -t $t; done',
  );
  expect(workspace.try('get_coverage -i db -o db -l a > a').stderr).toMatch(/1 of 2 contigs and 1 of 2 libraries/);
  expect(workspace.try('get_coverage -i db -o db -n 0 > b').stderr).toBe('');
});

test('--annotate gives a gene its own terms and those of every match that passes the cutoffs', () => {
  const input = formatTable(
    'gene|name|evalue|InterPro|EC|COG',
    'B|best|1e-90|-|-|COG0468',
    'B|weaker|1e-9|IPR000001,IPR000002|1.1.1.1|EG',
  );
  const query = '--annotate GENE:T -r 900-900 -a acc,attr=InterPro,attr=EC,attr=COG,attr=COG_category';
  expect(queryImport(input, [query, `${query} -e 1e-20`])).toEqual([
    ['best|IPR000002,IPR000001|1.1.1.1|COG0468|S'],
    ['best|IPR000002||COG0468|S'],
  ]);
});
