/** Browser variant: glyphs come from the bundle, which holds the most common characters of each font. */

import { GLYPHS } from '#glyphs';
import type { FontName } from './scene';

export const readGlyphJson = (font: FontName, character: string): string | undefined => GLYPHS[font]?.[character];
