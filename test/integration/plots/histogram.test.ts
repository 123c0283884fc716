import { expect, test } from 'vitest';
import { readHistog } from '../../../src/formats/delila/genhis/histog-reader';
import { TextReader } from '../../../src/io/text-reader';
import { expectToHandleMutations } from '../../support/fuzzing';
import { extractSvgTexts } from '../../support/plots/image-checks';
import { createWorkspace } from '../../support/workspace';

const TABLE = 'site;gap\na;7\nb;8\nc;NA\nd;8\ne;10\n';

test('a filter with flags writes what the classic form does with genhisp, but for the Poisson curve', () => {
  const workspace = createWorkspace().copy('reference/genhis/poisson-scaled-bars/in');
  const flags = '-c 2 --range -0.5,11.5 --step 1 --curve poisson --curve-column --decimals 3 --width 9 --count-width 5';
  const filtered = workspace.run(
    `genhis -q; genhis data --ignore-folder ${flags} --frequencies plain --frequency-format 7,4`,
  );
  const removeCurve = (histog) => histog.replace(/^( +\S+ +\S+ +\S+) .*/gm, '$1');
  expect(removeCurve(filtered)).toBe(removeCurve(workspace.read('histog')));
  // The expected counts of 0 and 1 are in the ratio 1 : mean.
  const [zero, one] = Array.from(filtered.matchAll(/^ +\S+ +\S+ +\S+ +(\S+)/gm), ([, count]) => Number(count));
  expect(one / zero).toBeCloseTo(Number(/(\S+) +is the MEAN/.exec(filtered)[1]), 3);
});

test('a named column of a spreadsheet yields a TSV table, and labels the axis of the figure', () => {
  const workspace = createWorkspace({ 't.csv': TABLE });
  const { stdout, stderr } = workspace.try('genhis t.csv -c gap --step 2 --table -');
  expect(stdout).toBe('beginning\tend\tcount\tfrequency\texpected\n7\t9\t3\t0.75\tNA\n9\t11\t1\t0.25\tNA\n');
  expect(stderr).toContain('skipped 1 row');
  workspace.run("genhis t.csv | genpic - --title 'a (b' -o h.svg");
  expect(extractSvgTexts(workspace.read('h.svg'))).toEqual(
    expect.arrayContaining(['gap', 'a (b', 'n = 4, mean 8.25, SD 1.26']),
  );
});

test('histog round-trips, and handles mutated input', async () => {
  const text = createWorkspace({ 't.csv': TABLE }).run('genhis t.csv --step 1 --curve g 2> /dev/null');
  const parseHistog = (bytes) => readHistog(TextReader.of(bytes));
  expect(parseHistog(text)).toMatchObject({ start: 7, step: 1, counts: [1, 2, 0, 1], curve: 'gaussian', name: 'gap' });
  await expectToHandleMutations(text, parseHistog);
});

test.each([
  ["printf '1,5\\n2\\n' > data; genhis", /data:1: found "1,5"/],
  ["printf '>a\\nacgt\\n' | genhis -", /this is FASTA; expected a table of numbers/],
  ['seq 9 | genhis - --step 1e-9', /bins; expected at most a million/],
  ["echo 'x q 1' > genhisp; seq 3 > data; genhis", /genhisp:1: .*expected n or s/],
  ['seq 9 | genhis - | head -n 40 | genpic -', /expected the 101 declared in the header/],
  ['seq 9 | genhis - | genpic - --x-axis x,0,1,1,0.2,0,0', /the axis ends at 0/],
])('%s is rejected', (command, message) =>
  expect(createWorkspace().runExpectingError(`set +o pipefail; ${command}`)).toMatch(message),
);

test("rsgra draws the same curve from aligned FASTA as from rseq's table", () => {
  const workspace = createWorkspace({ 's.fa': '>a\nACGA\n>b\nACTC\n>c\nACGG\n>d\nATGT\n' });
  workspace.run(`makebk s.fa | encode - --align first --range 0,3 | rseq - | rsgra - --first-position 1 -o table.svg
    rsgra s.fa -o direct.svg; rsgra s.fa --no-table --range 2,4 -o plain.svg`);
  const texts = extractSvgTexts(workspace.read('direct.svg'));
  expect(texts.slice(-5)).toEqual(['bits', '1.32', '0.51', '0.51', '−0.68']);
  expect(extractSvgTexts(workspace.read('table.svg'))).toEqual(texts);
  expect(extractSvgTexts(workspace.read('plain.svg'))).not.toContain('bits');
});

test("rsgra ignores makelogo's marks in the directory, but rejects them as an explicit argument", () => {
  const workspace = createWorkspace({ 's.fa': '>a\nACGA\n>b\nACTC\n', marks: 'cs 1 0.5 1\n' });
  expect(workspace.try('rsgra s.fa -o c.svg').stderr).toContain('marks belongs to other data');
  expect(workspace.runExpectingError('rsgra s.fa --marks marks')).toMatch(/marks:1: .*not makelogo's marks/);
});
