/** The print items of `scanp`, which are concatenated into a feature's label. */

import { computeZScore, type FoundSite } from '../../../core/scan/site';
import { computeNormalTail } from '../../../core/stats/distributions';
import { formatFixed } from '../../../io/numbers';
import { FieldReader } from '../features/field-reader';
import type { Cursor } from '../parameters/cursor';
import type { ValueType } from '../parameters/types';

const QUANTITIES = {
  Ri: (site: FoundSite) => site.bits,
  Z: computeZScore,
  probability: (site: FoundSite) => computeNormalTail(computeZScore(site)),
  coordinate: (site: FoundSite) => site.coordinate,
};

export type LabelItem = string | { quantity: keyof typeof QUANTITIES; width: number; decimals: number };

const MAX_DIGIT_COUNT = 50;

export function formatSiteLabel(items: LabelItem[], site: FoundSite): string {
  const formatItem = (item: LabelItem): string =>
    typeof item === 'string' ? item : formatFixed(QUANTITIES[item.quantity](site), item.width, item.decimals);
  return items.map(formatItem).join('');
}

function readItem(cursor: Cursor): LabelItem {
  const word = /^[a-z]*/i.exec(cursor.peekLine())?.[0].toLowerCase();
  const fields = new FieldReader(cursor.peekLine(), (message) => cursor.fail(message));
  if (word === 'string') return fields.readString('the text');
  const quantity = (Object.keys(QUANTITIES) as (keyof typeof QUANTITIES)[]).find((name) => name.toLowerCase() === word);
  if (!quantity) return cursor.expected('string, Ri, Z, probability, coordinate, or a full stop to end the list');
  const readDigitCount = (description: string): number => {
    const value = fields.readReal(description);
    if (Number.isInteger(value) && value >= 0 && value <= MAX_DIGIT_COUNT) return value;
    return cursor.fail(`found ${value}; expected ${description}, an integer from 0 to ${MAX_DIGIT_COUNT}`);
  };
  return {
    quantity,
    width: readDigitCount('a width'),
    decimals: quantity === 'coordinate' ? 0 : readDigitCount('the decimals'),
  };
}

function formatItemLine(item: LabelItem): string {
  if (typeof item === 'string') return `string "${item}"`;
  return `${item.quantity} ${item.width}${item.quantity === 'coordinate' ? '' : ` ${item.decimals}`}`;
}

/** One item per line, terminated by a line that starts with `.`. Indented items are ignored. */
export const labelItems: ValueType<LabelItem[]> = {
  placeholder: 'ITEMS',
  read(cursor) {
    const items: LabelItem[] = [];
    for (; !cursor.peekLine().trimStart().startsWith('.'); cursor.endLine()) {
      if (cursor.atEnd) cursor.expected('a full stop to end the list');
      if (/^\S/.test(cursor.peekLine())) items.push(readItem(cursor));
    }
    return items;
  },
  write: (items) => [...items.map(formatItemLine), '.'].join('\n'),
};
