/** Reads a set of unaligned sequences: any sequence file, FASTQ, or one sequence per line. */

import type { Warn } from '../../core/errors';
import { ALPHABETS, guessTextAlphabet } from '../../core/sequence/alphabet';
import { BaseSlabs } from '../../core/sequence/base-slabs';
import { toBases } from '../../core/sequence/bases';
import { createLinearPlacement, type Piece } from '../../core/sequence/piece';
import type { Lineage } from '../../core/sequence/streamed';
import type { TextReader } from '../../io/text-reader';
import { formatNonDnaError } from '../fasta/dna-check';
import { getRecordName, looksLikeFasta } from '../fasta/syntax';
import type { AlignedRecord } from '../msa/record';
import { looksLikeFastq, readFastq } from '../msa/sequential';
import { readPieceFile } from './piece-file';

const NON_BASE = /[^acgtunrykmswbdhvx.-]/i;
const COMMENT = /^\s*[#;]/;

/** Whether the first line of `sample`, after comments, is a single word of nucleotide letters. */
function looksLikeSequenceLines(sample: string): boolean {
  const line = sample.split('\n').find((candidate) => candidate.trim() && !COMMENT.test(candidate));
  return line !== undefined && !NON_BASE.test(line.trim());
}

/** Whether `sample` is FASTQ or one sequence per line, which only `readSequenceSet` reads. */
export const isReadList = (sample: string): boolean => looksLikeFastq(sample) || looksLikeSequenceLines(sample);

/** Whether the sequences in `sample` have more U than T. Database entries and books spell RNA with T. */
export function isRnaSample(sample: string): boolean {
  if (!looksLikeFasta(sample) && !isReadList(sample)) return false;
  // The line after a FASTQ `+` line holds qualities.
  const letters = sample.replace(/^\+.*\n.*$|^\s*[>@#;].*$/gm, '');
  return guessTextAlphabet(letters) === ALPHABETS.rna;
}

/** Lazily yields the sequences as pieces, which may be retained. An unnamed sequence is named by its number. */
export function readSequenceSet(reader: TextReader, warn: Warn): Iterable<Piece & Lineage> {
  const sample = reader.sample();
  if (looksLikeFastq(sample)) return toPieces(readFastq(reader), reader);
  return looksLikeSequenceLines(sample) ? toPieces(readLines(reader), reader) : readPieceFile(reader, warn).pieces;
}

function* readLines(reader: TextReader): Generator<AlignedRecord> {
  for (const line of reader)
    if (line.trim() && !COMMENT.test(line)) yield { name: '', letters: line.trim(), lineNumber: reader.lineNumber };
}

function* toPieces(records: Iterable<AlignedRecord>, reader: TextReader): Generator<Piece> {
  const slabs = new BaseSlabs();
  let number = 0;
  for (const { name: recordName, letters, lineNumber } of records) {
    const name = getRecordName(recordName, ++number);
    const invalidCharacter = NON_BASE.exec(letters)?.[0];
    if (invalidCharacter) reader.fail(`entry ${name} ${formatNonDnaError(letters, invalidCharacter)}`, lineNumber);
    if (!letters) continue;
    slabs.append(toBases(letters));
    yield { name, fullName: '', number, ...createLinearPlacement(letters.length), bases: slabs.takeSequence() };
  }
}
