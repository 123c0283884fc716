/** Reads tokens as keywords, numbers and strings, and throws diagnostics that name the expected token. */

import { quoteText } from '../../../core/errors';
import { findNearestName } from '../../../core/util/nearest-name';
import { Diagnostic, type DiagnosticKind } from './diagnostic';
import { findKeyword, type Keyword } from './keywords';
import { Lexer } from './lexer';

const ZERO = 48;
export const MAX_TEXT_LINE_LENGTH = 200;
const TEXT_LINE = new RegExp(`.{1,${MAX_TEXT_LINE_LENGTH}}`, 'gsu');

const formatAlternatives = (words: readonly string[]): string => words.join(', ').replace(/, ([^,]*)$/, ' or $1');

/**
 * Parses an unsigned decimal below 1e15. Accumulates digit by digit like the original, which affects how 2.775 rounds.
 */
function parseMagnitude(text: string, start: number, end: number): number | undefined {
  let value = 0;
  /** 0 before the decimal point. */
  let divisor = 0;
  for (let i = start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = divisor ? value + digit / divisor : value * 10 + digit;
      divisor *= 10;
    } else if (text[i] === '.' && !divisor && i > start) divisor = 10;
    else return undefined;
  }
  return value < 1e15 ? value : undefined;
}

export class TokenReader extends Lexer {
  /** Consumes and returns the next token's keyword if it is in `keywords`. */
  acceptKeyword<K extends Keyword>(keywords: readonly K[]): K | undefined {
    const keyword = this.peek().keyword as K | undefined;
    if (!keyword || !keywords.includes(keyword)) return undefined;
    this.takeToken();
    return keyword;
  }

  /** `alternatives` describes other valid tokens, for the error message. */
  expectKeyword<K extends Keyword>(keywords: readonly K[], alternatives?: string): K {
    return (
      this.acceptKeyword(keywords) ??
      this.rejectToken(formatAlternatives(alternatives ? [alternatives, ...keywords] : keywords), keywords)
    );
  }

  get isAtNumber(): boolean {
    const { kind } = this.peek();
    return kind === 'unsigned' || kind === 'signed';
  }

  get isAtStatementEnd(): boolean {
    const { kind } = this.peek();
    return kind === ';' || kind === 'end';
  }

  /** Whitespace is allowed between the sign and the digits. */
  readDecimal(): number {
    if (!this.isAtNumber) this.rejectToken('a number');
    let token = this.takeToken();
    const sign = this.source[token.start] === '-' ? -1 : 1;
    let start = token.kind === 'signed' ? token.start + 1 : token.start;
    if (start === token.end) {
      token = this.peek().kind === 'unsigned' ? this.takeToken() : this.rejectToken('digits after the sign');
      start = token.start;
    }
    const magnitude = parseMagnitude(this.source, start, token.end);
    if (magnitude !== undefined) return sign > 0 ? magnitude : 0 - magnitude;
    const text = this.getText(token);
    const hint = /\d[+-]/.test(text) ? ', and a space before its offset' : ' of at most 15 digits';
    throw new Diagnostic('badNumber', token, `found ${quoteText(text)}; expected a number${hint}`);
  }

  /** Truncates any fractional part. */
  readInteger(): number {
    return Math.trunc(this.readDecimal()) + 0;
  }

  readName(): string {
    return this.peekName().kind === 'word' ? this.getText(this.takeToken()) : this.rejectToken('a name');
  }

  /** Returns the lines of a quoted string, split at MAX_TEXT_LINE_LENGTH. Only the first line may be empty. */
  readText(): string[] {
    if (this.peek().kind !== 'text') this.rejectToken('a text in quotes', [], 'unquotedText');
    const { start, end } = this.takeToken();
    const text = this.source.slice(start + 1, end - 1);
    if (text.length <= MAX_TEXT_LINE_LENGTH && !text.includes('\n') && !text.includes('\t')) return [text];
    const lines = text.replaceAll('\t', ' ').split('\n');
    return lines.flatMap((line, index) => line.match(TEXT_LINE) ?? (index ? [] : ['']));
  }

  /** `keywords` lists the optional clauses that were still valid, for the error message. */
  expectStatementEnd(keywords: readonly Keyword[]): void {
    if (this.peek().kind !== ';')
      this.rejectToken(formatAlternatives([...keywords, ';']), keywords, keywords.length ? undefined : 'extraWords');
    this.takeToken();
  }

  rejectToken(expected: string, keywords: readonly Keyword[] = [], kind?: DiagnosticKind): never {
    const token = this.peek();
    if (token.kind === 'end') throw new Diagnostic('unfinishedFile', token, `the file ends here; expected ${expected}`);
    if (token.kind === ';')
      throw new Diagnostic('unfinishedStatement', token, `the statement is incomplete; expected ${expected}`);
    const text = this.getText(token);
    const suggestion = (token.keyword ? undefined : suggestKeyword(text, keywords)) ?? `expected ${expected}`;
    throw new Diagnostic(
      kind ?? (token.keyword ? 'misplacedKeyword' : 'unknownWord'),
      token,
      `found ${quoteText(text)}; ${suggestion}`,
    );
  }
}

function suggestKeyword(unknownWord: string, keywords: readonly Keyword[]): string | undefined {
  if (findKeyword(unknownWord.toLowerCase())) return 'expected keywords in lower case';
  const nearest = findNearestName(unknownWord, keywords);
  return nearest && `did you mean ${nearest}?`;
}
