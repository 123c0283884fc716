/** Expands the backslash escapes in makelogop labels. */

import { InputError, quoteText } from '../../../core/errors';
import { type SymbolColumn, sumInformation } from '../../../core/information/symbol-column';
import type { LabelSpan } from '../../../core/logo/marks';
import { formatFixed, roundHalfUp } from '../../../io/numbers';

export interface LabelContext {
  /** All input columns; `drawn` is the selected subset. */
  all: readonly SymbolColumn[];
  drawn: readonly SymbolColumn[];
  warn(message: string): void;
}

const TOKENS = /\\(?:([0-7]{3})|([nd])(?:\s*([+-]?\d+))?|(.?))|[^\\]+/gs;
const MAX_DECIMALS = 20;

/** Formats `value` with `decimals` decimal places, rounding half away from zero. */
function formatRounded(value: number, decimals: number): string {
  const scale = 10 ** decimals;
  return formatFixed((Math.sign(value) * roundHalfUp(Math.abs(value) * scale)) / scale + 0, 0, decimals);
}

function getSampleCount(columns: readonly SymbolColumn[], position: number): number {
  const samples = columns.find((column) => column.position === position)?.samples;
  return roundHalfUp(samples ?? columns.reduce((max, column) => Math.max(max, column.samples), 0));
}

export function expandLabel(label: string, { all, drawn, warn }: LabelContext): LabelSpan[] {
  const rejectLabel = (message: string): never => {
    throw new InputError(`label ${quoteText(label)}: ${message}`);
  };
  const { information, variance } = sumInformation(drawn);
  const spans: LabelSpan[] = [];
  let face: LabelSpan['face'] = 'regular';
  let decimals = 5;
  const appendText = (text: string): void => {
    const last = spans.at(-1);
    if (last?.face === face) last.text += text;
    else spans.push({ face, text });
  };
  for (const [token, octal, numericCode, number, code] of label.matchAll(TOKENS)) {
    if (numericCode && !number) warn(`label ${quoteText(label)}: no number follows \\${numericCode}, so 0 is used`);
    if (octal) spans.push({ face: 'symbol', text: String.fromCharCode(Number.parseInt(octal, 8) & 255) });
    else if (numericCode === 'n') appendText(String(getSampleCount(all, Number(number ?? 0))));
    else if (numericCode === 'd') decimals = Math.min(Math.max(Number(number ?? 0), 0), MAX_DECIMALS);
    else if (code === 'i') face = face === 'italic' ? 'regular' : 'italic';
    else if (code === 'r')
      appendText(all.length ? formatRounded(information, decimals) : rejectLabel('\\r has no data; expected a symvec'));
    else if (code === 's') appendText(formatRounded(Math.sqrt(Math.max(variance, 0)), decimals));
    else if (code === undefined || code === '\\') appendText(code ?? token);
    else rejectLabel(`${token} is not a code; expected \\i, \\n, \\r, \\s, \\d, \\\\ or three octal digits`);
  }
  return face === 'italic' ? rejectLabel('unterminated italics; expected a second \\i') : spans;
}
