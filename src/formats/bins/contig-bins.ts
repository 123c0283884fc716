/** Reads contig-to-bin tables, as written by DAS Tool, CONCOCT, MetaBAT and VAMB. */

import { formatCount, quoteText, type Warn } from '../../core/errors';
import { rejectOtherFormats } from '../../io/known-formats';
import { isComment, isMissing, splitCells } from '../../io/table/cells';
import { detectLayout, findHeaderColumn, type Layout } from '../../io/table/layout';
import { detectSeparator } from '../../io/table/separator';
import { describeFound, type TextReader } from '../../io/text-reader';

const EXPECTED = 'a contig and its bin on each line';
/** A semicolon comes last, because contig names may contain one, as `contig_1;size=3` does. */
const SEPARATOR_PRECEDENCE = ['\t', ',', ';'] as const;

const CONTIG_HEADERS = ['contig', 'contig id', 'contig name', 'scaffold', 'sequence id', 'sequence'];
const BIN_HEADERS = ['bin', 'bin id', 'bin name', 'cluster', 'cluster id', 'cluster name', 'mag', 'genome'];

/** What the label 0 denotes. */
export type ZeroLabel = 'bin' | 'unbinned';
/** The header of the bin column that CONCOCT and MetaBAT write. */
const ZERO_LABEL_BY_HEADER = new Map<string | undefined, ZeroLabel>([
  ['cluster_id', 'bin'],
  ['ClusterId', 'unbinned'],
]);
const isUnbinned = (label: string): boolean => isMissing(label) || /^(-1|unbinned)$/i.test(label);

interface Row {
  cells: string[];
  lineNumber: number;
}

/** Some binners keep the complete FASTA header. */
const toContigName = (cell = ''): string => cell.split(' ')[0];
/** CAMI's binning format has metadata lines that start with `@`. */
const isMetadata = (line: string): boolean => line.startsWith('@');

/**
 * Returns the bin by contig name. A header names the two columns; otherwise, of the first two, the one with more known
 * contigs is the contig column. The label 0 is an error unless `zeroLabel` or the header shows what it denotes.
 */
export function readBins(
  reader: TextReader,
  isContig: (name: string) => boolean,
  warn: Warn,
  zeroLabel?: ZeroLabel,
): Map<string, string> {
  rejectOtherFormats(reader, EXPECTED, ['BED']);
  const sampledLines = reader
    .sample()
    .split('\n')
    .filter((line) => !isMetadata(line));
  const layout = detectLayout(sampledLines.join('\n'), {
    separators: SEPARATOR_PRECEDENCE,
    countTextHeaderRows: ([first]) => (first.map(toContigName).some(isContig) ? 0 : 1),
  });
  const rows = readRows(reader, layout);
  const header = layout.leadingRowCount ? (rows.shift()?.cells ?? []) : [];
  const namedBinColumn = findHeaderColumn(header, BIN_HEADERS);
  const candidates = [findHeaderColumn(header, CONTIG_HEADERS) ?? [], 0, 1].flat();
  const matchCounts = candidates.map(
    (column) => new Set(rows.map(({ cells }) => toContigName(cells[column])).filter(isContig)).size,
  );
  if (!matchCounts.some(Boolean)) reader.fail(`names no contig of the database; expected ${EXPECTED}`, 0);
  const column = candidates[matchCounts.indexOf(Math.max(...matchCounts))];
  const binColumn = namedBinColumn !== undefined && namedBinColumn !== column ? namedBinColumn : column ? 0 : 1;
  const zeroMeaning = zeroLabel ?? ZERO_LABEL_BY_HEADER.get(header[binColumn]);
  const bins = new Map<string, string>();
  const unknownContigs: string[] = [];
  for (const row of rows) {
    const [contig, bin] = [toContigName(row.cells[column]), row.cells[binColumn] ?? ''];
    const previousBin = bins.get(contig) ?? bin;
    if (previousBin !== bin) {
      reader.fail(
        `${quoteText(contig)} is in ${quoteText(previousBin)} and in ${quoteText(bin)}; expected one bin for a contig`,
        row.lineNumber,
      );
    }
    if (bin === '0' && !zeroMeaning) {
      reader.fail(
        'the label 0 is a bin for CONCOCT and means unbinned for MetaBAT; expected --bin-zero bin or --bin-zero unbinned',
        row.lineNumber,
      );
    }
    if (!isContig(contig)) unknownContigs.push(contig);
    else if (!isUnbinned(bin) && (bin !== '0' || zeroMeaning === 'bin')) bins.set(contig, bin);
  }
  if (unknownContigs.length) {
    warn(
      `${reader.name}: the database lacks ${formatCount(unknownContigs.length, 'contig')}, first ${quoteText(unknownContigs[0])}`,
    );
  }
  return bins;
}

function readRows(reader: TextReader, layout: Layout): Row[] {
  const rows: Row[] = [];
  for (const line of reader) {
    if (isMetadata(line) || /^[\s,;"]*$/.test(line) || (rows.length ? layout.isComment : isComment)(line)) continue;
    let cells = splitCells(line, layout.separator) ?? [];
    // A header, or the concatenated output of another binner, may have a different separator.
    if (cells.length < 2) cells = splitCells(line, detectSeparator([line], 'text', SEPARATOR_PRECEDENCE)) ?? [];
    if (cells.length < 2) reader.fail(`${describeFound(line)}; expected ${EXPECTED}`);
    rows.push({ cells, lineNumber: reader.lineNumber });
  }
  return rows;
}
