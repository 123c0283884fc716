import { describe, expect, test } from 'vitest';
import { reverseComplementIupac, toIupacBases, toIupacLetters } from '../../../src/core/sequence/ambiguity';
import { CODE_TABLES } from '../../../src/core/sequence/code-tables';
import { createGeneticCode, translateBases } from '../../../src/core/sequence/genetic-code';
import { isAvailable, testWith } from '../../support/requirements';
import { parseRows } from '../../support/search/support';
import { createWorkspace } from '../../support/workspace';

const parseSequences = (fasta: string) =>
  fasta
    .split(/^>.*\n/m)
    .slice(1)
    .map((lines) => lines.replaceAll('\n', ''));

describe('genetic codes', () => {
  test('an ambiguous codon is translated if all its expansions agree', () => {
    expect(translateBases(toIupacBases('TARtraGCNmgrTRRnnnayg'))).toBe('**ARXXX');
    expect(translateBases(toIupacBases('traagr'), createGeneticCode(2))).toBe('X*');
    expect(toIupacLetters(reverseComplementIupac(toIupacBases('acgtRYKMSWBDHVN')))).toBe('nbdhvwskmryacgt');
  });

  test.runIf(isAvailable('/usr/bin/python3 -c "import Bio"'))("are Biopython's", () => {
    const script = `from Bio.Data.CodonTable import unambiguous_dna_by_id as tables
from itertools import product
codons = [''.join(c) for c in product('ACGT', repeat=3)]
for n, t in tables.items():
    print(n, ''.join(t.forward_table.get(c, '*') for c in codons), *sorted(map(codons.index, t.start_codons)))`;
    const actual = Object.keys(CODE_TABLES).map((id) => {
      const { aminoAcids, starts } = createGeneticCode(Number(id));
      return [id, aminoAcids, ...[...starts].sort((a, b) => a - b)].join(' ');
    });
    expect(actual).toEqual(createWorkspace().run('/usr/bin/python3 -', { input: script }).trim().split('\n'));
  });
});

describe('orf on sequences', () => {
  const listFrames = (letters, flags = '') =>
    parseRows(createWorkspace({ 'g.fa': `>s\n${letters}\n` }).run(`orf g.fa --shortest 4 --format table ${flags}`))
      .slice(1)
      .map(([, , start, end, strand, , lacks, , , protein]) => `${start}-${end} ${strand} ${lacks} ${protein}`);
  const listCompleteFrames = (letters, flags = '') => listFrames(letters, `--no-partial ${flags}`);

  test('lists both strands, from the first start after a stop', () => {
    expect(listCompleteFrames('taaatgaaaatgtggtagttaccatttcattta')).toEqual(['4-18 + . MKMW', '19-30 - . MKW']);
  });

  test('marks the frames that an end or a run of N truncates', () => {
    const listForwardFrames = (letters) => listFrames(letters).filter((frame) => /^(1|4|22)-\d+ \+/.test(frame));
    expect(listForwardFrames('cccatgaaatggtaa')).toEqual(['1-15 + start PMKW', '4-15 + . MKW']);
    expect(listForwardFrames('taaatgaaatgggggNNNNNNcccaaagggtaa')).toEqual(['4-15 + stop MKWG', '22-33 + start PKG']);
    expect(listCompleteFrames('taaatgaNatggtar')).toEqual(['4-15 + . MXW']);
  });

  test('GFF3 marks the lower and the higher end', () => {
    const gff = createWorkspace({ 'g.fa': '>s\nccccccatttcattta\n' }).run('orf g.fa --shortest 4');
    expect(gff).toMatch(/^s\torf\tCDS\t2\t13\t\.\t-\t0\tID=s_\d;codons=4;partial=10$/m);
  });

  test('takes a genetic code, start codons and circular topology', () => {
    expect(listCompleteFrames('taagtgaaatgatggtaa', '--genetic-code 4 --starts all')).toEqual(['4-18 + . MKWW']);
    expect(listCompleteFrames('tggtaataaatgaaa', '--circular')).toEqual(['10-21 + . MKW']);
    expect(createWorkspace({ 'g.fa': '>s\nacgt\n' }).runExpectingError('orf g.fa --genetic-code 7')).toContain(
      'no genetic code 7',
    );
  });

  test('selects the output format by extension', () => {
    const workspace = createWorkspace({ 'g.fa': '>=s\ntaaatgaartggtaa\n' });
    workspace.run('for x in faa fna bed tsv; do orf g.fa --shortest 4 --no-partial -o out.$x; done');
    expect(workspace.read('out.faa')).toBe('>=s_1 start=4 stop=13 strand=+ codons=4\nMKW\n');
    expect(parseSequences(workspace.read('out.fna'))).toEqual(['atgaartggtaa']);
    expect(workspace.read('out.bed')).toBe('=s\t3\t15\t=s_1\t0\t+\n');
    expect(workspace.read('out.tsv')).toContain("\n'=s_1\t'=s\t4\t15\t+\t4\t");
    expect(workspace.runExpectingError('orf g.fa -o out.gb')).toContain('cannot write .gb');
    expect(workspace.runExpectingError('orf g.fa --format bed -o out.gff')).toContain('another format');
  });

  test('rejects protein', () => {
    expect(createWorkspace({ 'p.fa': '>p\nMKLFEEQILP\n' }).runExpectingError('orf p.fa')).toContain(
      'entry p is a protein',
    );
  });

  testWith('getorf').each([
    ['--starts any', '-find 0'],
    ['', '-find 1'],
    ['--genetic-code 11 --starts all', '-find 1 -table 11'],
    ['--genetic-code 2 --starts any', '-find 0 -table 2'],
  ])('with "%s" it finds the proteins of getorf %s', (orfFlags, getorfFlags) => {
    const workspace = createWorkspace();
    const rows = parseRows(
      workspace.run(`orf $FIXTURES/samples/lambda.fa ${orfFlags} --shortest 1 --format table`),
    ).slice(1);
    // getorf reports frames that start at an end of the sequence only in stop-to-stop mode.
    const actual = rows
      .filter((row) => orfFlags.includes('any') || !['start', 'both'].includes(row[6]))
      .map((row) => row[9]);
    const expected = parseSequences(
      workspace.run(`getorf $FIXTURES/samples/lambda.fa ${getorfFlags} -minsize 30 -stdout -auto`),
    );
    expect(expected.length).toBeGreaterThan(500);
    expect(actual.filter(({ length }) => length >= 10).sort()).toEqual(expected.sort());
  });
});

describe('orf on starts', () => {
  const GENOME = '>s\nccatgaaatggtaattaccatttcatcc\n';

  test("takes the 5' ends of BED intervals, under their names", () => {
    const workspace = createWorkspace({ 'g.fa': GENOME, 'a.bed': 's\t2\t5\tup\t0\t+\ns\t23\t26\tdown\t0\t-\n' });
    expect(workspace.run('orf a.bed --genome g.fa --format proteins')).toBe(
      '>s_1 start=3 stop=12 strand=+ codons=4 name=up\nMKW\n>s_2 start=26 stop=17 strand=- codons=4 name=down\nMKW\n',
    );
  });

  test('skips a gene of BED12 that has introns', () => {
    const workspace = createWorkspace({ 'g.fa': GENOME, 'a.bed': 's\t2\t14\ta\t0\t+\t2\t14\t0\t2\t3,3,\t0,9,\n' });
    expect(workspace.try('orf a.bed --genome g.fa').stderr).toContain('left out 1 spliced gene');
  });

  test('takes the unspliced coding sequences of GFF, with their phase and code', () => {
    const rows = [
      'gene 3 14 . + . ID=g',
      'CDS 2 14 . + 1 ID=a;transl_table=2',
      'CDS 3 5 . + 0 ID=b',
      'CDS 9 14 . + 0 ID=b',
    ];
    const gff = rows.map((row) => `s\tx\t${row.replaceAll(' ', '\t')}\n`).join('');
    const workspace = createWorkspace({ 'g.fa': '>s\nccatgaaatgataa\n', 'a.gff': gff });
    const { stdout, stderr } = workspace.try('orf a.gff --genome g.fa --format proteins');
    expect(parseSequences(stdout)).toEqual(['MKW']);
    expect(stderr).toContain('left out 1 spliced gene');
  });

  test("takes multiscan's GFF as it takes its features", () => {
    const runPipeline = (format) =>
      createWorkspace().run(
        `L=$FIXTURES/samples/lambda.fa; multiscan $L --ecoli-rbs --format ${format} | orf - --genome $L --format dna`,
      );
    expect(parseSequences(runPipeline('gff'))).toEqual(parseSequences(runPipeline('features')));
  });

  test('a start has no frame if a run of N comes before its stop', () => {
    const workspace = createWorkspace({ 'g.fa': '>s\natgaaaNNNNaatggtaa\n', 'a.bed': 's\t0\t3\n' });
    expect(workspace.run('orf a.bed --genome g.fa --format proteins')).toBe('');
  });
});
