/** Reads a delimited table with a header, whose rows are keyed by gene or by contig and coordinates. */

import { formatCount } from '../../core/errors';
import type { StrandedInterval } from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';
import { isMissing, parseCellNumber, type Separator, splitCells } from '../../io/table/cells';
import { MAX_LEADING_ROW_COUNT } from '../../io/table/rows';
import { detectSeparator } from '../../io/table/separator';
import { describeFound, type TextReader } from '../../io/text-reader';
import { parseIdentityField, validateEvalueField } from '../farao/fields';
import { formatGffAttributes } from '../gff/writer';
import { type Field, findColumns, hasCoordinateColumns, isListColumn, isSequenceColumn } from './columns';

/** Has `location`, `gene` or both. */
export interface AnnotationRow {
  location?: StrandedInterval & { contig: string };
  /** A gene or protein ID, which may be followed by the rest of its FASTA header. */
  gene?: string;
  name?: string;
  description?: string;
  /** In percent. */
  identity?: number;
  evalue?: string;
  bitScore?: number;
  /** In percent. */
  subjectCoverage?: number;
  /** The other columns, in the syntax of GFF column 9. */
  attributes: string;
}

/** Whether `cell` identifies a gene whose location is known. */
type GenePredicate = (cell: string) => boolean;

const EXPECTED_HEADER = 'a header with the columns contig, start and end, or with a column of imported genes';
const TERM =
  /^(?:GO:\d{7}(?:\(.*\))?|(?:ko:)?K\d{5}|IPR\d{6}|PF\d{5}(?:\.\d+)?|COG\d{4}|(?:EC:)?\d+(?:\.(?:n?\d+|-)){3})$/;
const FORWARD_STRAND = /^(\+1?|1|f|forward|plus)$/i;
const REVERSE_STRAND = /^(-1?|r|reverse|minus)$/i;

export function* readAnnotationTable(reader: TextReader, isGene: GenePredicate): Generator<AnnotationRow> {
  const lines = reader.sample().split('\n', 500);
  const dataLines = lines.filter((line) => line.trim() && line[0] !== '#');
  if (!dataLines.length && lines.length < 500) return;
  const separator = detectSeparator(dataLines, 'text');
  const splitLine = (line: string): string[] => splitTableLine(reader, line, separator);
  const headerLine = findHeaderLine(lines, dataLines[0], separator);
  while (reader.requireLine(EXPECTED_HEADER) !== headerLine);
  const headers = splitLine(headerLine.replace(/^#+ */, ''));
  if (!hasCoordinateColumns(headers) && !findColumns(headers, 'gene').length && headers.some(isGene))
    rejectHeaders(reader, headers);
  let parser: RowParser | undefined;
  for (const line of reader) {
    // Concatenated tables repeat the header.
    if (line === headerLine || (line[0] === '#' && !line.includes(separator))) continue;
    const row = splitLine(line);
    if (!row.some(Boolean)) continue;
    // R's write.table omits the header cell of its row names. In CSV, an extra cell is an unquoted comma.
    const mayHaveRowNames = separator === '\t' || (separator === ' ' && line[0] === '"');
    const hasRowNames = mayHaveRowNames && row.length === headers.length + 1 && row.at(-1);
    parser ??= new RowParser(reader, hasRowNames ? ['', ...headers] : headers, row, isGene);
    yield parser.parseRow(row);
  }
}

const rejectHeaders = (reader: TextReader, headers: string[]): never =>
  reader.fail(`${describeFound(headers.join(' '))}; expected ${EXPECTED_HEADER}`, 0);

/** In tab-separated text, an unmatched quote is a literal character. */
const splitTableLine = (reader: TextReader, line: string, separator: Separator): string[] =>
  splitCells(line, separator) ??
  (separator === '\t'
    ? line.split('\t')
    : reader.fail('a quoted cell does not end on this line; expected a closing "'));

/** Returns the first line that names a key column, even in a comment or below a title; otherwise `firstDataLine`. */
function findHeaderLine(lines: string[], firstDataLine: string, separator: Separator): string {
  const isHeader = (line: string): boolean => {
    if (line[0] === '#' && separator === ' ') return false;
    const cells = splitCells(line.replace(/^#+ */, ''), separator) ?? [];
    return hasCoordinateColumns(cells) || (cells.length > 1 && findColumns(cells, 'gene').length > 0);
  };
  const leadingLines = lines.slice(0, lines.indexOf(firstDataLine) + MAX_LEADING_ROW_COUNT);
  const isTitle = (line: string): boolean =>
    line[0] === '#' || (splitCells(line, separator) ?? []).filter(Boolean).length < 2;
  const firstRowIndex = leadingLines.findIndex((line) => !isTitle(line));
  if (firstRowIndex < 0) return firstDataLine;
  return leadingLines.slice(0, firstRowIndex + 1).findLast(isHeader) ?? leadingLines[firstRowIndex];
}

class RowParser {
  private readonly columns: Partial<Record<Field, number>> = {};
  private readonly attributeColumns: { index: number; key: string; isList: boolean }[];

  constructor(
    private readonly reader: TextReader,
    private readonly headers: string[],
    firstRow: string[],
    isGene: GenePredicate,
  ) {
    const { columns } = this;
    const hasCoordinates = hasCoordinateColumns(headers);
    const locationFields = hasCoordinates ? (['contig', 'start', 'end', 'strand'] as const) : [];
    for (const field of [...locationFields, 'identity', 'evalue', 'bitScore', 'subjectCoverage'] as const)
      columns[field] = findColumns(headers, field)[0];
    const consumedColumns = Object.values(columns);
    const geneColumns = findColumns(headers, 'gene');
    const holdsGene = (index: number): boolean => isGene(firstRow[index] ?? '');
    // With coordinates, only a column of protein IDs is a key. ABRicate's GENE, for example, names the reference.
    columns.gene = hasCoordinates
      ? geneColumns.find((index) => /^(protein.?id|orf.?id)/i.test(headers[index]))
      : ([...geneColumns, ...headers.keys()].find(holdsGene) ?? geneColumns[0]);
    if (!hasCoordinates && columns.gene === undefined) rejectHeaders(reader, headers);
    columns.name = findColumns(headers, 'name').find((index) => index !== columns.gene);
    columns.description = findColumns(headers, 'description')[0];
    this.attributeColumns = headers.flatMap((header, index) =>
      !header || consumedColumns.includes(index) || index === columns.gene || isSequenceColumn(header)
        ? []
        : // In GFF, ID and Parent group the rows of a feature.
          { index, key: header.replace(/\s+/g, '_').replace(/^(ID|Parent)$/, 'Hit_$1'), isList: isListColumn(header) },
    );
  }

  parseRow(row: string[]): AnnotationRow {
    const { reader, headers } = this;
    if (row.findLastIndex(Boolean) >= headers.length)
      reader.fail(`found ${formatCount(row.length, 'cell')}; expected ${headers.length}, as in the header`);
    const getCell = (field: Field): string | undefined => {
      const cell = row[this.columns[field] ?? -1];
      return cell === undefined || isMissing(cell) ? undefined : cell;
    };
    const parseNumber = (field: Field): number | undefined => {
      const cell = getCell(field);
      if (cell === undefined) return undefined;
      return (
        parseCellNumber(cell.replace(/%$/, '')) ??
        reader.fail(`${describeFound(cell)}; expected a number in the column ${headers[this.columns[field] as number]}`)
      );
    };
    const [contig, gene, identity] = [getCell('contig'), getCell('gene'), parseNumber('identity')];
    if (!contig && !gene) reader.fail('the row has no key; expected a contig or a gene');
    const evalue = getCell('evalue')?.replace(',', '.');
    return {
      location: contig ? { contig, ...this.parseInterval(row) } : undefined,
      gene,
      name: getCell('name'),
      description: getCell('description'),
      // An identity of at most 1 is a fraction; 1% identity does not occur.
      identity: identity && parseIdentityField(reader, identity <= 1 ? `${identity.toFixed(12)}e2` : String(identity)),
      evalue: evalue && validateEvalueField(reader, evalue),
      bitScore: parseNumber('bitScore'),
      subjectCoverage: parseNumber('subjectCoverage'),
      attributes: this.formatAttributes(row),
    };
  }

  private parseInterval(row: string[]): StrandedInterval {
    const { reader, columns } = this;
    // pandas writes the integers of a column with missing values as 101.0.
    const [from, to] = (['start', 'end'] as const).map((field) =>
      reader.integer(row[columns[field] as number]?.replace(/\.0$/, ''), `the ${field}`),
    );
    const strand = this.parseStrand(row[columns.strand ?? -1] ?? '') ?? (from > to ? -1 : undefined);
    return { start: Math.min(from, to), end: Math.max(from, to), strand };
  }

  private parseStrand(cell: string): Strand | undefined {
    if (FORWARD_STRAND.test(cell)) return 1;
    if (REVERSE_STRAND.test(cell)) return -1;
    return isMissing(cell) || cell === '0' ? undefined : this.reader.fail(`${describeFound(cell)}; expected + or -`);
  }

  private formatAttributes(row: string[]): string {
    const lists: Record<string, string[]> = Object.create(null);
    for (const { index, key, isList } of this.attributeColumns) {
      const cell = row[index] ?? '';
      if (isMissing(cell)) continue;
      const items = cell.split(isList ? /\s*;\s*/ : /[\s,;|]+/).filter(Boolean);
      lists[key] = [...(lists[key] ?? []), ...(isList || items.every((item) => TERM.test(item)) ? items : [cell])];
    }
    return Object.keys(lists).length ? formatGffAttributes(lists) : '';
  }
}
