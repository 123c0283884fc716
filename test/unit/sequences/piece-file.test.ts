import { expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { filterKnownSites } from '../../../src/formats/delila/book/known-sites';
import { readPieceFile } from '../../../src/formats/sequence/piece-file';
import { TextReader } from '../../../src/io/text-reader';

function readTextPieces(text: string, firstPosition?: number) {
  const warnings: string[] = [];
  const pieces = [...readPieceFile(TextReader.of(text), (message) => warnings.push(message), firstPosition).pieces];
  return { pieces, warnings };
}

test('FASTA becomes numbered pieces, in which N and gaps keep their positions', () => {
  const { pieces, warnings } = readTextPieces('>one\nACGU\nN-a\n>empty\n>two\ntt\n', -2);
  expect(pieces.map(({ name, number, first, last, bases }) => [name, number, first, last, toLetters(bases)])).toEqual([
    ['one', 1, -2, 4, 'acgtnna'],
    ['two', 2, -2, -1, 'tt'],
  ]);
  expect(warnings).toEqual(['text: left out 1 empty sequence']);
});

test('a sequence longer than a slab is read completely, without overwriting adjacent sequences', () => {
  const long = 'acgtt'.repeat(60_000);
  const { pieces } = readTextPieces(`>a\ngg\n>b\n${long}\n>c\ncc\n`);
  expect(pieces.map(({ bases }) => toLetters(bases))).toEqual(['gg', long, 'cc']);
});

test.each([
  ['@r\nACGT\n+\nIIII\n', 'this is FASTQ; expected FASTA, GenBank or a Delila book'],
  ['* rseq 5.41\n', "this is rseq's rsdata"],
  ['hello\n', 'text:1: found "hello"; expected FASTA'],
  ['', 'the file is empty'],
])('%j is rejected', (text, message) => expect(() => readTextPieces(text)).toThrow(message));

test('a site is skipped only for an N inside the window', () => {
  const sites = readTextPieces('>in\naNaa\n>out\nNaaN\n').pieces.map((piece) => ({ piece, alignedIndex: 2 }));
  const warnings: string[] = [];
  const kept = [...filterKnownSites(sites, { from: 0, to: 1 }, (message) => warnings.push(message))];
  expect(kept.map(({ piece }) => piece.name)).toEqual(['out']);
  expect(warnings).toEqual(['left out 1 site with N, another ambiguous letter or a gap from 0 to 1, such as in']);
});
