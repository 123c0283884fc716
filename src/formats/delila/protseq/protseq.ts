/** alpro's aligned input: FASTA, or Delila's format, in which a period terminates each sequence. */

import { quoteText, type Warn } from '../../../core/errors';
import type { Sink } from '../../../io/sink';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { looksLikeFasta } from '../../fasta/syntax';
import { createLetterTable, FastaTokenizer } from '../../fasta/tokenizer';

export interface Protseq {
  /** The lines before the first sequence, each starting with `*`. */
  comments: string[];
  /** Lazy and single-pass. */
  sequences: Iterable<string>;
}

const SEQU_LINE_LENGTH = 61;
const [CLASSIC_FASTA_LETTERS, FASTA_LETTERS] = [/[-a-z]/i, /[-.a-z]/i].map((pattern) =>
  createLetterTable((code) => Number(pattern.test(String.fromCharCode(code)))),
);

/** A period in FASTA is a gap, unless it ends a sequence. With `isClassic` it is dropped, as in the original. */
export function readProtseq(reader: TextReader, warn: Warn, isClassic = false): Protseq {
  if (looksLikeFasta(reader.sample())) return readFastaProtseq(new FastaTokenizer(reader), warn, isClassic);
  if (reader.skipBlankLines()?.[0] !== '*')
    reader.fail(`${describeFound(reader.nextLine())}; expected a first line that starts with > (FASTA) or *`);
  const comments: string[] = [];
  while (reader.peekLine()?.trimStart()[0] === '*') comments.push(reader.requireLine('a comment').trimStart());
  return { comments, sequences: readTerminatedSequences(reader) };
}

/** The comments are the header lines before the first letter. */
function readFastaProtseq(tokenizer: FastaTokenizer, warn: Warn, isClassic: boolean): Protseq {
  const comments: string[] = [];
  while (tokenizer.nextRecord()) {
    comments.push(`*${tokenizer.getHeaderLine().slice(1)}`);
    if (tokenizer.seekLetter()) break;
  }
  return { comments, sequences: readFastaSequences(tokenizer, warn, isClassic) };
}

/** Starts after the first header. Like the original alpro, skips records without letters. */
function* readFastaSequences(tokenizer: FastaTokenizer, warn: Warn, isClassic: boolean): Generator<string> {
  const { reader } = tokenizer;
  let innerPeriodLineNumber: number | undefined;
  const handleOtherLetter = (): void => {
    const character = tokenizer.getCharacter();
    if (character === '.') {
      if (!innerPeriodLineNumber && tokenizer.getLine() !== '.') innerPeriodLineNumber = reader.lineNumber + 1;
      tokenizer.advance(1);
    } else if (character !== '*' || !tokenizer.skipStopMark())
      tokenizer.fail(`found ${quoteText(character)}; expected letters, and - for a gap`);
  };
  let sequence: string;
  do {
    sequence = tokenizer.readLetters(isClassic ? CLASSIC_FASTA_LETTERS : FASTA_LETTERS, handleOtherLetter);
    if (sequence.includes('.')) sequence = sequence.replace(/\.$/, '').replaceAll('.', '-');
    if (sequence) yield sequence;
  } while (tokenizer.nextRecord());
  if (!sequence) reader.fail('the last header has no sequence; expected letters after it');
  if (innerPeriodLineNumber)
    warn(
      `${reader.name}:${innerPeriodLineNumber}: full stops are dropped, which shifts what follows; write a gap as -`,
    );
}

function* readTerminatedSequences(reader: TextReader): Generator<string> {
  let sequence = '';
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    if (line[0] === '*' || line[0] === '>') continue;
    const periodIndex = line.indexOf('.');
    const letters = periodIndex < 0 ? line.trimEnd() : line.slice(0, periodIndex);
    if (/\s/.test(letters)) reader.fail('whitespace inside a sequence; expected - for a gap');
    sequence += letters;
    if (periodIndex < 0) continue;
    if (!sequence) reader.fail('the sequence is empty; expected letters before the full stop');
    yield sequence;
    sequence = '';
  }
  if (sequence) reader.fail('the file ends inside a sequence; expected a full stop');
}

/** Writes one period-terminated sequence of the `sequ` file that makebk reads. */
export function writeTerminatedSequence(sink: Sink, sequence: string): void {
  for (let offset = 0; offset < sequence.length; offset += SEQU_LINE_LENGTH) {
    const end = offset + SEQU_LINE_LENGTH;
    sink.write(`${sequence.slice(offset, end)}${end < sequence.length ? '' : '.'}\n`);
  }
}
