/** Tests auto-detected inputs in the working directory, overwrite protection, and output extension checks. */

import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const createBookWorkspace = () => createWorkspace().copy('examples/common');
const NOTICE = 'encode: using inst from the working directory (disable with --ignore-folder)\n';

describe('an input that a filter auto-detects in the working directory', () => {
  test('is reported, even with --quiet and before an error', () => {
    const workspace = createBookWorkspace();
    expect(workspace.try('encode -q book').stderr).toBe(NOTICE);
    expect(workspace.try('echo nonsense | encode -q -').stderr.startsWith(NOTICE)).toBe(true);
    expect(workspace.try('encode -q').stderr).toBe('');
  });

  test.each([
    ['--ignore-folder', 'encode book --ignore-folder'],
    ['/dev/null', 'encode book --inst /dev/null --encodep /dev/null'],
    ['a directory of the same name', 'rm inst encodep; mkdir inst encodep; encode book'],
  ])('is ignored with %s', (_, command) => {
    const expected = createBookWorkspace().run('rm inst; encode book');
    const workspace = createBookWorkspace();
    workspace.write('encodep', 'not parameters');
    expect(workspace.try(command)).toMatchObject({ status: 0, stdout: expected, stderr: '' });
  });
});

test('with -o, a default output path is overwritten only if it holds a previous output', () => {
  const workspace = createWorkspace({ list: 'milk\neggs\n' });
  expect(workspace.try('ev -q --cycles 5 -o population').stderr).toMatch(/list is not an earlier output of ev/);
  expect(workspace.read('list')).toBe('milk\neggs\n');
  workspace.run('rm list; ev -q --cycles 5 -o population; cp list first');
  expect(workspace.try('ev -q --cycles 5 -o population').stderr).toBe('');
  expect(workspace.read('list')).not.toBe(workspace.read('first'));
});

test('an output extension selects the format or is rejected', () => {
  const workspace = createBookWorkspace();
  expect(workspace.runExpectingError('comp book -o counts.png')).toContain('counts.png: cannot write .png');
  expect(workspace.runExpectingError('comp book -o counts.fa.gz')).toContain('cannot write .fa');
  workspace.run('encode book --range -999,999 -o vectors.gz; encode book --range -999,999 -o vectors.txt');
  expect(gunzipSync(workspace.readBytes('vectors.gz')).toString()).toBe(workspace.read('vectors.txt'));
});
