/** Reads makelogo's `marks` file: shapes and user-defined PostScript. */

import { addErrorContext } from '../../../core/errors';
import type { LogoPoint, Mark, MarkPaint } from '../../../core/logo/marks';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { Cursor } from '../parameters/cursor';

const SHAPES: Record<string, 'circle' | 'triangle' | 'square' | 'line' | 'box' | undefined> = {
  c: 'circle',
  t: 'triangle',
  s: 'square',
  l: 'line',
  b: 'box',
};
const PAINTS: Record<string, MarkPaint | undefined> = { s: 'stroked', f: 'filled', d: 'dashed' };

export function readMarks(reader: TextReader): Mark[] {
  const marks: Mark[] = [];
  for (const line of reader) {
    if (line[0] === 'p') break;
    if (/^($|[\s*%]|o.)/.test(line)) continue;
    if (line[0] === 'u') marks.push(readDefinitions(reader, line.slice(1)));
    else marks.push(addErrorContext(`${reader.name}:${reader.lineNumber}`, () => parseMark(line)));
  }
  return marks;
}

function readDefinitions(reader: TextReader, firstLine: string): Mark {
  const start = reader.lineNumber;
  const lines = [firstLine];
  for (const line of reader) {
    if (line[0] === '!') return { kind: 'definitions', code: lines.join('\n') };
    lines.push(line);
  }
  return reader.fail('unterminated PostScript block; expected a line that starts with !', start);
}

function parseMark(line: string): Mark {
  const cursor = new Cursor(line.slice(line[0] === 'U' ? 1 : 2));
  const readPoint = (): LogoPoint => ({ position: cursor.real(), bits: cursor.real() });
  if (line[0] === 'U') return { kind: 'call', at: readPoint(), to: readPoint(), code: cursor.restOfLine() };
  const kind =
    SHAPES[line[0]] ??
    cursor.fail(`${describeFound(line)}; expected a mark: c, t, s, l, b, u, U, p, or o and a letter`);
  const paint = PAINTS[line[1]] ?? cursor.fail(`${describeFound(line)}; expected s, f or d as the second letter`);
  if (kind === 'line' || kind === 'box') return { kind, paint, at: readPoint(), to: readPoint() };
  const mark = { kind, paint, at: readPoint(), size: cursor.real() };
  return mark.size > 0 ? mark : cursor.fail(`the size is ${mark.size}; expected a number above 0`);
}
