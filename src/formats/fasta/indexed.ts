/** Random access to FASTA through a `samtools faidx` index (`.fai`). Reads only the headers and the requested pages. */

import { InputError } from '../../core/errors';
import type { Bases } from '../../core/sequence/bases';
import type { GenomeSource, SequenceHeader } from '../../core/sequence/genome';
import { createLetterEncoder } from '../../core/sequence/letter-encoder';
import { PAGE_LENGTH, PagedBases } from '../../core/sequence/paged-bases';
import { parseInteger } from '../../io/numbers';
import type { RandomAccessFile } from '../../io/random-access';
import type { TextReader } from '../../io/text-reader';
import { allocateBytes, toText } from '../../platform/bytes';
import { isLetterCode, parseFastaHeader, STOP_MARK, toSequenceHeader } from './syntax';

interface IndexEntry {
  name: string;
  length: number;
  /** Byte offset of the first base. */
  offset: number;
  basesPerLine: number;
  bytesPerLine: number;
}

const MAX_HEADER_LENGTH = 65_536;
/** Matches the text between the last base of one sequence and the first base of the next. */
const BETWEEN_SEQUENCES = /^(?:\s*\n)?(>.*)\r?\n$/;

/** Returns undefined if `index` does not match `file`, for example because the file was modified after indexing. */
export function openIndexedGenome(file: RandomAccessFile, index: TextReader): GenomeSource | undefined {
  const entries = readIndex(index);
  const headers = entries && readHeaders(file, entries);
  if (!headers) return undefined;
  return function* () {
    const [bases, readPage] = [new PagedBases(), createPageReader(file)];
    for (const [i, entry] of entries.entries()) {
      bases.reset(entry.length, (page, start) => {
        if (readPage(page, start, entry)) return;
        throw new InputError(
          `${file.name}: ${entry.name} has invalid sequence data at the offset in ${index.name}, near base ${start + 1}; expected an index made from this file`,
        );
      });
      yield { header: headers[i], length: entry.length, first: 1, bases };
    }
  };
}

function readIndex(index: TextReader): IndexEntry[] | undefined {
  const entries: IndexEntry[] = [];
  for (const line of index) {
    if (!line.trim()) continue;
    const [name, ...cells] = line.trim().split(/\s+/);
    const numbers = cells.map((cell) => parseInteger(cell) ?? 0);
    const [length, offset, basesPerLine, bytesPerLine] = numbers;
    const lineEndLength = bytesPerLine - basesPerLine;
    if (numbers.length !== 4 || numbers.some((number) => number < 1) || lineEndLength < 0 || lineEndLength > 2)
      return undefined;
    entries.push({ name, length, offset, basesPerLine, bytesPerLine });
  }
  return entries.length ? entries : undefined;
}

const getByteOffset = ({ offset, basesPerLine, bytesPerLine }: IndexEntry, base: number): number =>
  offset + Math.floor(base / basesPerLine) * bytesPerLine + (base % basesPerLine);

/** samtools counts position numbers and a trailing `*` as bases, so an index of a file with either is unusable. */
const isCountedLetter = (code: number): boolean => isLetterCode(code) && code !== STOP_MARK;

/**
 * Reads the headers, which declare the topology. Returns undefined if one is not at its indexed offset, or if a
 * sequence does not start and end with a letter.
 */
function readHeaders(file: RandomAccessFile, entries: IndexEntry[]): SequenceHeader[] | undefined {
  /** Returns the text from byte `start` to `end`. The same read checks the adjacent bytes, if the file has them. */
  const readSeparator = (start: number, end: number): string | undefined => {
    if (start > end || end - start > MAX_HEADER_LENGTH || end > file.size) return undefined;
    const [lengthBefore, lengthAfter] = [Number(start > 0), Number(end < file.size)];
    const bytes = file.read(start - lengthBefore, end + lengthAfter);
    if (lengthBefore && !isCountedLetter(bytes[0])) return undefined;
    if (lengthAfter && !isCountedLetter(bytes[bytes.length - 1])) return undefined;
    return toText(bytes, lengthBefore, bytes.length - lengthAfter);
  };
  const headers: SequenceHeader[] = [];
  let end = 0;
  for (const entry of entries) {
    const header = parseFastaHeader(BETWEEN_SEQUENCES.exec(readSeparator(end, entry.offset) ?? '')?.[1] ?? '');
    if (header.name !== entry.name) return undefined;
    headers.push(toSequenceHeader(header));
    end = getByteOffset(entry, entry.length - 1) + 1;
  }
  return readSeparator(end, file.size)?.trim() === '' ? headers : undefined;
}

/**
 * Returns a function that fills `page` from base `start`, and returns false if the bytes are not `page.length` bases.
 */
function createPageReader(file: RandomAccessFile): (page: Bases, start: number, entry: IndexEntry) => boolean {
  const [encode, buffer] = [createLetterEncoder(), allocateBytes(2 * PAGE_LENGTH)];
  return (page, start, entry) => {
    const text = file.read(getByteOffset(entry, start), getByteOffset(entry, start + page.length - 1) + 1, buffer);
    const { bases, consumedLength } = encode(text);
    if (consumedLength < text.length || bases.length !== page.length) return false;
    page.set(bases);
    return true;
  };
}
