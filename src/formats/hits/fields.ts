/** Utilities for the site writers, which write bytes directly and allocate no string per site. */

import type { FoundSite } from '../../core/scan/site';
import { encodeFragment, type Fragment } from '../../io/fragment';
import type { RowWriter } from '../../io/row-writer';
import { toBytes } from '../../platform/bytes';

export const [TAB, LF, SPACE] = [9, 10, 32];

const LETTERS = toBytes('acgtn');
const COMPLEMENTS = toBytes('tgcan');

/** Memoizes the encoded result of `formatText` for each key, such as a matrix. */
export function memoizeFragments<Key>(formatText: (key: Key) => string): (key: Key) => Fragment {
  const cache = new Map<Key, Fragment>();
  return (key) => cache.get(key) ?? (cache.set(key, encodeFragment(formatText(key))).get(key) as Fragment);
}

/** Memoizes only the most recent key; for keys that consecutive sites share, such as their sequence. */
export function memoizeLastFragment<Key>(formatText: (key: Key) => string): (key: Key) => Fragment {
  let last: { key: Key; fragment: Fragment } | undefined;
  return (key) => {
    if (last?.key !== key) last = { key, fragment: encodeFragment(formatText(key)) };
    return last.fragment;
  };
}

/**
 * Encodes `formatText('+')` and `formatText('-')` once, and returns a function that selects by a site's orientation.
 */
export function createStrandFragments(formatText: (sign: string) => string): (site: FoundSite) => Fragment {
  const [plus, minus] = ['+', '-'].map((sign) => encodeFragment(formatText(sign)));
  return ({ orientation }) => (orientation > 0 ? plus : minus);
}

/** Writes the site's bases 5' to 3', reverse-complemented on the minus strand. */
export function writeBases(
  rows: RowWriter,
  { location: { bases, zero, strand }, extent: { from, to } }: FoundSite,
): void {
  if (strand > 0) rows.writeTranslated(bases, zero + from, zero + to + 1, LETTERS);
  else rows.writeTranslatedReversed(bases, zero - to, zero - from + 1, COMPLEMENTS);
}
