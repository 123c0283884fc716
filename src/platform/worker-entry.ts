import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { TaskRunner } from '../core/util/task-mapper';
import { applyEnvironment } from './environment';
import { TaskQueue, type WorkerData, type WorkerRequest, type WorkerResponse } from './worker-protocol';

/**
 * The body of every `NAME.worker.ts`: runs the tasks of a `WorkerPool` until it is closed or a task throws.
 * `createRunner` is called once for each context.
 */
export function serveTasks<Context, Task, Result>(createRunner: (context: Context) => TaskRunner<Task, Result>): void {
  applyEnvironment();
  const { workerIndex, buffer, port } = workerData as WorkerData & { port: MessagePort };
  const queue = new TaskQueue(buffer);
  const serializedTasks = new Map<number, Uint8Array>();
  let context: unknown;
  let firstId = 0;
  let runTask: TaskRunner<Task, Result> | undefined;

  function receiveRequests(nextId: number): void {
    for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
      const request: WorkerRequest = received.message;
      if (request.kind === 'context') [context, runTask] = [request.context, undefined];
      else if (request.kind === 'map') firstId = request.firstId;
      else if (request.kind === 'task') serializedTasks.set(request.id, request.bytes);
    }
    for (const id of serializedTasks.keys()) {
      if (id >= nextId) break;
      serializedTasks.delete(id);
    }
  }

  for (;;) {
    const id = queue.waitForTask();
    receiveRequests(id);
    // Before the claim, so that the main thread never waits for a worker's initialization.
    runTask ??= createRunner(context as Context);
    queue.holdTask(workerIndex, id);
    try {
      if (!queue.claimTask(id)) continue;
      const bytes = serializedTasks.get(id);
      const result = runTask(bytes && process.getBuiltinModule('node:v8').deserialize(bytes), id - firstId);
      if (result !== undefined) port.postMessage({ id, result } satisfies WorkerResponse);
    } catch {
      port.postMessage({ id, hasFailed: true } satisfies WorkerResponse);
      return;
    } finally {
      queue.releaseTask(workerIndex);
    }
  }
}
