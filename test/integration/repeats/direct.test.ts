import { expect, test } from 'vitest';
import { createRandomSource, reverseComplementLetters } from '../../support/repeats/sequences';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const { generateDna } = createRandomSource(9);
const parseRows = (table) =>
  table
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t').slice(1).join(' '));

test('cluster finds direct, inverted and self-complementary repeats in FASTA, as the pipeline does', () => {
  const [repeat, arm] = [generateDna(30), generateDna(14)];
  const one = `${generateDna(99)}a${repeat}a${generateDna(98)}c${arm}${reverseComplementLetters(arm)}c${'n'.repeat(50)}${generateDna(20)}`;
  const two = `${generateDna(49)}g${reverseComplementLetters(repeat)}g${'N'.repeat(50)}c${repeat.toUpperCase()}g`;
  const workspace = createWorkspace({ 'x.fa': `>one\n${one}\n>one again\n${two}\n` });
  const { stdout, stderr } = workspace.try('cluster x.fa');
  expect(stderr).toContain('at least 12 bases, on both strands');
  expect(parseRows(stdout)).toEqual([
    '28 one 1 231 258 + one 1 258 231 -',
    '30 one 1 101 130 + one 2 133 162 +',
    '30 one 1 101 130 + one 2 80 51 -',
    '31 one 2 51 81 + one 2 162 132 -',
  ]);
  expect(
    workspace.run('index x.fa --window 12 --both-strands | indana - | cluster - --book x.fa --within --matches -'),
  ).toBe(stdout);
  expect(parseRows(workspace.run('cluster x.fa --strands one'))).toEqual(['30 one 1 101 130 + one 2 133 162 +']);
  expect(parseRows(workspace.run('cluster x.fa --between'))).toHaveLength(2);
  expect(workspace.run('cluster x.fa --clumps -')).toContain(`101 ${repeat} 130`);
});

test('random sequence has no repeats, also if it is rich in A and T', () => {
  const rich = generateDna(60_000)
    .replace(/c(?=[at])/g, 'a')
    .replace(/g(?=[at])/g, 't');
  const workspace = createWorkspace({
    'x.fa': `>even\n${generateDna(60_000)}\n`,
    'y.fa': `>rich\n${[...rich].filter((_, i) => i % 2).join('')}\n`,
  });
  expect([workspace.run('cluster x.fa'), workspace.run('cluster y.fa')].map(parseRows)).toEqual([[], []]);
});

test('a stale inst is ignored', () => {
  const repeat = generateDna(30);
  const workspace = createWorkspace({
    'x.fa': `>a\n${repeat}\n>b\n${repeat}\n`,
    inst: 'piece other; get from 5 -1 to same +1;\n',
  });
  const { stdout, stderr } = workspace.try('index x.fa --window 20 | indana - | cluster - --book x.fa --no-merge');
  expect(stdout).toContain('clump are: \n1,2');
  expect(stderr).toContain('inst belongs to other data');
});

testWith('mkvtree', 'vmatch')('cluster finds the same repeats as vmatch', () => {
  const workspace = createWorkspace();
  const vmatchOutput = workspace.run(
    'mkvtree -db $DATA/ecoli536-300k.fa -dna -pl -allout -indexname i; vmatch -d -p -l 16 i | grep -v "#"',
  );
  const expected = vmatchOutput
    .trim()
    .split('\n')
    .map((row) => {
      const [length, , left, kind, , , right] = row.trim().split(/\s+/);
      return `${length} ${Math.min(left, right) + 1} ${Math.max(left, right) + 1} ${kind === 'D' ? '+' : '-'}`;
    });
  const actual = parseRows(workspace.run('cluster $DATA/ecoli536-300k.fa --window 16')).map((row) => {
    const [length, , , left, , , , , start, end, strand] = row.split(' ');
    return `${length} ${left} ${Math.min(start, end)} ${strand}`;
  });
  expect(actual.length).toBeGreaterThan(200);
  expect(actual.sort()).toEqual(expected.sort());
});

test('a family of too many pairs is left out and counted, and hides no shorter repeat', () => {
  const [rare, frequent] = [generateDna(24), generateDna(30)];
  const copies = Array.from({ length: 8000 }, () => `n${frequent}`).join('');
  const { stdout, stderr } = createWorkspace({ 'x.fa': `>x\n${rare}n${rare}${copies}\n` }).try('cluster x.fa');
  expect(stderr).toContain(`left out about ${(8000 * 7999) / 2} repeats`);
  expect(parseRows(stdout)).toEqual(['24 x 1 1 24 + x 1 26 49 +']);
});

test.each([
  ['homopolymer', 'g'],
  ['tandem array', generateDna(200)],
])('a %s of 100 kb is listed completely, and hides no repeat of another sequence', (_, unit) => {
  const workspace = createWorkspace({ 'array.fa': `>array\n${unit.repeat(100_000 / unit.length)}\n` });
  const alone = parseRows(workspace.run('cluster $DATA/ecoli536-300k.fa'));
  const together = parseRows(workspace.run('cat $DATA/ecoli536-300k.fa array.fa | cluster - -o r.tsv; cat r.tsv'));
  expect(alone).toHaveLength(77);
  expect(together.slice(0, 77)).toEqual(alone);
  // One match for each shift by whole units that leaves at least the window of 22 bases.
  const lengths = Array.from(
    { length: Math.floor((100_000 - 22) / unit.length) },
    (_, i) => 100_000 - (i + 1) * unit.length,
  );
  expect(together.slice(77).map((row) => Number.parseInt(row, 10))).toEqual(lengths);
});
