/** Observers that write `newalign` and `uncert` during the search. */

import type { Alignment } from '../../../core/alignment/alignment';
import type { SearchObserver } from '../../../core/alignment/search';
import { getRangeWidth, type Range } from '../../../core/interval/range';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { RowWriter } from '../../../io/row-writer';
import type { Sink } from '../../../io/sink';
import { SHIFT_TABLE, writeIntegerTable } from './number-table';

const isMultiple = (count: number, period: number): boolean => period > 0 && count % period === 0;

/** `newalign`: the shifts at the start and end of each run, and after every `period`-th pass. */
export function createNewalignWriter(sink: Sink, header: string, period: number): SearchObserver {
  const out = new RowWriter(sink);
  const writeShifts = (alignment: Alignment, pass: number): void => {
    out.writeString(
      `pass${formatInteger(pass, 6)},  H =${formatFixed(alignment.computeUncertainty(), 12, 7)}    relative alignments:\n`,
    );
    writeIntegerTable(out, alignment.getShifts(), SHIFT_TABLE);
  };
  out.writeString(`${header}* the uncertainty H (bits) and the shift of each sequence as each run goes on\n`);
  return {
    onRunStart(alignment, run, shuffleState) {
      out.writeString(
        `\nrun number:${formatInteger(run, 6)},  original random seed:${formatInteger(shuffleState, 15)}\n`,
      );
      writeShifts(alignment, 0);
    },
    onPassEnd(alignment, pass, endsRun) {
      if (endsRun || isMultiple(pass, period)) writeShifts(alignment, pass);
      if (endsRun) out.flush();
    },
  };
}

/** `uncert`: each column's uncertainty in the last run, after every `period`-th sequence and the last. */
export function createUncertWriter(sink: Sink, window: Range, sequenceCount: number, period: number): SearchObserver {
  sink.write('* the uncertainty H(L) (bits) at each position L as the last run goes on\n*\n');
  sink.write(
    `* ${formatInteger(getRangeWidth(window), 12)} positions\n* pass number, shift number, position L, H(L)\n`,
  );
  return {
    onVisit(alignment, pass, sequence) {
      if (pass > 0 && sequence !== sequenceCount && !isMultiple(sequence, period)) return;
      for (let position = window.from; position <= window.to; position++) {
        const bits = formatFixed(alignment.computeColumnUncertainty(position - window.from), 10, 6);
        sink.write(` ${formatInteger(pass, 5)} ${formatInteger(sequence, 5)} ${formatInteger(position, 3)} ${bits}\n`);
      }
    },
  };
}
