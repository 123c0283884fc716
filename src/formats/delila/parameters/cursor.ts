import { InputError, quoteText, type Warn } from '../../../core/errors';
import { parseInteger, parseReal } from '../../../io/numbers';

const INTEGER = /[+-]?\d+/y;
const REAL = /[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?/y;
const COMMA_IN_NUMBER = /,\d/y;
const INTEGER_WITH_EXPONENT = /[+-]?\d+(\.\d*)?[eE][+-]?\d+/y;
/** Text after a number that looks like its continuation, as in `10k`, `2 000` and `2'000`. */
const NUMBER_SUFFIX = /(?<=\d)([kKM]|[ '’_]\d{3})(?![\w.])/y;
const WORD = /\S*/y;
const INLINE_WHITESPACE = /[ \t]*/y;
const WHITESPACE = /\s*/y;
const REST_OF_LINE = /[^\n]*/y;

/**
 * Tokenizes a parameter file like Pascal's `read`: numbers may follow line ends and need no separator; characters are
 * read by column.
 */
export class Cursor {
  /** The name of the parameter being read, for messages. */
  subject = '';
  private offset = 0;

  /** With `fileName` undefined, `text` is the value of a flag. */
  constructor(
    private readonly text: string,
    readonly fileName?: string,
    private readonly warn?: Warn,
  ) {}

  integer(): number {
    this.consumePattern(WHITESPACE);
    if (!this.peekPattern(INTEGER_WITH_EXPONENT)) return this.readNumber(INTEGER, parseInteger, 'an integer');
    // The originals read 1e6 as 1, so an exponent is accepted only in a flag.
    if (this.isFile) this.expected('an integer without an exponent');
    return this.readNumber(INTEGER_WITH_EXPONENT, (text) => parseInteger(String(Number(text))), 'an integer');
  }

  real(): number {
    return this.readNumber(REAL, parseReal, 'a number');
  }

  /**
   * Reads the next character, including whitespace. At the end of a line, returns a space and does not consume the line
   * end.
   */
  character(): string {
    if (this.offset >= this.text.length) this.expected('a letter');
    return this.text[this.offset] === '\n' ? ' ' : this.text[this.offset++];
  }

  /** Reads the next whitespace-delimited word on this line; empty if there is none. */
  word(): string {
    this.skipBlanks();
    return this.consumePattern(WORD);
  }

  /** Reads the rest of this line, leaving the line end for `endLine`. */
  restOfLine(): string {
    return this.consumePattern(REST_OF_LINE);
  }

  /** Returns the rest of this line without consuming it. */
  peekLine(): string {
    return this.peekPattern(REST_OF_LINE);
  }

  skipBlanks(): void {
    this.consumePattern(INLINE_WHITESPACE);
  }

  /** Consumes `word` (case-insensitive) if it follows after optional whitespace, and returns whether it did. */
  accept(word: string): boolean {
    const start = this.offset + this.peekPattern(WHITESPACE).length;
    const isNext = this.text.slice(start, start + word.length).toLowerCase() === word;
    if (isNext) this.offset = start + word.length;
    return isNext;
  }

  /**
   * Skips the trailing comment and the line end. Warns if the comment looks like a continuation of the preceding
   * number.
   */
  endLine(): void {
    const rest = this.peekPattern(NUMBER_SUFFIX);
    if (rest)
      this.warn?.(
        this.addLocation(`${quoteText(rest)} is read as a comment; if it belongs to the number, use digits alone`),
      );
    this.restOfLine();
    this.offset = Math.min(this.offset + 1, this.text.length);
  }

  /** Whether the text is a parameter file rather than a flag value. */
  get isFile(): boolean {
    return this.fileName !== undefined;
  }

  /** Whether only whitespace remains. */
  get atEnd(): boolean {
    return this.offset + this.peekPattern(WHITESPACE).length === this.text.length;
  }

  /** Whether no characters remain, not even a line end. */
  get isExhausted(): boolean {
    return this.offset >= this.text.length;
  }

  expected(description: string): never {
    const next = this.peekLine().trim();
    const emptyMessage = this.fileName && this.atEnd ? 'the file ends here' : 'found nothing';
    return this.fail(`${next ? `found ${quoteText(next)}` : emptyMessage}; expected ${description}`);
  }

  fail(message: string): never {
    throw new InputError(this.addLocation(message));
  }

  private addLocation(message: string): string {
    const location = this.fileName && `${this.fileName}:${this.text.slice(0, this.offset).split('\n').length}`;
    return [location, this.subject, message].filter(Boolean).join(': ');
  }

  private readNumber(pattern: RegExp, parse: (text: string) => number | undefined, description: string): number {
    this.consumePattern(WHITESPACE);
    const digits = this.peekPattern(pattern);
    const value = parse(digits) ?? this.expected(description);
    // The originals read 0,5 as 0 and 1,000 as 1, and treat the rest as a comment.
    if (this.peekPattern(COMMA_IN_NUMBER, digits.length)) this.expected(`${description} without a comma`);
    this.offset += digits.length;
    return value;
  }

  private peekPattern(pattern: RegExp, skip = 0): string {
    pattern.lastIndex = this.offset + skip;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  private consumePattern(pattern: RegExp): string {
    const text = this.peekPattern(pattern);
    this.offset += text.length;
    return text;
  }
}
