/** British and American spellings are both accepted, in flag names and values. */

const SPELLING_PAIRS = [
  ['colour', 'color'],
  ['centre', 'center'],
  ['grey', 'gray'],
  ['normalise', 'normalize'],
];

/** Returns `color-scheme` for `colour-scheme`, and vice versa; an empty array if `word` has no variant. */
export function getSpellingVariants(word: string): string[] {
  return SPELLING_PAIRS.flatMap(([british, american]) => {
    if (word.includes(british)) return word.replace(british, american);
    return word.includes(american) ? word.replace(american, british) : [];
  });
}
