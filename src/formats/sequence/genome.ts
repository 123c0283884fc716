/** Sequential genome readers that hold one sequence in memory at a time. */

import { reverseComplement } from '../../core/sequence/bases';
import { crossesOrigin } from '../../core/sequence/extraction';
import type { GenomeSource } from '../../core/sequence/genome';
import { PagedBases } from '../../core/sequence/paged-bases';
import type { TextReader } from '../../io/text-reader';
import { readBook } from '../delila/book/reader';
import { formatPieceLabel } from '../delila/book/record';
import { readDatabaseRecords } from './database-records';

/** Reads FASTA, GenBank, EMBL or INSDSeq XML. */
export function streamGenome(reader: TextReader): GenomeSource {
  return function* (isRequested) {
    const bases = new PagedBases();
    for (const [header, chunks] of readDatabaseRecords(reader)) {
      const shouldStore = isRequested(header.name);
      let length = 0;
      bases.reset();
      for (const chunk of chunks) {
        length += chunk.length;
        if (shouldStore) bases.append(chunk);
      }
      yield { header, length, first: 1, bases };
    }
  };
}

/** Yields each piece of a book, oriented by ascending coordinates. */
export function streamBookAsGenome(reader: TextReader): GenomeSource {
  return function* (isRequested) {
    const bases = new PagedBases();
    for (const piece of readBook(reader).pieces) {
      const { name, circular, direction, first, last } = piece;
      if (isRequested(name) && crossesOrigin(piece))
        reader.fail(
          `${formatPieceLabel(piece)} crosses the origin of its circular sequence; expected the complete sequence, from its start`,
        );
      bases.reset();
      bases.append(direction > 0 ? piece.bases : reverseComplement(piece.bases));
      yield { header: { format: 'FASTA', name, circular }, length: bases.length, first: Math.min(first, last), bases };
    }
  };
}
