import type { Warn } from '../../../core/errors';
import { Cursor } from './cursor';
import type { ValueType } from './types';

export interface Parameter<T> {
  type: ValueType<T>;
  default: T;
  /** A one-line description, starting in lowercase. */
  meaning: string;
  /** The value is on the same line as the previous parameter. */
  sameLine?: boolean;
  /** The file may end before this parameter. */
  mayBeAbsent?: boolean;
  /** Whether this conditional line is present at the cursor. If not, the parameter takes its default. */
  isPresent?(cursor: Cursor, previousValues: Record<string, unknown>): boolean;
  /** The line cannot have a trailing comment. */
  unremarked?: boolean;
}

/** Parameter declarations, in file order. */
export type Parameters = Record<string, Parameter<unknown>>;

const COMMENT_COLUMN = 16;

/** Converts a key to its form in flags and messages: `windowStep` becomes `window-step`. */
export function toKebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Returns the values present in the parameter file `text`; none if it contains only whitespace. */
export function readParameters(
  text: string,
  fileName: string,
  parameters: Parameters,
  warn?: Warn,
): Record<string, unknown> {
  const cursor = new Cursor(text, fileName, warn);
  const values: Record<string, unknown> = {};
  if (cursor.atEnd) return values;
  let isLineStarted = false;
  for (const [key, parameter] of Object.entries(parameters)) {
    if (isLineStarted && !parameter.sameLine) {
      cursor.endLine();
      isLineStarted = false;
    }
    cursor.subject = toKebabCase(key);
    if ((parameter.mayBeAbsent && cursor.atEnd) || parameter.isPresent?.(cursor, values) === false) continue;
    values[key] = parameter.type.read(cursor);
    isLineStarted = true;
  }
  cursor.endLine();
  return values;
}

/** Formats a parameter file with a comment on each line. Keys missing from `values` take their defaults. */
export function writeParameters(parameters: Parameters, values: Record<string, unknown> = {}): string {
  const lines: { text: string; comments: string[] }[] = [];
  for (const [key, { type, meaning: description, sameLine, mayBeAbsent, unremarked, ...parameter }] of Object.entries(
    parameters,
  )) {
    const text = type.write(key in values ? values[key] : parameter.default);
    if (text === '' && mayBeAbsent) continue;
    const comments = unremarked
      ? []
      : [`${toKebabCase(key)}: ${description}${type.spelling ? ` (${type.spelling})` : ''}`];
    const previousLine = sameLine ? lines.at(-1) : undefined;
    if (previousLine) {
      previousLine.text += text;
      previousLine.comments.push(...comments);
    } else lines.push({ text, comments });
    // Letters are read by column, but a number needs a space before it.
    if (previousLine && /^[\d+.-]*\d/.test(text))
      previousLine.text = `${previousLine.text.slice(0, -text.length)} ${text}`;
  }
  return lines.map(({ text, comments }) => `${appendLineComment(text, comments.join('; '))}\n`).join('');
}

/** Appends `comment` to the first line of `text`. */
export function appendLineComment(text: string, comment: string): string {
  return comment ? text.replace(/^.*/, (line) => `${line.padEnd(COMMENT_COLUMN - 2)}  ${comment}`) : text;
}
