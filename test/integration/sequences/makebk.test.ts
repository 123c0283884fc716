import { expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { readBook } from '../../../src/formats/delila/book/reader';
import { TextReader } from '../../../src/io/text-reader';
import { createWorkspace } from '../../support/workspace';

const parsePieces = (book) =>
  [...readBook(TextReader.of(book)).pieces].map((piece) => ({ ...piece, bases: toLetters(piece.bases) }));

function runWithAnswers(sequ, answers) {
  const workspace = createWorkspace({ sequ });
  workspace.run('makebk', { input: `ignored\n${answers.replaceAll('/', '\n')}\n` });
  return workspace;
}

const ORGANISM = 'Eco remark/E. coli/a note//minutes';
const CHROMOSOME = 'chr/the chromosome//0/100';
const formatPieceAnswers = (name, key, nextAnswers = 'n/n') =>
  `${name}/full name/my note//2.5/${key}/n/0/0/0/${nextAnswers}`;

test('automatic mode numbers pieces, and reports what it replaces', () => {
  const workspace = runWithAnswers('AC GU\nac.\n\nanNt.', 'a');
  expect(parsePieces(workspace.read('book'))).toMatchObject([
    { name: 'piece1', number: 1, first: 1, last: 6, bases: 'acgtac' },
    { name: 'piece2', number: 2, bases: 'aaat' },
  ]);
  expect(workspace.read('changes')).toBe('define "unknown:2-3" "?" "[]" "[]" 0 1\n@ piece2 2.0 +1 "unknown:2-3" ""\n');
});

test('mode z puts coordinate 0 on the base named', () => {
  expect(parsePieces(runWithAnswers('acgta.', 'z/2').read('book'))).toMatchObject([{ first: -1, last: 3 }]);
});

test('mode b asks for every part, new chromosomes included', () => {
  const answers = [
    'b/my title/y',
    ORGANISM,
    CHROMOSOME,
    formatPieceAnswers('one', 'c/+/1/40/l/+/39/2', 'n/y'),
    'plasmid///0/1',
    formatPieceAnswers('two', 'l/+/1/9/l/-/5/3'),
  ];
  const book = runWithAnswers('acgt. ggc.', answers.join('/')).read('book');
  expect(book).toMatch(/^\* .*, my title\n/);
  expect(parsePieces(book)).toMatchObject([
    {
      name: 'one',
      notes: ['# 1', 'my note'],
      mapBeginning: 2.5,
      system: { circular: true },
      organism: { name: 'Eco', mapUnits: 'minutes' },
    },
    {
      name: 'two',
      number: 2,
      direction: -1,
      first: 5,
      chromosome: { name: 'plasmid' },
      organism: { notes: ['a note'] },
    },
  ]);
});

test('mode m writes pieces only', () => {
  const module = runWithAnswers('acgt.', `m/n/${formatPieceAnswers('one', 'l/+/1/4/l/+/1/4')}`).read('book');
  expect(module).toMatch(/^piece\n\* one\n/);
  expect(parsePieces(`* title\n${module}`)).toMatchObject([{ bases: 'acgt', number: undefined }]);
});

test('a filter asks nothing, and FASTA keeps its names', () => {
  const book = createWorkspace().run('makebk -', { input: '>lacZ the (first) <site>\nACGT\n>b\nGG\n' });
  expect(parsePieces(book)).toMatchObject([
    { name: 'lacZ', fullName: 'the (first) <site>', bases: 'acgt' },
    { name: 'b' },
  ]);
});

test.each([
  ['acgt.', 'x\nq\n', /standard input:2: found "q"; expected a or z or b or m/],
  [
    'acgt.',
    `x/m/n/${formatPieceAnswers('one', 'l/+/1/9/l/+/1/9')}`.replaceAll('/', '\n'),
    /1 to 9 makes 9 bases; expected the 4/,
  ],
  ['acgt.', 'x\nb\ntitle\n', /the file ends here; expected an answer/],
  ['', 'x\na\n', /sequ: there is no sequence/],
])('%j with the answers %j is rejected', (sequ, input, message) => {
  const workspace = createWorkspace({ sequ });
  expect(workspace.runExpectingError('makebk', { input })).toMatch(message);
  expect(workspace.list()).toEqual(['sequ']);
});
