import { expect, test } from 'vitest';
import { readSweepTable } from '../../../src/formats/delila/ev/sweep-table';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { testWith } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

const GRID = '--sites 8,16 --mutations 1,0.004/base --seeds 1..3 --cycles 200';
const parseTable = (bytes) => readSweepTable(TextReader.of(bytes));

test('a row matches the result of ev with the same parameters and seed', () => {
  const workspace = createWorkspace();
  const rows = parseTable(workspace.run('evsweep --potential-sites 256..512:256 --seeds 0.3 --seeds 2'));
  expect(rows.map((row) => [row.potential_sites, row.seed, row.rfrequency].join(' '))).toEqual([
    '256 0.3 4.00000',
    '256 2 4.00000',
    '512 0.3 5.00000',
    '512 2 5.00000',
  ]);
  expect(rows[0]).toMatchObject({ rsequence: '3.80894', mistakes: '0', first_perfect: '717', generations: '2000' });
  const listMean = workspace.run(
    `ev -q --potential-sites 512 --seed 2; awk '!/^\\*/ && $1 > 1000 { sum += $2 } END { print sum / 100 }' list`,
  );
  expect(Number(rows[3].mean_rsequence)).toBeCloseTo(Number(listMean), 4);
});

test('evp supplies the values that no flag sets, and a halted run has no mean', () => {
  const rows = parseTable(createWorkspace().run('ev -q --init --halt perfect; evsweep --selection true,false'));
  expect(rows[0]).toMatchObject({ generations: '717', mean_rsequence: 'NA' });
  expect(rows[1]).toMatchObject({ generations: '2000', first_perfect: 'NA' });
});

test('the joined shards equal the complete sweep, on any number of threads', async () => {
  const workspace = createWorkspace();
  const completeTable = workspace.run(`evsweep ${GRID} --threads 3`);
  workspace.run(`for i in 1 2 3 4 5; do evsweep ${GRID} --threads 1 --shard $i/5 -o part$i.tsv; done`);
  expect(workspace.run("awk 'NR == 1 || FNR > 1' part?.tsv")).toBe(completeTable);
  expect(workspace.run('cat part[3-5].tsv | evsweep --join - part2.tsv part1.tsv --plot plot.svg')).toBe(completeTable);
  expect(workspace.read('plot.svg')).toContain('Rfrequency (bits)');
  expect(workspace.run('evsweep --join part?.tsv -o whole.csv; cat whole.csv')).toBe(
    completeTable.replaceAll('\t', ','),
  );
  expect(workspace.runExpectingError('evsweep --join part[1-4].tsv')).toContain('found 10 of 12 runs');
  expect(workspace.runExpectingError('evsweep --join part[2-5].tsv')).toContain('run 1 of 12 is missing');
  expect(workspace.runExpectingError('evsweep --join part?.tsv part1.tsv')).toContain('run 1 is duplicated');
  await expectToHandleMutations(completeTable, parseTable);
  expectSameForEncodings(completeTable, parseTable);
});

test.each([
  ['--shard 3/2', 'expected I from 1 to N'],
  ['--seeds 5..1', 'expected an ascending range'],
  ['--seeds 1..9999999999', 'at most 1000000 values'],
  ['--seeds 1..9999 --creatures 2..9999', 'expected at most 1000000'],
  ['--seeds clock', 'expected --seeds'],
  ['--sites 16,64 --cycles 1000000000', 'are too few'],
  ['--sites 8 16', 'a list has commas'],
  ['--plot plot.jpg --cycles 1000000000', 'cannot write .jpg'],
])('evsweep rejects %s before any run', (flags, message) => {
  expect(createWorkspace().runExpectingError(`evsweep ${flags}`)).toContain(message);
});

testWith('snakemake')('the Snakemake workflow produces the complete sweep, and reruns it for another grid', () => {
  const workspace = createWorkspace();
  for (const grid of [GRID, '--seeds 1..2 --cycles 50']) {
    workspace.run(`snakemake -s ${ROOT}/docs/workflows/sweep/Snakefile --cores 2 --config grid='${grid}' shards=3`);
    expect(workspace.read('sweep.tsv')).toBe(workspace.run(`evsweep ${grid}`));
  }
  expect(workspace.readBytes('sweep.png').toString('latin1', 1, 4)).toBe('PNG');
});
