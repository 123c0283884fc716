/** Copies the fonts into dist/, and extracts the metrics and outlines that graphics/fonts.ts reads. */

import { readFileSync } from 'node:fs';
import type { Font, Glyph } from 'fontkit';
import { getFontPath } from '../graphics/font-files';
import { MISSING_GLYPH, type StoredGlyph } from '../graphics/fonts';
import type { Segment } from '../graphics/geometry';
import type { FontName } from '../graphics/scene';
import { isUpToDate, resolveFromRoot, writeFileAndParents } from './paths';

const FACES: Record<FontName, [family: string, style: string]> = {
  Helvetica: ['Arimo', '400Regular'],
  'Helvetica-Bold': ['Arimo', '700Bold'],
  'Helvetica-Oblique': ['Arimo', '400Regular_Italic'],
  'Helvetica-BoldOblique': ['Arimo', '700Bold_Italic'],
  'Times-Roman': ['Tinos', '400Regular'],
  'Times-Bold': ['Tinos', '700Bold'],
  'Times-Italic': ['Tinos', '400Regular_Italic'],
  'Times-BoldItalic': ['Tinos', '700Bold_Italic'],
  Courier: ['Cousine', '400Regular'],
  'Courier-Bold': ['Cousine', '700Bold'],
};

/** TrueType's quadratic curves become the cubic ones that PostScript and PDF have. */
function getOutline(glyph: Glyph): Segment[] {
  let [x, y] = [0, 0];
  const toCubicControl = (from: number, control: number): number => Math.round(from + (2 / 3) * (control - from));
  return glyph.path.commands.map(({ command, args }): Segment => {
    if (command === 'closePath') return ['Z'];
    const [startX, startY] = [x, y];
    [x, y] = args.slice(-2).map(Math.round);
    if (command !== 'quadraticCurveTo') return [command === 'moveTo' ? 'M' : 'L', x, y];
    const [cx, cy] = args;
    return [
      'C',
      toCubicControl(startX, cx),
      toCubicControl(startY, cy),
      toCubicControl(x, cx),
      toCubicControl(y, cy),
      x,
      y,
    ];
  });
}

function toStoredGlyph(glyph: Glyph): StoredGlyph {
  const segments = getOutline(glyph);
  const { minX, minY, maxX, maxY } = segments.length ? glyph.path.bbox : { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  return [glyph.advanceWidth, minX, minY, maxX, maxY, segments, glyph.id];
}

export async function buildFonts(): Promise<void> {
  for (const [name, [family, style]] of Object.entries(FACES) as [FontName, [string, string]][]) {
    if (isUpToDate(getFontPath(name, 'glyphs'), [import.meta.filename])) continue;
    const readFontPackageFile = (path: string): Buffer =>
      readFileSync(resolveFromRoot('node_modules/@expo-google-fonts', family.toLowerCase(), path));
    const file = readFontPackageFile(`${style}/${family}_${style}.ttf`);
    const font = (await import('fontkit')).create(file) as Font;
    const glyphs = font.characterSet
      .filter((code) => /\P{Cc}/u.test(String.fromCodePoint(code)) && font.hasGlyphForCodePoint(code))
      .map((code) => [String.fromCodePoint(code), toStoredGlyph(font.glyphForCodePoint(code))]);
    writeFileAndParents(resolveFromRoot('dist/fonts', `${family}-LICENSE`), readFontPackageFile('LICENSE_FONT'));
    writeFileAndParents(getFontPath(name, 'ttf'), file);
    const lines = [[MISSING_GLYPH, toStoredGlyph(font.getGlyph(0))], ...glyphs].map(
      ([character, glyph]) => `\n${character}\t${JSON.stringify(glyph)}`,
    );
    writeFileAndParents(getFontPath(name, 'glyphs'), `${lines.join('')}\n`);
  }
}
