import { expect, test } from 'vitest';
import { testWith } from '../../support/requirements';
import { createSedCommand, createWorkspace } from '../../support/workspace';

const FASTA = '>p\nccatggcataaggacn\n';
const ARROW = 'define "arrow" "-" "<0]" "[0>" -1 0 3\n';
const createFeatureWorkspace = (features) => createWorkspace({ book: FASTA, features });
const createOrfWorkspace = (name) => {
  const workspace = createWorkspace().copy(`reference/orf/${name}/in`);
  workspace.run('orf; cp genomebook book; cp orffeatures features');
  return workspace;
};

test('list has a ruler, both strands, the frames and features in both orientations', () => {
  const workspace = createFeatureWorkspace(
    `${ARROW}@ p 3 +1 "arrow" "one"\n@ p 3 +1 "arrow" "one"\n@ p 12 -1 "arrow" ""\n`,
  );
  workspace.write('listerp', '13.58\n12\n2\n5\n1\n2\nn\n60\nlines that the original would read\n');
  workspace.run('lister');
  expect(workspace.read('list')).toBe(`piece 1, p, 1 to 16

           *         *10
5' c c a t g g c a t a a g 3'
3' g g t a c c g t a t t c 5'
     P     W     H     K
         M     A     *
     [-0-----> arrow one
                   <-----0 arrow

       *
5' g a c n 3'
3' c t g n 5'
     D
   G
   ] arrow

`);
  expect(workspace.read('map')).toMatch(/^%!PS-Adobe/);
});

test('--reverse shows a feature of the other strand reading rightward', () => {
  const workspace = createFeatureWorkspace(`${ARROW}@ p 12 -1 "arrow" ""\n`);
  expect(workspace.run('lister book --reverse --region 9,13 --no-headings').split('\n').slice(1, 3)).toEqual([
    "5' c c t t a 3'",
    '   [-0-----> arrow',
  ]);
});

test("lambda's cro is translated from its ribosome binding site to its stop, on either strand's view", () => {
  const workspace = createOrfWorkspace('both-strands-all-stops');
  const protein = 'MEQRITLKDYAMRFGQTKTAKDLGVYQSAINKAIHAGRKIFLTINADGSVYAEEVKPFPSNKKTTA*';
  const runLister = (flags) =>
    workspace.run(`lister book --region 38020,38250 --bases-per-line 300 --residue-letters 1 ${flags}`);
  const forward = runLister('');
  expect(forward.replaceAll('=', '')).toContain(`[${protein}> orf 67 codons`);
  expect(runLister('--reverse').replaceAll('=', '')).toContain(`<${[...protein].reverse().join('')}] orf 67 codons`);
  expect(forward).toMatch(/^ {22}\[A A G G A G> sd 8\.9 bits\n {42}\[T A T G G> ir 6\.1 bits$/m);
  expect(forward).toContain('|-----------------| sd-ir total 12.7 bits');
  expect(runLister('--min-bits 13')).not.toMatch(/bits|orf/);
  const findFrameRows = (mode) =>
    workspace.run(`lister book --region 38050,38109 --amino-acids ${mode}`).match(/^[ A-Za-z]{99,}$/gm);
  expect([findFrameRows('all'), findFrameRows('all-everywhere')?.length]).toEqual([null, 3]);
});

test('a gene wraps around the origin of a circular sequence', () => {
  const circularEntry = 'LOCUS       p 12 bp DNA circular\nORIGIN\n        1 aaataacccatg\n//\n';
  const orf =
    'define "ir" "-" "|" "|" 0\ndefine "orf" "#" "<]" "[>" 0 2\n@ p 10 +1 "ir" ""\n@ p 4 +1 "orf" "3 codons"\n';
  const workspace = createWorkspace({ book: circularEntry, features: orf });
  expect(workspace.run('lister book --region 9,7')).toContain(
    "5' c a t g a a a t a a c 3'\n    [=Met===Lys===Ter=> orf 3 codons",
  );
  expect(workspace.run('lister book').replaceAll('=', '')).toMatch(/LysTer>.*\n.*\[Met|LysTer>.*\[Met/);
});

test('warns about features of another sequence', () => {
  const workspace = createOrfWorkspace('both-strands-all-stops');
  expect(workspace.try('lister').stderr).toBe('');
  expect(workspace.try(`${createSedCommand('book', '/^dna/,/^dna/y/ag/ga/;s/^dng$/dna/')}; lister`).stderr).toContain(
    'do not add up',
  );
  expect(workspace.try('echo ">other\nacgt" | lister - --features features').stderr).toContain(
    '1 piece that standard input lacks',
  );
});

test("evd's genome is drawn with its gene and sites", () => {
  const workspace = createWorkspace({ makebkp: '\na\n' });
  workspace.run(
    'ev --cycles 1000; evd; cp genomes sequ; makebk < makebkp; cp evfeatures features; lister; lister book -o map.svg',
  );
  const labels = Array.from(
    workspace.read('evfeatures').matchAll(/^@.*"(.*)" "(.*)"/gm),
    ([, name, text]) => `${name} ${text}`,
  );
  expect(labels.filter((label) => label.startsWith('weight'))).toHaveLength(24);
  expect(labels.filter((label) => /^(missed )?site/.test(label))).toHaveLength(16);
  for (const label of labels) {
    expect(workspace.read('list')).toContain(label);
    expect(workspace.read('map.svg')).toContain(`>${label.replace('-', '−')}<`);
  }
});

test("delila's marks show where a piece was changed, without external PostScript", () => {
  const marks =
    'u\n/unused {} def\n!\nU 2 1 2 0 0 (c->t) change\np\nU 2 0 2 0 0 (leftdeletion) leftdeletion\nU 3 0 3 0 0 (rightdeletion) rightdeletion\nU 5 0 5 0 0 doubleY\n';
  const workspace = createWorkspace({ book: '>a\nacgtac\n>b\nacgtac\n', marks });
  expect(workspace.run('lister book --piece 1')).toContain("5' a c g t a c 3'\n     ^ c->t\n");
  expect(workspace.run('lister book --piece b')).toContain("3'\n     ^^^ deletion\n         ^^^ junction\n");
  expect(workspace.run('lister book --piece b --reverse')).toContain("3'\n     ^^^ junction\n         ^^^ deletion\n");
  expect(workspace.run('lister book --format svg')).toContain('>c→t<');
});

test('pages of list break between lines of sequence', () => {
  const workspace = createFeatureWorkspace('');
  const runLister = (flags) => workspace.run(`lister book --bases-per-line 4 --page-length 7 --no-headings ${flags}`);
  expect(
    runLister('--page-marks character')
      .split('\f\n')
      .map((page) => page.split("5'").length - 1),
  ).toEqual([2, 2]);
  expect(
    runLister(String.raw`--page-marks latex --title '\end{verbatim}'`).match(/\\(begin|end)\{verbatim\}/g),
  ).toHaveLength(6);
});

const SPECIAL_CHARACTERS = String.raw`=(a) \ <b> & 'c';`;

testWith(
  'gs',
  'pdftotext',
  'pdfinfo',
)('every format preserves user text as text, and long maps are paginated', () => {
  const workspace = createFeatureWorkspace(`${ARROW}@ p 3 +1 "arrow" "${SPECIAL_CHARACTERS}"\n`);
  workspace.run(
    'lister; gs -q -dSAFER -sDEVICE=pdfwrite -o eps.pdf map; for f in pdf svg png; do lister book -o m.$f; done',
  );
  for (const pdf of ['eps.pdf', 'm.pdf']) expect(workspace.run(`pdftotext ${pdf} -`)).toContain(SPECIAL_CHARACTERS);
  expect(workspace.read('m.svg')).toContain('&#60;b&#62; &#38;');
  expect(workspace.readBytes('m.png').toString('latin1', 1, 4)).toBe('PNG');
  workspace.run('lister $DATA/lambda.fa --region 1,3000 -o long.pdf');
  expect(workspace.run('pdfinfo long.pdf')).toMatch(/Pages: +3\n/);
});

test.each([
  ['lister book --region 20,30', 'book: no piece has bases from 20 to 30'],
  ['lister book --region 9,3', 'expected rising coordinates'],
  ['lister book --piece q', 'no piece is named "q"'],
  ['lister book -o map.jpg', 'cannot write .jpg'],
  ['lister book --amino-acids 7', 'expected none, peptides'],
  [
    `for i in $(seq 1001); do echo "@ p 3 1 \\"arrow\\" \\"$i\\""; done >> features; lister`,
    '1001 features share a line',
  ],
  [`(echo '>p'; head -c 1000001 /dev/zero | tr '\\0' a) > book; lister`, 'so give a --region'],
])('%s is rejected', (command, message) => {
  const workspace = createFeatureWorkspace(ARROW);
  expect(workspace.runExpectingError(command)).toContain(message);
  expect(workspace.list()).toEqual(['book', 'features']);
});
