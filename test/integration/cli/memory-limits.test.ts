import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { isAvailable } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const testWithAddressLimit = test.runIf(isAvailable('test -e /proc/self/limits'));

const THREADED_JOBS = [
  'scan contigs.fa --ribl start-codons.fa --threads 32',
  'sitefind ecoli-upstream.fa --threads 8',
  'malign start-codons.fa --shuffles 20 --threads 8',
  'evsweep --cycles 10 --seeds 16 --threads 16',
];

testWithAddressLimit.each(THREADED_JOBS)('%s gives the same output under ulimit -v', (job) => {
  const workspace = createWorkspace();
  workspace.run('delila-ts samples -q contigs.fa start-codons.fa ecoli-upstream.fa');
  const command = `SOURCE_DATE_EPOCH=1 ${job} -q`;
  const expected = workspace.run(command);
  expect(expected).not.toBe('');
  for (const kibibytes of [4e6, 8e6]) expect(workspace.run(`ulimit -v ${kibibytes}; ${command}`)).toBe(expected);
});

const OUT_OF_MEMORY = { status: 1, stderr: expect.stringMatching(/^\w+: out of memory; [^\n]*\n$/) };

test('exhausting the heap is a one-line error', () => {
  const records = `awk 'BEGIN { for (i = 0; i < 2e6; i++) print ">s" i "\\nacgtacgtacgtacgt" }' > many.fa`;
  expect(createWorkspace().try(`${records}; NODE_OPTIONS=--max-old-space-size=32 malign many.fa`)).toMatchObject(
    OUT_OF_MEMORY,
  );
});

testWithAddressLimit('exhausting the address space is a one-line error', () => {
  const endlessRecord = "<(echo '>s'; yes acgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgtacgt)";
  expect(createWorkspace().try(`ulimit -v 1600000; orf ${endlessRecord}`)).toMatchObject(OUT_OF_MEMORY);
});

const HEAP_LIMIT = { env: { NODE_OPTIONS: '--max-old-space-size=500' } };

test('under a memory limit, messages and exit statuses pass through', () => {
  const { status, stderr } = createWorkspace().try('encode --nonsense', HEAP_LIMIT);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^encode: unknown option/);
});

test.each(['SIGTERM', 'SIGKILL'])('under a memory limit, %s stops the program before it writes', async (signal) => {
  const workspace = createWorkspace();
  workspace.run('mkfifo sequences');
  const { child, ended } = workspace.start('makebk sequences -o book', HEAP_LIMIT);
  const closed = once(child, 'close');
  // Opening a FIFO blocks until the program has opened its end.
  const fifo = await open(`${workspace.path}/sequences`, 'w');
  await fifo.write('>s\nacgt\n');
  child.kill(signal);
  expect(await ended).toBe(signal);
  await fifo.close();
  await closed;
  expect(workspace.has('book')).toBe(false);
});
