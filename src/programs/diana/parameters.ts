/** Parameter definitions for dianap, in file order. */

import { parameter, type ValuesOf } from '../../cli/program';
import type { Limits } from '../../core/interval/range';
import { alignmentModeType } from '../../formats/delila/book/alignment';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import {
  choice,
  integer,
  orAuto,
  parseFlag,
  range,
  real,
  record,
  type ValueType,
} from '../../formats/delila/parameters/types';

const realPairType = record({ min: real(), max: real() });

const bandType: ValueType<Limits | undefined> = {
  placeholder: 'LOW,HIGH',
  spelling: 'r and two numbers, or - for none',
  read: (cursor) => (cursor.character() === 'r' ? realPairType.read(cursor) : undefined),
  write: (band) => (band ? `r ${realPairType.write(band)}` : '-'),
  parse: (flag) => (flag === 'none' ? undefined : parseFlag(realPairType, flag)),
  show: (band) => (band ? `${band.min},${band.max}` : 'none'),
};

/** Returns an optional integer type that also reads 2⁶³ − 1, the original's value for "no limit". */
function createLimitType(min: number): ValueType<number | undefined> {
  const limit = orAuto(integer({ min }));
  return { ...limit, read: (cursor) => (cursor.accept('9223372036854775807') ? undefined : limit.read(cursor)) };
}

const since215 = { isPresent: (_: Cursor, previous: Record<string, unknown>) => (previous.version as number) >= 2.15 };

export const dianaParameters = {
  version: parameter(real({ min: 1.88, max: 10 }), 2.21, 'the diana that this file is for', { fileOnly: true }),
  range: parameter(orAuto(range()), undefined, 'the positions to use; auto is all'),
  firstPosition: parameter(
    integer({ min: -1e9, max: 1e9 }),
    1,
    'the number of the first column of an alignment; as a flag it also renumbers a book',
  ),
  rows: parameter(choice({ dinucleotides: 'd', information: 'i', both: 'b' }), 'both', 'the kinds of row in da'),
  hue: parameter(record({ slope: real(), base: real() }), { slope: 0.84, base: 0.16 }, 'how da turns bits into a hue'),
  align: parameter(
    orAuto(alignmentModeType),
    undefined,
    'what to align a book by; auto is inst, or else coordinate 0, or else the first base',
  ),
  band: parameter(bandType, undefined, 'the information that da labels INN', since215),
  maxSites: parameter(createLimitType(1), undefined, 'use only the first so many sites; auto is all', since215),
  maxDistance: parameter(
    createLimitType(0),
    undefined,
    'the greatest distance between two positions; auto is any',
    since215,
  ),
};

export type DianaValues = ValuesOf<typeof dianaParameters>;
