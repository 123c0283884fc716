/** Runs the recorded cases. fixtures/reference/README.md describes them. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { computeImageDifference, readPng, renderWithGhostscript } from '../../support/images';
import { isAvailable, isInstalled, MARIADB_CHECK } from '../../support/requirements';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const HAS_GHOSTSCRIPT = isInstalled('gs');
const HAS_MARIADB = isAvailable(MARIADB_CHECK);
/** Some FARAO cases contain third-party reads, so they are stored outside the repository. */
const EXTERNAL_CASES = process.env.DELILA_OUTSIDE_CASES;

const listSubdirectories = (path) => readdirSync(path).filter((name) => !/^_|\./.test(name));
const maskDates = (bytes) => bytes.toString('latin1').replace(/\d{4}(\/[ \d]\d){2} [ \d]\d(:[ \d]\d){2}/g, 'DATE');

/**
 * Returns `expected` if `actual` matches it, and otherwise `actual`. In `expected`, `<<...>>` matches any number of
 * lines and `<<*>>` any text within a line.
 */
function applyWildcards(actual, expected) {
  if (!expected.includes('<<')) return actual;
  const [actualLines, expectedLines] = [actual.split('\n'), expected.split('\n')];
  const matchesLine = (pattern, line) =>
    pattern === line ||
    (pattern.includes('<<*>>') &&
      new RegExp(`^${pattern.replace(/<<\*>>|\W/g, (part) => (part === '<<*>>' ? '.*' : `\\${part}`))}$`).test(line));
  // The indexes in `actualLines` at which the rest of the pattern could start.
  let starts = [0];
  for (const pattern of expectedLines) {
    if (pattern === '<<...>>')
      starts = Array.from({ length: actualLines.length - starts[0] + 1 }, (_, i) => starts[0] + i);
    else
      starts = starts
        .filter((index) => index < actualLines.length && matchesLine(pattern, actualLines[index]))
        .map((index) => index + 1);
    if (!starts.length) return actual;
  }
  return starts.includes(actualLines.length) ? expected : actual;
}

function expectFile(workspace, casePath, expectedFileName, tolerance = 0.05) {
  const name = expectedFileName.replace(/\.(gz|drawn\.png)$/, '');
  const bytes = readFileSync(join(casePath, 'expected', expectedFileName));
  if (expectedFileName.endsWith('.drawn.png')) {
    expect(computeImageDifference(readPng(bytes), renderWithGhostscript(workspace, name)), name).toBeLessThanOrEqual(
      tolerance,
    );
    return;
  }
  const expected = maskDates(expectedFileName.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  expect(applyWildcards(maskDates(workspace.readBytes(name)), expected), name).toBe(expected);
}

function describeCases(root, program) {
  describe(program, () => {
    for (const name of listSubdirectories(join(root, program))) {
      const casePath = join(root, program, name);
      const { run, refuses: errorPattern, tolerance } = JSON.parse(readFileSync(join(casePath, 'case.json'), 'utf8'));
      const expected = existsSync(join(casePath, 'expected')) ? readdirSync(join(casePath, 'expected')) : [];
      const needsGhostscript = expected.some((file) => file.endsWith('.drawn.png')) || /\bgs\b/.test(run);
      const needsMariadb = existsSync(join(casePath, 'in/server.sh'));
      test.runIf((HAS_GHOSTSCRIPT || !needsGhostscript) && (HAS_MARIADB || !needsMariadb))(name, () => {
        const workspace = existsSync(join(casePath, 'in'))
          ? createWorkspace().copy(join(casePath, 'in'))
          : createWorkspace();
        const settings = { env: { DATA: join(root, '_data') } };
        if (errorPattern) expect(workspace.runExpectingError(run, settings)).toMatch(new RegExp(errorPattern, 'i'));
        else workspace.run(run, settings);
        for (const expectedFileName of expected) expectFile(workspace, casePath, expectedFileName, tolerance);
      });
    }
  });
}

const OWN_CASES = join(FIXTURES, 'reference');
for (const program of listSubdirectories(OWN_CASES)) describeCases(OWN_CASES, program);

if (EXTERNAL_CASES) describeCases(EXTERNAL_CASES, 'farao');
