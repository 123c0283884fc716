import { reverseComplement, toBases, toLetters } from '../../../src/core/sequence/bases';
import { createLinearPlacement } from '../../../src/core/sequence/piece';
import { writeBook } from '../../../src/formats/delila/book/writer';
import { writeToString } from '../../../src/io/sink';

export const reverseComplementLetters = (letters) => toLetters(reverseComplement(toBases(letters)));

/** Creates a seeded generator (MINSTD) of bounded integers and DNA strings. */
export function createRandomSource(seed) {
  let state = seed;
  const nextInteger = (bound) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
  return { below: nextInteger, generateDna: (length) => Array.from({ length }, () => 'acgt'[nextInteger(4)]).join('') };
}

/** Creates a piece that spans a complete sequence. `letters` are those of the plus strand. */
export function createPiece(name, letters, { direction = 1, circular = false } = {}) {
  const { system, first, last } = createLinearPlacement(letters.length);
  return {
    name,
    fullName: '',
    mapBeginning: 1,
    system: { ...system, circular },
    circular,
    direction,
    ...(direction > 0 ? { first, last } : { first: last, last: first }),
    bases: toBases(direction > 0 ? letters : reverseComplementLetters(letters)),
  };
}

export function formatBook(pieces, getPieceNumber = (i) => i + 1) {
  const numbered = pieces.map((piece, i) => ({ ...piece, notes: [`# ${getPieceNumber(i)}`] }));
  return writeToString((sink) => writeBook(sink, '* 2020/01/01 00:00:00, 2020/01/01 00:00:00', numbered));
}
