import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const SAMPLES = '$FIXTURES/samples';
const parseSequences = (fasta: string) =>
  fasta
    .split(/^>.*\n/m)
    .slice(1)
    .map((lines) => lines.replaceAll('\n', ''));
const formatRows = (...lines: string[]) => lines.map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');

function createGenBankEntry(topology: string, ...features: string[]) {
  const table = features.map((feature) => `     ${feature.replace(' ', '             ')}\n`).join('');
  return `LOCUS       X 100 bp DNA ${topology}\n  ORGANISM  Homo sapiens\nFEATURES\n${table}//\n`;
}

describe('exon', () => {
  const extractSequences = (flags: string) =>
    parseSequences(
      createWorkspace().run(`G=${SAMPLES}/human-genes.gb; exon $G ${flags} | delila - --genome $G | bk2seq -`),
    );

  test('one pipe gives donors with gt at 0, and acceptors with ag at -1', () => {
    const [donors, acceptors] = [
      extractSequences('--no-exon-features --donor-range 0,1'),
      extractSequences('--no-exon-features --kind acceptor --acceptor-range -1,0'),
    ];
    expect(donors.length).toBeGreaterThan(30);
    expect(donors.filter((site) => site !== 'gt')).toEqual(['gc']);
    expect(new Set(acceptors)).toEqual(new Set(['ag']));
  });

  test('the origin of a circular sequence and a frameshift are not splice sites', () => {
    const workspace = createWorkspace({ db: createGenBankEntry('circular', 'CDS join(91..100,1..10,10..20,31..40)') });
    expect(workspace.run('exon db --donor-range 0,1 --format bed')).toBe(formatRows('X 20 22 X.CDS:10-20 0 +'));
  });

  test("in GFF3 a transcript's outer ends are not splice sites", () => {
    const gff = formatRows('c x mRNA 5 90 . - . ID=t', 'c x exon 5 30 . - . Parent=t', 'c x exon 61 90 . - . Parent=t');
    const findSites = (kind) =>
      createWorkspace({ gff }).run(`exon gff --kind ${kind} --${kind}-range 0,0 --format bed | cut -f 2,3`);
    expect([findSites('donor'), findSites('acceptor')]).toEqual(['59\t60\n', '30\t31\n']);
  });

  test('only the classic form uses an exon feature on the opposite strand to its gene', () => {
    const workspace = createWorkspace({
      db: createGenBankEntry('linear', 'CDS complement(join(1..9,21..30,41..50))', 'exon 21..30'),
    });
    expect(workspace.try('exon').stdout + workspace.try('exon').stderr).toContain('gives 1 exon on both strands');
    const { stdout, stderr } = workspace.try('exon db --donor-range 0,0 --format bed | cut -f 3,6');
    expect(stdout).toBe(formatRows('20 -', '40 -'));
    expect(stderr).toContain('db:5: skipped this exon, which lies on the opposite strand to its gene');
  });
});

describe('dbinst', () => {
  test('GFF3 beside FASTA gives start codons and stop codons', () => {
    const extractSequences = (flags) =>
      createWorkspace().run(`cd ${SAMPLES}; dbinst genes.gff --genome contigs.fa ${flags} --ignore-folder |
        delila - --genome contigs.fa --ignore-folder | bk2seq - --ignore-folder`);
    expect(parseSequences(extractSequences('--range 0,2')).join(' ')).toMatch(/^([agt]tg ?){15,}$/);
    expect(parseSequences(extractSequences('--kind ending --range -2,0')).join(' ')).toMatch(/^(t(aa|ag|ga) ?){15,}$/);
  });

  test('the sequences at the end of a GFF3 file name its organism', () => {
    const gff = `##gff-version 3\n${formatRows('c x CDS 1 6 . + 0 ID=a')}##FASTA\n>c Homo sapiens\natgtaa\n`;
    expect(createWorkspace({ gff }).run('dbinst gff')).toContain('organism H.sapiens;');
  });

  test('rejects a genome that does not match the annotation', () => {
    const workspace = createWorkspace({
      gff: formatRows('c x CDS 1 9 . + 0 ID=a'),
      'short.fa': '>c\natgtaa\n',
      'other.fa': '>d\natg\n',
    });
    expect(workspace.runExpectingError('dbinst gff --genome short.fa')).toContain(
      'gff:1: a feature ends at 9, but c has 6 bases',
    );
    expect(workspace.runExpectingError('dbinst gff --genome other.fa')).toContain('other.fa lacks 1 sequence');
  });

  test('BED is clipped to a linear sequence, and spans the origin of a circular one', () => {
    const createBed = (topology) =>
      createWorkspace({ db: createGenBankEntry(topology, 'CDS 3..50', 'CDS complement(60..98)') }).run(
        'dbinst db --format bed',
      );
    expect(createBed('linear')).toBe(formatRows('X 0 13 . 0 +', 'X 87 100 . 0 -'));
    expect(createBed('circular')).toBe(formatRows('X 92 113 . 0 +', 'X 87 108 . 0 -'));
  });

  test('the table computes lengths across the origin, and escapes spreadsheet formulas', () => {
    const workspace = createWorkspace({
      db: createGenBankEntry('circular', 'CDS join(91..100,1..20)\n                     /gene="=x"'),
    });
    workspace.run('dbinst db -o genes.tsv');
    expect(workspace.read('genes.tsv')).toBe(formatRows('sequence name first last strand length', "X '=x 91 20 + 30"));
  });

  test('reports skipped features, invalid locations and the feature keys found', () => {
    const workspace = createWorkspace({
      db: createGenBankEntry('linear', 'CDS join(1..5,complement(8..9))', 'tRNA 5..x'),
      fa: '>a\nacgt\n',
    });
    expect(workspace.try('dbinst db').stderr).toContain('db:4: skipped this CDS, which lies on both strands');
    expect(workspace.try('dbinst db --key rRNA').stderr).toContain(
      'found no rRNA; its feature keys are CDS (1), tRNA (1)',
    );
    expect(workspace.runExpectingError('dbinst db --key tRNA')).toContain('db:5: the location "5..x" cannot be read');
    expect(workspace.runExpectingError('dbinst fa')).toContain('this is FASTA; expected features');
  });
});

test('bk2seq names each piece once, and pads only aligned pieces', () => {
  const gets = 'name "a b"; get from 3 -1 to same +2; get from 3 -1 to same +2; get from 6 +2 to same -1 direction -;';
  const workspace = createWorkspace({
    'g.fa': '>c\naaccggtt\n',
    gets: `title "t"; organism unknown; chromosome unknown; piece c; ${gets}`,
  });
  workspace.run('delila gets --genome g.fa -o b');
  expect(workspace.run('bk2seq b')).toBe('>c:2-5(+) a b\naccg\n>c:2-5(+)*2\naccg\n>c:5-8(-)\naacc\n');
  expect(parseSequences(workspace.run('bk2seq b --inst gets'))).toEqual(['-accg', '-accg', 'aacc-']);
  expect(parseSequences(workspace.run('bk2seq b --inst gets --no-pad'))).toEqual(['accg', 'accg', 'aacc']);
});

describe.each(['dbbk', 'makebk'])('%s', (program) => {
  test.each([
    ['>p\nMKRISTTITTTITITTGNGAGLEEFQ\n', 'is a protein'],
    ['@r\nACGT\n+\nIIII\n', 'this is FASTQ'],
    ['CLUSTAL W\n\na ACGT\nb ACGT\n', 'this is Clustal'],
    ['>m\nA [1 2]\nC [1 2]\nG [1 2]\nT [1 2]\n', 'this is JASPAR'],
  ])('rejects %j', (text, message) =>
    expect(createWorkspace({ text }).runExpectingError(`${program} text`)).toContain(message),
  );
});

test('rejects protein under a DNA header, and rejects prose', () => {
  const db = createGenBankEntry('linear').replace('//', 'ORIGIN\n        1 mkrilleefq\n//');
  expect(createWorkspace({ db }).runExpectingError('dbbk db')).toContain('entry X is a protein');
  expect(createWorkspace({ text: 'Notes on the project, 2024.\n' }).runExpectingError('makebk text')).toContain(
    'is other text',
  );
});

test('dbinst leaves out a feature without a strand, also on a sequence before the first signed one', () => {
  const workspace = createWorkspace({ gff: 'a\tx\tCDS\t1\t9\t.\t.\t0\tID=p\nb\tx\tCDS\t4\t12\t.\t-\t0\tID=q\n' });
  const { stdout, stderr } = workspace.try('dbinst gff');
  expect(stdout.match(/get from \d+/g)).toEqual(['get from 12']);
  expect(stderr).toContain('gff:1: skipped this CDS, which has no strand');
});
