import { expect, test } from 'vitest';
import {
  createRandomGenerator,
  createSampleWorkspace,
  formatTable,
  generateFasta,
} from '../../support/annotation/support';
import { createWorkspace } from '../../support/workspace';

test('a region query on a long contig equals the filtered full list', () => {
  const nextInteger = createRandomGenerator(7);
  const formatHit = (name, start, length, evalue) =>
    `long|${name}|90|9|0|0|${start}|${start + length}|1|9|${evalue}|50`;
  // Each hit is suppressed by the next unless that one is suppressed, so the result depends on the far end of the
  // chain.
  const chain = Array.from({ length: 301 }, (_, i) => formatHit(`link${i}`, 100_000 + 900 * i, 1000, `1e-${i + 1}`));
  const generateHits = (count) =>
    Array.from({ length: count }, (_, i) =>
      formatHit(`h${i}`, 400_000 + nextInteger(200_000), 60 + nextInteger(3000), `1e-${nextInteger(3)}`),
    );
  const genes = Array.from(
    { length: 300 },
    (_, i) => `long|${1 + 2000 * i}-${2000 * i + (i === 200 ? 150_000 : 1500)}|g${i}`,
  );
  const workspace = createWorkspace({
    'c.fa': generateFasta({ short: 50, long: 610_000, last: 50 }),
    first: formatTable(...chain, ...generateHits(300)),
    second: formatTable(...generateHits(200)),
    genes: formatTable(...genes),
  });
  workspace.run(`setup_annotation_db db c.fa; add_annotation -a db -f text -i genes -t G
    add_annotation -a db -f blastn -i first -t H; add_annotation -a db -f blastn -i second -t H`);
  for (const flags of ['', '--annotate G:H']) {
    const queryRows = (extraFlags) =>
      workspace.run(`get_annotations -i db -a start,end,acc ${flags} ${extraFlags}`).split('\n').slice(1, -1);
    const allRows = queryRows('');
    for (const [from, to] of [
      [100_100, 101_500],
      [458_700, 458_800],
      [540_000, 545_000],
    ]) {
      const overlapping = allRows.filter(
        (row) => Number(row.split('\t')[0]) <= to && Number(row.split('\t')[1]) >= from,
      );
      expect(overlapping).not.toEqual([]);
      expect(queryRows(`-r long:${from}-${to}`)).toEqual(overlapping);
    }
  }
});

test('--select filters entire contigs', () => {
  const workspace = createSampleWorkspace().copy('stored');
  const queryIds = (flags) =>
    workspace.run(`get_annotations -i annotations-1.db -o ids ${flags}`).replaceAll('\n', ' ');
  const selectIds = (method) => queryIds(`--select REPRESSOR,hypothetical --select_method ${method}`);
  expect(['and', 'XOR', 'NOT'].map(selectIds)).toEqual(['immunity ', 'head lysis ', '']);
  expect(queryIds('-m 4000 -n 7')).toBe('head ');
});

test('a mapping file that matches no accession logs a warning', () => {
  const workspace = createSampleWorkspace({ names: 'gpA,terminase\n' }).copy('stored');
  const { stderr } = workspace.try('add_annotation -a annotations-1.db -f blastx -i blastx.tsv -t T -m names');
  expect(stderr).toMatch(/warning: names: describes none of the annotations; expected an accession such as "gpA"/);
});

test('feature depths exclude the trimmed contig ends', () => {
  const workspace = createWorkspace({
    'c.fa': `>c\n${'A'.repeat(20)}\n`,
    reads: formatTable('c|r|1-10', 'c|r|8-12'),
    list: formatTable('Query|Start|End|Accession', 'c|1|20|x', 'c|1|5|edge', 'c|7|8|x', 'other|1|2|x'),
  });
  workspace.run('setup_annotation_db db c.fa; add_mapped_reads -a db -f text -i reads -t L');
  const { stdout, stderr } = workspace.try('estimate_coverage -i db -a list -m median');
  expect(stdout).toBe(
    formatTable(
      ...[
        'Query|Start|End|Accession|Coverage',
        'c|1|20|x|1.0000',
        'c|1|5|edge|N/A',
        'c|7|8|x|1.5000',
        'other|1|2|x|N/A',
      ],
      ...[
        `+${'='.repeat(58)}`,
        '+|Feature|Counts|Total coverage|Average coverage',
        '+|edge|0|N/A|N/A',
        '+|x|2|2.5000|1.2500',
      ],
    ),
  );
  expect(stderr).toMatch(/db lacks 1 contig, first "other"/);
});

test.each([
  ['add_annotation -a annotations-1.db -f text -i - -t T', 'lysis|3603-3700|x', /input:1: starts at 3603 on "lysis"/],
  [
    'add_annotation -a annotations-1.db -f text -i - -t T',
    'other|1-2|x',
    /no record is on a contig of annotations-1.db/,
  ],
  ['add_annotation -a annotations-1.db -f text -i - -t a,b', '', /-t, --type: .*no comma/],
  ['add_annotation -a annotations-1.db -f hmmsearch -i - -t T -p names', '', /-p: found "names"; expected description/],
  [
    'add_mapped_reads -a coverage-1.db -f text -i - -t L -c 90',
    'lysis|r|1-9',
    /input:1: the read's identity is unknown/,
  ],
  ['get_coverage -i coverage-1.db -l Early', '', /has no library "Early"/],
  ['get_coverage -i coverage-1.db -r 9-1', '', /-r, --region: found "9-1"/],
  ["remove_annotations annotations-1.db PROTEIN ''", '', /the keyword is empty/],
  ['setup_annotation_db new -', `>${'x'.repeat(1001)}\nA`, /input:1: found an ID of 1001 bytes/],
])('%s is rejected (%#)', (command, input, message) => {
  expect(
    createWorkspace()
      .copy('stored')
      .runExpectingError(command, { input: formatTable(input) }),
  ).toMatch(message);
});
