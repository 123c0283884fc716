/** The histogram of the similarities of an index. */

import type { Warn } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import { IndRowCursor, MAX_WINDOW_LENGTH } from '../../formats/delila/index/ind-reader';
import type { SubindWriter } from '../../formats/delila/index/subind';
import type { TextReader } from '../../io/text-reader';

const NO_SIMILARITY: Range = { from: -1, to: -1 };

/**
 * Reads `rowCount` rows after the header, and returns the row count of each similarity from 0 to the maximum. The rows
 * in `subindexRange` are streamed to `subind` in the same pass.
 */
export function countSimilarities(
  reader: TextReader,
  rowCount: number,
  { subind, subindexRange }: { subind?: SubindWriter; subindexRange?: Range },
  warn: Warn,
): number[] {
  const counts = new Float64Array(MAX_WINDOW_LENGTH + 1);
  // Track the maximum, since scanning all of `counts` would take longer than reading a small index.
  // `countUniformRows` counts only similarities below 100.
  let maxSimilarity = 99;
  const rows = new IndRowCursor(reader);
  rows.onBlockEnd = () => subind?.copyPreviousRow();
  for (let row = 1; row <= rowCount; row++) {
    if (!rows.next())
      reader.fail(`the index ends after ${row - 1} rows; expected the ${rowCount} that its header declares`);
    counts[rows.similarity]++;
    maxSimilarity = Math.max(maxSimilarity, rows.similarity);
    subind?.addRow(rows);
    const skippedCount = rows.countUniformRows(counts, rowCount - row, subindexRange ?? NO_SIMILARITY);
    if (skippedCount) subind?.skipRow(rows);
    row += skippedCount;
  }
  subind?.end();
  if (rows.next()) warn(`${reader.name}: used only the ${rowCount} rows that its header declares`);
  const histogram = [...counts.subarray(0, maxSimilarity + 1)];
  return histogram.slice(0, histogram.findLastIndex(Boolean) + 1);
}
