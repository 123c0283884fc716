/** Extracts text, colours and letter boxes from logos. */

import { getGlyph } from '../../../src/graphics/fonts';

export const extractTexts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
export const extractLetterColours = (svg) => [...svg.matchAll(/<use [^>]*fill="(#\w+)"/g)].map(([, colour]) => colour);

/** Returns the letters in `items` with their boxes in page coordinates. Supports translations only. */
export function collectLetters(items, [x, y] = [0, 0]) {
  return items.flatMap((item) => {
    if (item.kind === 'group')
      return collectLetters(item.items, [x + (item.transform?.[4] ?? 0), y + (item.transform?.[5] ?? 0)]);
    if (item.kind !== 'letter') return [];
    const { left, bottom, right, top } = item.box;
    return [{ character: item.character, left: x + left, right: x + right, bottom: y + bottom, top: y + top }];
  });
}

/**
 * Returns the letters in `svg`, with y relative to each line's baseline. A glyph is identified by the first point of
 * its outline.
 */
export function parseSvgLetters(svg) {
  const identifyGlyph = (id) => {
    const start = new RegExp(`<path id="${id}" d="M(-?\\d+ -?\\d+)`).exec(svg)[1];
    return [...'ACGTUmsSKM01'].find((c) => getGlyph('Helvetica-Bold', c).outline[0].slice(1).join(' ') === start);
  };
  const shifts = [0];
  const letters = [];
  for (const line of svg.split('\n')) {
    const [scaleX, , , scaleY, x = 0, y] = /matrix\((.*?)\)/.exec(line)?.[1].split(' ').map(Number) ?? [];
    if (line.startsWith('<g')) shifts.push(shifts.at(-1) + x);
    if (line.startsWith('</g')) shifts.pop();
    if (!line.startsWith('<use')) continue;
    const character = identifyGlyph(/#(\w+)/.exec(line)[1]);
    const { bounds: ink } = getGlyph('Helvetica-Bold', character);
    const [left, right] = [ink.left, ink.right].map((edge) => shifts.at(-1) + x + scaleX * edge);
    letters.push({ character, left, right, bottom: y + scaleY * ink.bottom, top: y + scaleY * ink.top });
  }
  return letters;
}
