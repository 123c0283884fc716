import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ECOLI_RBS } from '../../../src/core/motif/models/ecoli-rbs';
import { readFeatures } from '../../../src/formats/delila/features/reader';
import { TextReader } from '../../../src/io/text-reader';
import { isAvailable, testWith } from '../../support/requirements';
import { parseRows } from '../../support/search/support';
import { createWorkspace, DATA, ROOT } from '../../support/workspace';

const CHAIN = 'multiscan $DATA/ecoli536-300k.gb --ecoli-rbs | orf - --genome $DATA/ecoli536-300k.gb';

describe('orf', () => {
  const formatStarts = (...locations) =>
    `define "ir" "=" "<]" "[>" 0 2\n${locations.map((location) => `@ ${location} "ir" ""\n`).join('')}`;

  test('writes the frames within the bounds as GFF3 and as proteins', () => {
    const workspace = createWorkspace({
      'g.fa': '>a;b\nccgtgaaatggtaattacaccat\n',
      scanfeatures: formatStarts('a;b 3 +1', 'a;b 23 -1', 'a;b 12 +1'),
    });
    workspace.run('orf --genome g.fa --shortest 2 --gff g.gff --proteins g.faa');
    expect(workspace.read('g.gff')).toBe(
      '##gff-version 3\na%3Bb\torf\tCDS\t3\t14\t.\t+\t0\tID=a%3Bb_1;codons=4\na%3Bb\torf\tCDS\t15\t23\t.\t-\t0\tID=a%3Bb_2;codons=3\n',
    );
    expect(workspace.read('g.faa')).toBe(
      '>a;b_1 start=3 stop=12 strand=+ codons=4\nMKW\n>a;b_2 start=23 stop=17 strand=- codons=3\nMV\n',
    );
    expect(workspace.read('orffeatures')).toContain('* 3 ORFs are in the genomebook');
  });

  test('a frame may cross the origin of a circular sequence', () => {
    const workspace = createWorkspace({ 'g.fa': '>a\nggtaaccatgt\n', scanfeatures: formatStarts('a 8 +1') });
    expect(parseRows(workspace.run('orf --genome g.fa --circular --gff - --quiet'))[0].slice(3, 5)).toEqual([
      '8',
      '16',
    ]);
  });

  test('warns if the features are of another genome', () => {
    const { stderr } = createWorkspace({ 'g.fa': '>a\natgtaa\n', scanfeatures: formatStarts('b 1 +1') }).try(
      'orf --genome g.fa',
    );
    expect(stderr).toContain('no start has a frame');
  });

  test('preserves the previous output when it fails', () => {
    const workspace = createWorkspace({
      'g.fa': '>a\natgtaa\n',
      scanfeatures: formatStarts('a 1 +1', 'a 1 0'),
      orffeatures: 'old',
    });
    expect(workspace.runExpectingError('orf --genome g.fa')).toBe(
      'orf: scanfeatures:3: found "0"; expected the orientation, +1 or -1',
    );
    expect(workspace.read('orffeatures')).toBe('old');
  });
});

describe('multiscan', () => {
  const MODEL = '--model $FIXTURES/stored/multiscan-model-1';

  test('the total is the parts less the gap, on either strand', () => {
    const workspace = createWorkspace({ 'a.fa': '>a\nggaccatgccccatcccaccatgggtcc\n' });
    const [header, ...rows] = parseRows(workspace.run(`multiscan a.fa ${MODEL} --min-bits 3.5 --format table`));
    const getColumn = (name) => rows.map((row) => row[header.indexOf(name)]);
    const correction = 1 / (8 * Math.LN2);
    const totals = [6 - Math.log2(4 / 3) - correction, 6 - 2 - correction];
    expect(getColumn('bits').map(Number)).toEqual(totals.map((bits) => expect.closeTo(bits, 5)));
    expect(['strand', 'left_coordinate', 'coordinate', 'site'].map(getColumn)).toEqual([
      ['+', '-'],
      ['1', '28'],
      ['6', '22'],
      ['ggaccatg', 'ggacccatg'],
    ]);
  });

  test('groups of three parts at one coordinate of many pieces read back', () => {
    const workspace = createWorkspace({
      'a.fa': ['ggaccatgccatg', 'ggaccatgcccatg', 'ggaccatgccatg']
        .map((site, n) => `>s${n}\n${site.padStart(14, 'c')}\n`)
        .join(''),
    });
    workspace.run(
      `{ cat ${MODEL.slice(8)}; sed -n '/^gap/,$p' ${MODEL.slice(8)}; } > model; multiscan --book a.fa --min-bits 6`,
    );
    const totals = readFeatures(TextReader.of(workspace.read('scanfeatures'))).filter(({ name }) =>
      name.includes(' total '),
    );
    expect(
      totals.map(({ parts, coordinate, definition }) => [parts.join(), coordinate, definition.offsets.join()]),
    ).toEqual([
      ['left,right,right_2', 12, '-10,-5,0'],
      ['left,right,right_2', 12, '-11,-6,0'],
      ['left,right,right_2', 12, '-10,-5,0'],
    ]);
    expect(parseRows(workspace.read('data'))).toHaveLength(3);
  });

  test('needs exactly one model', () => {
    const workspace = createWorkspace({ 'a.fa': '>a\nacgt\n' });
    expect(workspace.runExpectingError('multiscan a.fa')).toContain('expected a model, or --ecoli-rbs');
    expect(workspace.runExpectingError(`multiscan a.fa ${MODEL} --ecoli-rbs`)).toContain('two models');
  });
});

describe('the E. coli model, on sequence that it was not built from', () => {
  const formatStart = ([, , , from, to, , strand]) => `${strand}${strand === '+' ? from : to}`;

  test("finds the fraction of Prodigal's starts that the manual gives", () => {
    const known = parseRows(readFileSync(join(DATA, 'ecoli536-300k.starts.tsv'), 'utf8'));
    const starts = new Set(known.map(([, , strand, position]) => `${strand === 'forward' ? '+' : '-'}${position}`));
    const hits = parseRows(createWorkspace().run('multiscan $DATA/ecoli536-300k.gb --ecoli-rbs --format table')).slice(
      1,
    );
    const matchCount = hits.filter((row) => starts.has(row[3] + row[4])).length;
    expect([starts.size, matchCount, hits.length - matchCount]).toEqual([264, 156, 290]);
  });

  testWith('prodigal')("wherever a start is Prodigal's, the stop and the protein are too", () => {
    const workspace = createWorkspace();
    workspace.run(`${CHAIN} --gff ours.gff --proteins ours.faa > features`);
    workspace.run('prodigal -q -c -i $DATA/ecoli536-300k.fa -f gff -o theirs.gff -a theirs.faa');
    const readGenes = (stem) => {
      const proteins = workspace.read(`${stem}.faa`).split(/^>.*/m).slice(1);
      return parseRows(workspace.read(`${stem}.gff`)).map((row, i) => [
        formatStart(row),
        `${row[3]} ${row[4]} ${proteins[i].replace(/[\s*]/g, '')}`,
      ]);
    };
    const expectedGenes = new Map(readGenes('theirs'));
    const shared = readGenes('ours').filter(([start]) => expectedGenes.has(start));
    expect(shared.length).toBeGreaterThan(140);
    expect(shared).toEqual(shared.map(([start]) => [start, expectedGenes.get(start)]));
  });
});

test.runIf(isAvailable('command -v prodigal && test -f /usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz'))(
  'its script rebuilds the E. coli model',
  () => expect(createWorkspace().run(`${ROOT}/src/build/ecoli-rbs.sh`)).toContain(`\`${ECOLI_RBS}\``),
);
