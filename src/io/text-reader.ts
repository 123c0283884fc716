import { InputError, quoteText, type Warn } from '../core/errors';
import { type Bytes, toBytes, toText } from '../platform/bytes';
import type { Chunks } from './chunks';
import { readLineBlocks } from './decoding';
import { parseInteger, parseReal } from './numbers';

const SAMPLE_LENGTH = 64 * 1024;

/**
 * Streaming line reader for all text input. Handles gzip, zstd, encodings, byte-order marks and line endings.
 *
 *     for (const line of TextReader.of('a\r\nb')) console.log(line);
 */
export class TextReader implements Iterable<string> {
  /** The 1-based number of the last line read. */
  lineNumber = 0;
  private readonly blocks: Chunks;
  private text = '';
  private offset = 0;

  constructor(
    chunks: Chunks,
    readonly name: string,
    warn?: Warn,
  ) {
    this.blocks = readLineBlocks(chunks, name, warn, () => this.lineNumber--);
  }

  static of(content: string | Uint8Array, name = 'text'): TextReader {
    return new TextReader([toBytes(content)].values(), name);
  }

  /** Reads the next line without its line ending; returns undefined at the end of the file. */
  nextLine(): string | undefined {
    if (this.offset === this.text.length && !this.readAhead()) return undefined;
    const start = this.offset;
    this.offset = this.text.indexOf('\n', start) + 1;
    this.lineNumber++;
    return this.text.slice(start, this.offset - 1);
  }

  peekLine(): string | undefined {
    if (this.offset === this.text.length && !this.readAhead()) return undefined;
    return this.text.slice(this.offset, this.text.indexOf('\n', this.offset));
  }

  /** Reads the next line; at the end of the file, throws an error that names `expected`. */
  requireLine(expected: string): string {
    return this.nextLine() ?? this.fail(`the file ends here; expected ${expected}`);
  }

  /** Skips whitespace-only lines, and returns the next line without consuming it. */
  skipBlankLines(): string | undefined {
    while (this.peekLine()?.trim() === '') this.nextLine();
    return this.peekLine();
  }

  /** Returns about 64 kB of complete lines without consuming them, for format detection. */
  sample(): string {
    while (this.text.length - this.offset < SAMPLE_LENGTH && this.readAhead());
    return this.text.slice(this.offset);
  }

  /** Reads the remaining text as one string; throws above 256 MiB. */
  rest(): string {
    while (this.readAhead()) if (this.text.length > 2 ** 28) this.fail('the file is over 256 MiB, which is the limit');
    return this.consumeText();
  }

  /**
   * For hot loops: reads the next block of complete LF-terminated lines as UTF-8, or returns undefined at the end of
   * the file. The caller must add the number of lines it consumes to `lineNumber`.
   */
  nextBlock(): Bytes | undefined {
    return this.offset < this.text.length ? toBytes(this.consumeText()) : this.blocks.next().value;
  }

  /** Parses `field` of the last line read as an integer; `description` names it in the error message. */
  integer(field: string | undefined, description: string): number {
    return parseInteger(field ?? '') ?? this.fail(`${describeFound(field)}; expected ${description} (an integer)`);
  }

  real(field: string | undefined, description: string): number {
    return parseReal(field ?? '') ?? this.fail(`${describeFound(field)}; expected ${description} (a number)`);
  }

  /** Throws InputError `name:line: message`. `message` should have the form `what is wrong; expected ...`. */
  fail(message: string, line = this.lineNumber): never {
    throw new InputError(`${this.name}${line ? `:${line}` : ''}: ${message}`);
  }

  *[Symbol.iterator](): Iterator<string> {
    for (let line = this.nextLine(); line !== undefined; line = this.nextLine()) yield line;
  }

  private consumeText(): string {
    const unread = this.text.slice(this.offset);
    this.text = '';
    this.offset = 0;
    return unread;
  }

  private readAhead(): boolean {
    const block = this.blocks.next();
    if (!block.done) this.text = this.consumeText() + toText(block.value);
    return !block.done;
  }
}

/** Splits `line` at runs of whitespace. */
export function splitFields(line: string): string[] {
  const trimmed = line.trim();
  return trimmed ? trimmed.split(/\s+/) : [];
}

/** Returns the `found ...` clause of an error message about an unexpected field or line. */
export function describeFound(text: string | undefined): string {
  return text ? `found ${quoteText(text)}` : 'found nothing';
}
