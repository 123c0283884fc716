/** Pages of fixed-width text with coloured bases: alist's `clist`. */

import { InputError } from '../../core/errors';
import type { ListingLine } from '../../core/listing/aligned-line';
import { BASE_LETTERS } from '../../core/sequence/bases';
import {
  type Box,
  composeMatrices,
  createRotation,
  createScaling,
  createTranslation,
  type Matrix,
  POINTS_PER_CM,
} from '../geometry';
import { type Colour, createGroup, createText, type Figure, type Item } from '../scene';
import { toPostScriptString } from '../writers/eps';
import { formatDecimal, formatMatrixNumbers } from '../writers/formatting';

export interface ListingStyle {
  title: string;
  fontSize: number;
  landscape: boolean;
  /** Translation in cm, and a scale factor. */
  placement: { x: number; y: number; scale: number };
  /** Colours of a, c, g and t, optionally followed by that of n. */
  colours: readonly Colour[];
}

type PageStyle = Pick<ListingStyle, 'fontSize' | 'landscape' | 'placement'>;

const FONT = 'Courier-Bold';
const ADVANCE = 0.6;
const FIRST_PORTRAIT_LINE = 27 * POINTS_PER_CM;
const LETTERS = `${BASE_LETTERS}n`;
/** Descender depth as a fraction of the font size. */
const DESCENT = 0.25;
const MAX_CHARACTER_COUNT = 2_000_000;

/** Returns the transform whose origin is the start of a page's first line. */
function computePageMatrix({ fontSize, landscape, placement }: PageStyle): Matrix {
  const [x, y] = [placement.x * POINTS_PER_CM, placement.y * POINTS_PER_CM];
  return landscape
    ? composeMatrices(
        createTranslation(x + 1.5 * fontSize, y + 1.2 * fontSize),
        createRotation(90),
        createScaling(placement.scale),
      )
    : composeMatrices(
        createTranslation(x + fontSize, y),
        createScaling(placement.scale),
        createTranslation(0, FIRST_PORTRAIT_LINE),
      );
}

/** Returns the number of complete lines that fit between the first line and the edge of `paper`; at least 1. */
export function computePageCapacity(style: PageStyle, paper: Box): number {
  const [x, y] = computePageMatrix(style).slice(4);
  const availableHeight = style.landscape ? paper.right - x : y - paper.bottom;
  return Math.max(1, Math.floor(availableHeight / (style.fontSize * Math.abs(style.placement.scale)) - DESCENT) + 1);
}

/** Draws one text item per base letter, with spaces at the positions of the other letters. */
function drawLine(
  { text, bases = '', after = '' }: ListingLine,
  y: number,
  { fontSize: size, colours }: ListingStyle,
): Item[] {
  const x = ADVANCE * size * [...text].length;
  const runs = colours.map((colour, base) => {
    const run = bases.replace(/./g, (letter) => (letter === LETTERS[base] ? letter : ' '));
    return createText(run.trimEnd(), x, y, { font: FONT, size, colour });
  });
  return [createText(text + ' '.repeat(bases.length) + after, 0, y, { font: FONT, size }), ...runs].filter(
    (run) => run.text,
  );
}

export function drawListing(lines: Iterable<ListingLine>, style: ListingStyle): Figure {
  const pages: Item[][][] = [[]];
  let characterCount = 0;
  for (const line of lines) {
    characterCount += line.text.length + (line.bases?.length ?? 0);
    if (characterCount > MAX_CHARACTER_COUNT)
      throw new InputError(
        'the listing has over 2 million characters; expected fewer for SVG, PDF or PNG, so write EPS',
      );
    if (line.role === 'new page') pages.push([]);
    const page = pages[pages.length - 1];
    page.push(drawLine(line, -page.length * style.fontSize, style));
  }
  return { title: style.title, pages: pages.map((page) => [createGroup(page.flat(), computePageMatrix(style))]) };
}

/**
 * Escapes `text` as a PostScript string, including REMOVE and NOHEADER so that `grep` for those markers does not match
 * it.
 */
function escapeListingText(text: string): string {
  return toPostScriptString(text.replace(/[^ -~\xa0-\xff]/gu, '?')).replace(/REMOVE|NOHEADER/g, (word) =>
    word.replace('E', '\\105'),
  );
}

function formatProlog(style: ListingStyle): string {
  const size = formatDecimal(style.fontSize);
  const colours = style.colours.map(
    (colour, base) => `${LETTERS.charCodeAt(base)} [${colour.map((c) => formatDecimal(c, 1e6)).join(' ')}]`,
  );
  return `/${FONT} findfont dup length dict copy dup /FID undef
dup /Encoding ISOLatin1Encoding 256 array copy dup 39 /quotesingle put dup 45 /hyphen put put
/ListingFont exch definefont pop
/colours << 32 [0 0 0] ${colours.join(' ')} >> def
/startpage { gsave [${formatMatrixNumbers(computePageMatrix(style))}] concat /ListingFont ${size} selectfont 0 0 moveto } bind def
/letter 1 string def
/bases { { letter 0 2 index put colours exch get aload pop setrgbcolor letter show } forall 0 setgray } bind def
/next { 0 currentpoint exch pop ${size} sub moveto } bind def`;
}

/**
 * Yields the lines of an EPS file that users can filter with `grep -v`: NOHEADER marks the header, and REMOVE the page
 * breaks. Each line is positioned relative to the previous one, so removing lines leaves no gap. The scene model, with
 * absolute positions, cannot express this.
 */
export function* generateListingPostScript(
  lines: Iterable<ListingLine>,
  style: ListingStyle,
  box: Box,
): Generator<string> {
  const edges = [box.left, box.bottom, box.right, box.top].map((edge) => formatDecimal(edge, 1));
  yield `%!PS-Adobe-2.0 EPSF-2.0\n%%Title: ${style.title}\n%%Creator: delila-ts\n%%BoundingBox: ${edges.join(' ')}`;
  yield `%%Pages: (atend)\n%%DocumentFonts: ${FONT}\n%%EndComments\n${formatProlog(style)}\n%%EndProlog\n%%Page: 1 1\nstartpage`;
  let page = 1;
  for (const { text, bases, after, role } of lines) {
    if (role === 'new page') yield `grestore showpage % REMOVE\n%%Page: ${++page} ${page} % REMOVE\nstartpage % REMOVE`;
    const marker = role ? ` % ${role === 'header' ? 'NOHEADER' : 'REMOVE'}` : '';
    yield `${escapeListingText(text)} show ${bases ? `(${bases}) bases ` : ''}${after ? `${escapeListingText(after)} show ` : ''}next${marker}`;
  }
  yield `grestore\nshowpage % REMOVE\n%%Trailer\n%%Pages: ${page}`;
}
