import { type CodingRegion, computeVectorLength } from '../../../core/information/encoding';
import { rejectOtherFormats } from '../../../io/known-formats';
import { parseReal } from '../../../io/numbers';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { COUNTS_PER_LINE, ZERO_FIELD } from './writer';

export const MAX_VECTOR_LENGTH = 50_000_000;

export interface EncseqHeader {
  /** Lines 1 and 2, which rseq copies. */
  sourceLines: string[];
  regions: CodingRegion[];
}

const LF = 10;
const NON_DIGIT_MASK = ~0x01000000;

/** Returns the integers on the next non-empty line, which must contain `label` and at least `minCount` integers. */
function readLabelledIntegers(reader: TextReader, label: string, minCount = 1): number[] {
  reader.skipBlankLines();
  const line = reader.requireLine(`"${label}" in the header of encode's output`);
  const numbers = (line.match(/-?\d+/g) ?? []).map(Number);
  const isLabelled = line.toLowerCase().replace(/\s+/g, ' ').includes(label);
  if (!isLabelled || numbers.length < minCount)
    reader.fail(`${describeFound(line.trim())}; expected "${label}" as encode writes it`);
  return numbers;
}

function readRegion(reader: TextReader): CodingRegion {
  const [from, to] = readLabelledIntegers(reader, 'is encoded as', 2);
  const [window] = readLabelledIntegers(reader, 'long windows');
  const [windowStep] = readLabelledIntegers(reader, 'new window');
  const [length, ...skips] = readLabelledIntegers(reader, 'coding units');
  const [wordStep] = readLabelledIntegers(reader, 'new coding site');
  if (from > to || Math.min(window, windowStep, length, wordStep) < 1) {
    reader.fail('invalid coded region; expected an ascending range, and lengths and steps of 1 or more');
  }
  return { from, to, window, windowStep, word: { length, skips }, wordStep };
}

export function readEncseqHeader(reader: TextReader): EncseqHeader {
  const first = reader.skipBlankLines() ?? reader.fail('the file is empty; expected the output of encode');
  rejectOtherFormats(reader, 'the output of encode', ["encode's encseq"]);
  if (!/^\s*encode\b/i.test(first))
    reader.fail(`${describeFound(first)}; expected the output of encode`, reader.lineNumber + 1);
  reader.nextLine();
  reader.skipBlankLines();
  const sourceLines = [first, reader.requireLine("the book's title")];
  const [regionCount] = readLabelledIntegers(reader, 'coded regions');
  const regions: CodingRegion[] = [];
  while (regions.length < regionCount) regions.push(readRegion(reader));
  const [length] = readLabelledIntegers(reader, 'vector length');
  if (length > MAX_VECTOR_LENGTH) reader.fail(`the vector length is ${length}; expected at most ${MAX_VECTOR_LENGTH}`);
  if (length !== computeVectorLength(regions)) {
    reader.fail(`the vector length is ${length}; expected ${computeVectorLength(regions)}, to fit the coded regions`);
  }
  return { sourceLines, regions };
}

/** Returns the element-wise sum of the vectors after the header. Elements may be fractional weights. */
export function sumVectors(reader: TextReader, length: number): Float64Array {
  const sums = new Float64Array(length);
  let vectorIndex = 0;
  for (let block = reader.nextBlock(); block; block = reader.nextBlock()) {
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    for (let offset = 0; offset < block.length;) {
      reader.lineNumber++;
      const count = Math.min(COUNTS_PER_LINE, length - vectorIndex);
      const fixedWidthEnd = offset + 4 * count;
      if (block[fixedWidthEnd] === LF && addBinaryLine(view, offset, count, sums, vectorIndex)) {
        vectorIndex += count;
        offset = fixedWidthEnd + 1;
      } else {
        const end = block.indexOf(LF, offset);
        vectorIndex = addGeneralLine(reader, block.toString('utf8', offset, end), sums, vectorIndex);
        offset = end + 1;
      }
      if (vectorIndex === length) vectorIndex = 0;
    }
  }
  if (vectorIndex) reader.fail(`the last vector has ${vectorIndex} numbers; expected ${length}`);
  return sums;
}

/**
 * Fast path: adds a line of 4-byte fields that are all 0 or 1 to `sums`. Returns false, adding nothing, for any other
 * line.
 */
function addBinaryLine(
  view: DataView,
  offset: number,
  count: number,
  sums: Float64Array,
  vectorIndex: number,
): boolean {
  let differingBits = 0;
  for (let i = 0; i < count; i++) differingBits |= view.getInt32(offset + 4 * i, true) ^ ZERO_FIELD;
  if (differingBits & NON_DIGIT_MASK) return false;
  for (let i = 0; i < count; i++) sums[vectorIndex + i] += view.getUint8(offset + 4 * i + 3) & 1;
  return true;
}

/**
 * Adds the numbers of `line` to `sums` from index `start`, and returns the next index. Text after a vector's last
 * number is ignored.
 */
function addGeneralLine(reader: TextReader, line: string, sums: Float64Array, start: number): number {
  const numbers = line.match(/\S+/g)?.slice(0, sums.length - start) ?? [];
  numbers.forEach((text, i) => {
    const weight = parseReal(text) ?? -1;
    if (weight < 0) reader.fail(`${describeFound(text)}; expected a count or weight of 0 or more`);
    sums[start + i] += weight;
  });
  return start + numbers.length;
}
