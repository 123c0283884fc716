import { formatCount, quoteText, type Warn } from '../../../core/errors';
import { getIntervalLength, type Interval } from '../../../core/interval/interval';
import { type Bases, toBases, UNKNOWN_BASE } from '../../../core/sequence/bases';
import { rejectOtherFormats } from '../../../io/known-formats';
import type { TextReader } from '../../../io/text-reader';
import { detectNonDna } from '../../fasta/dna-check';
import { readFasta } from '../../fasta/records';
import { getRecordName, looksLikeFasta, stripStopMark } from '../../fasta/syntax';
import { looksLikeBook } from '../book/reader';
import { readSequ } from './sequ';

export interface RawSequence {
  name: string;
  fullName: string;
  bases: Bases;
  /** The runs of non-base characters that were replaced. */
  replaced: Interval[];
}

function findUnknownRuns(bases: Bases): Interval[] {
  const runs: Interval[] = [];
  for (let start = bases.indexOf(UNKNOWN_BASE); start >= 0; start = bases.indexOf(UNKNOWN_BASE, start)) {
    const first = start + 1;
    while (bases[start] === UNKNOWN_BASE) start++;
    runs.push({ start: first, end: start });
  }
  return runs;
}

function* readRawRecords(
  reader: TextReader,
  warn: Warn,
): Generator<{ name: string; description: string; letters: string }> {
  const sample = reader.sample();
  if (looksLikeBook(sample)) reader.fail('this is a book already; expected raw sequences or FASTA');
  if (/^\s*LOCUS\s/.test(sample)) reader.fail('this is GenBank, which dbbk reads; expected raw sequences or FASTA');
  rejectOtherFormats(reader, 'raw sequences or FASTA', ['FASTA']);
  if (looksLikeFasta(sample)) {
    for (const record of readFasta(reader)) yield { ...record, letters: stripStopMark(record.letters) };
    return;
  }
  for (const { letters, isTerminated: isEnded } of readSequ(reader)) {
    if (letters.includes('>'))
      reader.fail('invalid character ">" in raw sequences; expected FASTA to start with its first header');
    if (!isEnded) warn(`${reader.name}: the last sequence has no period; lines are joined until a period ends them`);
    yield { name: '', description: '', letters };
  }
}

/**
 * Yields the sequences of a `sequ` or FASTA file. An unnamed one is `pieceN`, where N is its 1-based index. With
 * `isClassic`, an unknown base becomes `a`, as in the original.
 */
export function* readRawSequences(reader: TextReader, isClassic: boolean, warn: Warn): Generator<RawSequence> {
  let [sequenceCount, emptyCount, replacedCount, example] = [0, 0, 0, ''];
  for (const { name, description, letters } of readRawRecords(reader, warn)) {
    if (!letters) {
      emptyCount++;
      continue;
    }
    const error = detectNonDna(letters);
    if (error) reader.fail(`${getRecordName(name, sequenceCount + 1)} ${error}`);
    const bases = toBases(letters);
    const replaced = findUnknownRuns(bases);
    if (isClassic) for (const { start, end } of replaced) bases.fill(0, start - 1, end);
    sequenceCount++;
    const sequence = { name: getRecordName(name, sequenceCount), fullName: description, bases, replaced };
    if (replaced.length) example ||= `${quoteText(letters[replaced[0].start - 1])} in ${sequence.name}`;
    for (const run of replaced) replacedCount += getIntervalLength(run);
    yield sequence;
  }
  if (!sequenceCount) reader.fail('there is no sequence; expected bases ended by a period, or FASTA');
  if (emptyCount) warn(`${reader.name}: left out ${formatCount(emptyCount, 'empty sequence')}`);
  if (replacedCount)
    warn(
      `${reader.name}: wrote ${isClassic ? 'a' : 'N'} for ${formatCount(replacedCount, 'character')} other than acgtu, such as ${example}`,
    );
}
