import { describe, expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { findNearestName } from '../../../src/core/util/nearest-name';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import {
  catalogueBook,
  executeInstructions,
  maskDates,
  openMemoryLibrary,
  VARIED_BOOK,
} from '../../support/librarian/samples';
import { createWorkspace } from '../../support/workspace';

const library = openMemoryLibrary(catalogueBook(VARIED_BOOK));
const PREAMBLE = 'title "t"; organism phage; chromosome left;\n';
/** `fwd` runs from 101 to 180, and starts ctctgaaaagaaaggaaacg. */
const runOnForwardPiece = (statements) => executeInstructions(`${PREAMBLE}piece fwd;\n${statements}`, library);
const getLetters = ({ pieces }) => pieces.map(({ bases }) => toLetters(bases));

describe('errors have the numbers of the original', () => {
  test.each([
    ['marker m;', 0],
    ['get every piece;', 0],
    ['get all chromosome;', 0],
    ['set doubling on off;', 1],
    ['get from 110 5 to 120;', 2],
    ['GET from 110 to 120;', 2],
    ['get from 110-5 to 120;', 4],
    ['get from 1234567890123456 to 120;', 4],
    ['organism phage; piece fwd;', 6],
    ['get from 110 to 120 gene;', 7],
    ['set coordinate piece;', 7],
    ['get all gene cut 3;', 8],
    ['(* open', 10],
    ['get from (110 to 120;', 11],
    ['get from 110) to 120;', 11],
    ['name "open;', 12],
    ['get from 110 to 120', 13],
    ['get from 110 to;', 15],
    ['name bare;', 16],
    ['get from same to 120;', 18],
    ['get all piece with c101x;', 20],
    ['get all piece with d110;', 21],
    ['get all piece with i110,111A;', 22],
    ['get all piece with d,3;', 23],
    ['get all piece with d120,110;', 25],
    ['get all piece with d110,120.;', 29],
    ['get all piece with x;', 30],
    ['gene none;', 201],
    ['chromosome left; get all piece;', 202],
    ['get from 110 to 120 direction gene;', 202],
    ['transcript msg; get all transcript;', 202],
    ['get from 100 to 120;', 203],
    ['get from 110 to 120 direction -;', 204],
    ['gene up; piece fwd; get all gene;', 205],
    ['get all piece cut 110;', 207],
    ['get all piece with a101g;', 211],
    ['get all piece with c101c;', 214],
    ['get all piece with i110,110a;', 218],
  ])('%s', (statements, code) => {
    expect(() => runOnForwardPiece(statements)).toThrow(new RegExp(`^inst:3: .*; .* \\(error ${code}\\)\n`));
  });

  test('the title comes first, and there must be an organism', () => {
    expect(() => executeInstructions('organism phage;', library)).toThrow('(error 17)');
    expect(() => executeInstructions('title "t";', library)).toThrow('(error 6)');
  });
});

test.each([
  ['title "again";', [3]],
  ['set out-of-range reduce-range; get from 90 to 95;', [208, 208, 210]],
  ['set out-of-range continue; get from 90 to 110;', [209]],
  ['get from 110 to 120 with a1c.a500c.d1,2.i111,112;', [215, 216, 221, 219]],
  ['get from 110 to 120 with d110,115.d114,120;', [222, 220]],
])('%s warns', (statements, codes) => {
  expect(runOnForwardPiece(statements).warnings).toEqual(codes);
});

describe('an error shows its line with a caret, and suggests a name', () => {
  test('for a keyword', () => {
    expect(() => runOnForwardPiece('\tget form 1 to 10;')).toThrow(
      'inst:3: found "form"; did you mean from? (error 2)\n   get form 1 to 10;\n       ^^^^',
    );
  });

  test('for a piece', () => {
    expect(() => runOnForwardPiece('piece zeored;')).toThrow(
      'inst:3: this chromosome has no piece zeored; did you mean zeroed? (error 201)\n  piece zeored;\n        ^^^^^^',
    );
    expect(() => runOnForwardPiece('piece loop;')).toThrow('it is in organism host, chromosome main');
    expect(() => runOnForwardPiece('piece xxxxxx;')).toThrow('expected fwd, rev, zeroed, anti, arc or one of 1 more');
  });

  test('a missing version is nearer than a wrong digit', () => {
    expect(findNearestName('nc_008253', ['NC_008254', 'NC_008253.12'])).toBe('NC_008253.12');
    expect(findNearestName('chr', ['plasmid'])).toBeUndefined();
  });

  test('a long line is shown only around the caret', () => {
    expect(() => runOnForwardPiece(`${'get all piece; '.repeat(1000)}gte;`)).toThrow(
      /\n {2}\.\.\..{60}gte;\n {65}\^\^\^$/,
    );
  });
});

test('overlapping changes: the last substitution wins, a deleted one is dropped, and insertions keep their order', () => {
  const result = runOnForwardPiece(`get from 101 to 104 with c101a.c101g; get from 101 to 104 with d102,103.t102a;
    get from 104 to 101 with i102,103aa.i102,103cc;`);
  expect(getLetters(result)).toEqual(['gtct', 'ct', 'agttggag']);
  expect(result.warnings).toEqual([222, 222, 222]);
});

test('across an origin, bases can be replaced, but the length can change only after relabelling', () => {
  const runAcrossOrigin = (settings, changes) =>
    executeInstructions(`${PREAMBLE}piece arc; ${settings} get from 199 +0 to 3 with ${changes};`, library);
  expect(getLetters(runAcrossOrigin('', 't200c.i1,3t'))).toEqual(['acatc']);
  expect(() => runAcrossOrigin('', 'd1,2')).toThrow('cannot change');
  expect(getLetters(runAcrossOrigin('set coordinate zero;', 'd2,3'))).toEqual(['atc']);
});

test('reduce-range takes the nearer end of a piece that spans the origin', () => {
  const { pieces } = executeInstructions(
    `${PREAMBLE}piece arc; set out red; get from 25 to 40; get from 160 to 175;`,
    library,
  );
  expect(pieces.map(({ first, last }) => [first, last])).toEqual([
    [25, 30],
    [171, 175],
  ]);
});

test('texts are split at line ends and after 200 characters, and may have curly quotes', () => {
  const { pieces } = runOnForwardPiece(
    `set numbering off; note "\na\tb\n\n${'x'.repeat(201)}"; name “it's”; (*) get all piece;`,
  );
  expect(pieces[0]).toMatchObject({ fullName: "it's", notes: ['# 1', '', 'a b', 'x'.repeat(200), 'x'] });
});

const SAMPLE = `${PREAMBLE}(* a comment *) default numbering all; set doubling on; set out-of-range reduce-range;
gene up; get all gene direction complement; note 'n'; name "é";
piece fwd; get from 110 -5 to same +9 with g110a.d112,113.i115,116~ac; { another }
organism host; chromosome main; piece loop; get all piece cut 7 direction -;
set coordinate zero; get from (2 -8) to piece beginning;
`;

test('corrupt instructions give a book or an error', async () => {
  await expectToHandleMutations(SAMPLE, (bytes) => executeInstructions(bytes, library), 1000);
});

test('instructions parse identically in every encoding and line ending', () => {
  expectSameForEncodings(SAMPLE, (bytes) => maskDates(executeInstructions(bytes, library).book));
});

describe('a run that fails', () => {
  const createLibraryWorkspace = (statements) => {
    const { library: lib1, catalogue: cat1 } = catalogueBook(VARIED_BOOK);
    return createWorkspace({ lib1, cat1, inst: `${PREAMBLE}piece fwd;\n${statements}` });
  };

  test('in pass 1 reports every error, and lists them', () => {
    const workspace = createLibraryWorkspace('get form 1 to 2;\nget from 1 to 2;\nset doubling;\n');
    expect(workspace.runExpectingError('delila').match(/^delila: \S+/gm)).toEqual([
      'delila: inst:3:',
      'delila: inst:5:',
      'delila: 2',
    ]);
    expect(workspace.read('listing')).toMatch(/5 {2}set doubling;\n +-> ERROR 15/);
    expect(workspace.read('book')).toBe('halt: error in Delila pass 1\n');
  });

  test('in pass 2 leaves a book that readers reject, in a file and in a pipe', () => {
    const workspace = createLibraryWorkspace('get from 101 to 104;\nget from 1 to 2;\n');
    workspace.runExpectingError('delila');
    expect(workspace.read('book')).toMatch(/^halt: error in Delila pass 2\n\* .*\* ctct\ndna\npiece\n$/s);
    expect(workspace.list()).toEqual(['book', 'cat1', 'inst', 'lib1', 'listing']);
    expect(workspace.runExpectingError('delila inst | comp -')).toMatch(/^comp: .*halt/m);
  });

  test('on a file of another format stops at 100 errors', () => {
    expect(createLibraryWorkspace('x;'.repeat(100_000)).runExpectingError('delila')).toMatch(
      /at least 100 errors in inst$/,
    );
  });
});
