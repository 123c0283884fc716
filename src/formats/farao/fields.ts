/** Line and field parsing shared by FARAO's tabular inputs. */

import { formatCount } from '../../core/errors';
import { createStrandedInterval, type StrandedInterval } from '../../core/interval/interval';
import { describeFound, type TextReader } from '../../io/text-reader';

/** Returns the next line that is neither empty nor a `#` comment, or undefined at the end of the input. */
export function readRecordLine(reader: TextReader): string | undefined {
  for (;;) {
    const line = reader.nextLine();
    if (line === undefined || (line[0] !== '#' && line.trim())) return line;
  }
}

const unquoteField = (field: string): string => /^"(.*)"$/s.exec(field)?.[1].replace(/["\\]"/g, '"') ?? field;

/**
 * Splits at tabs and trims. Fields are unquoted only if the line starts with a quote, as in exports from R and
 * spreadsheets.
 */
export function splitTabFields(line: string): string[] {
  const fields = line.split('\t').map((field) => field.trim());
  return line[0] === '"' ? fields.map(unquoteField) : fields;
}

/**
 * Returns `fields`, or fails if there are fewer than `minCount`. `expected` describes the fields in the error message.
 */
export function requireFieldCount(reader: TextReader, fields: string[], minCount: number, expected: string): string[] {
  if (fields.length < minCount) reader.fail(`found ${formatCount(fields.length, 'field')}; expected ${expected}`);
  return fields;
}

export function* readTabRecords(reader: TextReader, minCount: number, expected: string): Generator<string[]> {
  for (let line = readRecordLine(reader); line !== undefined; line = readRecordLine(reader)) {
    yield requireFieldCount(reader, splitTabFields(line), minCount, `${expected}, separated by tabs`);
  }
}

/** Parses a string that must contain only ASCII digits; several times faster than `Number`. */
export function parseDigits(digits: string): number {
  let value = 0;
  for (let i = 0; i < digits.length; i++) value = 10 * value + digits.charCodeAt(i) - 48;
  return value;
}

/** Parses `101-200` or `101..200`, without reordering the two numbers. */
export function parseRange(text: string): [from: number, to: number] | undefined {
  const match = /^\s*(\d{1,15})\s*(?:[-–]|\.\.)\s*(\d{1,15})\s*$/.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

export function parseRangeField(reader: TextReader, field: string): StrandedInterval {
  return createStrandedInterval(
    ...(parseRange(field) ?? reader.fail(`${describeFound(field)}; expected a range such as 101-200`)),
  );
}

export function parseIdentityField(reader: TextReader, field: string): number {
  const identity = reader.real(field, 'a percent identity');
  return identity >= 0 && identity <= 100
    ? identity
    : reader.fail(`${describeFound(field)}; expected an identity of 0 to 100`);
}

/** Checks that `field` is a non-negative number, and returns its text unchanged. */
export function validateEvalueField(reader: TextReader, field: string): string {
  return reader.real(field, 'an E-value') >= 0
    ? field
    : reader.fail(`${describeFound(field)}; expected an E-value of 0 or more`);
}

/** Parses an identity and an E-value; an empty or missing field yields undefined. */
export function parseOptionalScores(reader: TextReader, identity?: string, evalue?: string) {
  return {
    identity: identity ? parseIdentityField(reader, identity) : undefined,
    evalue: evalue ? validateEvalueField(reader, evalue) : undefined,
  };
}
