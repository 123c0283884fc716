/** `optalign`: the shifts of each class of alignments. */

import type { Realignment } from '../../../core/alignment/search';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { RowWriter } from '../../../io/row-writer';
import type { Sink } from '../../../io/sink';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { readIntegerTable, SHIFT_TABLE, writeIntegerTable } from './number-table';

export function writeOptalign(sink: Sink, header: string, { originalUncertainty, runs, classes }: Realignment): void {
  const out = new RowWriter(sink);
  out.writeString(`${header}* each alignment at which a run ended, from the least uncertainty H (bits) up\n\n`);
  out.writeString(
    `${formatInteger(classes[0].shifts.length, 5)} sequences,${formatInteger(classes.length, 5)} optimal alignments in`,
  );
  out.writeString(
    `${formatInteger(runs, 6)} runs\n${formatFixed(originalUncertainty, 12, 7)} = H for original alignment\n`,
  );
  classes.forEach(({ shifts, uncertainty, runs }, i) => {
    out.writeString(
      `\n${formatInteger(i + 1, 4)})${formatInteger(runs, 6)} occurrences, H =${formatFixed(uncertainty, 12, 7)}`,
    );
    out.writeString(', relative aligned bases:\n');
    writeIntegerTable(out, shifts, SHIFT_TABLE);
  });
  out.flush();
}

/** Reads the class with the 1-based `rank`. */
export function readOptalignClass(reader: TextReader, rank: number): { runs: number; shifts: number[] } {
  while (reader.skipBlankLines()?.trimStart().startsWith('*')) reader.nextLine();
  const summary = reader.requireLine('the optalign that malign writes');
  const sequenceCount = /^\s*(\d+)\s+sequences,/i.exec(summary)?.[1];
  if (!sequenceCount)
    reader.fail(`${describeFound(summary.trim())}; expected the line of malign's optalign that counts sequences`);
  for (;;) {
    const line = reader.requireLine(`the alignment of class ${rank}`);
    const start = /^\s*(\d+)\)\s*(\d+)\s+occurrences/i.exec(line);
    if (Number(start?.[1]) !== rank) continue;
    return {
      runs: Number(start?.[2]),
      shifts: readIntegerTable(reader, Number(sequenceCount), SHIFT_TABLE, 'a shift'),
    };
  }
}
