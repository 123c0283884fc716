import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createWorkspace, ROOT } from '../../support/workspace';

const SITES = '>a\nacgt\n>b\nacga\n';

test.each([
  ['comp - -q < sites.fa', 0],
  ['scan --help', 0],
  ['annotate get_coverage --version', 0],
  ['makelogo sites.fa --title 漢 -o logo.eps', 0],
  ['makelogo missing.fa', 1],
  ['scan --no-such-flag', 2],
  ['run.ev --version', 0],
  ['run.ev one two', 2],
])('delila-ts %s has the output and exit status of the executable', (command, status) => {
  const workspace = createWorkspace({ 'sites.fa': SITES });
  const { stdout, stderr } = workspace.try(command, { env: { SOURCE_DATE_EPOCH: '1' } });
  const actual = workspace.try(`delila-ts ${command}`, { env: { SOURCE_DATE_EPOCH: '1' } });
  expect(actual).toMatchObject({ status, stdout, stderr });
});

test('a lone link to delila-ts ignores another tool of the same name, also under a memory limit', () => {
  const workspace = createWorkspace({ 'tools/cluster': '#!/bin/sh\necho other\n' });
  workspace.run(`chmod +x tools/cluster; ln -s ${ROOT}/bin/delila-ts tools`);
  for (const options of ['', '--max-old-space-size=200']) {
    const command = `PATH=$PWD/tools:$PATH NODE_OPTIONS=${options} delila-ts cluster --version`;
    expect(workspace.run(command)).toMatch(/^cluster \(delila-ts\)/);
  }
});

test('an exhausted heap is reported in the name of the program', () => {
  const records = `awk 'BEGIN { for (i = 0; i < 2e6; i++) print ">s" i "\\nacgtacgtacgtacgt" }' > many.fa`;
  const actual = createWorkspace().try(`${records}; NODE_OPTIONS=--max-old-space-size=32 delila-ts malign many.fa`);
  expect(actual).toMatchObject({ status: 1, stderr: expect.stringMatching(/^malign: out of memory; [^\n]*\n$/) });
});

test.each(['SIGTERM', 'SIGKILL'])('%s reaches the program itself', async (signal) => {
  const workspace = createWorkspace({ 'sites.fa': SITES });
  const { child, ended } = workspace.start('delila-ts scan - --ribl sites.fa --min-bits -100');
  child.stdin.on('error', () => {}).write(`>endless\n${`${'acgt'.repeat(20)}\n`.repeat(50_000)}`);
  await once(child.stdout, 'data');
  child.stdout.resume();
  child.kill(signal);
  expect(await ended).toBe(signal);
});

test.each([
  ['delila-ts makelgo', 'did you mean makelogo?'],
  ['delila-ts sample', 'did you mean samples?'],
  ['delila-ts tomtom -no-ssc a.meme b.meme', 'the equivalent program is motifmatch'],
  ['delila-ts fimo --thresh 1e-4', 'the equivalent program is scan'],
  ['delila-ts weblogo', 'the equivalent program is makelogo'],
  ['delila-ts featureCounts', 'the equivalent program is get_abundance'],
  ['delila-ts ../package.json', 'expected a name that delila-ts programs lists'],
  ['annotate get_covrage -i reads.db', 'did you mean get_coverage?'],
])('%s is a usage error with a suggestion', (command, suggestion) => {
  expect(createWorkspace().try(command)).toMatchObject({ status: 2, stderr: expect.stringContaining(suggestion) });
});
