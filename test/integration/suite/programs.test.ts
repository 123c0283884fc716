/** Invariants that apply to every program. */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatBashCompletion, formatZshCompletion } from '../../../src/build/completion';
import { loadPrograms } from '../../../src/build/declarations';
import { formatManPage } from '../../../src/build/man-page';
import { formatReferencePages } from '../../../src/build/reference';
import { parseCommandLine } from '../../../src/cli/command-line';
import { readParameters, writeParameters } from '../../../src/formats/delila/parameters/file';
import { expectToHandleMutations } from '../../support/fuzzing';
import { testWith } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

const programs = await loadPrograms();

describe.each(programs.map((program) => [program.name, program]))('%s', (name, program) => {
  test('its examples work', () => {
    const workspace = createWorkspace().copy('samples');
    const commands = Object.keys(program.examples);
    expect(workspace.run(`${name} --help`)).toContain(commands[0]);
    // The examples that need a server are run by the MySQL tests.
    if (!name.endsWith('_to_mysql')) for (const command of commands) workspace.run(command);
  });

  test('an unknown flag is a usage error', () => {
    expect(() => parseCommandLine(program, ['--no-such-flag'])).toThrow(/unknown option/);
  });

  if (!program.parameterFile) return;
  const initial = writeParameters(program.parameters);
  const parseParameters = (text) => readParameters(text.toString('latin1'), 'parameters', program.parameters);

  test('the file that --init writes reads back as the defaults', () => {
    expect(writeParameters(program.parameters, parseParameters(initial))).toBe(initial);
  });

  test('a mutated parameter file is parsed or rejected', async () =>
    await expectToHandleMutations(initial, parseParameters));
});

test('every program has an executable', () => {
  expect(readdirSync(join(ROOT, 'bin')).sort()).toEqual([...programs.map(({ name }) => name), 'run.ev'].sort());
});

test('docs/reference/programs is up to date (npm run docs)', () => {
  const pages = readdirSync(join(ROOT, 'docs/reference/programs')).map((name) => [
    name,
    readFileSync(join(ROOT, 'docs/reference/programs', name), 'utf8'),
  ]);
  expect(Object.fromEntries(pages)).toEqual(formatReferencePages(programs));
});

testWith('groff')('the man pages are valid roff', () => {
  const workspace = createWorkspace(
    Object.fromEntries(programs.map((program) => [`${program.name}.1`, formatManPage(program)])),
  );
  const { stdout, stderr } = workspace.try(
    'groff -man -ww -Tascii -P-cbou encode.1; for page in *.1; do groff -man -ww -Tutf8 -z $page; done',
  );
  expect(stderr).toBe('');
  expect(stdout).toContain('--range FROM,TO');
});

test('bash completes flags, their choices and subcommands', () => {
  const workspace = createWorkspace({ completion: formatBashCompletion(programs) });
  const getCompletions = (...words) =>
    workspace.run(`. ./completion; COMP_WORDS=(${words.join(' ')}); COMP_CWORD=${words.length - 1}
      _delila ${words[0]} ${words.at(-1)} ${words.at(-2)} || true; echo "\${COMPREPLY[*]}"`);
  expect(getCompletions('encode', '--win')).toBe('--window --window-step\n');
  expect(getCompletions('encode', '--align', 'f')).toBe('first\n');
  expect(getCompletions('delila-ts', 'makel')).toBe('makelogo\n');
  expect(getCompletions('delila-ts', 'sam')).toBe('samples\n');
  expect(getCompletions('delila-ts', 'samples', '--al')).toBe('--all\n');
  expect(getCompletions('delila-ts', 'encode', '--align', 'f')).toBe('first\n');
  expect(getCompletions('delila-ts', 'annotate', 'get_coverage', '--qui')).toBe('--quiet\n');
  expect(getCompletions('annotate', 'get_c')).toBe('get_coverage\n');
  expect(getCompletions('annotate', 'get_coverage', '--qui')).toBe('--quiet\n');
});

testWith('zsh')('zsh completes a flag on a terminal', () => {
  const script = `zmodload zsh/zpty; zpty shell zsh -f
    zpty -w shell 'fpath=($PWD $fpath); autoload -U compinit; compinit -u -D; encode() { echo "<$*>" }'
    zpty -w shell $'encode --ali\\tfi\\t'; zpty -w shell exit; zpty -r shell`;
  expect(createWorkspace({ _delila: formatZshCompletion(programs), script }).run('zsh -f script || true')).toContain(
    '<--align first>',
  );
});
