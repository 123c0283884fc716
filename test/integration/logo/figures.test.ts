import { describe, expect, test } from 'vitest';
import { extractLetterColours, extractTexts, parseSvgLetters } from '../../support/logo/figure-queries';
import { MATRICES } from '../../support/logo/samples';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const SETS = { 'first.txt': 'AAC\nAAC\nAGC\nAGC\n', 'second.txt': 'AT\nAG\n', motifs: MATRICES.JASPAR };
const drawSvg = (workspace, flags) => workspace.run(`makelogo ${flags} --format svg`);
const getWidthInCm = (svg) => (Number(/width="([\d.]+)pt"/.exec(svg)[1]) * 2.54) / 72;
const getCentreX = ({ left, right }) => (left + right) / 2;

describe('panels', () => {
  test('have their names and n, and a position has the same x in every panel', () => {
    const workspace = createWorkspace({
      ...SETS,
      'late.csv': 'pos,A,C,G,T\n3,0,0,0,1\n',
      'all.csv': 'pos,A,C,G,T\n1,1,0,0,0\n2,0,1,0,0\n3,0,0,1,0\n',
    });
    const names = extractTexts(drawSvg(workspace, 'first.txt second.txt --title Both')).filter(
      (text) => !/^(\d|bits)$/.test(text),
    );
    expect(names).toEqual(['first', 'n = 4', 'second', 'n = 2', 'Both']);
    const [, , g, t] = parseSvgLetters(drawSvg(workspace, 'all.csv late.csv --heights'));
    expect([g.character, t.character, getCentreX(t)]).toEqual(['G', 'T', expect.closeTo(getCentreX(g), 1)]);
  });

  test('of frequencies are all full, whatever their alphabets', () => {
    const svg = drawSvg(
      createWorkspace({ bases: 'A\n', protein: 'M\n' }),
      'bases protein --kind frequency --height 2.54',
    );
    expect(parseSvgLetters(svg).map(({ top }) => Math.round(top))).toEqual([72, 72]);
  });

  test('follow the order of --motif, and form a grid of the requested width', () => {
    const svg = drawSvg(createWorkspace(SETS), 'motifs --motif M2 --motif alpha --panels-per-row 2 --width 12');
    expect(extractTexts(svg).filter((text) => text[0] === 'M')).toEqual(['M2', 'M1 alpha']);
    expect(getWidthInCm(svg)).toBeCloseTo(12, 3);
    expect(parseSvgLetters(svg)[1].left).toBeGreaterThan((6 * 72) / 2.54);
  });

  testWith('pdftotext')('of a collection fill the pages of a PDF', () => {
    const workspace = createWorkspace({
      many: Array.from({ length: 120 }, (_, i) => `>m${i}\nA 9\nC 0\nG 0\nT 1\n`).join(''),
    });
    const pages = workspace.run('makelogo many -q -o all.pdf; pdftotext all.pdf -').split('\f').slice(0, -1);
    expect(pages.length).toBeGreaterThan(12);
    expect(pages.join(' ').match(/\bm\d+/g)).toHaveLength(120);
  });

  test('of 84 matrices make a PNG in under 250 MB', () => {
    const matrix = ['A 9 0 1', 'C 0 8 1', 'G 1 1 7', 'T 0 1 1'].map((row) => row + row.slice(1).repeat(7)).join('\n');
    const peak = "process.on('exit', () => require('node:fs').writeSync(1, String(process.resourceUsage().maxRSS)));";
    const workspace = createWorkspace({ many: `>m\n${matrix}\n`.repeat(84), 'peak.js': peak });
    const kilobytes = workspace.run('makelogo many -o all.png', { env: { NODE_OPTIONS: '--require ./peak.js' } });
    expect(workspace.readBytes('all.png').readUInt32BE(20)).toBeGreaterThan(30_000);
    expect(Number.parseInt(kilobytes, 10)).toBeLessThan(250_000);
  });

  test('are written to separate files, by number or by a name sanitised to stay in the directory', () => {
    const workspace = createWorkspace({ motifs: MATRICES.JASPAR.replace('M2', '../a/b') });
    workspace.run("makelogo motifs -o 'n%02d.svg'; makelogo motifs -o '%s.svg'");
    expect(workspace.list()).toEqual(['M1.svg', '_._a_b.svg', 'motifs', 'n01.svg', 'n02.svg']);
    expect(extractTexts(workspace.read('n02.svg'))).toContain('../a/b');
  });
});

describe('letters below the axis', () => {
  /** Returns each letter's vertical extent relative to the first letter's bottom, in units of its height. */
  const getLetterSpans = (svg) => {
    const letters = parseSvgLetters(svg);
    const [{ bottom: zero, top }] = letters;
    return letters.map((letter) => [
      letter.character,
      ...[letter.bottom, letter.top].map((y) => Math.round((y - zero) / (top - zero)) + 0),
    ]);
  };

  test('are those depleted in the first set', () => {
    const { stdout, stderr } = createWorkspace(SETS).try('makelogo first.txt second.txt --difference --format svg');
    expect(getLetterSpans(stdout)).toEqual([
      ['A', 0, 1],
      ['T', -1, 0],
    ]);
    expect(extractTexts(stdout)).toEqual(expect.arrayContaining(['first (n = 4) − second (n = 2)', '−0.4', '0.4']));
    expect(stderr).toContain('do not both have letters at 1 position');
  });

  test.each([
    ['a column for each letter', 'my scores\npos,A,C,G,T,note\n-1,1,2,-1,-3,x\n'],
    ['a row for each letter', 'A [ 1 ]\nC [ 2 ]\nG [ -1 ]\nT [ -3 ]\n'],
  ])('are the negative heights of a table with %s', (_, table) => {
    expect(getLetterSpans(drawSvg(createWorkspace({ table }), 'table --heights'))).toEqual([
      ['A', 0, 1],
      ['C', 1, 3],
      ['G', -1, 0],
      ['T', -4, -1],
    ]);
  });

  test("are a ribl's negative weights, at its own positions", () => {
    const svg = drawSvg(
      createWorkspace(),
      '"$FIXTURES/reference/ri/book-zero-mode-with-waves/expected/ribl" --heights --range 0,0',
    );
    const [a, ...others] = parseSvgLetters(svg);
    expect([a.character, others.map(({ top }) => top < a.bottom)]).toEqual(['A', [true, true, true]]);
  });
});

describe('gaps', () => {
  const GAPPED_FILES = { sites: 'ACG\nA-G\nA-G\nA-G\n' };
  const getRelativeWidths = (flags) =>
    parseSvgLetters(drawSvg(createWorkspace(GAPPED_FILES), `sites --no-correction ${flags}`)).map(
      ({ left, right }, _, [first]) => Number(((right - left) / (first.right - first.left)).toFixed(2)),
    );

  test('narrow a stack by their fraction, unless disabled', () => {
    expect([getRelativeWidths(''), getRelativeWidths('--no-narrow-stacks')]).toEqual([
      [1, 0.25, 1],
      [1, 1, 1],
    ]);
  });

  test('can exclude a column without renumbering the others', () => {
    expect(extractTexts(drawSvg(createWorkspace(GAPPED_FILES), 'sites --min-occupancy 0.5')).slice(-3)).toEqual([
      'bits',
      '1',
      '3',
    ]);
  });
});

test('a custom alphabet and labels are drawn verbatim', () => {
  const workspace = createWorkspace({ sites: 'Sm\nsm\n', 'counts.csv': 'S,s,m\n1,1,0\n0,0,2\n' });
  const [svg, countsSvg] = ['sites', 'counts.csv'].map((file) =>
    drawSvg(workspace, `${file} --alphabet Ssm --no-correction --position-labels P1,P2`),
  );
  expect(
    parseSvgLetters(svg)
      .map(({ character }) => character)
      .sort(),
  ).toEqual(['S', 'm', 's']);
  expect([new Set(extractLetterColours(svg)).size, extractTexts(svg).slice(-2), countsSvg]).toEqual([
    3,
    ['P1', 'P2'],
    svg,
  ]);
});

test('a journal column holds the logo, its long title in italics, its axis names and its legend', () => {
  const title = `--title '${'long '.repeat(15)}<i>E. coli</i>' --x-label here --y-label high`;
  const svg = drawSvg(
    createWorkspace({ sites: 'MK\nMK\n' }),
    `sites --width single --font-size 7 ${title} -c charge --color M=#f0f:start --legend`,
  );
  expect(getWidthInCm(svg)).toBeCloseTo(8.5, 3);
  expect(svg).toMatch(/font-style="italic"[^>]*>E\. coli</);
  expect(svg).toMatch(/font-size="7"[^>]*>1</);
  expect(extractTexts(svg).slice(-5)).toEqual(['here', 'positive', 'negative', 'uncharged', 'start']);
  expect(extractLetterColours(svg)).toEqual(['#ff00ff', '#1f5fc4']);
});

test('letters stay under --bits, with a warning, and in front of error bars', () => {
  const { stdout, stderr } = createWorkspace(SETS).try(
    'makelogo first.txt --no-correction --bits 1 --height 2.54 --error-bars --format svg',
  );
  expect(Math.max(...parseSvgLetters(stdout).map(({ top }) => top))).toBeCloseTo(72, 0);
  expect(stderr).toContain('2 stacks would pass the end of the scale');
  expect(stdout).toMatch(/stroke="#737373".*\n<use/);
});

test("WebLogo's flags produce the same figure as the native flags", () => {
  const workspace = createWorkspace(SETS);
  const weblogoFlags =
    "-f first.txt -A rna -i -1 -l 0 -S 3 --weight 0 --composition \"{'U':1,'C':3,'G':3,'A':1}\" --errorbars YES -E yes";
  const nativeFlags =
    'first.txt --alphabet rna --first-position -1 --range 0,1 --bits 3 --no-correction --background 75% --error-bars --end-labels nucleic';
  expect(drawSvg(workspace, `${weblogoFlags} -c monochrome --annotate x,y`)).toBe(
    drawSvg(workspace, `${nativeFlags} --color-scheme black --position-labels x,y`),
  );
});

describe('a stale file in the working directory', () => {
  test.each([
    ['colors', 'a 1 0 0\nc 1 0 0\ng 1 0 0\nt 1 0 0\n', 'it colours bases'],
    ['marks', 'cs -20 1 1\n', 'none of its marks lies between 1 and 2'],
    ['wave', 'h\n-40\n2\n0.5\n10.6\n', 'anchored far from'],
  ])('is not used if it is the %s of other data, unless it is named', (name, content, reason) => {
    const workspace = createWorkspace({ sites: 'MA\nMA\nMA\n', [name]: content });
    const undecorated = drawSvg(workspace, 'sites --ignore-folder');
    expect(workspace.try('makelogo -q sites --format svg')).toMatchObject({
      stdout: undecorated,
      stderr: expect.stringContaining(reason),
    });
    expect(drawSvg(workspace, `sites --${name} ${name}`)).not.toBe(undecorated);
  });

  test("does not align a book if it is another book's inst", () => {
    const workspace = createWorkspace({ inst: 'title "x";\npiece other;\nget from 900 -2 to 900 +2;\n' });
    workspace.run("printf 'ccATG.\\n' | makebk - > new.book");
    expect(workspace.try('makelogo new.book').stderr).toMatch(
      /inst did not make new.book[\s\S]*aligned by the first base/,
    );
    expect(workspace.runExpectingError('makelogo new.book --inst inst')).toContain(
      'expected the inst that made the book',
    );
  });
});

test.each([
  ['first.txt --difference', 'has 1 set; expected two'],
  ['first.txt second.txt --name one', '--name is given 1 time; expected 2'],
  ['first.txt --position-labels a,b', 'has 2 labels; expected 3'],
  ['first.txt --heights', 'expected a table of numbers or a ribl'],
  ['first.txt --alphabet proten', 'expected dna, rna, protein, or your own symbols'],
  ['first.txt --color A=reddish', 'as in AG=red'],
  ['first.txt --style classic --legend', '--legend is not for the classic style'],
  ['first.txt --width 3 --font-size 60', 'too narrow for its axes'],
])('makelogo %s is rejected', (flags, message) =>
  expect(createWorkspace(SETS).runExpectingError(`makelogo ${flags}`)).toContain(message),
);
