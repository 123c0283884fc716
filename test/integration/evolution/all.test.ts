import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { Random } from '../../../src/core/stats/random';
import { readPopulation, writePopulation } from '../../../src/formats/delila/ev/all';
import { decompressChunks } from '../../../src/io/chunks';
import { writeToString } from '../../../src/io/sink';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { testOnFullDisk } from '../../support/requirements';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const STORED = readFileSync(`${FIXTURES}/stored/all-1`, 'utf8');
const STORED_FLAGS = '--creatures 8 --sites 8 --seed 1';
const parsePopulation = (bytes) => readPopulation(decompressChunks([Buffer.from(bytes)].values(), 'all'), 'all');
const readGeneration = (workspace, name = 'all') =>
  workspace.has(name) ? parsePopulation(workspace.readBytes(name)).generation : -1;
const waitUntil = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });
const LONG_RUN_COMMAND = 'ev --quiet --cycles 1000000000 --interval 1000';

/** Asserts that the file `name` equals the output of an uninterrupted run to the same generation. */
function expectSameAsUninterrupted(workspace, name = 'all') {
  expect(workspace.read(name)).toBe(workspace.run(`ev /dev/null --cycles ${readGeneration(workspace, name)}`));
}

describe('the format of all', () => {
  test('reads the stored version 1 sample, and reproduces it from the same seed', () => {
    expect(parsePopulation(STORED)).toMatchObject({ generation: 5000, seed: 1, model: { creatures: 8, sites: 8 } });
    expect(writeToString((sink) => writePopulation(sink, parsePopulation(STORED)))).toBe(STORED);
    expect(createWorkspace().run(`ev /dev/null ${STORED_FLAGS} --cycles 5000`)).toBe(STORED);
  });

  test('handles mutated input and alternative encodings', async () => {
    await expectToHandleMutations(STORED, parsePopulation);
    expectSameForEncodings(STORED, parsePopulation);
  });

  test.each([
    [
      'a changed base',
      STORED.replace(/^([acgt]{50})(.)/m, (_, head, base) => head + (base === 'a' ? 'c' : 'a')),
      'checksum does not match',
    ],
    ['a changed number', STORED.replace('generation 5000', 'generation 5001'), 'checksum does not match'],
    ['a truncated file', STORED.slice(0, 1000), 'corrupt or truncated'],
    ['two concatenated files', STORED + STORED, 'text follows the checksum'],
    ['a newer version', STORED.replace('population 1', 'population 2'), 'a newer ev wrote this file'],
    ['a memory dump', Buffer.from(Int32Array.of(64, 256, 16, 6, 5, 1).buffer), "Pascal ev's memory dump"],
    ['a gzipped memory dump', gzipSync(Buffer.alloc(5000)), "Pascal ev's memory dump"],
    ['other text', '>seq\nacgt\n', 'expected "ev population 1"'],
  ])('rejects %s, and leaves the file unchanged', (_, content, reason) => {
    const workspace = createWorkspace({ all: content });
    expect(workspace.runExpectingError('ev')).toContain(reason);
    expect(workspace.runExpectingError('evd')).toContain(reason);
    expect(workspace.list()).toEqual(['all']);
    expect(workspace.readBytes('all')).toEqual(Buffer.from(content));
  });
});

describe('all stays valid after', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s, with the last complete generation and its row in list', async (signal, status) => {
    const workspace = createWorkspace();
    const { child, ended } = workspace.start(`${LONG_RUN_COMMAND} --save-every 2000`);
    await waitUntil(() => workspace.has('all'));
    child.kill(signal);
    expect(await ended).toBe(status);
    expect(Number.parseInt(workspace.read('list').trim().split('\n').at(-1), 10)).toBe(readGeneration(workspace));
    expectSameAsUninterrupted(workspace);
  });

  test('kill -9 at random moments', async () => {
    const workspace = createWorkspace();
    const random = Random.fromSeed(1);
    workspace.run('ev --cycles 5');
    const list = workspace.read('list');
    for (let round = 0; round < 8; round++) {
      const before = readGeneration(workspace);
      const { child, ended } = workspace.start(`${LONG_RUN_COMMAND} --save-every 1`);
      await waitUntil(() => readGeneration(workspace) > before);
      await sleep(random.nextInteger(40));
      child.kill('SIGKILL');
      await ended;
      expect(readGeneration(workspace)).toBeGreaterThan(before);
    }
    expect(workspace.read('list')).toBe(list);
    workspace.run('ev --cycles 1');
    expect(workspace.list()).toEqual(['all', 'list']);
    expectSameAsUninterrupted(workspace);
  });

  function expectFilesUnchanged(command, message) {
    const workspace = createWorkspace();
    workspace.run('ev --cycles 5');
    const before = [workspace.read('all'), workspace.read('list')];
    expect(workspace.runExpectingError(command)).toContain(message);
    expect(workspace.list().map(workspace.read)).toEqual(before);
  }

  test('exceeding the file size limit', () =>
    expectFilesUnchanged('ulimit -f 8; ev --cycles 10', 'all: cannot write it'));
  testOnFullDisk('a full disk under list', () =>
    expectFilesUnchanged('ev --cycles 10 --list /dev/full', 'the disk is full'),
  );

  test('a concurrent run: neither population is lost', async () => {
    const workspace = createWorkspace();
    const first = workspace.start('ev --cycles 1000000000 --interval 1 --list - > rows 2> errors');
    await waitUntil(() => workspace.has('rows') && workspace.read('rows') !== '');
    first.child.kill('SIGSTOP');
    workspace.run('ev --cycles 77');
    first.child.kill('SIGCONT');
    first.child.kill('SIGINT');
    expect(await first.ended).toBe(1);
    expect(workspace.read('errors')).toContain('another run changed it');
    expect(readGeneration(workspace)).toBe(77);
    expectSameAsUninterrupted(workspace, `all.${first.child.pid}`);
  });

  test('saving through a symbolic link', () => {
    const workspace = createWorkspace();
    workspace.run('ln -s kept all; ev --cycles 5; ev --cycles 5; test -L all');
    expect(readGeneration(workspace, 'kept')).toBe(10);
  });
});
