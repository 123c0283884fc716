/**
 * Comment and string delimiters of an `inst` file, shared by delila, book alignment and malin. Comments and strings may
 * span lines, do not nest and have no escapes, so each ends at the first matching closer.
 */

export interface Enclosure {
  kind: 'comment' | 'text';
  opener: string;
  closer: string;
}

const defineComment = (opener: string, closer: string): Enclosure => ({ kind: 'comment', opener, closer });
const defineString = (opener: string, closer: string): Enclosure => ({ kind: 'text', opener, closer });

export const STAR_COMMENT = defineComment('(*', '*)');
export const BRACE_COMMENT = defineComment('{', '}');

/** Includes the typographic quotes that word processors insert. */
const ENCLOSURES = [
  STAR_COMMENT,
  BRACE_COMMENT,
  defineString('"', '"'),
  defineString("'", "'"),
  defineString('“', '”'),
  defineString('„', '“'),
  defineString('”', '”'),
  defineString('‘', '’'),
];

export const findEnclosure = (opener: string): Enclosure | undefined =>
  ENCLOSURES.find((enclosure) => enclosure.opener === opener);

const escapeRegExp = (delimiter: string): string => delimiter.replace(/[(){}*]/g, '\\$&');

/** Regular expression source that matches any opener. */
export const OPENER = ENCLOSURES.map(({ opener }) => escapeRegExp(opener)).join('|');

/**
 * Regular expression source that matches a complete comment or string; an unterminated one extends to the end of the
 * file. Here `(*)` only opens a comment, as in the programs that align by an inst. Only delila treats it as a complete
 * comment, like its original.
 */
export const ENCLOSED = ENCLOSURES.map(
  ({ opener, closer }) => `${escapeRegExp(opener)}[^]*?(?:${escapeRegExp(closer)}|$)`,
).join('|');
