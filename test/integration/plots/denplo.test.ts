import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { upgradeDenplop } from '../../../src/formats/delila/denplo/upgrade';
import { readParameters } from '../../../src/formats/delila/parameters/file';
import { TextReader } from '../../../src/io/text-reader';
import { baseParameters, denplopParameters } from '../../../src/programs/denplo/parameters';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import {
  computePixelFraction,
  extractSvgTexts,
  SPECIAL_CHARACTER_TEXT,
  WITHOUT_GHOSTSCRIPT,
} from '../../support/plots/image-checks';
import { testWith } from '../../support/requirements';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const CASE = 'reference/denplo/grey-background-with-key/in';
const CHAIN = 'xyplo denploxyin --xyplop denploxyplop --xyplom denploxyplom';

/** Returns the x, y and count of each bin row. */
const parseBins = (xyin) =>
  xyin
    .split('\n')
    .filter((line) => /^ *-?\d/.test(line))
    .map((line) => line.trim().split(/\s+/).slice(0, 3).map(Number));

test('a filter writes the same table as the classic form', () => {
  const workspace = createWorkspace().copy(CASE);
  workspace.run('denplo');
  expect(workspace.run('denplo - < data')).toBe(workspace.read('denploxyin'));
});

test('reads a spreadsheet by names, and counts the rows that it skips', () => {
  const workspace = createWorkspace({
    'a.csv': 'Run 5;;\nname;Höhe;depth\na;0,5;1,5\nb;NA;1\nc;0,7;1,2\nd;1,5;\ne;1,5;0,1\n',
  });
  const { stdout, stderr } = workspace.try(
    'denplo a.csv -x depth -y höhe --x-range 0,2 --y-range 0,2 --x-bins 2 --y-bins 2',
  );
  expect(parseBins(stdout)).toEqual([
    [0, 1, 1],
    [1, 0, 2],
  ]);
  expect(stderr).toContain('a.csv: skipped 2 rows');
});

test('derives ranges from piped input larger than the buffer, and removes its temporary file', () => {
  const workspace = createWorkspace();
  const xyin = workspace.run(
    `awk 'BEGIN { for (i = 0; i < 300000; i++) print i % 10, int(i / 30000) }' | TMPDIR=. denplo -`,
  );
  const expected = Array.from({ length: 100 }, (_, i) => [Math.floor(i / 10), i % 10, 3000]);
  expect(parseBins(xyin)).toEqual(expected);
  expect(workspace.list()).toEqual([]);
});

test('evenly spread decimals give a heat map without stripes', () => {
  const rows = Array.from(
    { length: 3600 },
    (_, i) => `${((i % 60) / 10).toFixed(1)} ${(Math.floor(i / 60) / 5).toFixed(1)}\n`,
  );
  const workspace = createWorkspace({ even: rows.join('') });
  workspace.run('denplo even -o even.svg --denploxyin bins');
  expect(new Set(parseBins(workspace.read('bins')).map(([, , count]) => count)).size).toBe(1);
});

test('smoothing keeps every pair when the ranges come from the data', () => {
  const counts = parseBins(createWorkspace().run('denplo - --smoothing 3', { input: '0 0\n5.1 5.1\n0 5\n5 0\n' })).map(
    ([, , count]) => count,
  );
  expect(counts).toEqual(Array(36).fill(1));
});

test('draws a heat map in viridis, labelled from the header, in every format', () => {
  const workspace = createWorkspace().copy('samples');
  workspace.run(
    `${WITHOUT_GHOSTSCRIPT} for f in png svg pdf eps; do denplo windows.csv -x gc -y purine --dpi 72 -o d.$f; done`,
  );
  expect(extractSvgTexts(workspace.read('d.svg'))).toEqual(expect.arrayContaining(['gc', 'purine', 'pairs in a bin']));
  expect(
    computePixelFraction(workspace.readBytes('d.png'), (r, g, b) => r === 0xfd && g === 0xe7 && b === 0x25),
  ).toBeGreaterThan(0.001);
  expect([workspace.read('d.pdf').slice(0, 4), workspace.read('d.eps').slice(0, 4)]).toEqual(['%PDF', '%!PS']);
});

test('the classic chain needs no Ghostscript, and one step gives the same image', () => {
  const workspace = createWorkspace().copy(CASE);
  workspace.run(`${WITHOUT_GHOSTSCRIPT} denplo -o one.svg; ${CHAIN} -o chain.svg; ${CHAIN} -o chain.pdf`);
  expect(workspace.read('one.svg')).toBe(workspace.read('chain.svg'));
  expect(workspace.read('chain.svg')).toContain('Courier');
});

test.each(['1,1', '1.01,1.01'])('bins that touch (%s) show no seams in a classic PNG', (fraction) => {
  const workspace = createWorkspace({ t: '1 1\n9 9\n' });
  workspace.run(
    `denplo t --x-bins 70 --y-bins 70 --background grey,0.5 --bin-share ${fraction} --key-steps 0 --dpi 100 -o p.png`,
  );
  const createGreyPredicate = (low, high) => (r, g, b) => r === g && g === b && r >= low && r <= high;
  expect(computePixelFraction(workspace.readBytes('p.png'), createGreyPredicate(128, 128))).toBeGreaterThan(0.55);
  expect(computePixelFraction(workspace.readBytes('p.png'), createGreyPredicate(129, 170))).toBeLessThan(0.01);
});

testWith('gs')('a user-edited key is executed, and matches the built-in rendering', () => {
  const workspace = createWorkspace().copy(CASE);
  workspace.run(
    `denplo; ${CHAIN} --dpi 150 -o builtin.png; echo newpath >> denploxyplom; ${CHAIN} --dpi 150 -o run.png`,
  );
  for (const isColour of [(r, g, b) => r > 240 && g < 20 && b < 20, (r, g, b) => r + g + b < 100]) {
    expect(
      computePixelFraction(workspace.readBytes('run.png'), isColour) /
        computePixelFraction(workspace.readBytes('builtin.png'), isColour),
    ).toBeCloseTo(1, 0);
  }
  expect(workspace.runExpectingError(`${WITHOUT_GHOSTSCRIPT} ${CHAIN} -o no.png`)).toMatch(/denploxyplom.*Ghostscript/);
});

test.each(['', '--bin-share 0.9,0.9'])('a header is printed verbatim in the image (%s)', (flags) => {
  const workspace = createWorkspace({ t: `x\t${SPECIAL_CHARACTER_TEXT}\n1\t2\n3\t4\n` });
  expect(extractSvgTexts(workspace.run(`denplo t --format svg ${flags}`))).toContain(SPECIAL_CHARACTER_TEXT);
});

test.each([
  ['--x-bins 6000 --y-bins 6000', '1 2\n', /at most 25 million/],
  ['--key-steps 99999999', '1 2\n', /at most 10000/],
  ['--x-bins 2000 --y-bins 2000 --background black --key-x 11 -o p.png', '1 2\n', /at most 1.1 million/],
  ['--smoothing 3.6', '1 2\n', /smoothing/],
  ['--peak forced,0', '1 2\n', /forced maximum is 0/],
  ['-x 2 -y 2', '1 2\n', /two different columns/],
  ['-o p.jpg', '1 2\n', /cannot write .jpg/],
  ['', '-1e308 1\n1e308 2\n', /too far apart/],
  ['', '# nothing\n', /no pairs/],
])('rejects %s %j', (flags, input, message) => {
  const workspace = createWorkspace();
  expect(workspace.runExpectingError(`denplo - ${flags}`, { input })).toMatch(message);
  expect(workspace.list()).toEqual([]);
});

test('an old denplop handles mutated and re-saved input', async () => {
  const parseDenplop = (bytes) => {
    const text = TextReader.of(bytes).rest();
    return readParameters(upgradeDenplop(text, 'p', baseParameters) ?? text, 'p', denplopParameters);
  };
  const old = readFileSync(join(FIXTURES, 'reference/denplo/upgrade-from-1-66/in/denplop'), 'utf8');
  await expectToHandleMutations(old, parseDenplop);
  expectSameForEncodings(old, parseDenplop);
  expect(parseDenplop(old.replace('\n', '\n\n\n'))).toEqual(parseDenplop(old));
});
