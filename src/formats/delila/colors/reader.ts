/** The `colors` file: a character and its red, green and blue on each line. */

import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';

type Rgb = readonly [red: number, green: number, blue: number];

/**
 * Returns the colour of each character; the last entry wins. Components must be ≤ 1, and a negative one hides the
 * letter.
 */
export function readColors(reader: TextReader): Map<string, Rgb> {
  const colours = new Map<string, Rgb>();
  for (const raw of reader) {
    const line = raw.trim();
    if (!line || line[0] === '*') continue;
    const entry = line.replace(/^\\/, '');
    const [character = ''] = entry;
    const values = splitFields(entry.slice(character.length));
    const parseComponent = (i: number): number => {
      const value = reader.real(values[i], 'red, green and blue after one character');
      return value <= 1 ? value : reader.fail(`${describeFound(values[i])}; expected red, green and blue from 0 to 1`);
    };
    colours.set(character, [parseComponent(0), parseComponent(1), parseComponent(2)]);
  }
  return colours;
}
