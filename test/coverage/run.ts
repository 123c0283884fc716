/**
 * `npm run coverage [-- WORD...]` writes coverage/index.html. vitest measures only imported code, and most tests spawn
 * programs, so the V8 coverage of those subprocesses is merged into its results.
 */

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCoverageMap } from 'istanbul-lib-coverage';
import { createContext } from 'istanbul-lib-report';
import { create } from 'istanbul-reports';
import { resolveFromRoot } from '../../src/build/paths';
import { findExecutedLines } from './programs';

const temporaryDirectory = mkdtempSync(join(tmpdir(), 'delila-coverage-'));
const flags = [
  'enabled',
  'reportOnFailure',
  'reporter=json',
  `reportsDirectory=${temporaryDirectory}/tests`,
  'include=src/**/*.ts',
  'exclude=src/{build,core/wasm/kernels}/**',
  'exclude=**/*.{browser,d}.ts',
];
const { status } = spawnSync(
  resolveFromRoot('node_modules/.bin/vitest'),
  ['run', ...process.argv.slice(2), ...flags.map((flag) => `--coverage.${flag}`)],
  {
    stdio: 'inherit',
    env: { ...process.env, DELILA_COVERAGE: join(temporaryDirectory, 'programs') },
  },
);

const files = JSON.parse(readFileSync(join(temporaryDirectory, 'tests/coverage-final.json'), 'utf8'));
const lastColumns = findExecutedLines(join(temporaryDirectory, 'programs'));
for (const [path, file] of Object.entries(files)) {
  for (const [id, { start }] of Object.entries(file.statementMap)) {
    if (lastColumns.get(`${path}:${start.line}`) >= start.column) file.s[id] ||= 1;
  }
  // Subprocess coverage has no branch or function data, so the report covers statements only.
  Object.assign(file, { branchMap: {}, b: {}, fnMap: {}, f: {} });
}
rmSync(temporaryDirectory, { recursive: true });

const context = createContext({ dir: resolveFromRoot('coverage'), coverageMap: createCoverageMap(files) });
for (const report of ['html', 'text-summary']) create(report).execute(context);
process.exitCode = status;
