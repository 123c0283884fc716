/** Computes a weight matrix from rseq's table. */

import { InputError } from '../../core/errors';
import { computeInformationCurve } from '../../core/information/curve';
import type { Range } from '../../core/interval/range';
import { createCountMatrix } from '../../core/motif/count-matrix';
import { computeWeightMatrix, type UnseenRule, type WeightMatrix } from '../../core/motif/weight-matrix';
import type { Rsdata } from '../../formats/delila/rsdata/rsdata';
import { formatFixed } from '../../io/numbers';

/**
 * Returns the table that encode and rseq produce for `counts` with a uniform background, including E(Hnb) rounded to 5
 * decimals.
 */
export function createRsdataFromCounts(counts: readonly number[][], range: Range, bookTitleLine: string): Rsdata {
  const rows = computeInformationCurve(counts, range.from).map((row) => ({
    ...row,
    expected: { ...row.expected, mean: Number(formatFixed(row.expected.mean, 0, 5)) },
  }));
  return { header: ['* the sites themselves, with equally likely bases', '*', bookTitleLine], range, rows };
}

export function checkRangeWithin({ from, to }: Range, outer: Range, outerName: string): void {
  if (from < outer.from || to > outer.to || from > to)
    throw new InputError(
      `the range ${from} to ${to} is not within ${outerName}; expected part of ${outer.from} to ${outer.to}`,
    );
}

export function createMatrixFromRsdata({ range, rows }: Rsdata, { from, to }: Range, rule: UnseenRule): WeightMatrix {
  checkRangeWithin({ from, to }, range, 'the table');
  const invalidIndex = rows.findIndex(({ position }, i) => position !== range.from + i);
  if (invalidIndex >= 0)
    throw new InputError(
      `found a row for position ${rows[invalidIndex].position}; expected ${range.from + invalidIndex}`,
    );
  if (rows.length <= range.to - range.from)
    throw new InputError(`the rows stop before position ${range.from + rows.length}; expected them up to ${range.to}`);
  const used = rows.slice(from - range.from, to - range.from + 1);
  const empty = used.find(({ samples }) => samples < 1);
  if (empty && rule.method !== 'laplace')
    throw new InputError(`position ${empty.position} has no sequence; expected a range in which all have one`);
  return computeWeightMatrix(
    createCountMatrix(
      used.map(({ counts }) => counts),
      { firstPosition: from },
    ),
    rule,
    used.map(({ samples, expected }) => ({ size: samples, expectedUncertainty: expected.mean })),
  );
}
