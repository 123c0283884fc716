/** Tests the chart content of xyplo, denplo and evsweep. */

import { expect, test } from 'vitest';
import { extractSvgTexts } from '../../support/plots/image-checks';
import { createWorkspace } from '../../support/workspace';

test('xyplo fits each group, and names it with its equation', () => {
  const workspace = createWorkspace({ 't.csv': 'strain,x,y\nwt,0,1\nwt,1,3\nwt,2,5\nmut,0,4\nmut,2,3\nlone,1,1\n' });
  const { stderr } = workspace.try('xyplo t.csv --group strain --regression --title Growth -o p.svg');
  expect(extractSvgTexts(workspace.read('p.svg'))).toEqual(
    expect.arrayContaining(['Growth', 'wt: y = 2 x + 1, r = 1.00', 'mut: y = −0.5 x + 4, r = −1.00', 'lone']),
  );
  expect(stderr).toContain('lone has no regression line');
});

test('xyplo overlays files under their names, but not in a classic plot', () => {
  const workspace = createWorkspace({ 'early.tsv': '1\t1\n2\t4\n', 'late.tsv': '1\t2\n3\t30\n' });
  workspace.run('xyplo early.tsv late.tsv -o p.svg');
  expect(extractSvgTexts(workspace.read('p.svg'))).toEqual(expect.arrayContaining(['early', 'late', '30']));
  expect(workspace.runExpectingError('xyplo early.tsv late.tsv --axes both')).toContain('several tables');
  expect(workspace.run("xyplo early.tsv --axes both --title 'a)b'")).toContain('(a\\051b) show');
});

test('denplo uses equal bin counts per decade on a log axis, and reports dropped pairs', () => {
  const workspace = createWorkspace({ t: '0 1\n1.5 1\n15 1\n150 1\n160 1\n' });
  const { stdout, stderr } = workspace.try('denplo t --x-log 10 --x-range 1,1000 --y-range 0,2 --y-bins 1');
  const rows = stdout
    .split('\n')
    .filter((line) => /^ *\d/.test(line))
    .map((line) => line.trim().split(/ +/).map(Number));
  expect(rows.map((row) => row[2])).toEqual([1, 1, 1, 1]);
  expect(rows.slice(0, 3).map(([left]) => left / rows[0][0])).toEqual(
    [1, 10, 100].map((ratio) => expect.closeTo(ratio, 1)),
  );
  expect(stderr).toContain('dropped 1 pair of 0 or less');
});

test('a log colour scale emphasises sparse bins, and labels the colour bar with powers of ten', () => {
  const workspace = createWorkspace({ t: `${'1 1\n'.repeat(999)}${'2 2\n'.repeat(9)}` });
  const getBrightness = (flags) => workspace.run(`denplo t --palette greys ${flags}`).match(/^ .* 9 .* (\S+)$/m)[1];
  expect([getBrightness(''), getBrightness('--colour-log')].map(Number)).toEqual([
    expect.closeTo(0.991, 3),
    expect.closeTo(2 / 3, 3),
  ]);
  workspace.run('denplo t --color-log --title Pairs -o p.svg');
  expect(extractSvgTexts(workspace.read('p.svg'))).toEqual(expect.arrayContaining(['Pairs', '1', '10', '100']));
});
