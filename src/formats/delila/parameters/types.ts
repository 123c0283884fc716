/** Parameter value types. Each reads a value from a parameter file, parses it from a flag, and formats it. */

import { InputError, quoteText } from '../../../core/errors';
import type { Range } from '../../../core/interval/range';
import { Cursor } from './cursor';
import { getSpellingVariants } from './spelling';

export interface ValueType<T> {
  /** The value's name in the help text, such as `FROM,TO`; empty for a boolean flag. */
  placeholder: string;
  /** The valid range, for the help text: `1 to 6`. */
  limits?: string;
  /** The valid words of a flag, for shell completion. */
  choices?: readonly string[];
  /** The value's syntax in the parameter file, if it differs from the flag's: `f first, b book`. */
  spelling?: string;
  /** Reads the value from a parameter file, leaving `cursor` on the value's last line. */
  read(cursor: Cursor): T;
  /** Formats `value` for a parameter file. The lines of a multi-line value are joined with LF. */
  write(value: T): string;
  /** Parses a flag value. If absent, `read` is called on `text` with commas replaced by spaces. */
  parse?(text: string): T;
  /** As in a flag. If absent, it is `write` with commas for its blanks. */
  show?(value: T): string;
}

export function parseFlag<T>(type: ValueType<T>, text: string): T {
  if (type.parse) return type.parse(text);
  const cursor = new Cursor(text.replaceAll(',', ' '));
  const value = type.read(cursor);
  if (cursor.atEnd) return value;
  const expected = { N: 'an integer', X: 'a number' }[type.placeholder] ?? type.placeholder;
  throw new InputError(`found ${quoteText(text)}; expected ${expected}`);
}

export function formatFlagValue<T>(type: ValueType<T>, value: T): string {
  return type.show ? type.show(value) : type.write(value).trim().replace(/\s+/g, ',');
}

export interface Bounds {
  min?: number;
  /** An exclusive lower bound. */
  above?: number;
  max?: number;
}

function describeBounds({ min, above, max }: Bounds): string {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  const boundsByLabel = Object.entries({ 'at least': min, above, 'at most': max });
  return boundsByLabel.flatMap(([label, bound]) => (bound === undefined ? [] : `${label} ${bound}`)).join(' and ');
}

function createNumberType(kind: 'integer' | 'real', placeholder: string, bounds: Bounds): ValueType<number> {
  const { min = -Infinity, above = -Infinity, max = Infinity } = bounds;
  const limits = describeBounds(bounds);
  return {
    placeholder,
    limits,
    read(cursor) {
      const value = cursor[kind]();
      return value >= min && value > above && value <= max ? value : cursor.fail(`found ${value}; expected ${limits}`);
    },
    write: String,
  };
}

export const integer = (bounds: Bounds = {}): ValueType<number> => createNumberType('integer', 'N', bounds);
export const real = (bounds: Bounds = {}): ValueType<number> => createNumberType('real', 'X', bounds);

/** Several values on one line: `record({ x: real(), y: real() })` is `1 2` in a file and `1,2` in a flag. */
export function record<T extends object>(parts: { [K in keyof T]: ValueType<T[K]> }): ValueType<T> {
  const keys = Object.keys(parts) as (keyof T & string)[];
  const limits = new Set(keys.map((key) => parts[key].limits));
  return {
    placeholder: keys.map((key) => key.replace(/[A-Z]/g, '_$&').toUpperCase()).join(','),
    limits: limits.size === 1 ? parts[keys[0]].limits : undefined,
    read: (cursor) => Object.fromEntries(keys.map((key) => [key, parts[key].read(cursor)])) as T,
    write: (value) => keys.map((key) => parts[key].write(value[key])).join(' '),
  };
}

/**
 * Adds a constraint to `type`. `validate` returns `what is wrong; expected ...`, or a falsy value if the value is
 * valid.
 */
export function refine<T>(type: ValueType<T>, validate: (value: T) => string | false | undefined): ValueType<T> {
  const checkValue = (value: T, cursor: Cursor): T => {
    const text = validate(value);
    return text ? cursor.fail(text) : value;
  };
  return {
    ...type,
    read: (cursor) => checkValue(type.read(cursor), cursor),
    parse: (text) => checkValue(parseFlag(type, text), new Cursor(text)),
  };
}

/** A closed integer range. A flag accepts `5,20`, `5-20`, `5..20` and `5:20`. */
export function range(bounds: Bounds = {}): ValueType<Range> {
  const pair = record({ from: integer(bounds), to: integer(bounds) });
  return refine(
    { ...pair, parse: (text) => parseFlag(pair, normalizeRange(text)) },
    ({ from, to }) => from > to && `${from} to ${to} runs backwards; expected FROM to be at most TO`,
  );
}

/** Rewrites `5-20`, `5..20` and `5:20` as `5,20`. Rejects `-20-5`, where the dash may be a separator or a sign. */
function normalizeRange(text: string): string {
  const [, from, separator, to] = /^\s*([+-]?\d+)(-|\.\.|:)([+-]?\d+)\s*$/.exec(text) ?? [];
  if (!separator) return text;
  if (separator === '-' && /^[1-9]/.test(to) && Number(from) < -Number(to)) {
    throw new InputError(
      `${text.trim()} is ambiguous; expected ${from},${to} for ${from} to +${to}, or ${from},-${to} for ${from} to -${to}`,
    );
  }
  return `${from},${to}`;
}

/** An enumeration of `words`, for a value that exists only as a flag. */
export function oneOf<const Word extends string>(...words: Word[]): ValueType<Word> {
  const parseWord = (text: string): Word => {
    const spellings = [text.toLowerCase(), ...getSpellingVariants(text.toLowerCase())];
    const word = words.find((w) => w === text) ?? words.find((w) => spellings.includes(w.toLowerCase()));
    if (word === undefined) throw new InputError(`found ${quoteText(text)}; expected ${words.join(', ')}`);
    return word;
  };
  return {
    placeholder: words.join('|'),
    choices: words,
    parse: parseWord,
    read: (cursor) => parseWord(cursor.word()),
    write: String,
  };
}

/**
 * An enumeration written as a letter in the file, and as a word or that letter in a flag: `choice({ first: 'f', book:
 * 'b' })`.
 * An unknown letter in the file selects `fallback`, or is an error if `fallback` is undefined.
 */
export function choice<Word extends string>(letters: Record<Word, string>, fallback?: NoInfer<Word>): ValueType<Word> {
  const words = Object.keys(letters) as Word[];
  const findWord = (letter: string): Word | undefined => words.find((word) => letters[word] === letter);
  const spelling = words.map((word) => `${letters[word]} ${word}`).join(', ');
  const wordType = oneOf(...words);
  return {
    ...wordType,
    spelling,
    read(cursor) {
      const letter = cursor.character();
      return findWord(letter) ?? fallback ?? cursor.fail(`found ${quoteText(letter)}; expected one of: ${spelling}`);
    },
    write: (word) => letters[word],
    parse: (text) => findWord(text) ?? parseFlag(wordType, text),
    show: String,
  };
}

/**
 * A boolean flag: `--name` and `--no-name`. In a file, the letter `on` is true and any other (written as `off`) is
 * false.
 */
export function toggle(on = 'y', off = '-'): ValueType<boolean> {
  return {
    placeholder: '',
    spelling: `${on} yes, ${off} no`,
    read: (cursor) => cursor.character() === on,
    write: (value) => (value ? on : off),
    show: (value) => (value ? 'on' : 'off'),
  };
}

/** A boolean that is true unless the file has the letter `off`. */
export function toggleUnless(off: string, on = '-'): ValueType<boolean> {
  return { ...toggle(on, off), read: (cursor) => cursor.character() !== off };
}

/** Free text. In a file it occupies the entire line, so its parameter must be declared `unremarked`. */
export function text(placeholder = 'TEXT'): ValueType<string> {
  return {
    placeholder,
    read: (cursor) => (cursor.isExhausted ? cursor.expected('a line of text') : cursor.restOfLine()),
    write: String,
    parse: String,
    show: String,
  };
}

/** Extends `type` with the word `auto`, which parses to undefined so that the program selects the value. */
export function orAuto<T>(type: ValueType<T>): ValueType<T | undefined> {
  return {
    ...type,
    read: (cursor) => (cursor.accept('auto') ? undefined : type.read(cursor)),
    write: (value) => (value === undefined ? 'auto' : type.write(value)),
    parse: (flag) => (flag === 'auto' ? undefined : parseFlag(type, flag)),
    show: (value) => (value === undefined ? 'auto' : formatFlagValue(type, value)),
  };
}
