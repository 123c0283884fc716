import { quoteText } from '../../core/errors';
import { parseReal } from '../../io/numbers';
import type { TextReader } from '../../io/text-reader';
import { maskDateTimes, type Token, type TokenizedLine, type Tokenizer } from './tokenizers';

interface Line extends TokenizedLine {
  text: string;
  number: number;
}

/** One of the two compared files, with the tokenizer that extracts its significant tokens. */
export interface ComparisonInput {
  reader: TextReader;
  tokenize: Tokenizer;
}

/** Returns the next significant line, skipping empty lines and prose without significant tokens. */
function readSignificantLine({ reader, tokenize }: ComparisonInput): Line | undefined {
  for (let raw = reader.nextLine(); raw !== undefined; raw = reader.nextLine()) {
    const text = maskDateTimes(raw);
    const tokenized = tokenize(text);
    if (tokenized.isData ? text.trim() : tokenized.tokens.length)
      return { ...tokenized, text, number: reader.lineNumber };
  }
  return undefined;
}

/** The sign of a zero depends on rounding. The minus sign may replace a space or widen the field. */
const NEGATIVE_ZERO = /^-0(\.0*)?(e[-+]0+)?$/i;
const isNegatedZero = (a: Token, b: Token): boolean => NEGATIVE_ZERO.test(a.text) && a.text === `-${b.text}`;
const hasZeroSignMismatch = (a: Token, b: Token): boolean => isNegatedZero(a, b) || isNegatedZero(b, a);

function areTokensEqual(expected: Token, actual: Token, tolerance: number | undefined): boolean {
  if (expected.text === actual.text || hasZeroSignMismatch(expected, actual)) return true;
  if (expected.mayBeAbbreviated && (expected.text === actual.text[0] || expected.text[0] === actual.text)) return true;
  const [a, b] = [parseReal(expected.text), parseReal(actual.text)];
  if (tolerance === undefined || a === undefined || b === undefined) return false;
  // The epsilon term absorbs floating-point error, e.g. 0.3 and 0.2 must match at a tolerance of 0.1.
  return Math.abs(a - b) <= tolerance + 4 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
}

function findFirstMismatch(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

function findLineDifference(
  expected: Line,
  actual: Line,
  tolerance: number | undefined,
): { column: number; message: string } | undefined {
  if (expected.text === actual.text) return undefined;
  const formatExcerpt = (text: string | undefined): string => (text ? quoteText(text) : 'the end of the line');
  for (let i = 0; i < Math.max(expected.tokens.length, actual.tokens.length); i++) {
    const [expectedToken, actualToken] = [expected.tokens.at(i), actual.tokens.at(i)];
    if (expectedToken && actualToken && areTokensEqual(expectedToken, actualToken, tolerance)) continue;
    // Report the mismatch offset within a non-numeric token, such as a sequence, but the start of a number.
    const mismatchOffset =
      expectedToken && actualToken && parseReal(actualToken.text) === undefined
        ? findFirstMismatch(expectedToken.text, actualToken.text)
        : 0;
    const from = mismatchOffset > 20 ? mismatchOffset : 0;
    const message = `expected ${formatExcerpt(expectedToken?.text.slice(from))}, found ${formatExcerpt(actualToken?.text.slice(from))}`;
    return { column: (actualToken?.column ?? actual.text.length + 1) + mismatchOffset, message };
  }
  if (tolerance !== undefined || !expected.isData) return undefined;
  if (expected.tokens.some((token, i) => hasZeroSignMismatch(token, actual.tokens[i]))) return undefined;
  const index = findFirstMismatch(expected.text, actual.text);
  return {
    column: index + 1,
    message: `the layout differs: expected ${formatExcerpt(expected.text.slice(index))}, found ${formatExcerpt(actual.text.slice(index))}`,
  };
}

/** Returns the first difference as `file:line:column: message`, or undefined if the files match. */
export function findTextDifference(
  expectedInput: ComparisonInput,
  actualInput: ComparisonInput,
  tolerance?: number,
): string | undefined {
  const [expected, actual] = [expectedInput.reader, actualInput.reader];
  for (;;) {
    const [expectedLine, actualLine] = [readSignificantLine(expectedInput), readSignificantLine(actualInput)];
    if (!expectedLine)
      return (
        actualLine &&
        `${actual.name}:${actualLine.number}:1: expected the end of the file, found ${quoteText(actualLine.text)}`
      );
    const source = ` (${expected.name}:${expectedLine.number})`;
    if (!actualLine)
      return `${actual.name}:${actual.lineNumber + 1}:1: expected ${quoteText(expectedLine.text)}, found the end of the file${source}`;
    const difference = findLineDifference(expectedLine, actualLine, tolerance);
    if (difference) return `${actual.name}:${actualLine.number}:${difference.column}: ${difference.message}${source}`;
  }
}
