/** DNA as one byte per base: a, c, g, t = 0, 1, 2, 3, so that the complement of b is 3 − b. */
export type Bases = Uint8Array;

export const BASE_LETTERS = 'acgt';

/** The code of every character that is not a, c, g, t or u. */
export const UNKNOWN_BASE = 4;

/** Base codes by ASCII code, in either case, with u as t. */
export const BASE_OF_ASCII = new Uint8Array(256).fill(UNKNOWN_BASE);
['aA', 'cC', 'gG', 'tTuU'].forEach((letters, base) => {
  for (const letter of letters) BASE_OF_ASCII[letter.charCodeAt(0)] = base;
});

const ASCII_OF_BASE = Uint8Array.from(`${BASE_LETTERS}n`, (letter) => letter.charCodeAt(0));
const DECODER = new TextDecoder();
/** Reusable buffer: allocating an array costs more than decoding a short sequence. */
const SCRATCH = new Uint8Array(4096);

/** `toBases('acgU')` is 0, 1, 2, 3. Any other character becomes UNKNOWN_BASE. */
export function toBases(letters: string): Bases {
  const bases = new Uint8Array(letters.length);
  for (let i = 0; i < bases.length; i++) bases[i] = BASE_OF_ASCII[letters.charCodeAt(i)] ?? UNKNOWN_BASE;
  return bases;
}

/** Lower-case letters, with `n` for UNKNOWN_BASE. */
export function toLetters(bases: Bases): string {
  const letters = bases.length <= SCRATCH.length ? SCRATCH.subarray(0, bases.length) : new Uint8Array(bases.length);
  for (let i = 0; i < bases.length; i++) letters[i] = ASCII_OF_BASE[bases[i]];
  return DECODER.decode(letters);
}

export function reverseComplement(bases: Bases): Bases {
  const reversed = new Uint8Array(bases.length);
  for (let i = 0, j = bases.length - 1; j >= 0; i++, j--)
    reversed[i] = bases[j] < UNKNOWN_BASE ? 3 - bases[j] : bases[j];
  return reversed;
}

export const sumLengths = (sequences: readonly Bases[]): number =>
  sequences.reduce((total, { length }) => total + length, 0);
