import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

describe('with no parameter files', () => {
  const getEncodedRange = (command, files = {}) =>
    /(-?\d+ to -?\d+) is encoded/.exec(createWorkspace(files).run(command))[1];

  test('encode aligns by inst, else by coordinate 0, else by the first base', () => {
    const sequ = 'acgta. acgtac.';
    expect(getEncodedRange('makebk sequ | encode -', { sequ })).toBe('0 to 5');
    expect(getEncodedRange('makebk sequ --zero 3 | encode -', { sequ })).toBe('-2 to 3');
    expect(getEncodedRange('makebk sequ | encode -', { sequ, inst: 'get from 2 to 5; get from 5 to 6;' })).toBe(
      '-4 to 3',
    );
  });

  test('rseq reports that it assumes equally likely bases', () => {
    expect(createWorkspace().copy('examples/common').run('encode; rseq')).toMatch(/equally likely\n\* rsequence = /);
  });
});

test('an inst with too few instructions causes a warning in the classic form', () => {
  const { stderr } = createWorkspace({ sequ: 'acgt. acgt.', inst: 'get from 2 to 4;' }).try(
    'makebk sequ -o book; encode -q',
  );
  expect(stderr).toBe('encode: warning: inst has 1 get, so the first base aligns the last 1 piece\n');
});

test('additional regions can be given as flags', () => {
  const workspace = createWorkspace({ encodep: 'f\n0 1\n1\n1\n1\n1\n2 3\n4\n2\n2 : 1\n1\n' });
  workspace.run("echo 'acgtacgtac.' | makebk - > book; encode; rm encodep");
  expect(workspace.run('encode book --range 0,1 --region 2,3,4,2,2:1,1')).toBe(workspace.read('encseq'));
});

test('a vector over the length limit is rejected', () => {
  expect(createWorkspace().copy('examples/common').runExpectingError('encode --range 0,99999999 --word 6')).toMatch(
    /at most 50000000/,
  );
});
