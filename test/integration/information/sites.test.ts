import { describe, expect, test } from 'vitest';
import { readRibl } from '../../../src/formats/delila/ribl/ribl';
import { TextReader } from '../../../src/io/text-reader';
import { isAvailable, testWith } from '../../support/requirements';
import { createSedCommand, createWorkspace } from '../../support/workspace';

const createSitesWorkspace = () => createWorkspace().copy('examples/common');
const parseRows = (text) => text.split('\n').filter((line) => line && line[0] !== '*');

describe('ri', () => {
  test('the mean Ri of 264 real sites is the Rsequence that rseq gives them', () => {
    const workspace = createSitesWorkspace();
    workspace.run('encode; comp; rseq; ri');
    const rsequence = Number(/rsequence = +(\S+)/.exec(workspace.read('rsdata'))[1]);
    expect(readRibl(TextReader.of(workspace.read('ribl'))).mean).toBeCloseTo(rsequence, 3);
    expect(workspace.has('sequ')).toBe(false);
  });

  test('as a filter with no rsdata it produces the same scores as with encode and rseq', () => {
    const workspace = createSitesWorkspace();
    const filterRows = parseRows(workspace.run('ri book'));
    expect(filterRows).toHaveLength(264);
    expect(parseRows(workspace.run('encode book | rseq - | ri book --rsdata -'))).toEqual(filterRows);
  });

  test('-o names rixyin in a filter, and riinst in the classic form', () => {
    const workspace = createSitesWorkspace();
    expect(workspace.run('ri book -o scores')).toBe('');
    expect(parseRows(workspace.read('scores'))).toHaveLength(264);
    workspace.run('encode; rseq; ri -b book -o riinst; ri -b book -o riplog');
    expect(workspace.read('riplog')).toBe(workspace.read('riinst'));
    expect(workspace.read('riplog')).toContain('get from 336 -FROM');
  });

  test('an empty selection overwrites an existing sequ', () => {
    const workspace = createSitesWorkspace();
    workspace.run('echo old > chosen; ri book --select-ri 100,200 --sequ chosen');
    expect(workspace.read('chosen')).toBe('');
  });

  test('a name with quotes can be read back', () => {
    const workspace = createSitesWorkspace();
    workspace.run(`ri book --name '=a "b" (c);' --ribl ribl`);
    expect(readRibl(TextReader.of(workspace.read('ribl'))).name).toBe("=a 'b' (c);");
  });

  test.runIf(isAvailable('/usr/bin/python3 -c "import Bio"'))('Biopython reads its JASPAR and MEME files', () => {
    const workspace = createSitesWorkspace();
    workspace.run('ri book --range 0,2 --name starts --jaspar m.jaspar --meme m.meme');
    const script = `from Bio import motifs
for name, kind in ('m.jaspar', 'jaspar'), ('m.meme', 'minimal'):
    m = motifs.parse(open(name), kind)[0]
    print(m.name, m.consensus, int(m.counts['T'][1]))`;
    expect(workspace.run('/usr/bin/python3 -', { input: script })).toBe('starts ATG 264\n'.repeat(2));
  });

  test.each([
    [createSedCommand('rsdata', '/^ *-5 /d'), 'rsdata: found a row for position -4; expected -5'],
    ["printf '1\\nmany\\n' > values", 'values:2: found "many"'],
    ["printf '1\\n\\n2\\n' > values", 'values:2: the line is blank'],
    ['rm rsdata', 'rsdata: no such file'],
  ])('after %s it rejects the input', (mutation, message) => {
    const workspace = createSitesWorkspace();
    expect(workspace.runExpectingError(`encode; rseq; ${mutation}; ri`)).toContain(message);
    expect(workspace.has('rixyin')).toBe(false);
  });
});

describe('alist', () => {
  const label = `=a) \\ <b> & "c" 'd'; ( REMOVE`;
  const createLabelledWorkspace = () => {
    const workspace = createSitesWorkspace();
    workspace.write('namelist', `${label}\n`);
    return workspace;
  };
  const extractTextCommand = 'gs -q -dSAFER -sDEVICE=pdfwrite -o out.pdf -; pdftotext -layout out.pdf -';

  test("lists ri's scores beside the sites", () => {
    const list = createSitesWorkspace().run(
      'ri book -o scores; alist book --range -3,2 --heading none --avalues scores --value-format 6,6,1',
    );
    expect(list.split('\n')[0]).toMatch(/^ {3}1 accatg +\d+\.\d$/);
  });

  testWith('gs', 'pdftotext')('clist keeps labels as text, and still draws without its marked lines', () => {
    const workspace = createLabelledWorkspace();
    workspace.run('alist --range 0,2 --font-size 10');
    const fullText = workspace.run(`cat clist | ${extractTextCommand}`);
    expect(fullText).toContain(label);
    expect(fullText).toMatch(/aligned listing[\s\S]*page 4/);
    expect(workspace.run(`grep -v NOHEADER clist | ${extractTextCommand}`)).not.toContain('aligned listing');
    const unpagedText = workspace.run(`(grep -v REMOVE clist; echo showpage) | ${extractTextCommand}`);
    expect(unpagedText).toContain(label);
    expect(unpagedText).not.toContain('page 2');
  });

  test('clist can be SVG', () => {
    const workspace = createLabelledWorkspace();
    workspace.run('alist book --range 0,2 --clist list.svg');
    expect(workspace.read('list.svg')).toContain('=a) \\ &#60;b&#62; &#38;');
    expect(workspace.read('list.svg')).toMatch(/fill="#ff0000"[^>]*> t</);
  });

  test.each([
    ['--range 0,999999999', 'at most 100000 positions more'],
    ['--range 0,9000 --clist list.png -o /dev/null', 'over 2 million characters'],
  ])('%s is rejected', (flags, message) =>
    expect(createSitesWorkspace().runExpectingError(`alist book ${flags}`)).toContain(message),
  );
});

test('the classic alpro warns when it drops full stops or classifies DNA as protein, as the original does', () => {
  const { stdout, stderr } = createWorkspace({ protseq: '>a\nAC.GT\n>b\nACNT\n' }).try('alpro; cat symvec');
  expect(stdout).toContain('* PROTEIN ALIGNMENT');
  expect(stderr).toMatch(/full stops are dropped[\s\S]*looks like DNA/);
});
