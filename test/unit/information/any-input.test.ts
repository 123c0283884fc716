/**
 * Tests FASTA input in place of a book, stale files in the working directory, and books that exceed the memory cache.
 */

import { expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import { alignBook } from '../../../src/formats/delila/book/aligned-book';
import { readPieceFile } from '../../../src/formats/sequence/piece-file';
import { TextReader } from '../../../src/io/text-reader';

const formatFasta = (...sites: string[]) => sites.map((site, i) => `>s${i + 1}\n${site}\n`).join('');

test('a book larger than the memory cache can be iterated repeatedly', () => {
  const sites = Array.from({ length: 3000 }, (_, i) => 'acgt'[i % 4].repeat(4000 + i));
  const warn = () => {};
  const book = alignBook(readPieceFile(TextReader.of(formatFasta(...sites)), warn), { inst: TextReader.of(''), warn });
  expect(book).toMatchObject({ count: 3000, mode: 'first', extent: { from: 0, to: 6998 } });
  for (let pass = 0; pass < 2; pass++) {
    const read = Array.from(book.sites, ({ piece }) => `${piece.name} ${piece.last} ${toLetters(piece.bases)}`);
    expect(read.join() === sites.map((site, i) => `s${i + 1} ${site.length} ${site}`).join()).toBe(true);
  }
});
