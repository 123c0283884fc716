/** Turns text as people save it into plain UTF-8 with LF line ends. */

import { InputError, type Warn } from '../core/errors';
import { type Bytes, isAscii, isUtf8, joinBytes, toBytes, toLatin1 } from '../platform/bytes';
import { rejectBinaryFormats } from './binary-formats';
import { type Chunks, decompressChunks, peekMagicBytes } from './chunks';

const LF = 10;
const CR = 13;
const ESCAPE = 27;
const UTF16_BYTE_ORDER_MARKS: ReadonlyMap<number, string> = new Map([
  [0xfffe, 'utf-16le'],
  [0xfeff, 'utf-16be'],
]);
/** What `grep --color` and the like leave in a file. */
const COLOUR_CODES = new RegExp(`${String.fromCharCode(ESCAPE)}\\[[\\d;]*[mK]`, 'g');

const MAX_LINE_LENGTH = 256 * 2 ** 20;
/** A longer sequence line of a FASTA file is wrapped, so that it has no length limit and is not buffered. */
const MAX_FASTA_LINE_LENGTH = 2 ** 20;
/** The length of the prefix of a block or a line that identifies its kind. */
const PREFIX_LENGTH = 4096;

/**
 * Yields blocks of whole lines in UTF-8, each ending in LF. `warn` is told if letters were read as Windows-1252.
 * `onWrap` is called when the block after an inserted LF is requested, to correct the line number.
 */
export function* readLineBlocks(source: Chunks, name: string, warn: Warn | undefined, onWrap: () => void): Chunks {
  /** The first character outside comments, which is `>` in FASTA. */
  let firstCharacter: string | undefined;
  const prepareBlock = (bytes: Bytes): Bytes => {
    const block = normalizeBlock(bytes, name, warn);
    firstCharacter ??= /^[ \t]*([^\s;#])/m.exec(toLatin1(block.subarray(0, PREFIX_LENGTH)))?.[1];
    return block;
  };
  let unfinished: Bytes[] = [];
  let unfinishedLength = 0;
  for (const chunk of normalizeLineEnds(decodeUtf16(decompressChunks(source, name), name))) {
    if (chunk.includes(0))
      throw new InputError(
        `${name}: holds a zero byte, as binary data and UTF-16 without a byte-order mark do; expected plain text`,
      );
    const end = chunk.lastIndexOf(LF) + 1;
    if (end) {
      // Only the line that straddles two chunks is copied.
      const start = unfinishedLength ? chunk.indexOf(LF) + 1 : 0;
      if (start) yield prepareBlock(joinBytes([...unfinished, chunk.subarray(0, start)]));
      if (end > start) yield prepareBlock(chunk.subarray(start, end));
      unfinished = [];
      unfinishedLength = 0;
    }
    // A copy, since the chunk's buffer may be read into again.
    unfinished.push(toBytes(chunk.subarray(end)));
    unfinishedLength += chunk.length - end;
    const wrapped = firstCharacter === '>' && unfinishedLength > MAX_FASTA_LINE_LENGTH && wrapSequenceLine(unfinished);
    if (wrapped) {
      yield prepareBlock(wrapped.line);
      onWrap();
      unfinished = [wrapped.remainder];
      unfinishedLength = wrapped.remainder.length;
    }
    if (unfinishedLength > MAX_LINE_LENGTH) throw new InputError(`${name}: a line is over 256 MiB, which is the limit`);
  }
  if (!unfinishedLength) return;
  const last = normalizeBlock(joinBytes([...unfinished, Uint8Array.of(LF)]), name, warn);
  if (last.length > 1) yield last;
}

/**
 * Splits the line that starts with `parts` before a letter or gap near its end, so that the remainder cannot become a
 * header or a comment. Returns undefined if the line is itself one of these, or if there is no such position.
 */
function wrapSequenceLine(parts: Bytes[]): { line: Bytes; remainder: Bytes } | undefined {
  const start = joinBytes(parts.slice(0, 2).map((part) => part.subarray(0, PREFIX_LENGTH)));
  const last = parts[parts.length - 1];
  const remainderLength = /(?<=[a-z-])[a-z-][^a-z]*$/i.exec(toLatin1(last.subarray(-64)))?.[0].length;
  if (!remainderLength || !/^\s*[a-z\d.-]/i.test(toLatin1(start))) return undefined;
  return {
    line: joinBytes([...parts.slice(0, -1), last.subarray(0, -remainderLength), Uint8Array.of(LF)]),
    remainder: last.subarray(-remainderLength),
  };
}

function* decodeUtf16(source: Chunks, name: string): Chunks {
  const [head, chunks] = peekMagicBytes(source);
  rejectBinaryFormats(head, name);
  const encoding = UTF16_BYTE_ORDER_MARKS.get((head[0] << 8) | head[1]);
  if (!encoding) return yield* chunks;
  const decoder = new TextDecoder(encoding);
  for (const chunk of chunks) yield toBytes(decoder.decode(chunk, { stream: true }));
  yield toBytes(decoder.decode());
}

function* normalizeLineEnds(chunks: Chunks): Chunks {
  let afterCr = false;
  for (const chunk of chunks) {
    if (!afterCr && !chunk.includes(CR)) {
      yield chunk;
      continue;
    }
    let length = 0;
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (byte !== LF || !afterCr) chunk[length++] = byte === CR ? LF : byte;
      afterCr = byte === CR;
    }
    yield chunk.subarray(0, length);
  }
}

function normalizeBlock(block: Bytes, name: string, warn?: Warn): Bytes {
  if (isAscii(block) && !block.includes(ESCAPE)) return block;
  const encoding = isUtf8(block) ? 'utf-8' : 'windows-1252';
  const text = new TextDecoder(encoding).decode(block);
  if (encoding !== 'utf-8' && /[^\P{L}a-zA-Z]/u.test(text)) {
    warn?.(`${name} is not UTF-8, and was read as Windows-1252; if its letters come out wrong, save it as UTF-8`);
  }
  return toBytes(normalizeTypography(text.replace(COLOUR_CODES, '')));
}

/** Replaces typographic spaces and minus signs with ASCII. A dash between words is kept. */
export function normalizeTypography(text: string): string {
  return text
    .replace(/[\ufeff\u200b\u2060\u00ad]/g, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(
      /[\u2212\u2010\u2011]|(?<![^\s,;:=("]|\d[eE])[\u2012-\u2014](?=\.?\d)|(?<=\d[eE])[\u2012-\u2014](?=\d)/g,
      '-',
    );
}

/** For formats with quoted strings. Not applied to all text, since titles may want their curly quotes. */
export function normalizeQuotes(text: string): string {
  return text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");
}
