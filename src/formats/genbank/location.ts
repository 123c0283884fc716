/** The locations of INSDC feature tables (GenBank, EMBL, DDBJ), such as `complement(join(<1..5,8..9))`. */

import { InputError, quoteText } from '../../core/errors';
import type { FeaturePart } from '../../core/genes/feature';

const OPERATOR = /(complement|join|order|bond)\(/iy;
/** `5`, `<5`, and the older `(5.9)`, `5.9` and `one-of(5,9)`. */
const POSITION = String.raw`[<>]?\d+(?:\.\d+)?>?|\(\d+\.\d+\)|one-of\(\d+(?:,\d+)*\)`;
const PART = new RegExp(String.raw`(?:([A-Za-z][\w.|-]*):)?(${POSITION})(?:(\.\.|\^)(${POSITION}))?`, 'y');
const MAX_NESTING_DEPTH = 20;

/**
 * Parses a location, treating `order` as `join`. With `circularLength`, a descending range crosses the origin.
 *
 * The parts are in transcription order: those of `complement(join(1..5,8..9))` start at 8 and 1. `7^8` is parsed as
 * 7..8, and an inexact coordinate as a partial end.
 */
export function parseLocation(source: string, circularLength?: number): FeaturePart[] {
  const text = source.replace(/\s+/g, '');
  let offset = 0;
  let partCount = 0;

  function fail(message = 'cannot be read; expected one such as complement(join(1..5,8..9))'): never {
    throw new InputError(`the location ${quoteText(text)} ${message}`);
  }

  function matchPattern(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  }

  function parseExpression(depth: number): FeaturePart[] {
    const operator = matchPattern(OPERATOR)?.[1].toLowerCase();
    if (!operator) return parseRange();
    if (depth > MAX_NESTING_DEPTH) fail();
    const members = [parseExpression(depth + 1)];
    while (text[offset] === ',') {
      offset++;
      members.push(parseExpression(depth + 1));
    }
    if (text[offset++] !== ')') fail();
    return operator === 'complement' ? complementLocation(members.flat()) : members.flat();
  }

  function parseRange(): FeaturePart[] {
    const [, entry, from, separator, to = from] = matchPattern(PART) ?? fail();
    const [start, end] = [Math.min(...extractNumbers(from)), Math.max(...extractNumbers(to))];
    const isOneBase = !separator;
    const part: FeaturePart = {
      start,
      end,
      strand: 1,
      isStartPartial: isOneBase ? !/^>?\d+$/.test(from) : !isExact(from),
      isEndPartial: isOneBase ? !/^<?\d+$/.test(to) : !isExact(to),
      sourceIndex: partCount++,
      ...(entry && { entry }),
    };
    if (start <= end) return [part];
    if (separator === '^' && end === 1 && !circularLength) return [{ ...part, end: start }];
    if (!circularLength || entry || start > circularLength) fail('runs backwards; expected complement(LOW..HIGH)');
    return [
      { ...part, end: circularLength, isEndPartial: false },
      { ...part, start: 1, isStartPartial: false, sourceIndex: partCount++ },
    ];
  }

  const parts = parseExpression(0);
  return offset === text.length ? parts : fail();
}

const extractNumbers = (position: string): number[] => (position.match(/\d+/g) ?? []).map(Number);
const isExact = (position: string): boolean => /^\d+$/.test(position);

function complementLocation(location: FeaturePart[]): FeaturePart[] {
  return location.map((part): FeaturePart => ({ ...part, strand: part.strand === -1 ? 1 : -1 })).reverse();
}
