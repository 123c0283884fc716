/** Metrics and outlines of the bundled fonts. The build extracts them, so no font file is parsed at run time. */

import { readGlyphJson } from './font-files';
import {
  type Box,
  composeMatrices,
  createRotation,
  createScaling,
  createTranslation,
  type Matrix,
  type Path,
} from './geometry';
import { type Figure, type FontName, forEachItem, type Letter, type Text } from './scene';

/** A glyph's JSON representation, parsed on first use. Lengths are in 1/2048 em. */
export type StoredGlyph = [
  advance: number,
  left: number,
  bottom: number,
  right: number,
  top: number,
  outline: Path,
  id: number,
];

export const UNITS_PER_EM = 2048;
/** Key of the `.notdef` glyph, the box drawn for a character that the font lacks. */
export const MISSING_GLYPH = '';

/** In font units. */
export interface Glyph {
  advance: number;
  bounds: Box;
  outline: Path;
  /** Glyph index in the font file; 0 is `.notdef`. */
  id: number;
}

const glyphCache = new Map<FontName, Map<string, Glyph>>();

function readStoredGlyph(font: FontName, character: string): StoredGlyph {
  return JSON.parse(readGlyphJson(font, character) ?? (readGlyphJson(font, MISSING_GLYPH) as string));
}

export function getGlyph(font: FontName, character: string): Glyph {
  let face = glyphCache.get(font);
  if (!face) {
    face = new Map();
    glyphCache.set(font, face);
  }
  let glyph = face.get(character);
  if (!glyph) {
    const [advance, left, bottom, right, top, outline, id] = readStoredGlyph(font, character);
    glyph = { advance, bounds: { left, bottom, right, top }, outline, id };
    face.set(character, glyph);
  }
  return glyph;
}

export const isPrintableAscii = (text: string): boolean => !/[^ -~]/.test(text);

/**
 * Normalizes `text` to NFC, replaces control characters with spaces, and removes ignorable code points. No output
 * format can display control characters, and they are invalid in XML.
 */
export function normalizeDisplayText(text: string): string {
  if (isPrintableAscii(text)) return text;
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '');
}

/** A glyph of a line of text, with its origin in font units from the start of the baseline. */
export interface PositionedGlyph {
  character: string;
  glyph: Glyph;
  x: number;
  y: number;
}

const COMBINING = /\p{Mn}/u;
const HEBREW = /[\u05d0-\u05ea][\u0591-\u05ea ]*[\u0591-\u05ea]/g;
const ACCENT_GAP = UNITS_PER_EM / 16;

/** Centres an accent over `base`, and raises it if it would collide with a tall glyph. */
function positionAccent(base: PositionedGlyph, character: string, glyph: Glyph): PositionedGlyph {
  const [baseBounds, accentBounds] = [base.glyph.bounds, glyph.bounds];
  const x = base.x + (baseBounds.left + baseBounds.right - accentBounds.left - accentBounds.right) / 2;
  const isAbove = accentBounds.bottom > UNITS_PER_EM / 3;
  return {
    character,
    glyph,
    x,
    y: isAbove ? Math.max(0, base.y + baseBounds.top + ACCENT_GAP - accentBounds.bottom) : 0,
  };
}

/** Positions the glyphs of `text` without kerning, as all writers do. */
export function layOutText(text: string, font: FontName): { glyphs: PositionedGlyph[]; advance: number } {
  const isAscii = isPrintableAscii(text);
  const leftToRight = isAscii
    ? text
    : normalizeDisplayText(text).replace(HEBREW, (run) => (run.match(/.\p{Mn}*/gu) ?? []).reverse().join(''));
  const glyphs: PositionedGlyph[] = [];
  let advance = 0;
  for (const character of leftToRight) {
    const glyph = getGlyph(font, character);
    const base = glyphs[glyphs.length - 1];
    const isAccent = !isAscii && base && glyph.id && COMBINING.test(character);
    glyphs.push(isAccent ? positionAccent(base, character, glyph) : { character, glyph, x: advance, y: 0 });
    if (!isAccent) advance += glyph.advance;
  }
  return { glyphs, advance };
}

/** The advance of a line of text, in the unit of `size`. */
export function measureTextWidth(text: string, font: FontName, size: number): number {
  return (layOutText(text, font).advance * size) / UNITS_PER_EM;
}

/** Returns the transform whose origin is the start of the text's baseline and whose x axis lies along it. */
export function computeBaselineMatrix({ text, x, y, font, size, anchor = 'start', angle = 0 }: Text): Matrix {
  const shift = anchor === 'start' ? 0 : measureTextWidth(text, font, size) * (anchor === 'middle' ? 0.5 : 1);
  return angle
    ? composeMatrices(createTranslation(x, y), createRotation(angle), createTranslation(-shift, 0))
    : createTranslation(x - shift, y);
}

/** Returns each glyph of `item` with its transform from font units to figure coordinates. */
export function computeGlyphTransforms(item: Text): { character: string; glyph: Glyph; matrix: Matrix }[] {
  const start = composeMatrices(computeBaselineMatrix(item), createScaling(item.size / UNITS_PER_EM));
  return layOutText(item.text, item.font).glyphs.map(({ character, glyph, x, y }) => ({
    character,
    glyph,
    matrix: composeMatrices(start, createTranslation(x, y)),
  }));
}

/** Maps the unit square to the letter's `box`, rotated by 180 degrees if `upsideDown` is set. */
export function computeLetterBoxMatrix({ box: { left, bottom, right, top }, upsideDown }: Letter): Matrix {
  return upsideDown ? [left - right, 0, 0, bottom - top, right, top] : [right - left, 0, 0, top - bottom, left, bottom];
}

/** Maps the letter's glyph bounds, in font units, to its `box`. */
export function computeLetterMatrix(letter: Letter): Matrix {
  const { left, bottom, right, top } = getGlyph(letter.font, letter.character).bounds;
  return composeMatrices(
    computeLetterBoxMatrix(letter),
    createScaling(1 / (right - left || 1), 1 / (top - bottom || 1)),
    createTranslation(-left, -bottom),
  );
}

/** Returns the distinct characters in `figure` for which their font has no glyph. */
export function findMissingCharacters(figure: Figure): string[] {
  const missing = new Set<string>();
  forEachItem(figure, (item) => {
    if (item.kind !== 'text' && item.kind !== 'letter') return;
    const text = item.kind === 'text' ? item.text : item.character;
    if (isPrintableAscii(text)) return;
    for (const character of normalizeDisplayText(text)) if (!getGlyph(item.font, character).id) missing.add(character);
  });
  return [...missing];
}
