/**
 * Reads rsgra's `marks` file (a different format from makelogo's): an optional line `b POSITION`, then one position per
 * line.
 */

import { describeFound, type TextReader } from '../../../io/text-reader';

export interface CurveMarks {
  /** A dividing line is drawn just after this position. */
  divider?: number;
  rings: number[];
}

export function readCurveMarks(reader: TextReader): CurveMarks {
  const marks: CurveMarks = { rings: [] };
  for (const line of reader) {
    if (!line.trim()) continue;
    const [, isDivider, position] =
      /^\s*(b)?\s*([+-]?\d+)(?![.,]?\d)/i.exec(line) ??
      reader.fail(`${describeFound(line)}; expected a position, or b and a position (this is not makelogo's marks)`);
    if (isDivider) marks.divider = Number(position);
    else marks.rings.push(Number(position));
  }
  return marks;
}
