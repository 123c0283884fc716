import { describe, expect, test } from 'vitest';
import { readPng } from '../../support/images';
import { extractLetterColours, extractTexts } from '../../support/logo/figure-queries';
import { ALIGNMENTS, MATRICES } from '../../support/logo/samples';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const createSitesWorkspace = () => createWorkspace().copy('examples/common');
const parseRsTotal = (eps) => /Rs total is +(\S+)/.exec(eps)[1];

describe('with no makelogop', () => {
  test('writes the format that the extension names', () => {
    const workspace = createSitesWorkspace();
    workspace.run('for format in png pdf svg eps; do makelogo sites.fa -o logo.$format; done');
    expect(readPng(workspace.readBytes('logo.png')).width).toBeGreaterThan(2000);
    expect(['pdf', 'svg', 'eps'].map((format) => workspace.read(`logo.${format}`).slice(0, 4))).toEqual([
      '%PDF',
      '<svg',
      '%!PS',
    ]);
  });

  test('an alignment, its book, and the symvecs of both have the same information', () => {
    const workspace = createSitesWorkspace();
    const commands = ['cat sites.fa', 'cat book', 'alpro sites.fa', 'encode book | rseq - | dalvec -'];
    for (const command of commands)
      expect(Number(parseRsTotal(workspace.run(`${command} | makelogo -`)))).toBeCloseTo(8.2558, 3);
  });

  test('the file that --init writes changes nothing', () => {
    const workspace = createSitesWorkspace();
    workspace.run('alpro sites.fa -o symvec; makelogo; mv logo plain; makelogo --init; makelogo');
    expect(workspace.read('logo')).toBe(workspace.read('plain'));
  });

  test('reports the detected alphabet and the uncounted characters', () => {
    const { stderr } = createWorkspace().try('makelogo -', { input: ALIGNMENTS.FASTA });
    expect(stderr).toMatch(
      /3 sequences of 4 columns, guessed to be DNA.*\n1 gap not counted.*\n.*warning: not counted as DNA.*: 1 N\n/,
    );
  });

  test('warns when the correction leaves nothing to draw', () => {
    const workspace = createWorkspace({ one: 'MKLV\n' });
    expect(workspace.try('makelogo one').stderr).toContain('no letter is drawn');
    expect(parseRsTotal(workspace.run('makelogo one --no-correction'))).toBe((4 * Math.log2(20)).toFixed(5));
  });

  test('numbers from --first-position, and then takes --range', () => {
    const svg = createSitesWorkspace().run('makelogo sites.fa --first-position -20 --range -1,2 --format svg');
    expect(extractTexts(svg)).toEqual(['0', '1', '2', 'bits', '−1', '0', '1', '2']);
  });

  test('aligns a book by --inst, coordinate 0, the inst in the working directory, or the first base', () => {
    const workspace = createSitesWorkspace();
    expect(workspace.run('makelogo book --inst inst')).toContain('from -20 to 13');
    expect(workspace.run('makelogo book')).toContain('from -20 to 13');
    expect(createWorkspace().run("printf 'ccATG.\\nATGtt.\\n' | makebk - | makelogo -")).toContain('from 0 to 4');
    const zeroed = workspace.run('makelogo "$FIXTURES/reference/ri/book-zero-mode-with-waves/in/book"');
    expect(zeroed).toMatch(/from -\d+ to/);
  });

  test('--reverse-complement matches the logo of the reverse-complemented sites', () => {
    const workspace = createWorkspace({ plus: 'AACG\nAACT\nAAGT\n', minus: 'CGTT\nAGTT\nACTT\n' });
    expect(workspace.run('makelogo plus --reverse-complement --format svg')).toBe(
      workspace.run('makelogo minus --format svg'),
    );
  });

  test('--alphabet rna draws U for T, also from a matrix or a symvec', () => {
    const workspace = createWorkspace({ dna: 'TT\nTT\nTT\n', matrix: '0 0\n0 0\n0 0\n3 3\n' });
    const rna = workspace.run('tr T U < dna | makelogo - --format svg');
    for (const command of ['cat dna', 'cat matrix', `awk '{ print ">s"; print }' dna | alpro -`])
      expect(workspace.run(`${command} | makelogo - --alphabet rna --format svg`).replace(/matrix\(.*?\)/g, '')).toBe(
        rna.replace(/matrix\(.*?\)/g, ''),
      );
  });

  test('a background can raise the scale above 2 bits', () => {
    const workspace = createWorkspace({ sites: 'A\nA\n' });
    expect(parseRsTotal(workspace.run('makelogo sites --background 75% --no-correction'))).toBe('3.00000');
    expect(extractTexts(workspace.run('makelogo sites --background 1,3,3,1 --no-correction --format svg'))).toContain(
      '3',
    );
  });

  test('a colour scheme overrides a colors file, which overrides the default scheme', () => {
    const workspace = createWorkspace({ sites: 'AC\nAC\nAC\n', colors: 'a 1 0 1\n' });
    expect(extractLetterColours(workspace.run('makelogo sites --format svg'))).toEqual(['#ff00ff', '#000000']);
    expect(extractLetterColours(workspace.run('makelogo sites --format svg --color-scheme colorblind'))).toEqual([
      '#009e73',
      '#0072b2',
    ]);
  });

  test('draws every matrix of a file under its name, or the requested one', () => {
    const workspace = createWorkspace({ motifs: MATRICES.MEME });
    const getTitles = (flags) =>
      extractTexts(workspace.run(`makelogo motifs --format svg ${flags}`)).filter((text) => text[0] === 'M');
    expect(getTitles('')).toEqual(['M1 alpha', 'M2']);
    expect(getTitles('--motif ALPHA')).toEqual(['M1 alpha']);
  });

  test('breaks a long alignment into even lines', () => {
    const svg = createWorkspace({ long: `${'ACGT'.repeat(30)}\n`.repeat(4) }).run('makelogo long --format svg');
    expect(extractTexts(svg).filter((text) => text === 'bits')).toHaveLength(3);
    expect(extractLetterColours(svg)).toHaveLength(120);
  });
});

describe('a title', () => {
  const title = `=a) \\i <b> & "c" 'd'; (`;
  const drawLogo = (workspace, name) =>
    workspace.run(`makelogo sites --title "$TITLE" -o ${name}`, { env: { TITLE: title } });

  test('stays text in SVG', () => {
    const workspace = createWorkspace({ sites: ALIGNMENTS.lines });
    drawLogo(workspace, 'logo.svg');
    expect(
      extractTexts(workspace.read('logo.svg'))
        .at(-1)
        .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    ).toBe(title);
  });

  testWith('gs', 'pdftotext')('stays text in EPS and PDF', () => {
    const workspace = createWorkspace({ sites: ALIGNMENTS.lines });
    for (const name of ['logo.eps', 'logo.pdf']) drawLogo(workspace, name);
    expect(workspace.run('pdftotext logo.pdf -')).toContain(title);
    expect(workspace.run('gs -q -dSAFER -sDEVICE=pdfwrite -o eps.pdf logo.eps; pdftotext eps.pdf -')).toContain(title);
  });
});

describe('marks', () => {
  test('that cannot be drawn cause a warning', () => {
    const workspace = createWorkspace({ sites: ALIGNMENTS.lines, marks: 'cs 2 1 1\ncs 9 1 1\ncs 3 1 1\n' });
    expect(workspace.try('makelogo sites').stderr).toContain('marks: 2 marks not drawn');
  });

  testWith('gs')('in PostScript are rendered in a PNG', () => {
    const workspace = createWorkspace({
      sites: ALIGNMENTS.lines,
      marks: 'U 1 0 4 2 1 0 1 setrgbcolor boxsymbol fill\n',
    });
    workspace.run('makelogo sites --dpi 50 -o logo.png');
    expect(readPng(workspace.readBytes('logo.png')).data.includes(Buffer.of(255, 0, 255, 255))).toBe(true);
  });
});

test.each([
  ['makelogo - < /dev/null', 'the file is empty'],
  ['makelogo sites --range 7,9', 'no position lies in the range 7 to 9; expected some of 1 to 4'],
  ['makelogo sites --alphabet protein --reverse-complement', 'only DNA and RNA'],
  ['makelogo sites --alphabet protein --background 40%', '--background is for 4 letters; expected 20'],
  ['makelogo sites --background 0,1,1,1', 'a number above 0 for each letter'],
  ['makelogo sites --color-scheme charge', 'is not for 4 letters'],
  ['makelogo sites --bits 1000 --tics 1000,1000 --stacks-per-line 1', 'over 2 million strokes'],
  ['head -c 50001 /dev/zero | tr "\\0" A | makelogo -', 'expected at most 50000, so choose a range'],
  ['for i in $(seq 101); do printf ">m\\n1\\n1\\n1\\n2\\n"; done | makelogo -', 'choose one with --motif'],
])('%s is rejected', (command, message) => {
  const workspace = createWorkspace({ sites: ALIGNMENTS.lines });
  expect(workspace.runExpectingError(`${command} -o logo.svg`)).toContain(message);
  expect(workspace.list()).toEqual(['sites']);
});

test('a collection is summarized in one line, and selected motifs in a line each', () => {
  const workspace = createWorkspace();
  const command = 'makelogo $FIXTURES/samples/known-motifs.jaspar -o logos.eps 2>&1';
  expect(workspace.run(command).split('\n').slice(1)).toEqual(['12 logos of 9.01 to 27.63 bits', '']);
  expect(workspace.run(`${command} --motif DEMO01 --motif DEMO02`).match(/Rs total/g)).toHaveLength(2);
});
