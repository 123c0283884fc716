/** ri's scores as a table for spreadsheets, R and pandas. */

import { toStrandSign } from '../../../core/interval/strand';
import type { ScoredSite } from '../../../core/motif/scored-sites';
import { formatFixed } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { escapeSpreadsheetCell } from '../../../io/table/cells';

export function writeSiteTableHeader(sink: Sink): void {
  sink.write('number\tname\tcoordinate\tstrand\tbases\tri\n');
}

export function writeSiteRow(sink: Sink, { piece, coordinate, letters, bits }: ScoredSite): void {
  const location = `${escapeSpreadsheetCell(piece.name)}\t${coordinate}\t${toStrandSign(piece.direction)}`;
  sink.write(`${piece.number ?? ''}\t${location}\t${letters}\t${formatFixed(bits, 0, 6)}\n`);
}
