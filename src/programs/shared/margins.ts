/** The line of makelogop and alistp that sets the EPS bounding box. */

import { formatFlagValue, parseFlag, real, record, type ValueType } from '../../formats/delila/parameters/types';
import type { Margins } from '../../graphics/margins';

/** Wraps `type` so that one arbitrary character precedes the values in the file; `letter` is used when writing. */
export function prefixWithLetter<T>(letter: string, type: ValueType<T>): ValueType<T> {
  return {
    ...type,
    read(cursor) {
      cursor.character();
      return type.read(cursor);
    },
    write: (value) => `${letter} ${type.write(value)}`,
    parse: (flag) => parseFlag(type, flag),
    show: (value) => formatFlagValue(type, value),
  };
}

const fourMargins = prefixWithLetter('n', record({ left: real(), right: real(), low: real(), high: real() }));

export const marginsType: ValueType<Margins> = {
  placeholder: `${fourMargins.placeholder}|page`,
  spelling: 'p for the page, or n left right low high',
  read: (cursor) => (cursor.peekLine().startsWith('p') ? 'page' : fourMargins.read(cursor)),
  write: (margins) => (margins === 'page' ? margins : fourMargins.write(margins)),
  parse: (flag) => (flag === 'page' ? flag : parseFlag(fourMargins, flag)),
};
