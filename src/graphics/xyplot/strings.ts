/** Labels and flags are the contents of PostScript string literals. */

const ESCAPE = /\\([0-7]{1,3}|.?)/gs;
const CONTROL_ESCAPES = 'nrtbf';
/** Codes 0xa1 to 0xfb of Adobe's standard encoding, with a space for each unused code. */
const STANDARD_ENCODING = "¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  łøœß";

/** Escapes `text` so that it is printed verbatim. */
export const escapePlotText = (text: string): string => text.replace(/[()\\]/g, '\\$&').replace(/^"/, '\\042');

/** Returns the final and the minimum parenthesis depth of `text`. */
function measureNesting(text: string): { depth: number; minDepth: number } {
  let [depth, minDepth] = [0, 0];
  for (const [token] of text.matchAll(/\\.|[()]/gs)) {
    if (token.length === 1) depth += token === '(' ? 1 : -1;
    minDepth = Math.min(minDepth, depth);
  }
  return { depth, minDepth };
}

/** Whether `text` closes its string literal to execute code, as `a) x /Symbol f (b` does. */
export function containsPostScriptCode(text: string): boolean {
  if (!text.includes(')')) return false;
  const { depth, minDepth } = measureNesting(text);
  return depth === 0 && minDepth < 0;
}

/** Wraps `text` in parentheses, escaping unbalanced parentheses and a trailing backslash. */
export function toStringLiteral(text: string): string {
  const tokens = measureNesting(text).depth ? /\\.?|[()]/gs : /\\.?/gs;
  return `(${text.replace(tokens, (token) => (token.length === 1 ? `\\${token}` : token))})`;
}

/** Resolves the escape sequences of a string that contains no code. */
export function unescapePlotText(text: string): string {
  return text.replace(ESCAPE, (match, code: string) => {
    if (!/^[0-7]/.test(code)) return code ? (CONTROL_ESCAPES.includes(code) ? ' ' : code) : match;
    const byte = Number.parseInt(code, 8) & 0xff;
    return byte < 0x7f ? String.fromCharCode(byte) : (STANDARD_ENCODING[byte - 0xa1] ?? ' ');
  });
}
