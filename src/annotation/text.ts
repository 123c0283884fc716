/** Compares UTF-8 bytes, like `sort` in the C locale. */
export const compareBytes = (a: string, b: string): number =>
  a === b ? 0 : Buffer.compare(Buffer.from(a), Buffer.from(b));

export const includesIgnoringCase = (text: string, substring: string): boolean =>
  text.toLowerCase().includes(substring.toLowerCase());
