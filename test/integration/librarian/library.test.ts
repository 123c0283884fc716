import { describe, expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { createEncodingVariants, expectToHandleMutations } from '../../support/fuzzing';
import {
  catalogueBook,
  ECOLI,
  executeInstructions,
  openMemoryLibrary,
  parsePieces,
  VARIED_BOOK,
} from '../../support/librarian/samples';
import { createWorkspace } from '../../support/workspace';

const getBookLetters = (book) => parsePieces(book).map(({ bases }) => toLetters(bases));
const FETCH = 'title "t"; organism phage; chromosome left; gene up; get all gene; piece arc; get all piece;';

describe('catal rejects, with the line number,', () => {
  test.each([
    ['an empty line', 'organism\n* host', '\norganism\n* host', /the line is empty/],
    ['a misplaced keyword', 'piece\n* rev', 'organism\n* rev', /found "organism"/],
    ['a data line without its space', '* map units', '*map units', /found "\*map units"/],
    ['a missing value', '* fwd', '* ', /the line has no value/],
    ['a coordinate with a fraction', '* 101', '* 101.5', /found "101.5"/],
    ['an unknown configuration', '* circular', '* round', /expected linear or circular/],
    ['a map position out of range', '* 2.5\n', '* 250\n', /fwd has map position 250; expected 0 to 100/],
    ['uppercase bases', '* ctctgaaaag', '* Ctctgaaaag', /invalid character "C" in the sequence/],
    ['descending coordinates', '* 5000', '* -5', /expected the lower one first/],
    [
      'a circular piece in a linear system',
      '* linear\n* +\n* 101',
      '* circular\n* +\n* 101',
      /expected circular coordinates/,
    ],
    ['a gene on another piece', '* body\n* 3.25', '* rev\n* 3.25', /found piece body; expected rev/],
    ['a truncated file', /organism\n$/, '', /the file ends here/],
  ])('%s', (_, from, to, message) => {
    const pattern = new RegExp(`^l1:\\d+: .*${message.source}`);
    expect(() => catalogueBook(VARIED_BOOK.replace(from, to))).toThrow(pattern);
  });
});

test('markers, recognition classes and long lines pass through', () => {
  const marker = 'marker\n* m\n* \n* fwd\n* 1\n* +\n* 101\n* 102\n* on\n* amber\ndna\n* ca\ndna\nmarker\npiece\n';
  const book = `${VARIED_BOOK.replace('piece\n', marker)}recognition-class\n* r\nenzyme\n* e\nenzyme\nrecognition-class\n`;
  const full = book.replaceAll(/^\*$/gm, '* ').replace('left arm', 'é'.repeat(1000));
  const output = catalogueBook(full);
  expect(output.library.toString()).toBe(full);
  expect(executeInstructions(FETCH, openMemoryLibrary(output)).pieces).toHaveLength(2);
});

test('delila reads only the blocks that it needs, even of a sequence on one line', () => {
  const book = VARIED_BOOK.replace(/\* 70\n(.*?)\* 70\ndna\n.*?dna/s, `* 300000\n$1* 300000\ndna\n* ${ECOLI}\ndna`);
  let bytesRead = 0;
  const library = openMemoryLibrary(catalogueBook(book), (length) => (bytesRead += length));
  const result = executeInstructions(
    'title "t"; organism phage; chromosome right; piece tail; get from 250001 to 250040;',
    library,
  );
  expect(getBookLetters(result.book)).toEqual([ECOLI.slice(250_000, 250_040)]);
  expect(bytesRead).toBeLessThan(9000);
});

test('a corrupt book or catalogue gives a result or an error', async () => {
  const { library, catalogue } = catalogueBook(VARIED_BOOK);
  await expectToHandleMutations(VARIED_BOOK, (bytes) =>
    executeInstructions(FETCH, openMemoryLibrary(catalogueBook(bytes))),
  );
  await expectToHandleMutations(catalogue, (bytes) =>
    executeInstructions(FETCH, openMemoryLibrary({ library, catalogue: bytes })),
  );
});

test('a book gives the same library in every encoding and line ending, but may have no empty line', () => {
  const { trailingBlankLines, ...others } = createEncodingVariants(VARIED_BOOK);
  for (const bytes of Object.values(others)) expect(catalogueBook(bytes)).toEqual(catalogueBook(VARIED_BOOK));
  expect(() => catalogueBook(trailingBlankLines)).toThrow('the line is empty');
});

describe('catalogues', () => {
  const copyStoredSample = () => createWorkspace().copy('stored/catalogue-1');

  test('the stored sample of format 1 opens', () => {
    expect(getBookLetters(copyStoredSample().run('delila inst'))).toEqual([ECOLI.slice(8185, 8200)]);
  });

  test.each([
    [`sed '1s/ 1$/ 2/' cat1 > other`, /a newer catal made this catalogue \(format 2\)/],
    ['head -n 4 cat1 > other', /the file ends here/],
    [`printf '\\0\\0\\7' > other`, /this catal did not make it/],
    [': > other', /missing or empty/],
    ['cp cat1 other; echo >> lib1', /does not match lib1/],
    [`sed '2s/20/19/' cat1 > other`, /does not match lib1/],
  ])('after %s the catalogue is rejected', (command, message) => {
    expect(copyStoredSample().runExpectingError(`${command}; delila inst --cat1 other`)).toMatch(message);
  });
});

describe('catal', () => {
  test('writes instructions that fetch every piece back, in both forms', () => {
    const linearBook = VARIED_BOOK.replace(/piece\n\* arc\n.*?dna\npiece\n/s, '').replace('hand-made', 'stars *) and');
    const workspace = createWorkspace({ l1: linearBook });
    expect(getBookLetters(workspace.run('catal -q --from-to; delila catin'))).toEqual(getBookLetters(linearBook));
    expect(getBookLetters(workspace.run('catal -q; delila catin')).slice(0, -1)).toEqual(
      getBookLetters(linearBook).slice(0, -1),
    );
  });

  test('follows a list of files, and drops the outputs that are not listed', () => {
    const workspace = createWorkspace({
      mine: VARIED_BOOK,
      terse: '\nn\n',
      list: 'l1=mine\nother=x\ncatalp=terse\nlib1=L\ncatin=fetch',
    });
    workspace.run('catal -f list');
    expect(workspace.list()).toEqual(['L', 'fetch', 'list', 'mine', 'terse']);
    expect(workspace.read('fetch')).toContain('organism phage;\nchromosome left;\n');
  });

  test('keeps an existing library when it rejects a book', () => {
    const workspace = createWorkspace({ l1: VARIED_BOOK.slice(0, 500), lib1: 'earlier' });
    workspace.runExpectingError('catal');
    expect([workspace.read('lib1'), workspace.read('lib2'), workspace.read('cat1')]).toEqual(['earlier', '', '']);
  });
});
