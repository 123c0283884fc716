/** Readers for Clustal, Stockholm and MSF, which split an alignment into blocks of `NAME LETTERS` lines. */

import { quoteText } from '../../core/errors';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { type AlignedRecord, rejectSecondAlignment } from './record';

export const looksLikeStockholm = (sample: string): boolean => /^\s*#\s*STOCKHOLM/i.test(sample);

/** Other aligners that write Clustal format put their own name in the header. */
export const looksLikeClustal = (sample: string): boolean =>
  /^\s*(CLUSTAL|(MUSCLE|PROBCONS)\b|[a-z].*\balignment\b.*\n\s*\S+[ \t]+[-.~*?a-z]+([ \t]+\d+)?[ \t]*\n)/i.test(sample);

/** Detects Clustal without a header: the first two names repeat after an empty line. */
export const looksLikeBareBlocks = (sample: string): boolean =>
  /^\s*([^\s>#;]\S*)[ \t]+\S.*\n(\S+)[ \t]+\S.*\n(?:.*\n)*?[ \t]*\n\1[ \t]+\S.*\n\2[ \t]/.test(sample);

export const looksLikeMsf = (sample: string): boolean =>
  /^\s*(!![NA]A_MULTIPLE_ALIGNMENT|PileUp\b|MSF\b)|^.*\bMSF: *\d+/m.test(sample) && /^\s*Name: .*Len:/m.test(sample);

/**
 * Concatenates each record's letters across blocks. Truncated names may repeat within a block and are matched by order.
 */
function joinBlocks(reader: TextReader, parseLetters: (words: string[]) => string | undefined): AlignedRecord[] {
  const records = new Map<string, AlignedRecord>();
  const nameCounts = new Map<string, number>();
  for (const line of reader) {
    if (!line.trim()) nameCounts.clear();
    if (line.trim() === '//') break;
    // Skip comments, conservation lines and rulers.
    if (/^\s*#|^[\s*:.]*$|^\s[\s\d]*$/.test(line)) continue;
    const [name, ...words] = splitFields(line);
    const letters = parseLetters(words) ?? reader.fail(`${describeFound(line)}; expected a name and its sequence`);
    const occurrence = (nameCounts.get(name) ?? 0) + 1;
    nameCounts.set(name, occurrence);
    const key = `${name} ${occurrence}`;
    const record = records.get(key) ?? { name, letters: '', lineNumber: reader.lineNumber };
    record.letters += letters;
    records.set(key, record);
  }
  if (reader.skipBlankLines() !== undefined) rejectSecondAlignment(reader, reader.lineNumber + 1);
  return [...records.values()];
}

/** Reads blocks without a header. A line may end with a residue count. */
export function readBareBlocks(reader: TextReader): AlignedRecord[] {
  return joinBlocks(reader, ([letters, ...rest]) => (/^\d*$/.test(rest.join(' ')) ? letters : undefined));
}

export function readBlocks(reader: TextReader): AlignedRecord[] {
  reader.skipBlankLines();
  reader.nextLine();
  return readBareBlocks(reader);
}

/** Reads MSF, whose header declares each sequence's length. Shorter sequences are padded with gaps. */
export function readMsf(reader: TextReader): AlignedRecord[] {
  const lengths: number[] = [];
  for (let line = ''; line.trim() !== '//'; line = reader.requireLine('the // that ends the MSF header')) {
    const length = /^\s*Name: .*\bLen: *(\d+)/.exec(line)?.[1];
    if (length) lengths.push(Number(length));
  }
  const records = joinBlocks(reader, (words) => words.join(''));
  if (records.length !== lengths.length)
    reader.fail(
      `the file has ${records.length} sequences; expected the ${lengths.length} declared in the MSF header`,
      0,
    );
  const width = lengths.reduce((a, b) => Math.max(a, b), 0);
  return records.map((record, i) => {
    const { name, letters, lineNumber } = record;
    if (letters.length < lengths[i])
      reader.fail(`sequence ${quoteText(name)} has ${letters.length} columns; expected Len: ${lengths[i]}`, lineNumber);
    return { ...record, letters: letters.padEnd(width, '-') };
  });
}
