import { expect, test } from 'vitest';
import { readPng } from '../../support/images';
import { createWorkspace, ROOT } from '../../support/workspace';

test('run.ev writes the missing parameter files, keeps the others, and draws the logo', () => {
  const workspace = createWorkspace({ 'my run/evdp': '1\n2\n-\n' });
  expect(workspace.run("run.ev 'my run'")).toMatch(
    /Rsequence = [34]\.\d+ bits, Rfrequency = 4\.0+ bits\n.*my run\/logo\.png/s,
  );
  expect(workspace.read('my run/evdp')).toBe('1\n2\n-\n');
  expect(workspace.read('my run/logo')).toContain('in the range from -4 to 11');
  expect(workspace.read('my run/logo')).toMatch(/^%!PS-Adobe/);
  expect(readPng(workspace.readBytes('my run/logo.png')).width).toBeGreaterThan(500);
});

test('in an empty directory the classic sequence and the pipe give the same logo', () => {
  const workspace = createWorkspace();
  workspace.run(
    "ev; evd; cp sites sequ; printf '\\na\\n' | makebk; encode; rseq; dalvec; makelogo; makelogo -o classic.png",
  );
  workspace.run('evd all | makebk - | encode - | rseq - | dalvec - | makelogo - -o logo.png');
  expect(workspace.readBytes('logo.png').equals(workspace.readBytes('classic.png'))).toBe(true);
});

test("run.ev's makebkp numbers a genome as evfeatures does", () => {
  const workspace = createWorkspace();
  workspace.run('run.ev; cp genomes sequ; makebk < makebkp');
  expect(workspace.run('lister book --features evfeatures')).toContain('piece1, 1 to 261');
});

test('run.ev finds its programs through a chain of symbolic links, from any directory', () => {
  const workspace = createWorkspace();
  workspace.run(`mkdir a b tools; ln -s '${ROOT}/bin/run.ev' a/first; ln -s ../a/first b/second
    for tool in node dirname readlink mkdir cp; do ln -s "$(command -v $tool)" tools/; done
    PATH=$PWD/tools b/second run`);
  expect(workspace.read('run/logo')).toMatch(/^%!PS-Adobe/);
});
