/** denplo's marks file: the style and colour key of a density plot, as PostScript and as equivalent scene items. */

import { createRectangle } from '../geometry';
import { type Colour, createText, fillPath, type Item } from '../scene';
import { formatDecimal } from '../writers/formatting';
import type { StaticMarks } from './figure';

/** Lengths are in points. The cells are stacked upward from (x, y). */
export interface ColourKey {
  x: number;
  y: number;
  cellWidth: number;
  cellHeight: number;
  /** The fraction of a cell's width and height that its box fills. */
  share: number;
  /** The outline width as a fraction of the cell size; negative for no outline. */
  outline: number;
  fontSize: number;
  cells: { colour: Colour; text: string }[];
}

const LINE_WIDTH = 2;
const KEYLESS_TEXT_STYLE = { font: 'Helvetica-Bold', size: 16 } as const;
const KEY_FONT = 'Courier-Bold';
/** Approximates the thinnest line of a PostScript device. */
const HAIRLINE = 0.25;
const DIMENSION_NAMES = ['x', 'y', 'cellWidth', 'cellHeight', 'share', 'outline', 'fontSize'] as const;

const STYLE = `% The style and key of a density plot. Copy this file to xyplom.
%F
%T 1.5
${LINE_WIDTH} setlinewidth
/${KEYLESS_TEXT_STYLE.font} findfont ${KEYLESS_TEXT_STYLE.size} scalefont setfont
% For labels: (plain) (italic) IT, and (plain) (symbols) SY
/IT { exch show /Times-BoldItalic 12 selectfont show /Times-Bold 12 selectfont } def
/SY { exch show /Symbol 12 selectfont show /Times-Bold 12 selectfont } def
`;

const KEY_PROCEDURES = `/${KEY_FONT} findfont key.fontSize scalefont setfont
/key.cell { % number red green blue step ->
  gsave key.cellHeight mul key.y add key.x exch translate
  gsave key.cellWidth key.cellHeight scale
  key.outline 0 ge { 0 setgray key.outline setlinewidth 0 0 key.share dup rectstroke } if
  setrgbcolor 0 0 key.share dup rectfill grestore
  0 setgray key.cellWidth 0 moveto show grestore } def
`;

export function formatKeyPostScript(key: ColourKey | undefined): string {
  if (!key) return STYLE;
  const dimensions = DIMENSION_NAMES.map((name) => `/key.${name} ${formatDecimal(key[name], 1e6)} def\n`);
  const cells = key.cells.map(
    ({ colour, text }, step) => `(${text}) ${colour.map((value) => formatDecimal(value)).join(' ')} ${step} key.cell\n`,
  );
  return [STYLE, ...dimensions, KEY_PROCEDURES, ...cells].join('');
}

/**
 * Returns the effect of an unmodified marks file from denplo, or undefined for any other file, which must be executed.
 */
export function parseColourKey(text: string): StaticMarks | undefined {
  const isSameAs = (key?: ColourKey): boolean => text.trimEnd() === formatKeyPostScript(key).trimEnd();
  if (isSameAs()) return { items: [], textStyle: KEYLESS_TEXT_STYLE, lineWidth: LINE_WIDTH };
  const dimensions = Array.from(text.matchAll(/^\/key\.\w+ (-?\d{1,11}(?:\.\d+)?) def$/gm), ([, value]) =>
    Number(value),
  );
  if (dimensions.length !== DIMENSION_NAMES.length) return undefined;
  const [x, y, cellWidth, cellHeight, share, outline, fontSize] = dimensions;
  const cells = Array.from(
    text.matchAll(/^\(([ \d.]*)\) (\d(?:\.\d+)?) (\d(?:\.\d+)?) (\d(?:\.\d+)?) \d+ key\.cell$/gm),
    ([, number, red, green, blue]) => ({
      colour: [Number(red), Number(green), Number(blue)] as const,
      text: number,
    }),
  );
  const key = { x, y, cellWidth, cellHeight, share, outline, fontSize, cells };
  if (!isSameAs(key)) return undefined;
  return { items: drawKey(key), textStyle: { font: KEY_FONT, size: fontSize }, lineWidth: LINE_WIDTH };
}

function drawKey({ x, y, cellWidth, cellHeight, share, outline, fontSize, cells }: ColourKey): Item[] {
  const [width, height] = [share * cellWidth, share * cellHeight];
  const [xBorder, yBorder] = [cellWidth, cellHeight].map((length) => (outline * length || HAIRLINE) / 2);
  return cells.flatMap(({ colour, text }, step) => {
    const bottom = y + step * cellHeight;
    return [
      ...(outline < 0
        ? []
        : [fillPath(createRectangle(x - xBorder, bottom - yBorder, width + 2 * xBorder, height + 2 * yBorder))]),
      fillPath(createRectangle(x, bottom, width, height), colour),
      createText(text, x + cellWidth, bottom, { font: KEY_FONT, size: fontSize }),
    ];
  });
}
