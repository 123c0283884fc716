/** The characters that occupy no position in the text of a sequence. */

const LF = 10;
const SPACE = 32;
const DIGIT_ZERO = 48;
const DIGIT_NINE = 57;

/** The space and the control characters, except the line end. */
export const isWhitespaceCode = (code: number): boolean => code <= SPACE && code !== LF;

/** Whitespace, and the digits of position numbers. */
export const isIgnoredCode = (code: number): boolean =>
  isWhitespaceCode(code) || (code >= DIGIT_ZERO && code <= DIGIT_NINE);
