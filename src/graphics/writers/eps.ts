import { computeFigureFrame } from '../bounds';
import {
  computeBaselineMatrix,
  computeLetterBoxMatrix,
  computeLetterMatrix,
  getGlyph,
  layOutText,
  normalizeDisplayText,
  UNITS_PER_EM,
} from '../fonts';
import { type Box, type Path, transformPath } from '../geometry';
import {
  BLACK,
  type Figure,
  type FontName,
  forEachItem,
  type Item,
  type Letter,
  type Shape,
  type Stroke,
  type Text,
} from '../scene';
import { writeRaster } from './eps-raster';
import {
  formatDecimal,
  formatMatrixNumbers,
  formatSegmentNumbers,
  memoizeColourFormatter,
  type Write,
} from './formatting';

/**
 * `_fit` measures a glyph in the viewer's font, so that it fills its box in any Helvetica variant. Outlines are empty
 * on pages that Ghostscript skips, hence the guards against division by 0.
 */
const PROLOG = `/_m /moveto load def /_l /lineto load def /_c /curveto load def /_z /closepath load def
/_rgb /setrgbcolor load def
/_latin { % name base -> : the font with Latin-1 codes and ASCII's own quotes and hyphen
  findfont dup length dict begin { 1 index /FID ne { def } { pop pop } ifelse } forall
  /Encoding ISOLatin1Encoding 256 array copy
  dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put def
  currentdict end definefont pop } bind def
/_font { exch findfont exch scalefont setfont } bind def
/_inks 64 dict def
/_ink { % string -> left bottom right top, in the current font
  gsave matrix defaultmatrix setmatrix 10 10 scale
  newpath 0 0 moveto true charpath flattenpath
  [ { pop pop } { } { } { } pathforall ] grestore
  dup length 0 eq { pop 0 0 1 1 } {
    newpath aload length 2 idiv 1 sub 3 1 roll moveto { lineto } repeat pathbbox newpath } ifelse } bind def
/_fit { % string key -> string : maps its ink onto the unit square
  _inks 1 index known not { _inks 1 index [ 4 index gsave matrix defaultmatrix setmatrix _ink grestore ] put } if
  _inks exch get aload pop
  2 index sub dup 0 eq { pop 1 } if 1 exch div exch
  3 index sub dup 0 eq { pop 1 } if 1 exch div exch scale
  neg exch neg exch translate newpath 0 0 moveto } bind def`;

/** The font size at which letters are measured before scaling. */
const LETTER_SIZE = 100;
const OPERATORS = { M: '_m', L: '_l', C: '_c', Z: '_z' };
const LATIN = /^[ -~\xa1-\xff]$/;

/**
 * Escapes Latin-1 `text` as a PostScript string literal. `%` is escaped too, so that no line is parsed as a comment.
 */
export function toPostScriptString(text: string): string {
  return `(${text.replace(/[^ -~]|[()\\%]/g, (c) => `\\${(c.charCodeAt(0) & 255).toString(8).padStart(3, '0')}`)})`;
}

const formatColour = memoizeColourFormatter(
  (colour) => `${colour.map((value) => formatDecimal(value, 1e4)).join(' ')} _rgb`,
);

function formatPath(path: Path): string {
  const parts = path.map(
    (segment, i) =>
      `${formatSegmentNumbers(segment)} ${OPERATORS[segment[0]]}`.trimStart() + (i % 5 === 4 ? '\n' : ' '),
  );
  return `newpath ${parts.join('')}`;
}

function formatStroke({ colour, width, dash, dashOffset = 0, round }: Stroke): string {
  const pattern = dash?.some((length) => formatDecimal(length) !== '0')
    ? dash.map((length) => formatDecimal(length))
    : [];
  const dashes = pattern.length ? `[${pattern.join(' ')}] ${formatDecimal(dashOffset)} setdash ` : '';
  return `${formatColour(colour)} ${formatDecimal(width)} setlinewidth ${dashes}${round ? '1 setlinecap 1 setlinejoin ' : ''}stroke`;
}

function formatShape({ path, fill, stroke }: Shape): string {
  const fillCode = fill && `${formatColour(fill)} fill`;
  const paint = stroke ? `${fillCode ? `gsave ${fillCode} grestore ` : ''}${formatStroke(stroke)}` : (fillCode ?? '');
  return `gsave ${formatPath(path)}${paint} grestore`;
}

/** Characters beyond Latin-1 are drawn as outlines. */
function formatText(item: Text): string {
  const { font, size } = item;
  const scale = size / UNITS_PER_EM;
  const parts = [
    `gsave [${formatMatrixNumbers(computeBaselineMatrix(item))}] concat ${formatColour(item.colour ?? BLACK)}`,
  ];
  parts.push(`/_${font} ${formatDecimal(size)} _font`);
  const { glyphs } = layOutText(item.text, font);
  for (let i = 0; i < glyphs.length;) {
    const { glyph, x, y } = glyphs[i];
    let run = '';
    while (i < glyphs.length && LATIN.test(glyphs[i].character)) run += glyphs[i++].character;
    if (run) parts.push(`${formatDecimal(x * scale)} 0 _m ${toPostScriptString(run)} show`);
    else {
      parts.push(`${formatPath(transformPath([scale, 0, 0, scale, x * scale, y * scale], glyph.outline))}fill`);
      i++;
    }
  }
  return `${parts.join(' ')} grestore`;
}

function formatLetter(letter: Letter): string {
  const { character, font, colour, hollowPen } = letter;
  if (
    formatDecimal(letter.box.top - letter.box.bottom) === '0' ||
    formatDecimal(letter.box.right - letter.box.left) === '0'
  )
    return '';
  const isLatin = LATIN.test(character);
  const setupCode = isLatin
    ? `[${formatMatrixNumbers(computeLetterBoxMatrix(letter))}] concat /_${font} ${LETTER_SIZE} _font ${toPostScriptString(character)} /${font}.${character.charCodeAt(0)} _fit`
    : `[${formatMatrixNumbers(computeLetterMatrix(letter))}] concat ${formatPath(getGlyph(font, character).outline)}`;
  if (!hollowPen) return `gsave ${setupCode} ${formatColour(colour)} ${isLatin ? 'show' : 'fill'} grestore`;
  const strokeCode = formatStroke({ colour, width: hollowPen * (isLatin ? LETTER_SIZE : UNITS_PER_EM) });
  return `gsave ${setupCode} ${isLatin ? 'true charpath ' : ''}gsave 1 setgray fill grestore clip ${strokeCode} grestore`;
}

function writeItems(items: readonly Item[], write: Write): void {
  for (const item of items) {
    if (item.kind === 'shape') write(`${formatShape(item)}\n`);
    else if (item.kind === 'text') write(`${formatText(item)}\n`);
    else if (item.kind === 'letter') write(`${formatLetter(item)}\n`);
    else if (item.kind === 'raster') writeRaster(item, write);
    else if (item.kind === 'postscript') write(`${item.code}\n`);
    else {
      const transform = item.transform ? ` [${formatMatrixNumbers(item.transform)}] concat` : '';
      write(`gsave${transform}${item.clip ? ` ${formatPath(item.clip)}clip newpath` : ''}\n`);
      writeItems(item.items, write);
      write('grestore\n');
    }
  }
}

function roundBoxOutward({ left, bottom, right, top }: Box): Box {
  return { left: Math.floor(left), bottom: Math.floor(bottom), right: Math.ceil(right), top: Math.ceil(top) };
}

/** Writes Encapsulated PostScript. `grep -v REMOVE` removes its `showpage`, for embedding in another figure. */
export function writeEps(figure: Figure, write: Write): void {
  const { openingComments = [], closingComments = [], setup = [] } = figure.eps ?? {};
  const { left, bottom, right, top } = figure.eps?.boundingBox ?? roundBoxOutward(computeFigureFrame(figure));
  const formatComments = (texts: readonly string[]): string[] => texts.map((text) => `% ${normalizeDisplayText(text)}`);
  const fonts = new Set<FontName>();
  forEachItem(figure, (item) => {
    if (item.kind === 'text' || item.kind === 'letter') fonts.add(item.font);
  });
  const writeLines = (lines: string[]): void => write(`${lines.join('\n')}\n`);
  writeLines([
    '%!PS-Adobe-2.0 EPSF-2.0',
    `%%Title: ${normalizeDisplayText(figure.title ?? 'figure')}`,
    '%%Creator: delila-ts',
    `%%BoundingBox: ${[left, bottom, right, top].map((edge) => formatDecimal(edge, 1).padStart(5)).join(' ')}`,
    '%%Pages: (atend)',
    `%%DocumentFonts: ${[...fonts].join(' ')}`,
    '%%EndComments',
    ...formatComments(openingComments),
    PROLOG,
    ...[...fonts].map((font) => `/_${font} /${font} _latin`),
    '%%EndProlog',
    ...setup.map(({ code }) => code),
  ]);
  figure.pages.forEach((items, i) => {
    writeLines([`%%Page: ${i + 1} ${i + 1}`, 'userdict /_page save put']);
    writeItems(items, write);
    writeLines(['_page restore', 'showpage % REMOVE this line to use the picture inside another']);
  });
  writeLines([...formatComments(closingComments), '%%Trailer', `%%Pages: ${figure.pages.length}`]);
}
