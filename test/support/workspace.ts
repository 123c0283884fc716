import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const FIXTURES = join(ROOT, 'fixtures');
/** Lambda and the first 300 kb of E. coli 536; `$DATA` in commands. */
export const DATA = join(FIXTURES, 'reference/_data');

/** Returns a portable equivalent of `sed -i`, whose syntax differs between GNU and BSD. */
export const createSedCommand = (file, script) => `sed '${script}' ${file} > ${file}.edited; mv ${file}.edited ${file}`;

export const ENVIRONMENT = {
  ...process.env,
  // Loading extra CA certificates would double the time of most runs, and no program needs them.
  NODE_EXTRA_CA_CERTS: undefined,
  // Outside the workspace, even where a test sets TMPDIR to it.
  NODE_COMPILE_CACHE: join(tmpdir(), 'node-compile-cache'),
  PATH: `${ROOT}/bin:${process.env.PATH}`,
  NODE_V8_COVERAGE: process.env.DELILA_COVERAGE,
  DATA,
  FIXTURES,
  LC_ALL: 'C',
};

/** Creates a temporary directory containing `files`, in which shell commands run. It is removed after the test. */
export function createWorkspace(files = {}) {
  const path = fs.mkdtempSync(join(tmpdir(), 'delila-test-'));
  onTestFinished(() => fs.rmSync(path, { recursive: true, force: true }));
  const createSpawnOptions = (env) => ({ cwd: path, env: { ...ENVIRONMENT, ...env } });
  const workspace = {
    path,
    write(name, content) {
      fs.mkdirSync(dirname(join(path, name)), { recursive: true });
      fs.writeFileSync(join(path, name), content);
    },
    read: (name) => fs.readFileSync(join(path, name), 'utf8'),
    readBytes: (name) => fs.readFileSync(join(path, name)),
    has: (name) => fs.existsSync(join(path, name)),
    list: () => fs.readdirSync(path).sort(),
    /** Copies the contents of the directory `fixture`, relative to `fixtures/`, into the workspace. */
    copy(fixture) {
      fs.cpSync(resolve(FIXTURES, fixture), path, { recursive: true, dereference: true });
      spawnSync('chmod', ['-R', 'u+w', path]);
      return workspace;
    },
    /** Runs `command` in bash and returns `{ status, stdout, stderr }`. */
    try(command, { input = '', env = {} } = {}) {
      const limits = { timeout: 170_000, maxBuffer: 1 << 28 };
      return spawnSync('bash', ['-eo', 'pipefail', '-c', command], {
        ...createSpawnOptions(env),
        ...limits,
        input,
        encoding: 'utf8',
      });
    },
    /** Asserts that `command` exits with status 0, and returns its standard output. */
    run(command, settings) {
      const { status, stdout, stderr } = workspace.try(command, settings);
      expect(status, `${command}\n${stderr}`).toBe(0);
      return stdout;
    },
    /** Asserts that `command` fails without an internal error or stack trace, and returns its standard error. */
    runExpectingError(command, settings) {
      const { status, stderr } = workspace.try(command, settings);
      expect(status, command).toBeGreaterThan(0);
      expect(stderr).not.toMatch(/internal error|^\s+at .*:\d+/m);
      return stderr.trim();
    },
    /**
     * Spawns `command` in the background, for signal and race tests. Returns the child and a promise of its exit status
     * or signal.
     */
    start(command, { env = {} } = {}) {
      const child = spawn('bash', ['-c', `exec ${command}`], createSpawnOptions(env));
      onTestFinished(() => void child.kill('SIGKILL'));
      const ended = new Promise((resolve) => child.on('exit', (status, signal) => resolve(status ?? signal)));
      return { child, ended };
    },
  };
  for (const [name, content] of Object.entries(files)) workspace.write(name, content);
  return workspace;
}
