/** Draws label text in Delila's three fonts. */

import type { LabelSpan } from '../../core/logo/marks';
import { measureTextWidth } from '../fonts';
import { createTranslation } from '../geometry';
import { createGroup, createText, type Item } from '../scene';
import { toPostScriptString } from '../writers/eps';
import { formatDecimal } from '../writers/formatting';

const FONTS = { regular: 'Helvetica-Bold', italic: 'Times-BoldItalic', symbol: 'Times-Roman' } as const;

/** Unicode equivalents of the Symbol font's codes 32 to 126, and 160 and above. */
const SYMBOL_LOW = ' !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~';
const SYMBOL_HIGH = '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊‹®©™∑(|([|[{{{| ›∫∫|∫)|)]|]}}}';

const decodeSymbolCode = (code: number): string =>
  (code < 160 ? SYMBOL_LOW[code - 32] : SYMBOL_HIGH[code - 160]) ?? ' ';

/**
 * In EPS, shows `character` in the Symbol font, advances by its width and skips `fallback`. Other formats draw
 * `fallback`.
 */
function drawSymbolCharacter(character: string, fallback: Item, x: number, width: number, size: number): Item[] {
  const show = `/Symbol findfont ${formatDecimal(size)} scalefont setfont ${formatDecimal(x)} 0 moveto ${toPostScriptString(character)} show`;
  return [
    {
      kind: 'postscript',
      code: `0 setgray ${show} currentpoint exch ${formatDecimal(x + width)} sub exch translate false {`,
    },
    fallback,
    { kind: 'postscript', code: '} if' },
  ];
}

/** Draws `spans` as one line whose baseline starts at (`x`, `y`). */
export function drawLabelSpans(spans: readonly LabelSpan[], x: number, y: number, size: number): Item {
  let advance = 0;
  const items = spans.flatMap(({ face, text }) => {
    const displayText = face === 'symbol' ? decodeSymbolCode(text.charCodeAt(0)) : text;
    const item = createText(displayText, advance, 0, { font: FONTS[face], size });
    const width = measureTextWidth(displayText, item.font, size);
    advance += width;
    return face === 'symbol' ? drawSymbolCharacter(text, item, item.x, width, size) : [item];
  });
  return createGroup(items, createTranslation(x, y));
}

/**
 * Returns the width that Delila uses for centring: all text in the regular font, with a space for each symbol and a
 * trailing space.
 */
export function measureCentringWidth(spans: readonly LabelSpan[], size: number): number {
  return measureTextWidth(
    `${spans.map(({ face, text }) => (face === 'symbol' ? ' ' : text)).join('')} `,
    FONTS.regular,
    size,
  );
}
