import { expect, test } from 'vitest';
import { formatTable } from '../../support/annotation/support';
import { readPng } from '../../support/images';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

test('the map and the depth plot are equally wide, and overwriting one with the other logs a warning', () => {
  const workspace = createWorkspace().copy('stored');
  const runDrawCommand = (command) => ({
    ...workspace.try(`${command} -s lysis -o svg`),
    width: /width="[^"]*"/.exec(workspace.read('lysis.svg'))[0],
  });
  const [map, repeatedMap, depth] = [
    'get_annotations -i annotations-1.db',
    'get_annotations -i annotations-1.db',
    'get_coverage -i coverage-1.db',
  ].map(runDrawCommand);
  expect(depth.width).toBe(map.width);
  expect([map, repeatedMap, depth].map(({ stderr }) => stderr.includes('replacing lysis.svg'))).toEqual([
    false,
    false,
    true,
  ]);
});

function getImageColours(bytes) {
  const { data } = readPng(bytes);
  const colours = new Set();
  for (let offset = 0; offset < data.length; offset += 4) colours.add(data.readUIntBE(offset, 3));
  return colours;
}

test('colours follow the options', () => {
  const workspace = createWorkspace().copy('stored');
  const list = workspace.run(`get_annotations -i annotations-1.db -s lysis -o png --dpi 72 --images a/b -a desc \\
      --colors 'description:^HOLIN:1,2,3;acc:gpS:red' --type_colors 'PROTEIN:(4,5,6)'
    get_coverage -i coverage-1.db -s lysis -o png --dpi 72 --lib_colors early:7,8,9 --ymax 2`);
  expect(list).toMatch(/^Description\nholin\n.*\nlysis\t3602/s);
  const map = getImageColours(workspace.readBytes('a/b/lysis.png'));
  expect([0x010203, 0x040506, 0xd62728].map((colour) => map.has(colour))).toEqual([true, true, false]);
  expect(getImageColours(workspace.readBytes('lysis.png')).has(0x070809)).toBe(true);
});

testWith('gs', 'pdftotext')('special characters are escaped in images and file names', () => {
  const specialText = `=(a\\) <b> & "c";`;
  const workspace = createWorkspace({
    'c.fa': '>../a;b\nACGTACGT\n>../a&b\nACGT\n',
    notes: formatTable(`../a;b|1-8|${specialText}`, '../a&b|1-4|x'),
  });
  workspace.run('setup_annotation_db db c.fa; add_annotation -a db -f text -i notes -t T');
  const createDrawCommand = (flags) => `get_annotations -i db --images out ${flags} > list`;
  workspace.run(
    `${createDrawCommand('-o eps --font Times --fontsize 12')}; ${createDrawCommand('-o pdf --max_char 9')}; ${createDrawCommand('-o svg --circular T')}`,
  );
  expect(workspace.run('ls -A out | grep svg')).toBe('.._a_b.svg\n.._a_b_2.svg\n');
  expect(workspace.run('gs -q -dSAFER -dEPSCrop -sDEVICE=txtwrite -o - out/.._a_b.eps')).toContain(specialText);
  expect(workspace.run('pdftotext out/.._a_b.pdf -')).toMatch(/=\(a\\\) <b>\n/);
  expect(workspace.read('out/.._a_b.svg')).not.toContain('<b>');
});

test('contigs whose names differ only in case get distinct image names on a case-insensitive file system', () => {
  const workspace = createWorkspace({
    'c.fa': '>Chr1\nACGTACGT\n>chr1\nACGTACGT\n',
    notes: formatTable('Chr1|1-5|a', 'chr1|2-6|b'),
  });
  workspace.run(`setup_annotation_db db c.fa; add_annotation -a db -f text -i notes -t T
    get_annotations -i db -o svg --images out`);
  expect(workspace.run('ls out')).toBe('Chr1.svg\nchr1_2.svg\n');
});

test('the text view shows each feature at its position', () => {
  const workspace = createWorkspace({
    'c.fa': `>c\n${'A'.repeat(100)}\n`,
    notes: formatTable('c|1-50|left', 'c|100-41|right'),
  });
  const view = workspace.run(`setup_annotation_db db c.fa; add_annotation -a db -f text -i notes -t T
    get_annotations -i db -o view --scale 5 -a n`);
  expect(view).toContain(`T${' '.repeat(15)}1:left--->\n${' '.repeat(24)}<2:right----\n#\n1\n2\n\n`);
});

test.each([
  ['get_annotations -i annotations-1.db -o svg --scale 0.001', /over 1000 rows, which is the limit/],
  ['get_annotations -i annotations-1.db -o view --scale 0.001', /over 100000 characters wide/],
  ['get_coverage -i coverage-1.db -o eps --scale 0.001', /over 1000 rows/],
  ['get_annotations -i annotations-1.db --colors desc:x:mauve', /found "mauve"; expected black, grey/],
  [
    `seq 20001 | awk '{ print "lysis\\t1-9\\t" $0 }' | add_annotation -a annotations-1.db -f text -i - -t T
     get_annotations -i annotations-1.db -p T -o png`,
    /20001 annotations to draw, and the limit is 20000/,
  ],
])('%s is rejected', (command, message) =>
  expect(createWorkspace().copy('stored').runExpectingError(command)).toMatch(message),
);
