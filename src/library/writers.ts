/** Public writers. Each returns the file content as a string. */

import { InputError } from '../core/errors';
import { createWeightMatrix } from '../core/motif/weight-matrix';
import { toLetters } from '../core/sequence/bases';
import { createLinearPlacement } from '../core/sequence/piece';
import type { BookPiece } from '../formats/delila/book/record';
import * as books from '../formats/delila/book/writer';
import * as ribl from '../formats/delila/ribl/ribl';
import * as fasta from '../formats/fasta/records';
import { getRecordName } from '../formats/fasta/syntax';
import * as jaspar from '../formats/motif/jaspar';
import * as meme from '../formats/motif/meme';
import { writeToString } from '../io/sink';
import {
  getSequenceContent,
  parseBases,
  type SequenceLike,
  validateCountRows,
  validateIterable,
  validateMatrix,
} from './arguments';
import { type NamedCounts, type Ribl, toCountMatrices, type WeightMatrix } from './matrices';

/** A FASTA record, a piece, or a bare sequence, which is named after its 1-based index. */
export type NamedSequence = SequenceLike & { name?: string; description?: string; fullName?: string };

function* assignNames(
  sequences: Iterable<NamedSequence>,
): Generator<[NamedSequence, name: string, description: string]> {
  let ordinal = 0;
  for (const sequence of validateIterable('the sequences', sequences))
    yield [sequence, getRecordName(sequence?.name ?? '', ++ordinal), sequence?.description ?? sequence?.fullName ?? ''];
}

export function writeFasta(sequences: Iterable<NamedSequence>): string {
  return writeToString((sink) => {
    for (const [sequence, name, description] of assignNames(sequences)) {
      const content = getSequenceContent(sequence);
      fasta.writeFasta(
        sink,
        `${name} ${description}`.trim(),
        typeof content === 'string' ? content : toLetters(parseBases(content)),
      );
    }
  });
}

/**
 * Formats a book. A piece keeps its coordinates; any other sequence is numbered from 1. An unknown base becomes N.
 */
export function writeBook(sequences: Iterable<NamedSequence>, title = ''): string {
  const pieces = Array.from(assignNames(sequences), ([sequence, name, fullName]): BookPiece => {
    const bases = parseBases(sequence);
    if (!bases.length) throw new InputError(`${name} is empty; expected at least one base`);
    const piece = typeof sequence === 'object' && 'system' in sequence ? (sequence as Partial<BookPiece>) : undefined;
    // Only pieces read from a book have complete organism and chromosome records.
    return {
      name,
      fullName,
      notes: [],
      mapBeginning: 1,
      ...createLinearPlacement(bases.length),
      ...(piece?.notes ? piece : { ...piece, organism: undefined, chromosome: undefined }),
      bases,
    };
  });
  return writeToString((sink) => books.writeBook(sink, books.formatBookTitleLine(title), pieces));
}

export const writeJaspar = (matrices: Iterable<NamedCounts>): string =>
  writeToString((sink) => jaspar.writeJaspar(sink, toCountMatrices(matrices)));

export const writeMeme = (matrices: Iterable<NamedCounts>): string =>
  writeToString((sink) => meme.writeMeme(sink, toCountMatrices(matrices)));

/** Formats a matrix from `weightMatrix` or a parser as the `ribl` file that scan and lister read. */
export function writeRibl(matrix: WeightMatrix & Partial<Ribl>, name = matrix?.name ?? 'sites'): string {
  const counts = validateCountRows(validateMatrix(matrix).counts, 4);
  return writeToString((sink) => ribl.writeRibl(sink, createWeightMatrix({ ...matrix, counts }, { ...matrix, name })));
}
