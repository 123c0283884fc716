/** Reads a table with one column per symbol of any alphabet, named in a header such as `pos,A,C,G,T,m`. */

import {
  hasDecimalComma,
  isAmbiguous,
  isNumeric,
  parseCellNumber,
  type Separator,
  splitCells,
} from '../../io/table/cells';
import { detectSeparator } from '../../io/table/separator';
import { describeFound, type TextReader } from '../../io/text-reader';

export interface SymbolTable {
  symbols: string[];
  /** One row per position. */
  rows: number[][];
  /** The first cell of each row, if the table has such a column. */
  rowNames?: string[];
}

interface Header {
  separator: Separator;
  cells: string[];
}

/** Title rows may precede the header, and unit rows may follow it. */
const MAX_EXTRA_ROWS = 5;

const isSymbol = (cell: string): boolean => [...cell].length === 1;
const hasContent = (line: string): boolean => /^\s*[^\s#]/.test(line) && !/^[\s,;]*$/.test(line);
const hasNumbers = (cells: readonly string[]): boolean => cells.filter(isNumeric).length > 1;

function parseHeader(line: string): Header | undefined {
  const separator = detectSeparator([line], 'text');
  const cells = splitCells(line, separator) ?? [];
  const symbols = cells.filter(isSymbol);
  const areMostlySymbols = symbols.length > 1 && 2 * symbols.length >= cells.filter(Boolean).length;
  // Exclude the letter rows (`A 1 2 3`) and position rows (`1 2 3`) of a transposed matrix.
  const isHeader =
    areMostlySymbols && new Set(symbols).size === symbols.length && !cells.slice(1).filter(Boolean).every(isNumeric);
  return isHeader ? { separator, cells } : undefined;
}

/** Returns false for a file with several tables or `>` headers, which the matrix readers handle. */
export function looksLikeSymbolTable(sample: string): boolean {
  const lines = sample.split('\n').filter(hasContent);
  const headerIndex = lines.slice(0, MAX_EXTRA_ROWS).findIndex(parseHeader);
  if (headerIndex < 0 || lines.includes(lines[headerIndex], headerIndex + 1) || /^\s*>/m.test(sample)) return false;
  const { separator } = parseHeader(lines[headerIndex]) as Header;
  return lines
    .slice(headerIndex + 1, headerIndex + MAX_EXTRA_ROWS)
    .some((line) => hasNumbers(splitCells(line, separator) ?? []));
}

/** Reads the symbol columns and the position column, ignoring all others. The text must pass `looksLikeSymbolTable`. */
export function readSymbolTable(reader: TextReader): SymbolTable {
  const usesDecimalComma = /(?<![\d,])0,\d|,\d{4}|,\d\d?(?![\d,])/.test(reader.sample());
  const parseCell = (cell = ''): number => {
    if (hasDecimalComma(cell) && isAmbiguous(cell) && !usesDecimalComma)
      reader.fail(
        `${describeFound(cell)}, which may be a fraction or over a thousand; expected a decimal point, or no comma`,
      );
    return parseCellNumber(cell) ?? reader.fail(`${describeFound(cell)}; expected a number for each symbol`);
  };
  let header: Header | undefined;
  while (!header) header = [reader.requireLine('a header of symbols')].filter(hasContent).map(parseHeader)[0];
  let names = header.cells;
  const [rows, rowNames]: [number[][], string[]] = [[], []];
  for (const line of reader) {
    const cells = splitCells(line, header.separator) ?? [];
    if (!hasContent(line) || (!rows.length && !cells.some(isNumeric))) continue;
    // R writes no header cell for the column of row names.
    if (!rows.length && cells.length === names.length + 1) names = ['', ...names];
    if (cells.slice(names.length).some(Boolean))
      reader.fail(`the row has ${cells.length} cells; expected ${names.length}`);
    rows.push(names.flatMap((name, column) => (isSymbol(name) ? parseCell(cells[column]) : [])));
    const positionColumn = names.findIndex((name) => /^pos/i.test(name));
    if (positionColumn >= 0 || !isSymbol(names[0])) rowNames.push(cells[Math.max(positionColumn, 0)]);
  }
  return { symbols: names.filter(isSymbol), rows, rowNames: rowNames.length ? rowNames : undefined };
}

/**
 * Returns each row's position. Row names that are consecutive integers are positions; others become labels of positions
 * 1, 2, ...
 */
export function getTablePositions({ rows, rowNames }: SymbolTable): { position: number; label?: string }[] {
  if (!rowNames) return rows.map((_, i) => ({ position: i + 1 }));
  const first = Number(rowNames[0]);
  const arePositions = rowNames.every((name, i) => /^[-+]?\d{1,12}(\.0*)?$/.test(name) && Number(name) === first + i);
  return rowNames.map((label, i) => (arePositions ? { position: first + i } : { position: i + 1, label }));
}
