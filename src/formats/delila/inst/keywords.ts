const KEYWORDS = [
  'all',
  'arrowlength',
  'beginning',
  'chromosome',
  'cleave',
  'complement',
  'continue',
  'coordinate',
  'cut',
  'default',
  'direction',
  'doubling',
  'else',
  'ending',
  'enzyme',
  'every',
  'expand',
  'from',
  'gene',
  'get',
  'halt',
  'homologous',
  'if',
  'key',
  'marker',
  'modify',
  'name',
  'normal',
  'note',
  'numbering',
  'off',
  'on',
  'organism',
  'out-of-range',
  'piece',
  'reduce-range',
  'reversenames',
  'same',
  'set',
  'site',
  'size',
  'then',
  'title',
  'to',
  'transcript',
  'with',
  'zero',
] as const;

export type Keyword = (typeof KEYWORDS)[number];

const MIN_ABBREVIATION_LENGTH = 3;

/**
 * Packs the first three characters, which identify a keyword, into an integer, so that a lookup allocates no string.
 */
function encodePrefix(text: string, start: number, end: number): number {
  let code = 0;
  for (let i = start; i < end && i < start + MIN_ABBREVIATION_LENGTH; i++) code = (code << 8) ^ text.charCodeAt(i);
  return code;
}

const KEYWORDS_BY_PREFIX = new Map(KEYWORDS.map((keyword) => [encodePrefix(keyword, 0, keyword.length), keyword]));

/** Returns the keyword that `text` in [`start`, `end`) equals, or abbreviates to three or more letters. */
export function findKeyword(text: string, start = 0, end = text.length): Keyword | undefined {
  const keyword = KEYWORDS_BY_PREFIX.get(encodePrefix(text, start, end));
  if (!keyword) return undefined;
  for (let i = start; i < end; i++) if (text.charCodeAt(i) !== keyword.charCodeAt(i - start)) return undefined;
  return keyword;
}
