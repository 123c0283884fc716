/**
 * Two checks for every parser: mutated input is parsed or raises an InputError, and the text encoding does not affect
 * the result.
 */

import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/core/errors';

const INSERTS = [
  '',
  '\n',
  ' ',
  '\t',
  '-',
  '*',
  '"',
  '.',
  ';',
  '0',
  '-1',
  '99999999999',
  '1e999',
  'NaN',
  'x',
  '\0',
  '\xff',
];

/** Returns an arbitrary that applies up to 3 deletions, replacements or insertions to `valid`, and may truncate it. */
export function createMutationArbitrary(valid) {
  const bytes = Buffer.from(valid);
  const edit = fc.record({ offset: fc.nat(bytes.length), deleteCount: fc.nat(6), insert: fc.constantFrom(...INSERTS) });
  const parts = fc.tuple(fc.array(edit, { maxLength: 3 }), fc.option(fc.nat(bytes.length), { freq: 2 }));
  return fc.noBias(parts).map(([edits, end]) => {
    const applyEdit = (buffer, { offset, deleteCount, insert }) =>
      Buffer.concat([buffer.subarray(0, offset), Buffer.from(insert, 'latin1'), buffer.subarray(offset + deleteCount)]);
    return edits.reduce(applyEdit, bytes).subarray(0, end ?? undefined);
  });
}

function containsNaN(value) {
  if (typeof value === 'number') return Number.isNaN(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(containsNaN);
}

/**
 * Fuzzes `parse` with `numRuns` mutations of `valid`. `parse` takes bytes and must exhaust any generator that it
 * creates.
 */
export async function expectToHandleMutations(valid, parse, numRuns = 300) {
  parse(Buffer.from(valid));
  const checkMutation = (bytes) => {
    let result: unknown;
    try {
      result = parse(bytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message.split('\n')[0]).not.toMatch(/undefined|\[object/);
    }
    expect(containsNaN(result)).toBe(false);
  };
  await fc.assert(fc.property(createMutationArbitrary(valid), checkMutation), { numRuns });
}

/** Returns `text` in the encodings, line endings and typography that editors and operating systems produce. */
export function createEncodingVariants(text) {
  return {
    crlf: Buffer.from(text.replaceAll('\n', '\r\n')),
    cr: Buffer.from(text.replaceAll('\n', '\r')),
    bom: Buffer.from(`\ufeff${text}`),
    utf16: Buffer.from(`\ufeff${text}`, 'utf16le'),
    gzip: gzipSync(text),
    noFinalNewline: Buffer.from(text.replace(/\n$/, '')),
    trailingBlankLines: Buffer.from(`${text}\n\n`),
    nonBreakingSpaces: Buffer.from(text.replaceAll(' ', '\u00a0')),
    typographicMinus: Buffer.from(text.replace(/-(?=\d)/g, '\u2212')),
  };
}

export function expectSameForEncodings(text, parse) {
  const expected = parse(Buffer.from(text));
  for (const [variant, bytes] of Object.entries(createEncodingVariants(text)))
    expect(parse(bytes), variant).toEqual(expected);
}
