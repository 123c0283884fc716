/** Resolves the range and the colours of an aligned listing. */

import { InputError } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import { BASE_LETTERS } from '../../core/sequence/bases';
import type { AlignedBook } from '../../formats/delila/book/aligned-book';
import { BLACK, type Colour, createGrey } from '../../graphics/scene';

const DEFAULT_COLOURS: Colour[] = [
  [0, 1, 0],
  [0, 0.9372, 1],
  [1, 0.7, 0],
  [1, 0, 0],
];

const UNKNOWN_COLOUR = createGrey(0.5);

/** Maximum number of positions by which the requested range may exceed the book's width. */
const MAX_EMPTY_POSITION_COUNT = 100_000;

export function resolveBaseColours(fileColours: Map<string, Colour> | undefined, hasUnknownBases: boolean): Colour[] {
  const colours = fileColours ? [...BASE_LETTERS].map((letter) => fileColours.get(letter) ?? BLACK) : DEFAULT_COLOURS;
  return hasUnknownBases ? [...colours, UNKNOWN_COLOUR] : colours;
}

function checkWidth({ from, to }: Range, extent: Range): void {
  if (to - from > extent.to - extent.from + MAX_EMPTY_POSITION_COUNT) {
    const expected = `at most ${MAX_EMPTY_POSITION_COUNT} positions more than the book's ${extent.from} to ${extent.to}`;
    throw new InputError(`the range ${from} to ${to} is too wide; expected ${expected}`);
  }
}

/** Returns `requested` or the extent of `book`. Throws if `book` is empty or the range is too wide. */
export function resolveListingRange(book: AlignedBook, requested?: Range): Range {
  if (!book.count) throw new InputError(`${book.name}: the book has no pieces; expected at least one`);
  const range = requested ?? book.extent;
  checkWidth(range, book.reportedExtent);
  return range;
}
