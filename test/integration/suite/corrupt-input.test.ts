/** Fuzzes the executables on the reference cases with one input mutated, under CPU time and memory limits. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMutationArbitrary } from '../../support/fuzzing';
import { createWorkspace, FIXTURES } from '../../support/workspace';

/** Mutated inputs per program; increase DELILA_FUZZ_RUNS for more thorough fuzzing. */
const RUN_COUNT = Number(process.env.DELILA_FUZZ_RUNS ?? 6);
const CASES = join(FIXTURES, 'reference');
const MEMORY_LIMIT_ENV = { NODE_OPTIONS: '--max-old-space-size=512' };
const NOT_A_NUMBER = /\b(NaN|Infinity|undefined)\b|\[object /;

/** Returns an arbitrary of mutations for each input file of the cases that only run `program`. */
function createMutatedInputs(program) {
  const simpleRunPattern = new RegExp(`^(catal; )??(${program}( < \\S+ > \\S+)?)($|;| &&)`);
  return readdirSync(join(CASES, program)).flatMap((name) => {
    const { run, refuses: errorPattern } = JSON.parse(readFileSync(join(CASES, program, name, 'case.json'), 'utf8'));
    const [, preparation, command] = simpleRunPattern.exec(run) ?? [];
    const inputs = join(CASES, program, name, 'in');
    if (!command || errorPattern || !existsSync(inputs)) return [];
    return readdirSync(inputs).flatMap((file) => {
      const valid = readFileSync(join(inputs, file));
      return valid.length
        ? [createMutationArbitrary(valid).map((bytes) => ({ inputs, file, bytes, preparation, command }))]
        : [];
    });
  });
}

const readAllFiles = (workspace) =>
  new Map(workspace.list().map((name) => [name, workspace.readBytes(name).toString('latin1')]));

/**
 * Whether a failed run may write this file: an upgraded parameter file, a new empty file (from the shell or catal), or
 * delila's error report.
 */
function isAllowedAfterError(name, text, previousText) {
  const isDelilaErrorReport = name === 'listing' || (name === 'book' && text.startsWith('halt:'));
  return name.endsWith('p') || (!text && previousText === undefined) || isDelilaErrorReport;
}

function expectResultOrError({ inputs, file, bytes, preparation, command }) {
  const workspace = createWorkspace().copy(inputs);
  workspace.write(file, bytes);
  if (preparation && workspace.try(preparation).status) return;
  const before = readAllFiles(workspace);
  const { status, stderr } = workspace.try(`ulimit -t 60; ${command}`, { env: MEMORY_LIMIT_ENV });
  const context = `${command} on ${inputs} with ${file} mutated: ${stderr}`;
  expect([0, 1], context).toContain(status);
  expect(stderr, context).not.toMatch(/internal error/);
  for (const [name, text] of readAllFiles(workspace)) {
    if (text === before.get(name)) continue;
    const isValid = status
      ? isAllowedAfterError(name, text, before.get(name))
      : bytes.includes('NaN') || !NOT_A_NUMBER.test(text);
    expect(isValid, `${context}${name}`).toBe(true);
  }
}

test.each(readdirSync(CASES).filter((name) => !/^_|\.|chain/.test(name) && createMutatedInputs(name).length))(
  '%s succeeds or reports an input error',
  async (program) => {
    for (const input of await fc.sample(fc.oneof(...createMutatedInputs(program)), { numRuns: RUN_COUNT }))
      expectResultOrError(input);
  },
  RUN_COUNT * 30_000,
);
