/** The entry point of every executable. */

import { hasMemoryLimit } from '../platform/memory-limits';
import { getPackagePath, listExecutables, loadBundle } from '../platform/package';
import { isSupervised, supervise } from './supervisor';

const SUITE_EXECUTABLE = 'delila-ts';
const SHELL_SCRIPT = 'run.ev';

/**
 * Runs the bundle of `executable`, or for `delila-ts PROGRAM ARGS` that of PROGRAM, in this process. Node caches its
 * compiled code, in `NODE_COMPILE_CACHE` or else in `TMPDIR`.
 */
export function launch(executable: string): void {
  const [, executablePath, command, ...commandArgs] = process.argv;
  const isDispatch = executable === SUITE_EXECUTABLE && command !== executable && listExecutables().includes(command);
  const name = isDispatch ? command : executable;
  if (name === SHELL_SCRIPT) process.execve?.('/bin/sh', ['sh', getPackagePath('bin', name), ...commandArgs]);
  if (!isSupervised && hasMemoryLimit()) {
    supervise(name);
    return;
  }
  if (isDispatch) {
    // Programs take their name, and the directory of custom parsers, from argv[1].
    const { dirname, join } = process.getBuiltinModule('node:path');
    process.argv.splice(1, 2, join(dirname(executablePath), name));
  }
  const { enableCompileCache, setSourceMapsSupport } = process.getBuiltinModule('node:module');
  // Cached code lacks the counters that measure coverage.
  if (!process.env.NODE_V8_COVERAGE) enableCompileCache();
  if (process.env.DELILA_DEBUG) setSourceMapsSupport(true, { nodeModules: true });
  loadBundle(`programs/${name}.js`);
}
