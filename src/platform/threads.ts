/** Node's threads. `worker-pool.ts` builds on these, and `threads.browser.ts` has one thread. */

import { getFreeAddressSpace } from './memory-limits';
import { getPackagePath } from './package';
import type { WorkerConnection, WorkerData } from './worker-protocol';

/** V8 reserves 512 MiB by default, and aborts if it cannot. A worker's machine code takes under 2 MiB. */
const CODE_RANGE_MEBIBYTES = 16;
/** The address space that one worker reserves: its heap, its stack and the allocator's arenas. */
const WORKER_ADDRESS_SPACE = 512 * 2 ** 20;
const DEFAULT_LIBUV_THREAD_COUNT = 4;

const getCoreCount = (): number => process.getBuiltinModule('node:os').availableParallelism();

/**
 * Returns the number of threads to use, including the main thread: `requestedCount` if given, otherwise as many as the
 * amount of work justifies (`usefulCount`), up to one per core. Either is lowered to what fits under `ulimit -v`.
 */
export function selectThreadCount(requestedCount: number | undefined, usefulCount: number): number {
  const threadCount = requestedCount ?? (usefulCount >= 2 ? Math.min(usefulCount, getCoreCount()) : 1);
  if (threadCount < 2) return 1;
  return Math.max(1, Math.floor(Math.min(threadCount, getFreeAddressSpace() / WORKER_ADDRESS_SPACE)));
}

/** Starts `src/**\/NAME.worker.ts`, which the build bundles by itself. Returns undefined if the system has no thread. */
export function startWorker(name: string, data: WorkerData): WorkerConnection | undefined {
  const { MessageChannel, Worker, receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
  const { port1: port, port2: workerPort } = new MessageChannel();
  try {
    const worker = new Worker(getPackagePath('dist/workers', `${name}.js`), {
      workerData: { ...data, port: workerPort },
      transferList: [workerPort],
      resourceLimits: { codeRangeSizeMb: CODE_RANGE_MEBIBYTES },
    });
    // The main thread runs the tasks of a worker that fails.
    worker.on('error', () => {}).unref();
    return {
      send: (request) => port.postMessage(request),
      receive: () => receiveMessageOnPort(port)?.message,
      // Events need the event loop. The only synchronous sign of an exit is that Node's `postMessage` returns false.
      hasExited: () => (port.postMessage({ kind: 'ping' }) as unknown) === false,
      terminate: () => void worker.terminate(),
    };
  } catch {
    return undefined;
  }
}

export const serializeTask = (task: unknown): Uint8Array => process.getBuiltinModule('node:v8').serialize(task);

/**
 * Limits libuv's thread pool to the core count, so that zlib threads do not starve the main thread. Call before any
 * decompression.
 */
export function limitThreadPoolSize(): void {
  process.env.UV_THREADPOOL_SIZE ??= String(Math.min(DEFAULT_LIBUV_THREAD_COUNT, getCoreCount()));
}
