/** Reads alist's `namelist` and `avalues`. */

import { formatCount } from '../../../core/errors';
import { readColumnValue } from '../../../io/table/value-column';
import type { TextReader } from '../../../io/text-reader';
import type { Annotations } from './aligned-listing';

export function readLabels(reader: TextReader): string[] | undefined {
  const labels = [...reader];
  return labels.join('').length < 2 ? undefined : labels;
}

export function readValues(reader: TextReader, column: number, pieceCount: number): Omit<Annotations, 'labels'> {
  const valueTitle = reader.nextLine()?.slice(2) ?? '';
  if (!valueTitle) return { valueTitle };
  const numbers: number[] = [];
  while (numbers.length < pieceCount) {
    const value = readColumnValue(reader, column);
    if (value === undefined && !numbers.length) return { valueTitle };
    numbers.push(
      value ??
        reader.fail(`the file has ${formatCount(numbers.length, 'value')}; expected ${pieceCount}, one for each piece`),
    );
  }
  return { valueTitle, values: numbers };
}
