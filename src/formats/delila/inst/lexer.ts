/** Tokenizes instructions into words, strings and semicolons, skipping whitespace, comments and parentheses. */

import { Diagnostic } from './diagnostic';
import { BRACE_COMMENT, type Enclosure, findEnclosure, STAR_COMMENT } from './enclosures';
import { findKeyword, type Keyword } from './keywords';
import type { SourceSpan } from './syntax';

export interface Token extends SourceSpan {
  /** A word that starts with a sign is `signed`, and one that starts with a digit `unsigned`, whatever follows. */
  kind: 'word' | 'signed' | 'unsigned' | 'text' | ';' | 'end';
  keyword: Keyword | undefined;
}

const SPACE = 32;
const OPEN_PARENTHESIS = 40;
const CLOSE_PARENTHESIS = 41;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const SEMICOLON = 59;
const LOWER_A = 97;
const OPEN_BRACE = 123;

export class Lexer {
  /** End offset of the last consumed token. */
  previousTokenEnd = 0;
  private offset = 0;
  private peeked: Token | undefined;
  private openBrackets: number[] = [];

  constructor(protected readonly source: string) {}

  getText({ start, end }: SourceSpan): string {
    return this.source.slice(start, end);
  }

  peek(): Token {
    this.peeked ??= this.scanToken();
    return this.peeked;
  }

  takeToken(): Token {
    const consumed = this.peek();
    this.peeked = undefined;
    this.previousTokenEnd = consumed.end;
    return consumed;
  }

  /** Peeks a name, in which parentheses and quotes are ordinary characters. No token may have been peeked before. */
  peekName(): Token {
    this.peeked = this.scanToken(true);
    return this.peeked;
  }

  /** Error recovery: skips through the next `;`, or to the end of the file after an unterminated comment or string. */
  skipStatement(): void {
    while (this.peeked?.kind !== ';' && this.peeked?.kind !== 'end') {
      this.openBrackets = [];
      try {
        this.peeked = this.scanToken();
      } catch (error) {
        if (!(error instanceof Diagnostic)) throw error;
      }
    }
    this.takeToken();
  }

  private scanToken(isName = false): Token {
    const { source } = this;
    const start = this.skipWhitespace(isName);
    if (start === source.length) return createToken('end', this.previousTokenEnd, this.previousTokenEnd);
    const code = source.charCodeAt(start);
    if (code === SEMICOLON) {
      const unclosed = this.openBrackets.pop();
      if (unclosed !== undefined)
        throw new Diagnostic(
          'unmatchedBracket',
          createCharacterSpan(unclosed),
          'this bracket is not closed; expected ) before the ;',
        );
      return createToken(';', start, ++this.offset);
    }
    const isLetter = code >= LOWER_A && code < OPEN_BRACE;
    const kind = isName || isLetter ? 'word' : classifyWord(code);
    const quote = kind === 'word' && !isName && !isLetter ? findEnclosure(source[start]) : undefined;
    if (quote) {
      this.skipEnclosure(quote);
      return createToken('text', start, this.offset);
    }
    let end = start + 1;
    while (end < source.length && !this.isWordEnd(end, isName)) end++;
    this.offset = end;
    return createToken(kind, start, end, isLetter ? findKeyword(source, start, end) : undefined);
  }

  private isWordEnd(offset: number, isName: boolean): boolean {
    const code = this.source.charCodeAt(offset);
    if (code === OPEN_PARENTHESIS) return !isName || this.source.charCodeAt(offset + 1) === STAR;
    return code <= SPACE || code === SEMICOLON || code === OPEN_BRACE || (code === CLOSE_PARENTHESIS && !isName);
  }

  private skipWhitespace(isName: boolean): number {
    const { source } = this;
    while (this.offset < source.length) {
      const code = source.charCodeAt(this.offset);
      if (code <= SPACE) this.offset++;
      else if (code === OPEN_BRACE) this.skipEnclosure(BRACE_COMMENT);
      // The closer may share the opener's asterisk, so (*) is a complete comment.
      else if (code === OPEN_PARENTHESIS && source.charCodeAt(this.offset + 1) === STAR)
        this.skipEnclosure(STAR_COMMENT);
      else if (isName || (code !== OPEN_PARENTHESIS && code !== CLOSE_PARENTHESIS)) break;
      else if (code === OPEN_PARENTHESIS) this.openBrackets.push(this.offset++);
      else {
        this.offset++;
        if (this.openBrackets.pop() === undefined)
          throw new Diagnostic(
            'unmatchedBracket',
            createCharacterSpan(this.offset - 1),
            'unmatched closing bracket; expected ( before it',
          );
      }
    }
    return this.offset;
  }

  private skipEnclosure({ kind, closer }: Enclosure): void {
    const start = this.offset;
    const end = this.source.indexOf(closer, start + 1);
    this.offset = end < 0 ? this.source.length : end + closer.length;
    if (end < 0)
      throw new Diagnostic(
        kind === 'text' ? 'unclosedText' : 'unclosedComment',
        createCharacterSpan(start),
        `unterminated ${kind}; expected ${closer}`,
      );
  }
}

const createCharacterSpan = (start: number): SourceSpan => ({ start, end: start + 1 });

const createToken = (kind: Token['kind'], start: number, end: number, keyword?: Keyword): Token => ({
  kind,
  keyword,
  start,
  end,
});

function classifyWord(firstCode: number): Token['kind'] {
  if (firstCode === PLUS || firstCode === MINUS) return 'signed';
  return firstCode >= ZERO && firstCode <= NINE ? 'unsigned' : 'word';
}
