import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { createWorkspace, ROOT } from '../../support/workspace';

const library = createRequire(import.meta.url)(ROOT);
const examples = [...readFileSync(`${ROOT}/docs/development/library.md`, 'utf8').matchAll(/^```js\n(.*?)^```/gms)]
  .map(([, code]) => code)
  .join('\n');

function createProject(files) {
  const workspace = createWorkspace(files);
  workspace.run(`mkdir node_modules; ln -s '${ROOT}' node_modules/delila-ts`);
  return workspace;
}

test('every released export still exists', () => {
  const released = `InputError Population STANDARD_MODEL STANDARD_RULES Scanner TextReader countBases foundPopulation
    individualInformation informationCurve logoFigure readBook readFasta readPieces readRibl render reverseComplement
    rfrequency symbolColumns toBases toLetters translate uncertainty weightMatrix`;
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released.split(/\s+/)));
});

test('every export has an example', () => {
  expect(Object.keys(library).filter((name) => !new RegExp(`delila\\.${name}\\b`).test(examples))).toEqual([]);
});

test('the examples return their documented values', () => {
  const checked = examples.replace(/^(.*); \/\/ → (.*)$/gm, 'deepStrictEqual($1, $2);');
  const workspace = createProject({ 'examples.mjs': `import { deepStrictEqual } from 'node:assert';\n${checked}` });
  expect(workspace.try('delila-ts samples -q --all; node examples.mjs')).toMatchObject({ status: 0, stderr: '' });
  expect(workspace.read('walker.svg')).toContain(' bits</text>');
});

test('import and require give the same objects', () => {
  const script = `import { createRequire } from 'node:module';
    import { InputError } from 'delila-ts';
    console.log(createRequire(import.meta.url)('delila-ts').InputError === InputError);`;
  expect(createProject({ 'both.mjs': script }).run('node both.mjs')).toBe('true\n');
});
