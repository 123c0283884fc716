import { parameter } from '../../cli/program';
import { Cursor } from '../../formats/delila/parameters/cursor';
import { appendLineComment } from '../../formats/delila/parameters/file';
import { integer, real, record, refine, toggle } from '../../formats/delila/parameters/types';
import { roundHalfUp } from '../../io/numbers';

const countType = integer({ min: 1 });
const baseCountsType = record({ a: countType, c: countType, g: countType, t: countType });
const UNIFORM_COUNTS = { a: 1, c: 1, g: 1, t: 1 };

const versionType = refine(
  real(),
  (version) => roundHalfUp(100 * version) < 199 && `found ${version}; expected 1.99 or later`,
);

export const alproParameters = {
  version: parameter(versionType, 2.09, 'the alpro that this file is for', { fileOnly: true }),
  zero: parameter(integer({ min: -1e12, max: 1e12 }), 0, 'the column, counted from 1, that becomes position 0'),
  normalise: parameter(baseCountsType, UNIFORM_COUNTS, "divide each base's frequency by these counts"),
  variability: parameter(toggle('v', 'n'), false, 'write the uncertainty that is left, in place of the information'),
  genome: parameter(baseCountsType, UNIFORM_COUNTS, 'the counts of the bases in the genome', { mayBeAbsent: true }),
  writeSequ: parameter(toggle('s', 'n'), false, 'write the file sequ', { mayBeAbsent: true }),
};

/** Returns a complete replacement for an alprop that predates the version line, or undefined for a newer one. */
export function upgradeAlprop(text: string, fileName: string): string | undefined {
  if (roundHalfUp(100 * new Cursor(text, fileName).real()) > 100) return undefined;
  const lines = ['2.09', '1', '1 1 1 1', 'normal', '1 1 1 1', 'sequ'];
  return Object.values(alproParameters)
    .map(({ meaning }, i) => `${appendLineComment(lines[i], meaning)}\n`)
    .join('');
}
