/** Value types for the structured lines of makelogop. */

import type { Label } from '../../analysis/logo/options';
import type { Origin } from '../../analysis/logo/page';
import { InputError, quoteText } from '../../core/errors';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import { integer, parseFlag, real, record, text, type ValueType } from '../../formats/delila/parameters/types';
import { prefixWithLetter } from '../shared/margins';

const point = record({ x: real(), y: real() });
const anchoredPoint = record({ x: real(), y: real(), centre: real() });

export const originType: ValueType<Origin> = {
  placeholder: 'X,Y[,POSITION]',
  spelling: 'x y, or z x y and the position to centre there',
  read: (cursor) => (cursor.accept('z') ? anchoredPoint : point).read(cursor),
  write: ({ x, y, centre }) => (centre === undefined ? `${x} ${y}` : `z ${x} ${y} ${centre}`),
  parse: (flag) => parseFlag<Origin>(flag.split(',').length > 2 ? anchoredPoint : point, flag),
};

const ticsPerBit = integer({ min: 1, max: 1000 });
export const ticsType = prefixWithLetter('t', record({ long: ticsPerBit, short: ticsPerBit }));

/** Returns whether a margin line follows. Empty lines may precede it or replace it. */
export function hasMargins(cursor: Cursor): boolean {
  if (cursor.peekLine().trim()) return true;
  while (!cursor.peekLine().trim()) cursor.endLine();
  return /^(p|auto|.\s*[-+.]?\d)/.test(cursor.peekLine());
}

const labelCount = integer({ min: 0, max: 1000 });
const labelPositionType = record({ x: real(), y: real(), scale: real() });

function readLabel(cursor: Cursor): Label {
  cursor.endLine();
  const position = labelPositionType.read(cursor);
  cursor.endLine();
  return { ...position, text: text().read(cursor) };
}

export const labelsType: ValueType<Label[]> = {
  placeholder: 'X,Y,SCALE,TEXT',
  spelling: 'their number, then for each a line x y scale and a line of text',
  read: (cursor) => Array.from({ length: labelCount.read(cursor) }, () => readLabel(cursor)),
  write: (labels) =>
    [labels.length, ...labels.flatMap((label) => [labelPositionType.write(label), label.text])].join('\n'),
  parse(flag) {
    const parts = flag.split(',');
    if (parts.length < 4) throw new InputError(`found ${quoteText(flag)}; expected X,Y,SCALE,TEXT`);
    return [
      { ...parseFlag(labelPositionType, parts.slice(0, 3).join()), text: parts.slice(3).join().replaceAll('\n', ' ') },
    ];
  },
  show: () => '',
};
