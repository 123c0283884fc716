/** Readers for sequential formats other than FASTA: PIR, FASTQ and IntelliGenetics. */

import { quoteText } from '../../core/errors';
import { describeFound, type TextReader } from '../../io/text-reader';
import { type AlignedRecord, removeWhitespace } from './record';

const PIR_HEADER = /^\s*>(?:P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);\s*(.*)/;

/** A FASTA header can match `PIR_HEADER`, so the terminating `*` is also required. */
export const looksLikePir = (sample: string): boolean => PIR_HEADER.test(sample) && /\*[ \t]*$/m.test(sample);

/** Yields PIR records: a header, a description line, and letters terminated by `*`. */
export function* readPir(reader: TextReader): Generator<AlignedRecord> {
  while (reader.skipBlankLines() !== undefined) {
    const header = reader.requireLine('a header');
    // Modeller writes `C;` and `R;` comment lines between records.
    if (/^[CR];/.test(header)) continue;
    const name =
      PIR_HEADER.exec(header)?.[1] ?? reader.fail(`${describeFound(header)}; expected a PIR header such as >P1;NAME`);
    const { lineNumber } = reader;
    reader.requireLine('a description');
    let letters = '';
    for (let part = ''; !part.endsWith('*'); letters += part)
      part = removeWhitespace(reader.requireLine(`the * that ends ${quoteText(name)}`));
    yield { name: name.trim(), letters: letters.slice(0, -1), lineNumber };
  }
}

export const looksLikeFastq = (sample: string): boolean => /^\s*@.*\n[^@+]*\n\+/.test(sample);

/** Yields FASTQ records. Letters and qualities may span several lines; qualities are validated and discarded. */
export function* readFastq(reader: TextReader): Generator<AlignedRecord> {
  while (reader.skipBlankLines() !== undefined) {
    const header = reader.requireLine('a header').trim();
    if (header[0] !== '@') reader.fail(`${describeFound(header)}; expected a FASTQ header, which starts with @`);
    const { lineNumber } = reader;
    const name = header.slice(1).split(/\s/, 1)[0];
    let [letters, qualities, line] = ['', '', ''];
    for (; line[0] !== '+'; line = reader.requireLine('a line that starts with +').trim()) letters += line;
    if (line !== '+' && line.slice(1).split(/\s/, 1)[0] !== name)
      reader.fail(`${describeFound(line)}; expected + alone, or with the name ${quoteText(name)}`);
    while (qualities.length < letters.length) qualities += reader.requireLine('a quality for each base').trim();
    if (qualities.length > letters.length || /[^!-~]/.test(qualities))
      reader.fail(
        `read ${quoteText(name)} has invalid quality scores; expected ${letters.length} characters from ! to ~`,
      );
    yield { name, letters, lineNumber };
  }
}

/** Detects comment lines, a name, a sequence line longer than the name, and a later comment line. */
export function looksLikeIntelliGenetics(sample: string): boolean {
  const [, name, letters] = /^\s*(?:;.*\n)+([^\s>;]+)[ \t]*\n([-.?*A-Za-z]+)[12]?\s(?:.*\n)*?;/.exec(sample) ?? [];
  return name !== undefined && name.length < letters.length;
}

/** Yields IntelliGenetics (MASE) records, dropping the topology suffix: 1 for linear, 2 for circular. */
export function* readIntelliGenetics(reader: TextReader): Generator<AlignedRecord> {
  while (reader.skipBlankLines() !== undefined) {
    const name = reader.requireLine('a name').trim();
    if (name[0] === ';') continue;
    const { lineNumber } = reader;
    let letters = '';
    while (reader.peekLine()?.startsWith(';') === false) letters += removeWhitespace(reader.requireLine('letters'));
    yield { name, letters: letters.replace(/[12]$/, ''), lineNumber };
  }
}
