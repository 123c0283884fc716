import type { WorkerConnection, WorkerData } from './worker-protocol';

export const selectThreadCount = (_requestedCount: number | undefined, _usefulCount: number): number => 1;

export const startWorker = (_name: string, _data: WorkerData): WorkerConnection | undefined => undefined;

export function serializeTask(_task: unknown): Uint8Array {
  throw new Error('cannot serialize a task; a browser build has no workers');
}
