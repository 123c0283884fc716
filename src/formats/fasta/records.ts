import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';
import { FastaTokenizer } from './tokenizer';

export interface FastaRecord {
  /** The header's first word. */
  name: string;
  /** The rest of the header. */
  description: string;
  /** The original text without whitespace and position numbers. Case, gaps and a terminal `*` are preserved. */
  letters: string;
  /** The line number of the header, for messages. */
  lineNumber: number;
}

/** Yields one record at a time, without normalizing its letters. */
export function* readFasta(reader: TextReader): Generator<FastaRecord> {
  const tokenizer = new FastaTokenizer(reader);
  while (tokenizer.nextRecord()) {
    const { name, description } = tokenizer.getHeader();
    yield { name, description, letters: tokenizer.readLetters(), lineNumber: tokenizer.headerLineNumber };
  }
}

export function writeFasta(sink: Sink, header: string, letters: string, lineLength = 60): void {
  sink.write(`>${header.replace(/[\r\n]+/g, ' ')}\n`);
  for (let offset = 0; offset < letters.length; offset += lineLength)
    sink.write(`${letters.slice(offset, offset + lineLength)}\n`);
}
