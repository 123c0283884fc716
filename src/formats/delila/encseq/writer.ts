import { type CodingRegion, computeVectorLength, type Word } from '../../../core/information/encoding';
import { formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';

export const COUNTS_PER_LINE = 16;
const BUFFER_LENGTH = 256 * 1024;
/** A space, ten digits and a newline. */
const MAX_FIELD_LENGTH = 12;
const LF = 10;

/** The four bytes `   0` as a little-endian word. ORing a digit into its top byte produces a field in one store. */
export const ZERO_FIELD = 0x30202020;

/** Formats a word as its length and skips, such as `1` or `3 : 0 2`. */
export function formatCodingWord({ length, skips }: Word): string {
  return length === 1 ? '1' : `${length} : ${skips.join(' ')}`;
}

function formatRegion({ from, to: fieldOffset, window, windowStep, word, wordStep }: CodingRegion): string[] {
  return [
    ` ${from} to ${fieldOffset} is encoded as:`,
    `      ${window} long windows`,
    `      ${windowStep} bases shift to new window`,
    `      ${formatCodingWord(word)} are the coding units`,
    `      ${wordStep} bases shift to new coding site`,
    '',
  ];
}

/** Writes an encseq file. Each vector is consumed before the next is requested, so `vectors` may reuse one array. */
export function writeEncseq(
  sink: Sink,
  bookTitleLine: string,
  regions: readonly CodingRegion[],
  vectors: Iterable<Int32Array>,
): void {
  writeLines(sink, [
    ' encode 1.42; encoding of sequences in',
    ` ${bookTitleLine}`,
    '',
    ` ${regions.length} independently coded regions`,
    '',
    ...regions.flatMap(formatRegion),
    ` ${computeVectorLength(regions)} is the vector length`,
    '',
  ]);
  const buffer = Buffer.allocUnsafe(BUFFER_LENGTH);
  const view = new DataView(buffer.buffer, buffer.byteOffset);
  let usedBytes = 0;
  for (const vector of vectors) {
    for (let start = 0; start < vector.length; start += COUNTS_PER_LINE) {
      if (usedBytes > BUFFER_LENGTH - COUNTS_PER_LINE * MAX_FIELD_LENGTH) {
        sink.write(buffer.subarray(0, usedBytes));
        usedBytes = 0;
      }
      const end = Math.min(start + COUNTS_PER_LINE, vector.length);
      if (writeDigitFields(view, usedBytes, vector, start, end)) usedBytes += 4 * (end - start);
      else for (let i = start; i < end; i++) usedBytes += buffer.write(` ${formatInteger(vector[i], 3)}`, usedBytes);
      buffer[usedBytes++] = LF;
    }
  }
  sink.write(buffer.subarray(0, usedBytes));
}

/**
 * Writes `vector[start..end)` as single-digit fields at `offset`; returns false if a count may exceed 9. `end − start`
 * must be a multiple of 4.
 */
function writeDigitFields(view: DataView, offset: number, vector: Int32Array, start: number, end: number): boolean {
  let combinedBits = 0;
  for (let i = start, fieldOffset = offset; i < end; i += 4, fieldOffset += 16) {
    const a = vector[i];
    const c = vector[i + 1];
    const g = vector[i + 2];
    const t = vector[i + 3];
    view.setInt32(fieldOffset, ZERO_FIELD | (a << 24), true);
    view.setInt32(fieldOffset + 4, ZERO_FIELD | (c << 24), true);
    view.setInt32(fieldOffset + 8, ZERO_FIELD | (g << 24), true);
    view.setInt32(fieldOffset + 12, ZERO_FIELD | (t << 24), true);
    combinedBits |= a | c | g | t;
  }
  // The bitwise OR of non-negative integers is at least their maximum.
  return combinedBits < 10;
}
