import { createRectangle } from '../geometry';
import { BLACK, type Colour, fillPath, type Item } from '../scene';
import { findColourGroup, type Palette } from './colours';
import { drawRichText, measureRichText } from './rich-text';

export interface LegendEntry {
  text: string;
  colour: Colour;
}

/** Multiples of the font size. */
const SWATCH_SIZE = 0.8;
const TEXT_START = 1.15;
const GAP = 1.2;
const ROW_PITCH = 1.4;

/** Returns one entry per colour group used by `characters`, labelled with the group's name or else its letters. */
export function createLegendEntries(palette: Palette, characters: readonly string[]): LegendEntry[] {
  const entries = new Map<string, { colour: Colour; name?: string; letters: string[]; rank: number }>();
  for (const character of characters) {
    const group = findColourGroup(palette, character, characters);
    const colour = group ? group.colour : BLACK;
    if (!colour) continue;
    const key = `${colour} ${group?.name}`;
    const entry = entries.get(key) ?? {
      colour,
      name: group?.name,
      letters: [],
      rank: group ? palette.indexOf(group) : palette.length,
    };
    entry.letters.push(character);
    entries.set(key, entry);
  }
  const sorted = [...entries.values()].sort((a, b) => a.rank - b.rank);
  return sorted.map(({ colour, name, letters }) => ({ colour, text: name ?? letters.join(' ') }));
}

/** Draws `entries` from x = 0, wrapping at `maxWidth` points. `y` is the baseline of the first row. */
export function drawLogoLegend(entries: readonly LegendEntry[], y: number, size: number, maxWidth: number): Item[] {
  let [x, baseline] = [0, y];
  return entries.flatMap(({ text, colour }) => {
    const length = TEXT_START * size + measureRichText(text, { size });
    if (x && x + length > maxWidth) [x, baseline] = [0, baseline - ROW_PITCH * size];
    const swatch = fillPath(createRectangle(x, baseline - 0.05 * size, SWATCH_SIZE * size, SWATCH_SIZE * size), colour);
    const name = drawRichText(text, x + TEXT_START * size, baseline, { size });
    x += length + GAP * size;
    return [swatch, name];
  });
}
