import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
/** Large inputs are made once and kept here; `$INPUTS` in commands. */
export const INPUTS = process.env.DELILA_BENCH_INPUTS ?? join(tmpdir(), 'delila-bench-inputs');

/** One benchmark. Commands run in bash in a temporary directory, with $INPUTS, $FIXTURES and $DELILA_ORIGINALS set. */
export interface Row {
  job: string;
  /** The names of the generated inputs that it needs; see inputs.ts. */
  inputs?: string[];
  /** Run once, untimed. */
  setup?: string;
  /** Run before every timed command, untimed. */
  reset?: string;
  command: string;
  peer: string;
  peerCommand: string;
  /** A command that succeeds if the peer is available. */
  peerCheck?: string;
  /** The minimum ratio of the peer's time to the time of `command`. */
  target: number;
  /** The maximum peak memory of `command`, in MB. */
  memoryLimit?: number;
  /** Whether the peer's memory is measured too. */
  comparesMemory?: boolean;
  runCount?: number;
}

export const createOriginalPeer = (name: string) => ({
  peer: `the original ${name}`,
  peerCommand: `"$DELILA_ORIGINALS/${name}"`,
  peerCheck: `test -x "$DELILA_ORIGINALS/${name}"`,
});

// NODE_EXTRA_CA_CERTS slows the start of every Node process, which would bias comparisons with `node -e 0` in our
// favour.
const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  PATH: `${ROOT}/bin:${process.env.PATH}`,
  ROOT,
  INPUTS,
  FIXTURES: join(ROOT, 'fixtures'),
};

export function runShell(command: string, cwd: string) {
  return spawnSync('bash', ['-eo', 'pipefail', '-c', command], {
    cwd,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 1 << 28,
  });
}

function runChecked(command: string, cwd: string) {
  const { status, stderr } = runShell(command, cwd);
  if (status !== 0) throw new Error(`${command}\n${stderr.toString().slice(-500)}`);
}

function measureSeconds(command: string, cwd: string, reset?: string) {
  if (reset) runChecked(reset, cwd);
  const start = performance.now();
  runChecked(command, cwd);
  return (performance.now() - start) / 1000;
}

/** Returns the peak RSS of the largest process in MB, measured by GNU time; undefined if that is not installed. */
function measurePeakMegabytes(command: string, cwd: string, reset?: string) {
  if (!existsSync('/usr/bin/time')) return undefined;
  measureSeconds(`/usr/bin/time -f %M -o .peak bash -c '${command.replaceAll("'", `'\\''`)}'`, cwd, reset);
  return Number(readFileSync(join(cwd, '.peak'), 'utf8')) / 1024;
}

const computeMedian = (values: number[]) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/**
 * Returns median times of alternating runs of `command` and `peerCommand`, after one warm-up run that measures peak
 * memory.
 */
export function measureRow({
  setup,
  reset,
  command,
  peerCommand,
  peerCheck = 'true',
  comparesMemory,
  runCount = 3,
}: Row) {
  const cwd = join(tmpdir(), `delila-bench-${process.pid}`);
  mkdirSync(cwd, { recursive: true });
  try {
    const hasPeer = runShell(peerCheck, cwd).status === 0;
    if (setup) runChecked(setup, cwd);
    const memory = measurePeakMegabytes(command, cwd, reset);
    const peerMemory = comparesMemory ? measurePeakMegabytes(peerCommand, cwd, reset) : undefined;
    const [ownTimes, peerTimes]: number[][] = [[], []];
    for (let run = 0; run < runCount; run++) {
      ownTimes.push(measureSeconds(command, cwd, reset));
      if (hasPeer) peerTimes.push(measureSeconds(peerCommand, cwd, reset));
    }
    return {
      ownTime: computeMedian(ownTimes),
      peerTime: hasPeer ? computeMedian(peerTimes) : undefined,
      memory,
      peerMemory,
    };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
