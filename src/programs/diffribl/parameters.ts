/** Parameter definitions for diffriblp, in file order. */

import { parameter } from '../../cli/program';
import type { Range } from '../../core/interval/range';
import type { Measure } from '../../core/motif/matrix-distance';
import { type Bounds, choice, orAuto, range, real, type ValueType } from '../../formats/delila/parameters/types';
import { MEASURES } from '../../formats/delila/posdiff/writer';

/** Returns a range type written in the file as `absentLetter` alone, or as `presentLetter` followed by the range. */
function createOptionalRangeType(
  absentLetter: string,
  presentLetter: string,
  bounds?: Bounds,
): ValueType<Range | undefined> {
  const letters = choice({ none: absentLetter, range: presentLetter });
  const numbers = range(bounds);
  return {
    ...orAuto(numbers),
    spelling: `${absentLetter}, or ${presentLetter} and two numbers`,
    read: (cursor) => (letters.read(cursor) === 'range' ? numbers.read(cursor) : undefined),
    write: (value) => (value ? `${presentLetter} ${numbers.write(value)}` : absentLetter),
  };
}

const measureLetters = Object.fromEntries(Object.entries(MEASURES).map(([measure, { letter }]) => [measure, letter]));

export const diffriblParameters = {
  version: parameter(real({ min: 1 }), 1.24, 'the diffribl that this file is for', { fileOnly: true }),
  range: parameter(createOptionalRangeType('r', 'u'), undefined, 'the positions of A to compare; auto is all'),
  shifts: parameter(
    createOptionalRangeType('n', 'v', { min: -1e6, max: 1e6 }),
    undefined,
    'the least and greatest shift of B to the right; auto is none',
  ),
  measure: parameter(choice(measureLetters as Record<Measure, string>), 'euclidean', 'how to compare them'),
};
