import { toStrandSign } from '../../../core/interval/strand';
import type { Family } from '../../../core/repeats/families';
import type { RepeatCopy } from '../../../core/repeats/maximal-matches';
import type { Sink } from '../../../io/sink';
import { escapeSpreadsheetCell } from '../../../io/table/cells';

const COPY_COLUMNS = ['name', 'piece', 'start', 'end', 'strand'];
const COLUMNS = [
  'group',
  'length',
  ...['left', 'right'].flatMap((side) => COPY_COLUMNS.map((name) => `${side}_${name}`)),
];

function formatCopyFields({ member: { piece }, first, last, strand }: RepeatCopy): string {
  return `${escapeSpreadsheetCell(piece.name)}\t${piece.number ?? ''}\t${first}\t${last}\t${toStrandSign(strand)}`;
}

/** Writes a tab-separated table with a header row and one row per match. */
export function writeMatchTable(sink: Sink, families: readonly Family[]): void {
  sink.write(`${COLUMNS.join('\t')}\n`);
  families.forEach(({ matches }, i) => {
    for (const { left, right, length } of matches) {
      sink.write(`${i + 1}\t${length}\t${formatCopyFields(left)}\t${formatCopyFields(right)}\n`);
    }
  });
}
