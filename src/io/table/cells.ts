/** Splits table lines into cells and parses cells as numbers. */

import { normalizeQuotes } from '../decoding';
import { parseReal } from '../numbers';
import { splitFields } from '../text-reader';

/** A space denotes any run of spaces and tabs. */
export type Separator = ' ' | '\t' | ',' | ';';

const MISSING = /^(|na|n\/a|#n\/a|<na>|nan|null|none|-|\.|\?)$/i;
const DECIMAL_COMMA = /^[+-]?\d*,\d+([eE][+-]?\d+)?$/;
const AMBIGUOUS_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const QUOTED = '"([^"]*(?:""[^"]*)*)"';
const WHITESPACE_SEPARATED_CELL = new RegExp(`${QUOTED}(?!\\S)|\\S+`, 'g');

/**
 * A spreadsheet's error value: an English one, or any `#WORD!` or `#WORD?` (German has `#WERT!`) that is not followed by
 * prose, as in the comment `#NOTE! counts are rounded`.
 */
const ERROR_VALUE = /^#(N\/A|DIV\/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|[A-Z/0]+[!?](?! +\p{L}))/u;

export const startsWithErrorValue = (line: string): boolean => ERROR_VALUE.test(line);

/** A line that starts with an error value is a row and not a comment. */
export const isComment = (line: string): boolean => /^[*#]/.test(line) && !startsWithErrorValue(line);

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** In `1,234` and `1.234` the punctuation is a decimal mark or a thousands separator, depending on the locale. */
export const isAmbiguous = (cell: string): boolean => AMBIGUOUS_THOUSANDS.test(cell);

export const hasDecimalComma = (cell: string): boolean => DECIMAL_COMMA.test(cell);

/** Accepts a decimal point or a decimal comma. */
export function parseCellNumber(cell: string): number | undefined {
  return parseReal(cell) ?? (hasDecimalComma(cell) ? parseReal(cell.replace(',', '.')) : undefined);
}

export const isNumeric = (cell: string): boolean => parseCellNumber(cell) !== undefined;

/** Returns the trimmed, unquoted cells, or undefined if a quoted cell is unterminated at the end of `line`. */
export function splitCells(line: string, separator: Separator): string[] | undefined {
  if (!/["“”„]/.test(line))
    return separator === ' ' ? splitFields(line) : line.split(separator).map((cell) => cell.trim());
  const text = line.includes('"') ? line : normalizeQuotes(line);
  if (separator !== ' ') return splitQuotedCells(text, separator);
  return Array.from(text.matchAll(WHITESPACE_SEPARATED_CELL), ([match, content]) => unescapeQuotes(content) ?? match);
}

const unescapeQuotes = (content: string | undefined): string | undefined => content?.replaceAll('""', '"').trim();

function splitQuotedCells(text: string, separator: Separator): string[] | undefined {
  const cell = new RegExp(` *${QUOTED} *(?=${separator}|$)|( *"[^"]*(?:""[^"]*)*$)|[^${separator}]*`, 'y');
  const cells: string[] = [];
  for (; cell.lastIndex <= text.length; cell.lastIndex++) {
    const [match, content, unclosed] = cell.exec(text) as RegExpExecArray;
    if (unclosed) return undefined;
    cells.push(unescapeQuotes(content) ?? match.trim());
  }
  return cells;
}

/** Prefixes `'` to a name that a spreadsheet would evaluate as a formula, and quotes a name that contains `"`. */
export function escapeSpreadsheetCell(name: string): string {
  const text = /^[=+@-]/.test(name) ? `'${name}` : name;
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
