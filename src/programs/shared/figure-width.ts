import { InputError, quoteText } from '../../core/errors';
import type { ValueType } from '../../formats/delila/parameters/types';
import { JOURNAL_WIDTHS, POINTS_PER_CM } from '../../graphics/geometry';
import { parseReal } from '../../io/numbers';

const POINTS_PER_UNIT: Record<string, number> = {
  '': POINTS_PER_CM,
  cm: POINTS_PER_CM,
  mm: POINTS_PER_CM / 10,
  in: 72,
};
const [MIN_WIDTH, MAX_WIDTH] = [3 * POINTS_PER_CM, 1000 * POINTS_PER_CM];

function parseWidth(flag: string): number {
  if (/^(single|(single|one|1)-?col(umn)?)$/i.test(flag)) return JOURNAL_WIDTHS.single;
  if (/^(double|(double|two|2)-?col(umn)?s?)$/i.test(flag)) return JOURNAL_WIDTHS.double;
  const [, number = '', unit = ''] = /^(.*?) *(cm|mm|in)?$/.exec(flag) ?? [];
  const points = (parseReal(number) ?? 0) * POINTS_PER_UNIT[unit];
  if (points >= MIN_WIDTH && points <= MAX_WIDTH) return points;
  throw new InputError(`found ${quoteText(flag)}; expected single, double, or 3 to 1000 cm`);
}

/** The total figure width in points, parsed from centimetres, `85mm`, `3.5in`, or a single or double journal column. */
export const widthType: ValueType<number> = {
  placeholder: 'CM|single|double',
  choices: ['single', 'double'],
  parse: parseWidth,
  read: (cursor) => parseWidth(cursor.word()),
  write: (points) => String(Math.round((100 * points) / POINTS_PER_CM) / 100),
};
