import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { selectThreadCount } from '../../../src/platform/threads';
import { WorkerPool } from '../../../src/platform/worker-pool';

const directory = mkdtempSync(join(tmpdir(), 'worker-pool-'));
vi.mock('../../../src/platform/package', () => ({ getPackagePath: (_, name) => join(directory, name) }));

const WORKER_SOURCE = `
import { serveTasks } from '../../../src/platform/worker-entry';
serveTasks(({ factor, failure, startedCount }) => (task, index) => {
  Atomics.add(startedCount, 0, 1);
  Atomics.notify(startedCount, 0);
  if (failure === 'throw') throw new Error('worker error');
  if (failure === 'exit') process.exit(1);
  return { value: factor * task, index, thread: 'worker' };
});`;

beforeAll(() =>
  build({
    stdin: { contents: WORKER_SOURCE, resolveDir: import.meta.dirname },
    outfile: join(directory, 'multiply.js'),
    bundle: true,
    platform: 'node',
  }),
);
afterAll(() => rmSync(directory, { recursive: true }));

const TASKS = Array.from({ length: 200 }, (_, i) => i + 1);

function createPool(...args) {
  const pool = new WorkerPool(...args);
  onTestFinished(() => pool.close());
  return pool;
}

/** The main thread's first task blocks until a worker has started one, so that both take part. */
function multiplyTasks(pool, factor, failure) {
  const startedCount = new Int32Array(new SharedArrayBuffer(4));
  const runTask = (task, index) => {
    expect(Atomics.wait(startedCount, 0, 0, 20_000)).not.toBe('timed-out');
    return { value: factor * task, index, thread: 'main' };
  };
  const results = [...pool.map({ factor, failure, startedCount }, TASKS, runTask)];
  expect(results).toMatchObject(TASKS.map((task, index) => ({ value: factor * task, index })));
  return new Set(results.map(({ thread }) => thread));
}

test('results are in task order, and each map uses its own context', () => {
  const pool = createPool('multiply', 3, 8);
  for (const factor of [2, 3, 5]) expect(multiplyTasks(pool, factor)).toContain('worker');
});

test.each(['throw', 'exit'])('the main thread runs the task of a worker that fails by %s', (failure) => {
  expect(multiplyTasks(createPool('multiply', 2), 2, failure)).toEqual(new Set(['main']));
});

test('the main thread runs all tasks if no worker starts', () => {
  expect([...createPool('missing', 3).map(undefined, TASKS, (task) => -task)]).toEqual(TASKS.map((task) => -task));
});

test("a task's error is thrown after the previous results", () => {
  const results = [];
  const runTask = (task) => {
    if (task > 2) throw new Error(`task ${task}`);
    return task;
  };
  expect(() => {
    for (const result of createPool('missing', 2).map(undefined, TASKS, runTask)) results.push(result);
  }).toThrow('task 3');
  expect(results).toEqual([1, 2]);
});

test('at most maxPendingCount tasks are read ahead', () => {
  let readCount = 0;
  const tasks = TASKS.values().map(() => ++readCount);
  for (const result of createPool('missing', 2, 5).map(undefined, tasks, (task) => task))
    expect(readCount).toBe(Math.min(result + 4, TASKS.length));
  expect(readCount).toBe(TASKS.length);
});

test('the thread count is as requested, or limited by the work and the cores', () => {
  expect(selectThreadCount(3, 0)).toBe(3);
  expect(selectThreadCount(undefined, 1.9)).toBe(1);
  expect(selectThreadCount(undefined, 2.5)).toBe(Math.min(2, availableParallelism()));
  expect(selectThreadCount(undefined, Infinity)).toBe(availableParallelism());
});
