import { formatConsensus } from '../../core/motif/consensus';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { type Sink, writeLines } from '../../io/sink';
import { formatMatrixCount, formatMatrixId } from './record';

const formatCells = (cells: string[]): string => cells.map((cell) => ` ${cell.padStart(6)}`).join('');

export function writeTransfac(sink: Sink, matrices: Iterable<CountMatrix>): void {
  for (const matrix of matrices) {
    const id = formatMatrixId(matrix);
    const consensus = formatConsensus(matrix);
    writeLines(sink, [
      ...[`AC  ${id}`, `ID  ${id}`, `NA  ${matrix.description || id}`].flatMap((line) => [line, 'XX']),
      `P0${formatCells([...matrix.letters])}`,
      ...matrix.counts.map(
        (row, i) => String(i + 1).padStart(2, '0') + formatCells([...row.map(formatMatrixCount), consensus[i]]),
      ),
      'XX',
      '//',
    ]);
  }
}
