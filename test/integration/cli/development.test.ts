import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createWorkspace, ROOT } from '../../support/workspace';

test('a stack trace points at the line of the source that threw', () => {
  const { stderr } = createWorkspace().try('encode absent', { env: { DELILA_DEBUG: '1' } });
  const [, file, line] = /at .*?(\/[^(]*\.ts):(\d+):\d+/.exec(stderr);
  expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain('cannot read it: no such file');
});

test('a program runs from its source, in the working directory of the caller', () => {
  const workspace = createWorkspace();
  workspace.run(`npm --prefix '${ROOT}' run --silent dev -- makedate --date 2024-02-29`);
  expect(workspace.read('thedate')).toBe('2024 Feb 29\n');
});
