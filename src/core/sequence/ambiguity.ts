/** IUPAC ambiguity codes. Translation needs them: TAR is a stop codon for both values of R. */

import { BASE_OF_ASCII, type Bases, toLetters, UNKNOWN_BASE } from './bases';

/** Like `Bases`, but an ambiguous base is AMBIGUOUS plus a bit mask of its possible bases: a 1, c 2, g 4, t 8. */
export type IupacBases = Uint8Array;

const AMBIGUOUS = 16;
const LETTER_OF_BITS = '-acmgrsvtwyhkdbn';

export const ANY_BASE = AMBIGUOUS + LETTER_OF_BITS.indexOf('n');

/** IUPAC codes indexed by ASCII code. Any non-IUPAC character maps to N. */
export const IUPAC_OF_ASCII = BASE_OF_ASCII.map((base, ascii) => {
  if (base !== UNKNOWN_BASE) return base;
  const bits = LETTER_OF_BITS.indexOf(String.fromCharCode(ascii).toLowerCase());
  return bits > 0 ? AMBIGUOUS + bits : ANY_BASE;
});

export function toIupacBases(letters: string): IupacBases {
  const codes = new Uint8Array(letters.length);
  for (let i = 0; i < codes.length; i++) codes[i] = IUPAC_OF_ASCII[letters.charCodeAt(i)] ?? ANY_BASE;
  return codes;
}

/** Returns lowercase IUPAC letters. */
export function toIupacLetters(codes: IupacBases): string {
  const letters = toLetters(maskAmbiguousBases(codes));
  return letters.replace(/n/g, (unknown, index) => LETTER_OF_BITS[codes[index] - AMBIGUOUS] ?? unknown);
}

/** Returns the bases that `code` denotes; none for UNKNOWN_BASE, which may be a gap. */
export function expandIupacCode(code: number): number[] {
  if (code < UNKNOWN_BASE) return [code];
  return code < AMBIGUOUS ? [] : [0, 1, 2, 3].filter((base) => code & (1 << base));
}

const COMPLEMENTS = Uint8Array.from({ length: 2 * AMBIGUOUS }, (_, code) => {
  if (code < AMBIGUOUS) return code < UNKNOWN_BASE ? 3 - code : code;
  return expandIupacCode(code).reduce((sum, base) => sum + (1 << (3 - base)), AMBIGUOUS);
});

export const complementIupacCode = (code: number): number => COMPLEMENTS[code];

export function reverseComplementIupac(codes: IupacBases): IupacBases {
  const reversed = new Uint8Array(codes.length);
  for (let i = 0, j = codes.length - 1; j >= 0; i++, j--) reversed[i] = COMPLEMENTS[codes[j]];
  return reversed;
}

/** Replaces each ambiguous base with UNKNOWN_BASE. Returns `codes` itself if it has no ambiguous base. */
export function maskAmbiguousBases(codes: IupacBases): Bases {
  let bases = codes;
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < AMBIGUOUS) continue;
    if (bases === codes) bases = codes.slice();
    bases[i] = UNKNOWN_BASE;
  }
  return bases;
}
