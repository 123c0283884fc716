/** The PostScript variables and procedures available to user-defined marks. */

import { POINTS_PER_CM } from '../geometry';
import type { Item, PostScript } from '../scene';
import { formatDecimal } from '../writers/formatting';
import type { LogoLayout } from './layout';

const PROCEDURES = `/cm { cmfactor mul } bind def
/toggleoutline { pop pop pop pop /outline outline not store } bind def
/_face { findfont fontsize scalefont setfont } bind def
/FontForStringRegular { /Helvetica-Bold _face } def /FontForLogo { /Helvetica-Bold _face } def
/FontForStringItalic { /Times-BoldItalic _face } def
/FontForSymbol { /Symbol _face } def /FontForPrime { /Symbol _face } def
/IT { exch show FontForStringItalic show FontForStringRegular } bind def
/SY { exch show FontForSymbol show FontForStringRegular } bind def
/linesymbol { newpath 4 2 roll moveto lineto } bind def
/boxsymbol { newpath 3 index 3 index moveto 1 index 3 index lineto 2 copy lineto
  3 index exch lineto closepath pop pop pop } bind def
/circlesymbol { newpath 0 360 arc closepath } bind def
/squaresymbol { /_side exch def newpath moveto _side -2 div dup rmoveto
  0 _side rlineto _side 0 rlineto 0 _side neg rlineto closepath } bind def
/trianglesymbol { 3 sqrt mul /_side exch def newpath moveto _side -2 div _side 12 sqrt div neg rmoveto
  _side 0 rlineto _side -2 div _side 60 sin mul rlineto closepath } bind def
/charparams { gsave newpath 0 0 moveto true charpath flattenpath pathbbox grestore
  /uy exch def /ux exch def /ly exch def /lx exch def } bind def`;

/** Returns the PostScript definitions. `page` supplies the variables that are not in `layout`, such as `xcorner`. */
export function definePublicNames(layout: LogoLayout, page: Record<string, number>): PostScript {
  const { stackWidth: width } = layout;
  const values = {
    cmfactor: POINTS_PER_CM,
    charwidth: width,
    charwidth2: width / 2,
    charwidth4: width / 4,
    charwidth2m: 2 * width,
    fontsize: width,
    barheight: layout.height,
    barwidth: layout.barThickness,
    stacksperline: layout.stacksPerLine,
    linesperpage: layout.linesPerPage,
    linemove: layout.linePitch / layout.height,
    outline: layout.hollow,
    caps: layout.capitals,
    numbering: layout.numbers,
    ...page,
  };
  const definitions = Object.entries(values).map(
    ([name, value]) => `/${name} ${typeof value === 'number' ? formatDecimal(value, 1e6) : value} def`,
  );
  return { kind: 'postscript', code: [...definitions, PROCEDURES].join('\n') };
}

/** Wraps `hollow` and `solid` in a PostScript `ifelse`, because user code can change `outline` at run time. */
export function createOutlineConditional(hollow: readonly Item[], solid: readonly Item[]): Item[] {
  const toPostScript = (text: string): Item => ({ kind: 'postscript', code: text });
  return [toPostScript('outline {'), ...hollow, toPostScript('} {'), ...solid, toPostScript('} ifelse')];
}
