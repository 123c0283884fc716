/**
 * V8 aborts with a native stack trace when its heap cannot grow, and no handler in the process can intervene. Under a
 * memory limit the program therefore runs as a child process, and the parent reports such an abort in one line.
 */

/** Set in the child's environment, to the parent's process ID. */
const SUPERVISOR_VARIABLE = 'DELILA_SUPERVISOR_PID';
const supervisorPid = Number(process.env[SUPERVISOR_VARIABLE]);

/** A program that the child starts in turn, such as a custom parser, inherits the variable but has another parent. */
export const isSupervised = supervisorPid === process.ppid;

/** In the child, descriptor 2 is a pipe to the parent, and this one is the user's standard error. */
export const SUPERVISED_STDERR = 3;

/** SIGKILL cannot be forwarded, so the child calls this at each read, write and progress report. */
export function exitIfOrphaned(): void {
  if (isSupervised && process.ppid !== supervisorPid) process.kill(process.pid, 'SIGKILL');
}

export const OUT_OF_MEMORY_MESSAGE =
  'out of memory; expected a higher memory limit (ulimit -v, --max-old-space-size), fewer threads or a smaller input';

const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const ALLOCATION_FAILURE = /out of memory|allocation failed|bad_alloc|memory allocation of|\bOOM\b/i;

/** Runs this process's command line again as a child, and exits as the child does. */
export function supervise(programName: string): void {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'pipe', 2],
    env: { ...process.env, [SUPERVISOR_VARIABLE]: String(process.pid) },
  });
  // The arguments may hold a password, which the child can clear only from its own entry in the process list.
  process.title = programName;
  let diagnostics = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    diagnostics += text;
  });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('close', (status, signal) => {
    const isOutOfMemory = signal !== null && ALLOCATION_FAILURE.test(diagnostics) && !process.env.DELILA_DEBUG;
    if (isOutOfMemory) console.error(`${programName}: ${OUT_OF_MEMORY_MESSAGE}`);
    else if (diagnostics) console.error(diagnostics.trimEnd());
    if (signal && !isOutOfMemory) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exitCode = status ?? 1;
  });
}
