/** Loads the sequences of any sequence file as pieces, for programs that keep or align them. */

import { formatCount, type Warn } from '../../core/errors';
import { BaseSlabs } from '../../core/sequence/base-slabs';
import type { Bases } from '../../core/sequence/bases';
import { createLinearPlacement, type Piece } from '../../core/sequence/piece';
import type { Lineage, PieceFile } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { readBook } from '../delila/book/reader';
import { formatBookTitleLine } from '../delila/book/writer';
import { formatOrganismName, UNKNOWN_ORGANISM } from '../delila/inst/names';
import { readDatabaseRecords } from './database-records';
import { requireSequenceFormat } from './detection';

/**
 * Reads a book, or FASTA, GenBank, EMBL or INSDSeq XML with one piece per record and coordinates from
 * `firstPosition`. Pieces are read lazily and may be retained.
 *
 * A converted piece may contain UNKNOWN_BASE: N, other ambiguous letters and gaps keep their positions and are never
 * replaced by a base. Word counts skip them, and `filterKnownSites` drops the sites whose window contains one.
 *
 *     for (const piece of readAnyBook(reader, console.warn).pieces) console.log(piece.name);
 */
export function readPieceFile(reader: TextReader, warn: Warn, firstPosition = 1): PieceFile {
  if (requireSequenceFormat(reader) === 'book') return readBook(reader);
  const pieces = readRecordsAsPieces(reader, warn, firstPosition);
  return { name: reader.name, titleLine: formatBookTitleLine(reader.name), pieces, isConverted: true };
}

/** Assigns the same organism and chromosome as `delila --genome`, so that instructions can refer to the pieces. */
function* readRecordsAsPieces(reader: TextReader, warn: Warn, firstPosition: number): Generator<Piece & Lineage> {
  const slabs = new BaseSlabs();
  let organism = { name: UNKNOWN_ORGANISM };
  let [number, emptyCount] = [0, 0];
  for (const [header, chunks] of readDatabaseRecords(reader)) {
    const bases = joinChunks(chunks, slabs);
    if (!bases.length) {
      emptyCount++;
      continue;
    }
    const species = formatOrganismName(header) ?? UNKNOWN_ORGANISM;
    if (species !== organism.name) organism = { name: species };
    const { system, direction, first, last } = createLinearPlacement(bases.length, firstPosition);
    system.circular = header.circular;
    number++;
    yield {
      name: header.name,
      fullName: header.organism ?? '',
      number,
      system,
      circular: header.circular,
      direction,
      first,
      last,
      bases,
      organism,
      chromosome: organism,
    };
  }
  if (emptyCount) warn(`${reader.name}: left out ${formatCount(emptyCount, 'empty sequence')}`);
}

function joinChunks(chunks: Iterable<Bases>, slabs: BaseSlabs): Bases {
  for (const chunk of chunks) slabs.append(chunk);
  return slabs.takeSequence();
}
