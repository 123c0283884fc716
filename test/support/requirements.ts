import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

/**
 * Whether the shell command `check` succeeds. With DELILA_NO_SKIP (set by .ci/run), a failure throws so that no test is
 * skipped.
 */
export function isAvailable(check) {
  const succeeded = spawnSync('bash', ['-c', check], { stdio: 'ignore' }).status === 0;
  if (!succeeded && process.env.DELILA_NO_SKIP)
    throw new Error(`test prerequisite failed with DELILA_NO_SKIP set: ${check}`);
  return succeeded;
}

export const isInstalled = (...commands) => commands.every((command) => isAvailable(`command -v ${command}`));

export const MARIADB_CHECK = 'PATH=$PATH:/usr/sbin; command -v mariadbd && command -v mariadb-install-db';

/** Skipped on macOS, which lacks util-linux's `script -c` (to run a command on a pseudo-terminal) and /dev/full. */
export const testOnTerminal = test.runIf(isAvailable('script -qec true /dev/null'));
export const testOnFullDisk = test.runIf(isAvailable('test -c /dev/full'));

/** `testWith('gs')('draws', ...)` is reported as skipped where a tool is missing. */
export const testWith = (...commands) => test.runIf(isInstalled(...commands));
