import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createClassicPlotFigure, createPage } from '../../../src/analysis/plots/classic-figure';
import { readClassicPlot } from '../../../src/analysis/plots/classic-plot';
import { readParameters, writeParameters } from '../../../src/formats/delila/parameters/file';
import { Table } from '../../../src/io/table/reader';
import { TextReader } from '../../../src/io/text-reader';
import { xyplopParameters } from '../../../src/programs/xyplo/parameters';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import {
  computePixelFraction,
  extractSvgTexts,
  SPECIAL_CHARACTER_TEXT,
  WITHOUT_GHOSTSCRIPT,
} from '../../support/plots/image-checks';
import { testWith } from '../../support/requirements';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const readFixture = (path) => readFileSync(join(FIXTURES, 'reference/xyplo', path), 'utf8');
const readXyplop = (bytes) => readParameters(TextReader.of(bytes).rest(), 'xyplop', xyplopParameters);
const parsePlot = (xyin, values, isClassic) =>
  readClassicPlot(new Table(TextReader.of(xyin), { isPlain: () => true }), values, isClassic);

test("plots ev's list as Rsequence and a dashed Rfrequency, also when one run follows another", () => {
  const workspace = createWorkspace();
  const svg = workspace.run(
    'ev -q --cycles 100; cp list first; ev -q --cycles 100; cat first list | xyplo - --format svg',
  );
  expect(extractSvgTexts(svg)).toEqual(
    expect.arrayContaining(['generation', 'Rsequence', 'Rfrequency', 'information (bits per site)', '200']),
  );
  expect(svg).toContain('stroke-dasharray');
});

test('charts selected columns, a single column and log axes', () => {
  const workspace = createWorkspace({ t: 'name,a,b,c\nu,1,10,5\nv,2,NA,6\nw,3,100000,7\n', lone: '4\n5\n7\n' });
  const getChartTexts = (command) => extractSvgTexts(workspace.run(`xyplo ${command} --format svg`));
  expect(getChartTexts('t').slice(-2)).toEqual(['a', 'b']);
  expect(getChartTexts('t -x 4 -y A,b').slice(-4)).toEqual(['c', '', 'a', 'b']);
  expect(getChartTexts('t --y-log 10').slice(-7, -2)).toEqual(['10', '100', '1000', '10000', '100000']);
  expect(getChartTexts('lone').slice(-2)).toEqual(['row', 'column 1']);
});

test('flags select a classic plot with a fit', () => {
  const eps = createWorkspace().run('xyplo - --symbol c,a,0.2,0.2,n,l --line l,0,100', {
    input: 'dose,effect\n0,1\n1,3\n2,5\n3,7\n',
  });
  expect(eps).toMatch(/^% regression: effect = +2\.0+ \* dose \+ +1\.0+$/m);
  expect(eps).toContain("% Fisher's z' =  (undefined)");
  expect(eps).toContain('% it misses the plot');
});

test('a catch-all that is not the last symbol fits its own points twice in the classic form only', () => {
  const regression = { kind: 'hidden', spacing: 0 };
  const symbols = [
    ['g', 'a'],
    ['c', 'b'],
  ].map(([shape, flag]) => ({ shape, flag, width: 1, height: 1, regression }));
  const values = { ...readXyplop(readFixture('regression/in/xyplop')), symbols };
  const countPoints = (isClassic) =>
    parsePlot('1 1 a\n2 3 a\n3 4 z\n4 4 b\n5 7 b\n', values, isClassic).fits.map(({ count }) => count);
  expect(countPoints(true)).toEqual([5, 2]);
  expect(countPoints(false)).toEqual([3, 2]);
});

test.each(['', '--axes both'])('a header is printed verbatim (%s)', (flags) => {
  const workspace = createWorkspace({ t: `x\t${SPECIAL_CHARACTER_TEXT}\n1\t2\n3\t4\n` });
  expect(extractSvgTexts(workspace.run(`xyplo t --format svg ${flags}`))).toContain(SPECIAL_CHARACTER_TEXT);
});

testWith('gs')('labels with special characters print from EPS', () => {
  const workspace = createWorkspace({ t: `5 µm (wide\\\t${SPECIAL_CHARACTER_TEXT}\n1\t2\n3\t4\n` });
  const text = workspace.run(
    'xyplo t --axes both --y-label "^a) b\\\\" | gs -q -dSAFER -dBATCH -dNOPAUSE -sDEVICE=txtwrite -o - -',
  );
  expect(text).toContain('a) b\\');
  expect(text).toContain('5 µm (wide\\');
});

test('draws a classic plot in every format without Ghostscript, but rejects user marks', () => {
  const workspace = createWorkspace().copy('reference/xyplo/colours-hsb/in');
  workspace.run(`${WITHOUT_GHOSTSCRIPT} for f in png svg pdf; do xyplo --dpi 72 -o p.$f; done`);
  expect(
    computePixelFraction(workspace.readBytes('p.png'), (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 100),
  ).toBeGreaterThan(0.005);
  const marked = createWorkspace().copy('reference/xyplo/user-marks/in');
  expect(marked.runExpectingError(`${WITHOUT_GHOSTSCRIPT} xyplo -o p.png`)).toMatch(/xyplom.*Ghostscript/);
});

testWith('gs')("the user's marks are rendered in a PNG, even if they leave operands on the stack", () => {
  const workspace = createWorkspace({
    t: '1 1 box\n2 2 box\n',
    xyplom: '(left over) 5 dict begin\n/box{1 0 0 setrgbcolor 0 0 4 2 roll rectfill}def\n',
  });
  workspace.run('xyplo t --flag-column 3 --symbol m,box,2,2 --dpi 72 -o p.png');
  expect(computePixelFraction(workspace.readBytes('p.png'), (r, g) => r > 250 && g < 5)).toBeGreaterThan(0.03);
});

test('an old xyplop gets margins that apply from the second run on', () => {
  const workspace = createWorkspace().copy('reference/xyplo/old-parameter-file/in');
  const boxes = workspace.run('for run in 1 2; do xyplo -q; grep ^%%Bound xyout; done');
  expect(boxes.match(/\d+/g).join(' ')).toBe('7 7 588 785 43 99 496 510');
});

test('writes warnings only when a point is omitted', () => {
  const workspace = createWorkspace({ xyin: '1 1\n2 2\n9 3\n' });
  workspace.run('xyplo --init; xyplo');
  expect(workspace.has('warnings')).toBe(false);
  workspace.run('xyplo --x-range 0,5');
  expect(workspace.read('warnings')).toMatch(/^xyplo 9\.50\n\n1 skipping point # 3 \( +9, +3\.0\)/);
});

test.each([
  ['--symbol "c,a,1,1,c- 1e-9"', '1 1\n2 2\n', /over 100,000 steps/],
  ['--intervals 1000,5', '1 1\n2 2\n', /1 to 999/],
  ['--size 9000,9000 -o p.png', '1 1\n2 2\n', /at most 200 million/],
  ['--symbol c,a,-1', '1 1\n2 2\n', /expected a width column/],
  ['--symbol m', '1 1\n2 2\n', /expected a flag column/],
  ['--symbol c,a,1,1,n,l', '0.1 1\n0.1 2\n0.1 3\n', /variance of x is zero/],
  ['--intervals 5,5', '1 1\n1 2\n', /the same x/],
  ['--x-log 10 --x-range 0,5', '1 1\n2 2\n', /above 0 on a log axis/],
  ['', '-1e308 1\n1e308 2\n', /out of range; expected a magnitude below/],
  ['', 'only words\n', /no column of numbers/],
  ['', '', /empty/],
])('rejects %s %j', (flags, input, message) =>
  expect(createWorkspace().runExpectingError(`xyplo - ${flags}`, { input })).toMatch(message),
);

test('xyplop round-trips', () => {
  for (const name of ['regression', 'user-lines', 'connections', 'colours-rgb-and-grey']) {
    const values = readXyplop(readFixture(`${name}/in/xyplop`));
    expect(readXyplop(writeParameters(xyplopParameters, values))).toEqual(values);
  }
});

test('xyplop, xyin and xyplom handle mutated and re-saved input', async () => {
  const [xyplop, xyin] = ['xyplop', 'xyin'].map((name) => readFixture(`regression/in/${name}`));
  const values = readXyplop(xyplop);
  const drawFigure = (bytes) => {
    const marks = { name: 'xyplom', text: TextReader.of(bytes).rest().trimEnd() };
    return createClassicPlotFigure(parsePlot('45 5 cg\n', values), {
      page: createPage(values.margins),
      marks,
      format: 'eps',
    });
  };
  const cases = [
    [xyplop, readXyplop],
    [xyin, (bytes) => parsePlot(bytes, values)],
    [readFixture('marks-file-directives/in/xyplom'), drawFigure],
  ];
  for (const [text, parse] of cases) {
    await expectToHandleMutations(text, parse, 150);
    expectSameForEncodings(text, parse);
  }
});
