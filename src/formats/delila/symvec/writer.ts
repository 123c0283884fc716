import type { SymbolColumn } from '../../../core/information/symbol-column';
import { formatExponential, formatFixed, formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';

/** Writes a symvec file. The last line of `header` must declare the number of symbols. */
export function writeSymvec(sink: Sink, header: readonly string[], columns: Iterable<SymbolColumn>): void {
  writeLines(sink, header);
  for (const { position, samples, information, variance, symbols, counts } of columns) {
    sink.write(
      `${formatInteger(position, 4)} ${formatInteger(samples, 8)} ${formatFixed(information, 8, 5)} ${formatExponential(variance, 11)}\n`,
    );
    writeLines(
      sink,
      symbols.map((symbol, i) => `${symbol} ${formatInteger(counts[i], 4)}`),
    );
  }
}
