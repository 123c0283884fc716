import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

/** Each of `rows` holds the GFF columns from `type` onward, separated by spaces. */
function formatGff(sequence, ...rows) {
  const formatRow = (words) => [sequence, 'x', ...words.slice(0, 6), words.slice(6).join(' ')].join('\t');
  return rows.map((row) => `${formatRow(row.split(' '))}\n`).join('');
}
const formatGenbank = (...lines) =>
  `LOCUS       c 400 bp DNA linear\n  ORGANISM  Homo sapiens\nFEATURES\n${lines
    .map((line) =>
      line[0] === '/' ? `${' '.repeat(21)}${line}\n` : `     ${line.replace(/^\S+ /, (key) => key.padEnd(16))}\n`,
    )
    .join('')}//\n`;
const parseNumbers = (text) => text.split('\n').filter(Boolean).map(Number);

describe('dbinst', () => {
  test.each([
    ['two rows across an origin of unknown position', [91], ['CDS 91 100 . + 0 ID=a', 'CDS 1 20 . + 2 ID=a']],
    ['the same on the minus strand', [20], ['CDS 1 20 . - 0 ID=a', 'CDS 91 100 . - 1 ID=a']],
    ['a spliced gene at base 1', [1], ['CDS 91 100 . + 1 ID=a', 'CDS 1 20 . + 0 ID=a']],
    ['rows with only a locus_tag', [11], ['CDS 11 19 . + 0 locus_tag=a', 'CDS 31 39 . + 0 locus_tag=a']],
    ['paralogues with one name', [11, 31], ['CDS 11 19 . + 0 gene=tnp', 'CDS 31 39 . + 0 gene=tnp']],
    ['a pseudogene', [31], ['pseudogene 11 19 . + . ID=g', 'CDS 11 19 . + 0 Parent=g', 'CDS 31 39 . + 0 ID=b']],
    [
      'a GFF3 transcript ID that two genes share',
      [11, 31],
      [11, 31].flatMap((at) => [
        `mRNA ${at} ${at + 8} . + . ID=t;Parent=g${at}`,
        `CDS ${at} ${at + 8} . + 0 ID=c;Parent=t`,
      ]),
    ],
  ])('finds the starts of %s', (_, starts, rows) => {
    const workspace = createWorkspace({ gff: formatGff('c', ...rows) });
    expect(parseNumbers(workspace.run('dbinst gff --range 0,0 --format bed | cut -f 3'))).toEqual(starts);
  });

  test('a feature across an origin of unknown position has no object and no length', () => {
    const workspace = createWorkspace({ gff: formatGff('c', 'CDS 91 100 . + 0 ID=a', 'CDS 1 20 . + 2 ID=a') });
    expect(workspace.run('dbinst gff --kind object --format bed')).toBe('');
    expect(workspace.run('dbinst gff --format table | tail -1')).toBe('c\ta\t91\t20\t+\t.\n');
  });

  test('a sequence with only partial genes has no start', () => {
    const gtf =
      formatGff('a', 'CDS 11 19 . + 0 transcript_id "t";', 'start_codon 11 13 . + 0 transcript_id "t";') +
      formatGff('b', 'CDS 31 39 . + 0 transcript_id "u";');
    expect(createWorkspace({ gtf }).run('dbinst gtf --range 0,0 --format bed | cut -f 1,3')).toBe('a\t11\n');
  });
});

describe('exon', () => {
  test.each([
    ['numbered exons without a transcript', [21], ['exon 1..20', '/number=1', 'exon 41..60', '/number=2']],
    ['a spliced CDS with slippage', [21], ['CDS join(1..20,121..140,191..200)', '/ribosomal_slippage']],
    ['an exon that ends one isoform only', [21, 61], ['CDS join(1..20,41..60)', 'CDS join(11..20,41..60,81..90)']],
  ])('finds the donors of %s', (_, donors, lines) => {
    const workspace = createWorkspace({ gb: formatGenbank(...lines) });
    expect(parseNumbers(workspace.run('exon gb --donor-range 0,0 --format bed | cut -f 3'))).toEqual(donors);
  });

  test('a filter extracts an exon along its strand', () => {
    const workspace = createWorkspace({ gb: formatGenbank('CDS complement(101..130)') });
    expect(workspace.run('exon gb --kind exon')).toContain('get from 130 +25 to 101 -6 direction -;');
  });
});

describe('chr1 matches 1', () => {
  const files = {
    'one.fa': '>1\nccatgaaatgataacc\n',
    'both.fa': '>1\nccatgaaatgataacc\n>chr1\ncatgaaaaatgataac\n',
    'genes.gff': formatGff('chr1', 'CDS 3 11 . + 0 ID=a;gene=abcD'),
    'm.jaspar': '>m\nA [ 9 0 0 ]\nC [ 0 0 0 ]\nG [ 0 0 9 ]\nT [ 0 9 0 ]\n',
  };
  const SCAN = '--ribl m.jaspar --min-bits 4 --strands one --region chr1:1-6 | cut -f 1,2';

  test.each([
    ['dbinst genes.gff --genome one.fa --range 0,0 --format bed | cut -f 1,3', '1\t3\n'],
    ['dbinst genes.gff --genome both.fa --range 0,0 --format bed | cut -f 1,3', 'chr1\t3\n'],
    [`scan one.fa ${SCAN}`, '1\t2\n'],
    [`scan both.fa ${SCAN}`, 'chr1\t1\n'],
    ['orf genes.gff --genome one.fa --format proteins | tail -1', 'MK\n'],
  ])('%s', (command, expected) => expect(createWorkspace(files).run(command)).toBe(expected));

  test.each([
    'lister one.fa --features genes.gff --region chr1:1-16',
    'draw_contig one.fa -s chr1 -a genes.gff -o map.svg; cat map.svg',
  ])('%s', (command) => expect(createWorkspace(files).run(command)).toContain('abcD'));
});

test('delila --sites takes one start and one stop from a spliced CDS, and none from a partial end', () => {
  const rows = ['CDS 3 5 . + 0', 'CDS 11 13 . + 0', 'start_codon 3 5 . + 0', 'stop_codon 14 16 . + 0'];
  const workspace = createWorkspace({
    'g.fa': '>c\nccatggtcagaaataacc\n',
    gtf: formatGff('c', ...rows.map((row) => `${row} transcript_id "t";`), 'CDS 7 12 . + 0 transcript_id "u";'),
  });
  const extractBases = (flags) =>
    workspace
      .run(`delila --sites gtf --genome g.fa --feature CDS ${flags} -o out.fa; grep -v '>' out.fa`)
      .toLowerCase();
  expect([extractBases('--range 0,2'), extractBases('--anchor end --range -2,0')]).toEqual(['atg\n', 'taa\n']);
});

test('orf does not translate the first codon of a partial CDS as methionine, and omits pseudogenes', () => {
  const workspace = createWorkspace({
    'g.fa': '>c [gcode=4]\nttgaaatgataacc\n',
    gff: formatGff('c', 'CDS 1 12 . + 0 ID=a;partial=10', 'CDS 4 12 . + 0 ID=b;pseudo=true'),
  });
  expect(workspace.run('orf gff --genome g.fa --format proteins')).toMatch(/^>.* partial=10 .*\nLKW\n$/);
});

test('draw_contig draws the parts of a trans-spliced gene separately', () => {
  const countLabels = (...partNumbers) => {
    const rows = [101, 2001].map((at, i) => `CDS ${at} ${at + 599} . + 0 ID=a;gene=rps12;part=${partNumbers[i]}`);
    const workspace = createWorkspace({ 'g.fa': `>c\n${'acgt'.repeat(750)}\n`, gff: formatGff('c', ...rows) });
    return workspace.run('draw_contig g.fa -a gff -o map.svg; cat map.svg').match(/rps12/g).length;
  };
  expect(countLabels(2, 1)).toBe(2 * countLabels(1, 2));
});
