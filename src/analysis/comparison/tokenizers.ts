/** Tokenizers that extract the significant tokens of a line. */

import { parseReal } from '../../io/numbers';

export interface Token {
  text: string;
  /** 1-based. */
  column: number;
  /** In a parameter file, a word may be abbreviated to its first letter. */
  mayBeAbbreviated?: boolean;
}

/** The significant tokens of a line. If `isData` is set, the line's whitespace is compared too. */
export interface TokenizedLine {
  tokens: Token[];
  isData: boolean;
}

export type Tokenizer = (line: string) => TokenizedLine;

const DATE_TIME = /\d{4}\/[ \d]\d\/[ \d]\d [ \d]\d:[ \d]\d:[ \d]\d/g;
/** Has the same length as a date-time, so that masking preserves column numbers. */
export const ANY_DATE_TIME = 'YYYY/MM/DD hh:mm:ss';

export const maskDateTimes = (line: string): string => line.replace(DATE_TIME, ANY_DATE_TIME);

const findTokens = (line: string, pattern: RegExp): Token[] =>
  Array.from(line.matchAll(pattern), (match) => ({ text: match[0], column: match.index + 1 }));

const splitFields = (line: string): Token[] => findTokens(line, /[^\s,;()=]+/g);
/** Splits `line` into terms without sentence punctuation. Signs, decimal points and exponents are kept. */
const splitTerms = (line: string): Token[] => findTokens(line, /[-+]?\.?\w+(?:\.\w+|(?<=\d[eE])[-+]\d+)*/g);

const isNumber = ({ text }: Token): boolean => parseReal(text) !== undefined;
const hasDigit = ({ text }: Token): boolean => /\d/.test(text);
const createProseLine = (tokens: Token[]): TokenizedLine => ({ tokens, isData: false });

export const tokenizeData: Tokenizer = (line) => ({ tokens: splitFields(line), isData: true });
export const ignoreLine: Tokenizer = () => createProseLine([]);
export const extractAllTokens: Tokenizer = (line) => createProseLine(splitFields(line));
export const extractTokensBeforeComment: Tokenizer = (line) => extractAllTokens(line.split('%')[0]);

/** Extracts numbers and names that contain a digit, ignoring adjacent punctuation. */
export const extractNumbers: Tokenizer = (line) => createProseLine(splitTerms(line).filter(hasDigit));

export const extractNumbersAndSequences: Tokenizer = (line) => {
  const isQuoted = ({ text, column }: Token): boolean =>
    line[column - 2] === '"' && line[column - 1 + text.length] === '"';
  const isSequence = (token: Token): boolean =>
    /^[acgtnx.]+$/i.test(token.text) && (token.text.length >= 5 || isQuoted(token));
  return createProseLine(splitTerms(line).filter((token) => hasDigit(token) || isSequence(token)));
};

/** Returns a tokenizer that extracts only the capture groups of `pattern`. */
export function createCaptureTokenizer(pattern: RegExp): Tokenizer {
  const indexedPattern = new RegExp(pattern.source, `${pattern.flags}d`);
  return (line) => {
    const groupRanges = indexedPattern.exec(line)?.indices?.slice(1) ?? [];
    return createProseLine(
      groupRanges
        .filter((span) => span !== undefined)
        .map(([start, end]) => ({ text: line.slice(start, end), column: start + 1 })),
    );
  };
}

/**
 * Extracts a parameter line's optional letter and its numbers, up to the comment. The comment may start with a number
 * such as `32.`
 */
export const extractLeadingValues: Tokenizer = (line) => {
  const tokens = splitFields(line);
  const letter = tokens.length && !isNumber(tokens[0]) ? [{ ...tokens[0], mayBeAbbreviated: true }] : [];
  const isCommentStart = (token: Token, i: number): boolean =>
    !isNumber(token) || (i > 0 && /^\d+\.$/.test(token.text) && /^[a-z]/i.test(tokens[i + 1]?.text ?? ''));
  const end = tokens.findIndex((token, i) => i >= letter.length && isCommentStart(token, i));
  return createProseLine([...letter, ...tokens.slice(letter.length, end < 0 ? undefined : end)]);
};
