/** Reads the fonts that the build writes to dist/. Each line of a `.glyphs` file is a character, a tab, and JSON. */

import { readFileSync } from 'node:fs';
import { getPackagePath } from '../platform/package';
import type { FontName } from './scene';

export const getFontPath = (font: FontName, extension: 'glyphs' | 'ttf'): string =>
  getPackagePath('dist/fonts', `${font}.${extension}`);

const fileCache = new Map<FontName, Buffer>();

/** Returns undefined if `font` has no glyph for `character`. */
export function readGlyphJson(font: FontName, character: string): string | undefined {
  const file = fileCache.get(font) ?? readFileSync(getFontPath(font, 'glyphs'));
  fileCache.set(font, file);
  const lineStart = file.indexOf(`\n${character}\t`);
  if (lineStart < 0) return undefined;
  const start = file.indexOf('[', lineStart + 2);
  return file.toString('latin1', start, file.indexOf('\n', start));
}
