/** Reads a list of gene names. */

import { isComment } from '../../io/table/cells';
import type { TextReader } from '../../io/text-reader';

const HEADER = /^(genes?|(gene[ _.]?)?(name|id|symbol)|locus([ _.]?tag)?)$/i;

/** Returns the first cell of each line, without a header or comments. A file of one line may have several names. */
export function readNameList(reader: TextReader): { name: string; lineNumber: number }[] {
  const rows = reader
    .rest()
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), lineNumber: index + 1 }))
    .filter(({ line }) => line && !isComment(line))
    .map(({ line, lineNumber }) => ({ cells: line.replace(/["“”]/g, '').split(/[\s,;]+/), lineNumber }));
  const names = rows.flatMap(({ cells, lineNumber }) =>
    (rows.length > 1 ? cells.slice(0, 1) : cells).filter(Boolean).map((name) => ({ name, lineNumber })),
  );
  if (rows.length > 1 && HEADER.test(rows[0].cells[0])) names.shift();
  return names.length ? names : reader.fail('the file has no names; expected one gene on each line', 0);
}
