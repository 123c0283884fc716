/** Upgrades a denplop file from an older version. */

import { roundHalfUp } from '../../../io/numbers';
import { Cursor } from '../parameters/cursor';
import { type Parameters, readParameters } from '../parameters/file';

/** The last version that added a line, times 100. */
const LATEST_LAYOUT_VERSION = 216;

/** `baseParameters` are those present in every version. Returns undefined if the file is up to date. */
export function upgradeDenplop(text: string, fileName: string, baseParameters: Parameters): string | undefined {
  const cursor = new Cursor(text, fileName);
  cursor.subject = 'version';
  const version = roundHalfUp(100 * cursor.real());
  if (version >= LATEST_LAYOUT_VERSION) return undefined;
  const lines = text.split('\n').slice(0, -1);
  const peakLine = lines.length - countTrailingLines(text, fileName, baseParameters);
  const insertLines = (offset: number, ...added: string[]): void => void lines.splice(peakLine + offset, 0, ...added);
  if (version === 166 || (version < 188 && !lines[peakLine]?.trim()))
    insertLines(0, '- 0 0 1 peak: l X Y REACH local, m COUNT forced, - global');
  const hasBars = Number.parseFloat(lines[peakLine + 1]?.slice(1)) > 0;
  if (version < 201 && !hasBars) insertLines(1, 'n 1     mean-bars: y or n, and how thin they are');
  if (version < 210) insertLines(2, 'n 2     x-log: l or n, and the base', 'n 2     y-log: l or n, and the base');
  insertLines(4, '- 2     smoothing: s or -, and the side of the square');
  lines[lines.findIndex((line) => line.trim())] = `${LATEST_LAYOUT_VERSION / 100}        version: of this file`;
  return `${lines.join('\n')}\n`;
}

/** Counts the lines after `parameters`. This requires parsing them, because blank lines may precede numbers. */
function countTrailingLines(text: string, fileName: string, parameters: Parameters): number {
  let lineCount = 0;
  const countLines = (cursor: Cursor): void => {
    for (; !cursor.isExhausted; cursor.endLine()) lineCount++;
  };
  readParameters(text, fileName, {
    ...parameters,
    rest: { type: { placeholder: '', read: countLines, write: String }, default: 0, meaning: '' },
  });
  return lineCount;
}
