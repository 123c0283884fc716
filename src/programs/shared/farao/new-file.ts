import { closeSync, linkSync, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { checkWritable, openReplacement } from '../../../cli/destination';
import { runUninterrupted } from '../../../cli/signals';
import { getErrorCode, translateFileErrors } from '../../../cli/system';
import { InputError } from '../../../core/errors';
import type { Sink } from '../../../io/sink';

/** Creates `path` atomically. Never overwrites a file, even one created while `write` runs. */
export async function createNewFile(path: string, write: (sink: Sink) => Promise<void>): Promise<void> {
  const runWriteOperation = <T>(operation: () => T): T => translateFileErrors(path, 'write', operation);
  const existsError = new InputError(
    `${path}: the file exists; expected a new name, since a database is never overwritten`,
  );
  const rejectIfExists = (): void => {
    if (runWriteOperation(() => lstatSync(path, { throwIfNoEntry: false }))) throw existsError;
  };
  rejectIfExists();
  runWriteOperation(() => checkWritable(path));
  const destination = runWriteOperation(() =>
    openReplacement(path, (temporaryPath) => {
      rejectIfExists();
      // SQLite would apply to the new file the journal that a killed import left beside a deleted one.
      for (const suffix of ['journal', 'wal', 'shm']) rmSync(`${path}-${suffix}`, { force: true });
      if (!renameExclusively(temporaryPath, path)) throw existsError;
    }),
  );
  await write({ write: (data) => runWriteOperation(() => destination.write(Buffer.from(data))) });
  await runUninterrupted(() => {
    using cleanup = new DisposableStack();
    cleanup.defer(destination.discard);
    runWriteOperation(() => destination.stage(false));
    runWriteOperation(destination.publish);
  });
}

/**
 * Returns false if `path` exists. Uses a hard link, or reserves `path` with an empty file where links are unsupported.
 */
function renameExclusively(temporaryPath: string, path: string): boolean {
  try {
    try {
      linkSync(temporaryPath, path);
    } catch {
      closeSync(openSync(path, 'wx'));
      renameSync(temporaryPath, path);
    }
    return true;
  } catch (error) {
    if (getErrorCode(error) === 'EEXIST') return false;
    throw error;
  }
}
