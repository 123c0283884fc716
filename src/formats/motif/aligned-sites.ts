/** Builds a count matrix from known sites, given as an alignment or a book. */

import { formatCount, type Reporter } from '../../core/errors';
import { sum } from '../../core/information/uncertainty';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { rejectOtherFormats, type TextFormat } from '../../io/known-formats';
import { describeFound, TextReader } from '../../io/text-reader';
import { looksLikeBook } from '../delila/book/reader';
import { countAlignment, countBook } from './column-counts';
import { MATRIX_FORMATS } from './reader';

const ALIGNMENT_FORMATS: TextFormat[] = [
  'a Delila book',
  'FASTA',
  'FASTQ',
  'Clustal',
  'Stockholm',
  'Nexus',
  'MSF',
  'PIR',
  'PHYLIP',
];
const EXPECTED_FORMATS = `aligned sites, or ${MATRIX_FORMATS}`;

/** The matrix is named after the file. Throws if the alignment has more than `maxWidth` columns. */
export function readAlignedSites(reader: TextReader, maxWidth: number, messages: Reporter): CountMatrix {
  rejectOtherFormats(reader, EXPECTED_FORMATS, ALIGNMENT_FORMATS);
  const isBook = looksLikeBook(reader.sample());
  if (!isBook && !/[acgtu]{3}/i.test(reader.sample()))
    reader.fail(`${describeFound(reader.skipBlankLines())}; expected ${EXPECTED_FORMATS}`);
  const matrix = isBook
    ? countBook(reader, () => TextReader.of(''), messages)
    : countAlignment(reader, undefined, messages);
  const rows = matrix.counts;
  if (rows.length > maxWidth)
    reader.fail(
      `the sequences have ${formatCount(rows.length, 'column')}; expected aligned sites of at most ${maxWidth}, or a matrix`,
      0,
    );
  if (rows.every((row) => sum(row) < 2))
    reader.fail('the file has one sequence; expected at least two aligned sites, or a matrix', 0);
  const emptyColumn = rows.findIndex((row) => !sum(row));
  if (emptyColumn >= 0)
    reader.fail(`column ${emptyColumn + 1} has only gaps and unknown bases; expected a base in each column`, 0);
  const name = reader.name.replace(/^.*[/\\]|(?<=.)\.\w+(\.gz)?$/g, '').replace('standard input', 'sites');
  return { ...matrix, name };
}
