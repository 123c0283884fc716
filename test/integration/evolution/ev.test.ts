import { describe, expect, test } from 'vitest';
import { readParameters, writeParameters } from '../../../src/formats/delila/parameters/file';
import { TextReader } from '../../../src/io/text-reader';
import { evParameters } from '../../../src/programs/ev/parameters';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createWorkspace } from '../../support/workspace';

const parseRows = (list) =>
  list.split('\n').flatMap((line) => (/^[^*]/.test(line) ? [line.trim().split(/ +/).map(Number)] : []));
const parseGenerations = (list) => parseRows(list).map(([generation]) => generation);

describe('ev', () => {
  test('evolves the standard model with no parameter file', () => {
    const workspace = createWorkspace();
    expect(workspace.run('ev')).toContain(
      'generation 2000: 0 mistakes, Rsequence = 3.80894 bits, Rfrequency = 4.00000 bits',
    );
    expect(workspace.list()).toEqual(['all', 'list']);
    const list = workspace.read('list');
    expect(list.match(/^\*.*/gm).at(-1)).toBe('* generation rsequence rfrequency mistakes worst_mistakes');
    expect(parseRows(list)).toHaveLength(201);
    expect(parseRows(list).at(-1).slice(0, 4)).toEqual([2000, 3.80894, 4, 0]);
  });

  test.each(['', '--seed 9 --ties random --mutations 0.005/base --placement anywhere'])(
    'gives the same all for 1,000 cycles twice as for 2,000 once: %s',
    (flags) => {
      const workspace = createWorkspace();
      workspace.run(
        `ev ${flags} --cycles 1000; ev --cycles 1000 --interval 7 --save-every 300; ev ${flags} --cycles 2000 --all once`,
      );
      expect(workspace.read('all')).toBe(workspace.read('once'));
    },
  );

  test('gives the same files without WebAssembly', () => {
    const workspace = createWorkspace();
    workspace.run('ev --cycles 900; DELILA_NO_WASM=1 ev --cycles 900 --all all2 --list list2; cmp all all2');
    expect(workspace.read('list2')).toBe(workspace.read('list'));
  });

  test('reads a population from stdin and writes the evolved population to stdout', () => {
    const workspace = createWorkspace();
    expect(workspace.run('ev --cycles 30 -o - --list /dev/null | ev - --cycles 20')).toBe(
      workspace.run('ev /dev/null --cycles 50'),
    );
    expect(workspace.list()).toEqual([]);
  });

  test('lists the first and last generation and each interval, in the requested columns', () => {
    const workspace = createWorkspace();
    workspace.run('ev --cycles 5; ev --cycles 20 --columns gar');
    expect(workspace.read('list')).toContain(
      '* generation rsequence mean_rsequence sd_rsequence genomic_uncertainty\n',
    );
    expect(parseGenerations(workspace.read('list'))).toEqual([5, 10, 20, 25]);
  });

  test('stops at a halting condition', () => {
    const workspace = createWorkspace();
    expect(workspace.run('ev --halt perfect')).toContain('halted at generation 717: 0 mistakes');
    expect(parseGenerations(workspace.read('list')).slice(-2)).toEqual([710, 717]);
  });

  test('resumes with new rules, but not with another model or seed', () => {
    const workspace = createWorkspace();
    workspace.run('ev --cycles 10');
    expect(workspace.run('ev --cycles 10 --no-selection')).toContain('selection off');
    expect(workspace.try('ev --cycles 10 --seed 4').stderr).toContain('seed 4 is not used');
    expect(workspace.runExpectingError('ev --sites 8')).toContain('has sites 16, but a flag sets 8');
    expect(workspace.run('ev --sites 8 --cycles 1 --fresh')).toContain('a new population');
    expect(workspace.run(': > all; ev --cycles 1')).toContain('a new population');
  });

  test.each([
    ['--creatures 1', 'expected 2 to 100000'],
    ['--potential-sites 100', 'expected at least 216'],
    ['--potential-sites 1000000 --creatures 100000', 'expected at most 100000000'],
    ['--mutations 2/base', 'expected 0 to 1'],
    ['--mutations 1/bp', 'expected /base or /genome'],
    ['--columns rz', 'expected some of'],
  ])('rejects %s', (flags, message) => {
    const workspace = createWorkspace();
    expect(workspace.runExpectingError(`ev ${flags}`)).toContain(message);
    expect(workspace.list()).toEqual([]);
  });
});

describe('evp', () => {
  test.each([
    ['\nThe standard run,\nwith 3 changes.\n', {}],
    ['0.5\n40\n20\n\n\n* my notes\n', { seed: 0.5, cycles: 40, interval: 20 }],
    ['0.5\n40\n20\nm\nfalse\n10\n\nrun on Monday', { selection: false, saveEvery: 10 }],
    ['\n0.5 seed\n\n40 cycles\n\nthe end', { seed: 0.5, cycles: 40 }],
  ])('may end in a comment after an empty line: %j', (rest, expected) => {
    const values = readParameters(`4.13\n${MODEL}${rest}`, 'evp', evParameters);
    expect(values).toMatchObject(expected);
    expect(Object.keys(values).at(-1)).toBe(Object.keys(expected).at(-1) ?? 'mutations');
  });

  const MODEL = '32 creatures\n300 G\n8 sites\n5 wide\n4 bases\n2 hits\n';
  const MODEL_DESCRIPTION = '32 creatures, 300 potential sites, 8 sites of width 5, 4 bases per integer';

  test('sets a parameter from every line', () => {
    const workspace = createWorkspace({
      evp: `4.13\n${MODEL}0.5 seed\n40 cycles\n20 interval\nm\nfalse\n10\ne\no\nn\n`,
    });
    expect(workspace.run('ev')).toContain(
      `${MODEL_DESCRIPTION}, placement even\n2 hits per genome, selection off, ties order, seed 0.5`,
    );
    expect(parseRows(workspace.read('list')).map((row) => [row[0], row.length])).toEqual([
      [0, 3],
      [20, 3],
      [40, 3],
    ]);
  });

  test.each(['', '3.42 version\n'])('is upgraded from the first line %j', (version) => {
    const workspace = createWorkspace({ evp: version + MODEL });
    expect(workspace.run('ev --cycles 1')).toContain(MODEL_DESCRIPTION);
    expect(workspace.read('evp').replace(/^4\.13 .*\n/, '')).toBe(MODEL);
  });

  test.each(['0.004/base', '0.004 per base, as a remark would put it'])(
    'accepts a per-base rate written as %s',
    (rate) => {
      expect(createWorkspace({ evp: `4.13\n${MODEL.replace('2 hits', rate)}` }).run('ev --cycles 1')).toContain(
        '0.004 hits per base',
      );
    },
  );

  test('of a newer version is rejected', () => {
    expect(createWorkspace({ evp: `5.01\n${MODEL}` }).runExpectingError('ev')).toContain(
      'evp:1: version: 5.01 is for a newer ev',
    );
  });

  test('takes the seed from the clock if it is outside 0 to 1, unless --init wrote it', () => {
    const env = { SOURCE_DATE_EPOCH: '12' };
    expect(createWorkspace({ evp: `4.13\n${MODEL}2\n1\n` }).run('ev', { env })).toContain('seed 12000\n');
    expect(createWorkspace().run('ev --init --seed 2 --cycles 1; ev', { env })).toContain('seed 2\n');
  });

  test('handles mutated input and alternative encodings', async () => {
    const parseEvp = (bytes) => readParameters(TextReader.of(bytes).rest(), 'evp', evParameters);
    await expectToHandleMutations(writeParameters(evParameters), parseEvp);
    expectSameForEncodings(writeParameters(evParameters), parseEvp);
  });
});
