/** The user's marks file: PostScript, with directives in its comments. */

import type { PlotAdjustments } from '../../../core/plot/model';
import { parseReal } from '../../../io/numbers';

export interface MarksFile extends PlotAdjustments {
  /** The text, split at each `%W` directive, which fills the bounding box with white. */
  parts: string[];
  /** Whether the file contains anything besides comments and directives. */
  hasCode: boolean;
  /** The PostScript name literals in the file, which may define marks. */
  names: Set<string>;
}

export function readMarksFile(text: string): MarksFile {
  const numbers = new Map<string, number>();
  for (const [, letter, digits] of text.matchAll(/^%([TXYxy])[ \t]*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/gm)) {
    numbers.set(letter, parseReal(digits) ?? Infinity);
  }
  const getTickScale = (axis: string): number => (numbers.get('T') ?? 1) * (numbers.get(axis) ?? 1);
  return {
    keepsStyle: /^%F/m.test(text),
    tickScale: { x: getTickScale('X'), y: getTickScale('Y') },
    labelShift: { x: numbers.get('x') ?? 0, y: numbers.get('y') ?? 0 },
    parts: text.split(/^%W.*/m),
    hasCode: /^[ \t]*[^%\s]/m.test(text),
    names: new Set(text.match(/(?<=\/)[^\s{%/()]+(?![^\s{%])/g)),
  };
}
