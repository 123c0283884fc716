import { mapSerially, type TaskRunner } from '../core/util/task-mapper';
import { serializeTask, startWorker } from './threads';
import { TaskQueue, type WorkerConnection, type WorkerRequest, type WorkerResponse } from './worker-protocol';

/** How often a blocked main thread checks that the worker it waits for has not exited. */
const EXIT_POLL_MILLISECONDS = 200;
/** Enough that the workers stay busy while the main thread runs a task that is much longer than theirs. */
const DEFAULT_PENDING_TASKS_PER_THREAD = 64;

/**
 * A synchronous, ordered map of tasks over workers, in which the main thread also works. Results do not depend on the
 * thread count. If a worker fails to start, throws or runs out of memory, the main thread runs its task, so an error
 * that is due to the task is thrown there, in task order.
 */
export class WorkerPool<Context, Task, Result> {
  private readonly workers: WorkerConnection[] = [];
  private readonly responses = new Map<number, WorkerResponse>();
  private queue?: TaskQueue;
  private context?: Context;
  private isClosed = false;

  /**
   * @param workerName The workers run `NAME.worker.ts`, which calls `serveTasks`. The first `map` starts them.
   * @param threadCount Includes the main thread; see `selectThreadCount`.
   * @param maxPendingCount The maximum number of tasks that were read from the input and whose results are not consumed.
   */
  constructor(
    private readonly workerName: string,
    private readonly threadCount: number,
    private readonly maxPendingCount = DEFAULT_PENDING_TASKS_PER_THREAD * threadCount,
  ) {}

  /**
   * A `TaskMapper`; only one map may be in progress. `context` is sent to the workers unless it is identical to that of
   * the previous map. Ending the iteration early closes the pool.
   */
  *map(context: Context, tasks: Iterable<Task>, runTask: TaskRunner<Task, Result>): Generator<Result> {
    if (this.threadCount < 2 || this.isClosed) return yield* mapSerially(context, tasks, runTask);
    const isFirstMap = !this.queue;
    const queue = this.queue ?? this.startWorkers();
    const firstId = queue.submittedCount;
    if (isFirstMap || context !== this.context) this.broadcastRequest({ kind: 'context', context });
    this.context = context;
    this.broadcastRequest({ kind: 'map', firstId });

    const pendingTasks = new Map<number, Task>();
    const runPendingTask = (id: number): Result => runTask(pendingTasks.get(id) as Task, id - firstId);
    const takeOldestResult = (): Result => {
      const id = queue.submittedCount - pendingTasks.size;
      const result = this.waitForResult(queue, id, runPendingTask);
      pendingTasks.delete(id);
      return result;
    };
    try {
      for (const task of tasks) {
        const id = queue.submittedCount;
        if (task !== undefined && this.workers.length)
          this.broadcastRequest({ kind: 'task', id, bytes: serializeTask(task) });
        pendingTasks.set(id, task);
        queue.submitTask();
        if (pendingTasks.size === this.maxPendingCount) yield takeOldestResult();
      }
      while (pendingTasks.size) yield takeOldestResult();
    } finally {
      if (pendingTasks.size) this.close();
    }
  }

  /** Terminates the workers. Later maps run in the main thread. */
  close(): void {
    this.isClosed = true;
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private startWorkers(): TaskQueue {
    this.queue = TaskQueue.create(this.threadCount - 1);
    while (this.workers.length < this.threadCount - 1) {
      const worker = startWorker(this.workerName, { workerIndex: this.workers.length, buffer: this.queue.buffer });
      if (!worker) break;
      this.workers.push(worker);
    }
    return this.queue;
  }

  private broadcastRequest(request: WorkerRequest): void {
    for (const worker of this.workers) worker.send(request);
  }

  /** Runs unclaimed tasks until task `id` is finished, and blocks only if there is none. */
  private waitForResult(queue: TaskQueue, id: number, runTask: (id: number) => Result): Result {
    while (!this.responses.has(id)) {
      const nextId = queue.claimedCount;
      const holder = queue.findHolder(id);
      if (id < nextId && holder === undefined) {
        this.receiveResponses();
        break;
      }
      if (nextId < queue.submittedCount) {
        if (!queue.claimTask(nextId)) continue;
        if (nextId === id) return runTask(id);
        this.responses.set(nextId, tryTask(nextId, runTask));
      } else if (holder !== undefined) this.waitForWorker(queue, holder, id);
    }
    const response = this.responses.get(id);
    this.responses.delete(id);
    return response?.hasFailed ? runTask(id) : (response?.result as Result);
  }

  private waitForWorker(queue: TaskQueue, workerIndex: number, id: number): void {
    if (queue.waitForRelease(workerIndex, id, EXIT_POLL_MILLISECONDS)) return;
    if (this.workers[workerIndex].hasExited()) this.responses.set(id, { id, hasFailed: true });
  }

  private receiveResponses(): void {
    for (const worker of this.workers) {
      for (let response = worker.receive(); response; response = worker.receive())
        this.responses.set(response.id, response);
    }
  }
}

/** Defers the error of a task that runs ahead of its turn. */
function tryTask(id: number, runTask: (id: number) => unknown): WorkerResponse {
  try {
    return { id, result: runTask(id) };
  } catch {
    return { id, hasFailed: true };
  }
}
