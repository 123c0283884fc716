import { InputError, quoteText } from '../../../core/errors';
import { parseReal } from '../../../io/numbers';
import type { ValueType } from './types';

function parseBackground(flag: string): number[] {
  const weights = flag.split(',').map((field) => parseReal(field.trim().replace(/%$/, '')) ?? 0);
  const gc = weights[0] < 1 && !flag.endsWith('%') ? weights[0] : weights[0] / 100;
  const background = weights.length === 1 ? [1 - gc, gc, gc, 1 - gc] : weights;
  if (background.every((weight) => weight > 1e-12 && weight < 1e15)) return background;
  throw new InputError(
    `found ${quoteText(flag)}; expected a GC content such as 41%, or a number above 0 for each letter`,
  );
}

/** A GC content (`41%`, `41` or `0.41`), or a weight for each letter. */
export const backgroundType: ValueType<number[]> = {
  placeholder: 'GC%|A,C,G,T',
  parse: parseBackground,
  read: (cursor) => parseBackground(cursor.word()),
  write: String,
};
