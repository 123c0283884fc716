import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { IndRowCursor, readIndHeader } from '../../../src/formats/delila/index/ind-reader';
import { readSubind } from '../../../src/formats/delila/index/subind';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createPiece, formatBook } from '../../support/repeats/sequences';
import { createSedCommand, createWorkspace, FIXTURES } from '../../support/workspace';

const CHAIN = 'reference/chain/find-repeats';
const readExpected = (name) => readFileSync(`${FIXTURES}/${CHAIN}/expected/${name}`, 'utf8');

describe('the pipeline of index, indana and cluster', () => {
  test('as filters with flags, it gives the files of the classic form', () => {
    const workspace = createWorkspace().copy(`${CHAIN}/in`);
    const clumps = workspace.run(`rm indexp indanap clusterp
      index book --window 18 --before 2 --after 2 | indana - --no-breaks --ana ana | cluster - --no-merge --pairs pairs`);
    expect([workspace.read('ana'), workspace.read('pairs'), clumps]).toEqual(
      ['ana', 'pairs', 'clumps'].map(readExpected),
    );
  });

  test('with no field of bases before them, the bases after a first base are shown', () => {
    const rows = createWorkspace({ book: formatBook([createPiece('p', 'acg')]) }).run(
      'index book --window 1 --centre 0 --after 2',
    );
    expect(rows.split('\n')[13]).toBe('  ac   1        1  +      0 p');
  });

  test.each([
    ['index --window 1000001', /1 to 1000000/],
    ['index; head -100 ind > cut; indana cut', /cut:100: the index ends after 87 rows; expected the 405/],
    ['index; sed "20s/ [0-9]* CTG/ 1000001 CTG/" ind > big; indana big', /big:20: .*expected a row of an index/],
    ['index; indana; indana subind', /this is a subindex/],
    ['head -1 book > none; index none | indana -', /no rows/],
    ['index; cluster ind', /ind:1: .*expected a subindex/],
    ['index; indana --lowest 0; cluster', /subind:1: the range of similarities starts at 0/],
    [
      `index; indana; ${createSedCommand('subind', 's/ 9916 / 99 /')}; cluster --merge`,
      /coordinate 99 is not in the book's piece CTG01.1/,
    ],
    ['index; indana; cluster --within', /--within needs --merge/],
  ])('%s is rejected', (command, message) => {
    const workspace = createWorkspace().copy(`${CHAIN}/in`);
    expect(workspace.runExpectingError(command)).toMatch(message);
    expect(workspace.has('clumps')).toBe(false);
  });

  test('rejects small inputs that would exceed the size limits', () => {
    const circularPieces = Array.from({ length: 600 }, () => createPiece('ring', 'ac', { circular: true }));
    const runs = ['one', 'two'].map((name) => createPiece(name, 'a'.repeat(20_000)));
    const workspace = createWorkspace({ rings: formatBook(circularPieces), book: formatBook(runs) });
    expect(workspace.runExpectingError('index rings --window 1000000')).toMatch(/rings: .* expected at most 500000000/);
    expect(workspace.runExpectingError('index book --window 1000000 --before 999999 --after 999999')).toMatch(
      /would show/,
    );
    expect(workspace.runExpectingError('index book | indana - | cluster - --no-merge')).toMatch(
      /over 500000000 matching windows/,
    );
  });
});

describe('mutated or re-encoded files', () => {
  test('ind', async () => {
    const parseBytes = (bytes) => {
      const reader = TextReader.of(bytes);
      const header = readIndHeader(reader);
      const similarities = [];
      for (const rows = new IndRowCursor(reader); rows.next();) similarities.push(rows.similarity);
      return { header, similarities };
    };
    const ind = `${readExpected('ind').split('\n', 18).join('\n')}\n`;
    expect(parseBytes(ind).similarities).toEqual([0, 3, 3, 2, 6]);
    await expectToHandleMutations(ind, parseBytes);
    expectSameForEncodings(ind, parseBytes);
  });

  test('subind', async () => {
    const parseBytes = (bytes) => {
      const subind = readSubind(TextReader.of(bytes));
      return { ...subind, rows: [...subind.rows] };
    };
    const subind = `${readExpected('subind').split('\n', 20).join('\n')}\n`;
    expect(parseBytes(subind).rows[1]).toEqual({
      pieceNumber: 1,
      coordinate: 9916,
      direction: 1,
      name: 'CTG01.1',
      isStarred: true,
    });
    await expectToHandleMutations(subind, parseBytes);
    expectSameForEncodings(subind, parseBytes);
  });
});
