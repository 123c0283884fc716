/** Parses column 9 of GFF and GTF: `key=value`, `key "value"` or `key word`, separated by unquoted semicolons. */

import type { Attribute } from '../../core/genes/feature';
import { asBytes, toText } from '../../platform/bytes';

/** get_annotations does not escape quotes, so an unmatched quote in Name must not pair with one in Note. */
const ATTRIBUTE_TOKEN = /(?:[^;"]+|"(?![^"]*;Note=)[^"]*"|")+/g;
const PAIR = /^([^\s="]+)(?:=(.*)|\s+"(.*)"|\s+([^\s"]+))$/s;
/** Matches GFF 3 attributes without quotes or surrounding whitespace, which can be split at `=` and `;` directly. */
const CANONICAL_COLUMN = /^(?:[^\s=";]+=[^";]*[^\s";](?:;|$))+$/;

/** Decodes `%XX` sequences as UTF-8. A `%` without two hexadecimal digits is kept. */
export function decodePercentEscapes(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    return toText(asBytes(bytes));
  });
}

/** Calls `visit` for each attribute with a non-empty value. Only GFF 3 values are percent-encoded and may be lists. */
function forEachAttribute(column: string, visit: (key: string, value: string, isEscaped: boolean) => void): void {
  if (CANONICAL_COLUMN.test(column)) {
    for (let start = 0, end = 0; start < column.length; start = end + 1) {
      const equalsIndex = column.indexOf('=', start);
      end = column.indexOf(';', equalsIndex);
      if (end < 0) end = column.length;
      visit(column.slice(start, equalsIndex), column.slice(equalsIndex + 1, end), true);
    }
    return;
  }
  for (const token of column.includes('"') ? (column.match(ATTRIBUTE_TOKEN) ?? []) : column.split(';')) {
    const pair = PAIR.exec(token.trim());
    const value = pair && (pair[2] ?? pair[3] ?? pair[4]);
    if (value) visit(pair[1], value, pair[2] !== undefined);
  }
}

/** Returns the keys and decoded values in file order. */
export function listAttributes(column: string): Attribute[] {
  const attributes: Attribute[] = [];
  forEachAttribute(column, (key, value, isEscaped) => {
    attributes.push([key, isEscaped ? decodePercentEscapes(value) : value]);
  });
  return attributes;
}

/** Matches a column in which every semicolon is a separator. */
const WITHOUT_QUOTED_SEMICOLON = /^[^"]*(?:"[^";]*"[^"]*)*$/;
const patternsByKey = new Map<string, RegExp>();

/** Returns the first value of `key`, without parsing the other attributes. */
export function findAttribute(column: string, key: string): string | undefined {
  if (!column.includes(key)) return undefined;
  if (column.includes('"') && !WITHOUT_QUOTED_SEMICOLON.test(column))
    return listAttributes(column).find(([name]) => name === key)?.[1];
  // The usual position of ID needs no regular expression.
  if (column.startsWith(key) && column[key.length] === '=') {
    const end = column.indexOf(';');
    const value = column.slice(key.length + 1, end < 0 ? column.length : end).trimEnd();
    if (value) return decodePercentEscapes(value);
  }
  let pattern = patternsByKey.get(key);
  if (!pattern) {
    const value = String.raw`=([^;]*[^\s;])|\s+"([^;]+)"|\s+([^\s";]+)`;
    pattern = new RegExp(String.raw`(?:^|;)\s*${RegExp.escape(key)}(?:${value})\s*(?:;|$)`);
    patternsByKey.set(key, pattern);
  }
  const match = pattern.exec(column);
  if (!match) return undefined;
  return match[1] === undefined ? (match[2] ?? match[3]) : decodePercentEscapes(match[1]);
}

/** Returns all values of each key, from comma-separated GFF 3 lists and from repeated keys. */
export function parseAttributeLists(column: string): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  forEachAttribute(column, (key, value, isEscaped) => {
    const items = isEscaped ? value.split(',').map(decodePercentEscapes) : [value];
    lists.set(key, lists.get(key)?.concat(items) ?? items);
  });
  return lists;
}
