/**
 * PHYLIP reader. A file need not declare whether it is interleaved, or whether names are 10 characters wide or end at
 * whitespace. Each layout is tried, and the one that matches the dimensions on the first line is used.
 */

import { formatCount } from '../../core/errors';
import { splitFields, type TextReader } from '../../io/text-reader';
import {
  type AlignedRecord,
  expandMatchCharacters,
  type NoteHandler,
  rejectSecondAlignment,
  removeWhitespace,
} from './record';

const SIZE_LINE = /^\s*(\d+)[ \t]+(\d+)([ \tA-Za-z]*)$/;
const NAME_LENGTH = 10;

interface Line {
  text: string;
  lineNumber: number;
}

type Splitter = (line: Line) => AlignedRecord;
type Layout = (lines: Line[], sequenceCount: number, width: number, splitLine: Splitter) => AlignedRecord[] | undefined;

/** A count matrix can also start with two integers, so letters are required on the following lines. */
export function looksLikePhylip(sample: string): boolean {
  const [, first = '', following = ''] = /^\s*(.*)\n\s*(.*\n?.*)/.exec(sample) ?? [];
  return SIZE_LINE.test(first) && /[A-DF-Za-df-z]/.test(following);
}

const splitRecord = ({ text, lineNumber }: Line, end: number): AlignedRecord => ({
  name: text.slice(0, end).trim(),
  letters: removeWhitespace(text.slice(end)),
  lineNumber,
});

const SPLITTERS: Splitter[] = [
  (line) => splitRecord(line, /^\s*\S+/.exec(line.text)?.[0].length ?? 0),
  (line) => splitRecord(line, NAME_LENGTH),
];

const parseSequential: Layout = (lines, _, width, splitLine) => {
  const records: AlignedRecord[] = [];
  for (const line of lines) {
    const last = records.at(-1);
    if (last && last.letters.length < width) last.letters += removeWhitespace(line.text);
    else records.push(splitLine(line));
  }
  return records;
};

/** Returns undefined unless the lines form complete blocks and the rows of the first block have equal lengths. */
const parseInterleaved: Layout = (lines, sequenceCount, _, splitLine) => {
  if (lines.length % sequenceCount) return undefined;
  const records = lines.slice(0, sequenceCount).map(splitLine);
  if (records.some(({ letters }) => letters.length !== records[0].letters.length)) return undefined;
  const repeatsNames = lines
    .slice(sequenceCount, 2 * sequenceCount)
    .every((line, i) => splitLine(line).name === records[i].name);
  lines.slice(sequenceCount).forEach((line, i) => {
    records[i % sequenceCount].letters += repeatsNames ? splitLine(line).letters : removeWhitespace(line.text);
  });
  return records;
};

/** Removes the digit rows (weights, categories) and trailing trees that old programs add to the sequences. */
function removeOptionLines(lines: Line[]): Line[] {
  const isMostlyDigits = ({ text }: Line): boolean =>
    2 * text.slice(NAME_LENGTH).replace(/\D/g, '').length >= removeWhitespace(text.slice(NAME_LENGTH)).length &&
    /\d\s*$/.test(text);
  const firstTree = lines.findIndex(({ text }) => /^\s*\(/.test(text));
  return lines.slice(0, firstTree < 0 ? undefined : firstTree).filter((line) => !isMostlyDigits(line));
}

function readLines(reader: TextReader, sequenceCount: number): Line[] {
  const lines: Line[] = [];
  for (const text of reader) {
    if (/^\s*\d+\s+\d+\s*$/.test(text) && Number(splitFields(text)[0]) === sequenceCount)
      rejectSecondAlignment(reader, reader.lineNumber);
    if (text.trim()) lines.push({ text, lineNumber: reader.lineNumber });
  }
  return lines;
}

export function readPhylip(reader: TextReader, addNote: NoteHandler): AlignedRecord[] {
  reader.skipBlankLines();
  const [, sequences, columns, options] = SIZE_LINE.exec(reader.requireLine('its size')) as RegExpExecArray;
  const [sequenceCount, width, sizeLine] = [Number(sequences), Number(columns), reader.lineNumber];
  const unused = options.replace(/[IS\s]/gi, '');
  if (unused) addNote(`PHYLIP options ${unused} are ignored; every column and sequence has weight 1`);
  const lines = unused ? removeOptionLines(readLines(reader, sequenceCount)) : readLines(reader, sequenceCount);
  const hasDeclaredSize = (records?: AlignedRecord[]): boolean =>
    records?.length === sequenceCount && records.every(({ letters }) => letters.length === width);
  const [sequentialRecords, interleavedRecords] = [parseSequential, parseInterleaved].map((parseLayout) =>
    SPLITTERS.map((splitLine) => parseLayout(lines, sequenceCount, width, splitLine)).find(hasDeclaredSize),
  );
  const hasEmptyLineAfterBlock = lines[sequenceCount]?.lineNumber > lines[sequenceCount - 1]?.lineNumber + 1;
  const declaredLayout = /[IS]/i.exec(options)?.[0].toUpperCase();
  const prefersInterleaved = declaredLayout ? declaredLayout === 'I' : hasEmptyLineAfterBlock;
  const isAmbiguous =
    sequentialRecords &&
    interleavedRecords &&
    sequentialRecords.some(({ letters }, i) => letters !== interleavedRecords[i].letters);
  if (isAmbiguous && !prefersInterleaved && !declaredLayout)
    reader.fail('PHYLIP data is valid as interleaved or as sequential; expected I or S in the header', sizeLine);
  const records = prefersInterleaved
    ? (interleavedRecords ?? sequentialRecords)
    : (sequentialRecords ?? interleavedRecords);
  if (!records) {
    const size = `${formatCount(sequenceCount, 'sequence')} of ${formatCount(width, 'column')}`;
    return reader.fail(`PHYLIP data does not match the header; expected ${size}`, sizeLine);
  }
  const hasDots = records.map(({ letters }) => letters.includes('.'));
  if (hasDots[0] || !hasDots.includes(true)) return records;
  addNote('"." is read as the letter of the first sequence, following the PHYLIP convention');
  return expandMatchCharacters(records, '.');
}
