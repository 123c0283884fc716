/** Draws titles and axis labels, with support for the HTML tags `<i>`, `<sub>` and `<sup>`. */

import { measureTextWidth } from '../fonts';
import { composeMatrices, createRotation, createTranslation } from '../geometry';
import { createGroup, createText, type FontName, type Item } from '../scene';

export interface RichTextStyle {
  size: number;
  isBold?: boolean;
}

/** Matches only tags with a closing tag, so that all other text is drawn literally. */
const MARKUP = /<(i|sub|sup)>(.*?)<\/\1>/s;
const SCRIPT_SIZE = 0.7;
const SCRIPT_RISE = { sub: -0.2, sup: 0.38 };

interface TextRun {
  text: string;
  font: FontName;
  size: number;
  rise: number;
}

function parseMarkup(text: string, style: Omit<TextRun, 'text'>): TextRun[] {
  const match = MARKUP.exec(text);
  if (!match) return text ? [{ ...style, text }] : [];
  const tag = match[1] as 'i' | 'sub' | 'sup';
  const inner: Omit<TextRun, 'text'> =
    tag === 'i'
      ? { ...style, font: style.font.includes('Bold') ? 'Helvetica-BoldOblique' : 'Helvetica-Oblique' }
      : { ...style, size: SCRIPT_SIZE * style.size, rise: style.rise + SCRIPT_RISE[tag] * style.size };
  return [
    ...parseMarkup(text.slice(0, match.index), style),
    ...parseMarkup(match[2], inner),
    ...parseMarkup(text.slice(match.index + match[0].length), style),
  ];
}

const parseSpans = (text: string, { size, isBold }: RichTextStyle): TextRun[] =>
  parseMarkup(text, { font: isBold ? 'Helvetica-Bold' : 'Helvetica', size, rise: 0 });

export const stripMarkup = (text: string): string =>
  parseSpans(text, { size: 1 })
    .map((span) => span.text)
    .join('');

export function measureRichText(text: string, style: RichTextStyle): number {
  return parseSpans(text, style).reduce((width, span) => width + measureTextWidth(span.text, span.font, span.size), 0);
}

/** Returns `style` with its size reduced, if necessary, so that `text` fits in `maxWidth` points. */
export function fitTextStyle(text: string, style: RichTextStyle, maxWidth: number): RichTextStyle {
  return { ...style, size: style.size * Math.min(1, maxWidth / measureRichText(text, style)) };
}

/** Draws one line of `text` with its baseline through (`x`, `y`). */
export function drawRichText(
  text: string,
  x: number,
  y: number,
  { anchor, angle, ...style }: RichTextStyle & { anchor?: 'middle'; angle?: number },
): Item {
  const spans = parseSpans(text, style);
  if (spans.length === 1 && !spans[0].rise)
    return createText(spans[0].text, x, y, { font: spans[0].font, size: spans[0].size, anchor, angle });
  let advance = anchor ? -measureRichText(text, style) / 2 : 0;
  const items = spans.map(({ text, font, size, rise }) => {
    const item = createText(text, advance, rise, { font, size });
    advance += measureTextWidth(text, font, size);
    return item;
  });
  return createGroup(items, composeMatrices(createTranslation(x, y), createRotation(angle ?? 0)));
}
