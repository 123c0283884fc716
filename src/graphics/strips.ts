/** Vertical layout of a figure as a stack of strips. */

import { createTranslation } from './geometry';
import { createGroup, type Item } from './scene';

/** Items that extend downward from y = 0. */
export interface Strip {
  items: Item[];
  height: number;
}

export const createSpacer = (height: number): Strip => ({ items: [], height });

export function stackStrips(strips: Strip[]): Strip {
  const items: Item[] = [];
  let height = 0;
  for (const strip of strips) {
    if (strip.items.length) items.push(createGroup(strip.items, createTranslation(0, -height)));
    height += strip.height;
  }
  return { items, height };
}

/** Groups `strips` into pages of at most `maxHeight`, without splitting a strip. */
export function paginateStrips(strips: Iterable<Strip>, maxHeight: number): Strip[] {
  const pages: Strip[][] = [[]];
  let usedHeight = 0;
  for (const strip of strips) {
    if (usedHeight && usedHeight + strip.height > maxHeight) {
      pages.push([]);
      usedHeight = 0;
    }
    pages[pages.length - 1].push(strip);
    usedHeight += strip.height;
  }
  return pages.map(stackStrips);
}
