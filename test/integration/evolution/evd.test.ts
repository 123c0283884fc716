import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const splitLines = (text) => text.trimEnd().split('\n');

test('evd writes its four outputs for the best creature', () => {
  const workspace = createWorkspace();
  expect(workspace.run('ev -q; evd')).toBe(
    'generation 2000, creature 1: 0 mistakes, Rsequence = 3.80894 +/- 0.29733 bits, Rfrequency = 4.00000 bits\n',
  );
  const all = workspace.read('all');
  const genome = all.match(/^[acgt]+$/m)[0];
  const starts = all
    .match(/site-starts (.*)/)[1]
    .split(' ')
    .map(Number);
  expect(workspace.read('genomes')).toBe(`${genome}.\n`);
  expect(splitLines(workspace.read('sites'))).toEqual(starts.map((start) => `${genome.slice(start - 6, start + 10)}.`));
  expect(workspace.read('display')).toContain(`
      1 actatacagcttattaccctcctgtagaagagctgcacacgtttttgacagatattatgc
        a----c----g----t----a----c----g----t----a----c----g----t----
        115  73   -49  87   379  130  158  273  -257 -124 -461 -199
`);
  expect(workspace.read('display')).toContain('(experimental): 1.07116 bits');
  expect(workspace.read('evfeatures')).toContain('define "site" "+" "()" "()" 0 5\n@ piece1 127.0 +1 "site" "654"\n');
  expect(workspace.run('evd all')).toBe(workspace.read('sites'));
});

test('evdp selects the ranks, and whether to mark false sites', () => {
  const workspace = createWorkspace({ evdp: '62 first\n64 last\nn non-sites\n' });
  const mistakes = [...workspace.run('ev -q --cycles 3; evd').matchAll(/(\d+) mistakes/g)].map(([, count]) =>
    Number(count),
  );
  expect(
    workspace
      .read('sites')
      .split('\n\n')
      .map((sites) => splitLines(sites).length),
  ).toEqual([16, 16, 16]);
  const findMistakeFeatures = (piece) =>
    splitLines(workspace.read('evfeatures')).filter(
      (line) => line.startsWith(`@ ${piece} `) && /missed|false/.test(line),
    );
  expect(['piece1', 'piece2', 'piece3'].map((piece) => findMistakeFeatures(piece).length)).toEqual(mistakes);
  expect(workspace.run('evd -q --no-non-sites; cat evfeatures')).not.toContain('false');
  expect(workspace.runExpectingError('evd --last 65')).toContain('expected ascending ranks from 1 to 64');
});

test('display draws every site, even when sites overlap densely', () => {
  const workspace = createWorkspace();
  workspace.run('ev --placement anywhere --sites 200 --cycles 20; evd');
  const drawing = workspace.read('display').split(/^threshold.*/m)[1];
  expect([drawing.match(/\(/g).length, drawing.match(/\)/g).length]).toEqual([200, 200]);
});

test("the pipeline finds evd's Rsequence in its sites", () => {
  const workspace = createWorkspace();
  workspace.run('ev; evd; evd all | makebk - | encode - | rseq - | dalvec - > symvec');
  const bits = [...workspace.read('symvec').matchAll(/^ *-?\d+ +16 +(\S+)/gm)].map(([, value]) => Number(value));
  expect(bits).toHaveLength(16);
  expect(bits.slice(5, 11).reduce((a, b) => a + b)).toBeCloseTo(3.80894, 3);
});

test('evd rejects a display that exceeds the size limit', () => {
  const population = 'ev /dev/null --cycles 0 --creatures 2 --potential-sites 300000 --width 200';
  expect(createWorkspace().runExpectingError(`${population} | evd - --last 2 --non-sites`)).toContain(
    'expected at most 100000000',
  );
});

test('lister draws the features on the book of the genomes', () => {
  const workspace = createWorkspace();
  workspace.run("ev; evd --last 2; cp genomes sequ; printf '\\na\\n' | makebk; lister --features evfeatures");
  expect(workspace.read('list').match(/\(\+*\)/g).length).toBeGreaterThan(20);
});
