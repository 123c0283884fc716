import { SERIES_COLOURS } from '../chart/series';
import { BLACK, type Colour } from '../scene';

/**
 * Returns a lookup by track name. Uses `specifiedColours` with black as the default, or the palette if it is undefined.
 */
export function createTrackColourLookup(
  names: string[],
  specifiedColours: [string, Colour][] | undefined,
): (name: string) => Colour {
  const colours = new Map(
    specifiedColours ?? names.map((name, i) => [name, SERIES_COLOURS[i % SERIES_COLOURS.length]]),
  );
  return (name) => colours.get(name) ?? BLACK;
}
