/**
 * What a `WorkerPool` and its workers exchange. Tasks have consecutive IDs, and any thread claims the next one with an
 * atomic counter. A task or result that is undefined needs no message, which suits jobs whose data is in shared memory.
 */

export interface WorkerData {
  workerIndex: number;
  /** The buffer of the `TaskQueue`. */
  buffer: SharedArrayBuffer;
}

/** Every worker receives every request, before the task is submitted to the queue. */
export type WorkerRequest =
  | { kind: 'context'; context: unknown }
  | { kind: 'map'; firstId: number }
  /** Serialized once for all workers; only the one that claims the task deserializes it. */
  | { kind: 'task'; id: number; bytes: Uint8Array }
  | { kind: 'ping' };

/** A worker sends its response before it releases the task. */
export interface WorkerResponse {
  id: number;
  result?: unknown;
  hasFailed?: boolean;
}

/** The main thread's handle of a worker. No method blocks or needs the event loop. */
export interface WorkerConnection {
  send(request: WorkerRequest): void;
  receive(): WorkerResponse | undefined;
  hasExited(): boolean;
  terminate(): void;
}

const [SUBMITTED_COUNT, CLAIMED_COUNT, FIRST_WORKER] = [0, 1, 2];
const IDLE = -1;

/** In shared memory: the counts of submitted and claimed tasks, then the ID of the task that each worker holds. */
export class TaskQueue {
  private readonly cells: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.cells = new Int32Array(buffer);
  }

  static create(workerCount: number): TaskQueue {
    const queue = new TaskQueue(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (FIRST_WORKER + workerCount)));
    queue.cells.fill(IDLE, FIRST_WORKER);
    return queue;
  }

  get submittedCount(): number {
    return Atomics.load(this.cells, SUBMITTED_COUNT);
  }

  /** Also the ID of the next task to claim. */
  get claimedCount(): number {
    return Atomics.load(this.cells, CLAIMED_COUNT);
  }

  submitTask(): void {
    Atomics.add(this.cells, SUBMITTED_COUNT, 1);
    Atomics.notify(this.cells, SUBMITTED_COUNT, 1);
  }

  /** Blocks until a task is unclaimed, and returns its ID. */
  waitForTask(): number {
    for (;;) {
      const id = this.claimedCount;
      if (id < this.submittedCount) return id;
      Atomics.wait(this.cells, SUBMITTED_COUNT, id);
    }
  }

  /** Returns false if another thread has claimed task `id`. */
  claimTask(id: number): boolean {
    return Atomics.compareExchange(this.cells, CLAIMED_COUNT, id, id + 1) === id;
  }

  /** A worker holds a task before it claims it, so a claimed task that no worker holds is finished. */
  holdTask(workerIndex: number, id: number): void {
    Atomics.store(this.cells, FIRST_WORKER + workerIndex, id);
  }

  releaseTask(workerIndex: number): void {
    Atomics.store(this.cells, FIRST_WORKER + workerIndex, IDLE);
    Atomics.notify(this.cells, FIRST_WORKER + workerIndex);
  }

  /** Returns the index of a worker that holds task `id`, or undefined. */
  findHolder(id: number): number | undefined {
    for (let cell = FIRST_WORKER; cell < this.cells.length; cell++) {
      if (Atomics.load(this.cells, cell) === id) return cell - FIRST_WORKER;
    }
    return undefined;
  }

  /** Returns false on timeout. */
  waitForRelease(workerIndex: number, id: number, timeoutMilliseconds: number): boolean {
    return Atomics.wait(this.cells, FIRST_WORKER + workerIndex, id, timeoutMilliseconds) !== 'timed-out';
  }
}
