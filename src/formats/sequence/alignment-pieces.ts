/** Reads alignments as pieces, titled by the file's first line. Letters other than ACGTU become UNKNOWN_BASE. */

import { quoteText, type Reporter, type Warn } from '../../core/errors';
import { toBases } from '../../core/sequence/bases';
import { createLinearPlacement, type Piece } from '../../core/sequence/piece';
import type { PieceFile } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { readProtseq } from '../delila/protseq/protseq';
import { readMarkedAlignment } from '../msa/reader';
import { type AlignedRecord, WidthValidator } from '../msa/record';

const NOT_NUCLEIC = /[^-.~?*_acgtunrykmswbdhvx]/iu;

function createPieceFile(reader: TextReader, titleLine: string, sequences: Iterable<string>): PieceFile {
  function* generatePieces(): Generator<Piece> {
    for (const letters of sequences) {
      const placement = createLinearPlacement(letters.length);
      yield { name: '', fullName: '', bases: toBases(letters), ...placement };
    }
  }
  return { name: reader.name, titleLine, pieces: generatePieces(), isConverted: true };
}

/** Reads either of alpro's input formats. */
export function readProtseqPieces(reader: TextReader, warn: Warn): PieceFile {
  const titleLine = reader.skipBlankLines() ?? '';
  return createPieceFile(reader, titleLine, readProtseq(reader, warn).sequences);
}

/** Reads Stockholm, Clustal, PHYLIP or another self-identifying alignment format; returns undefined for other files. */
export function readAlignmentPieces(reader: TextReader, { log, warn }: Reporter): PieceFile | undefined {
  const titleLine = reader.skipBlankLines() ?? '';
  const records = readMarkedAlignment(reader, (message, isWarning) =>
    (isWarning ? warn : log)(`${reader.name}: ${message}`),
  );
  return records && createPieceFile(reader, titleLine, validateRecords(reader, records));
}

function* validateRecords(reader: TextReader, records: Iterable<AlignedRecord>): Generator<string> {
  const width = new WidthValidator();
  for (const record of records) {
    const { letters, lineNumber } = record;
    const invalidCharacter = NOT_NUCLEIC.exec(letters)?.[0];
    if (invalidCharacter)
      reader.fail(`invalid character ${quoteText(invalidCharacter)} in the sequence; expected DNA or RNA`, lineNumber);
    const error = width.checkLength(letters.length, () => record);
    if (error) reader.fail(error, lineNumber);
    yield letters;
  }
}
