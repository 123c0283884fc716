/** Translation by any of NCBI's genetic codes. */

import { InputError } from '../errors';
import { expandIupacCode, type IupacBases } from './ambiguity';
import { type Bases, toBases, UNKNOWN_BASE } from './bases';
import { CODE_TABLES, STANDARD_AMINO_ACIDS } from './code-tables';

export const STOP = '*';

export interface GeneticCode {
  /** NCBI's number, as in `/transl_table`. */
  id: number;
  name: string;
  /** One-letter amino acids by codon index. */
  aminoAcids: string;
  /** Indexes of the start codons. */
  starts: ReadonlySet<number>;
}

/** Returns 0 for aaa, 1 for aac, and so on to 63 for ttt. */
export const toCodonIndex = (first: number, second: number, third: number): number => first * 16 + second * 4 + third;

function parseCodon(letters: string): number {
  const [first, second, third] = toBases(letters);
  return toCodonIndex(first, second, third);
}

/** Returns the genetic code with NCBI number `id`; for example, 2 is the vertebrate mitochondrial code. */
export function createGeneticCode(id: number): GeneticCode {
  if (!CODE_TABLES[id])
    throw new InputError(`no genetic code ${id} exists; expected one of NCBI's: 1 to 6, 9 to 16, or 21 to 33`);
  const [name, changes, starts] = CODE_TABLES[id];
  const aminoAcids = [...STANDARD_AMINO_ACIDS];
  for (const change of changes.match(/\S+/g) ?? []) aminoAcids[parseCodon(change)] = change[3];
  return replaceStartCodons({ id, name, aminoAcids: aminoAcids.join('') }, starts.split(' '));
}

export function replaceStartCodons(code: Omit<GeneticCode, 'starts'>, codons: readonly string[]): GeneticCode {
  return { ...code, starts: new Set(codons.map(parseCodon)) };
}

export const STANDARD_CODE = createGeneticCode(1);

/** Used if a sequence declares no code: the standard amino acids, with the common bacterial start codons. */
export const DEFAULT_CODE = replaceStartCodons(STANDARD_CODE, ['atg', 'gtg', 'ttg']);

const THREE_LETTER_NAMES: Record<string, string> = {
  A: 'Ala',
  C: 'Cys',
  D: 'Asp',
  E: 'Glu',
  F: 'Phe',
  G: 'Gly',
  H: 'His',
  I: 'Ile',
  K: 'Lys',
  L: 'Leu',
  M: 'Met',
  N: 'Asn',
  P: 'Pro',
  Q: 'Gln',
  R: 'Arg',
  S: 'Ser',
  T: 'Thr',
  V: 'Val',
  W: 'Trp',
  Y: 'Tyr',
  [STOP]: 'Ter',
};

function expandAmbiguousCodon(first: number, second: number, third: number): number[] {
  return expandIupacCode(first).flatMap((a) =>
    expandIupacCode(second).flatMap((b) => expandIupacCode(third).map((c) => toCodonIndex(a, b, c))),
  );
}

/** Returns the one-letter amino acid or STOP. An ambiguous codon yields X unless all its expansions agree. */
export function translateCodon(first: number, second: number, third: number, code = DEFAULT_CODE): string {
  if ((first | second | third) < UNKNOWN_BASE) return code.aminoAcids[toCodonIndex(first, second, third)];
  const letters = new Set(expandAmbiguousCodon(first, second, third).map((codon) => code.aminoAcids[codon]));
  return letters.size === 1 ? [...letters][0] : 'X';
}

export function toThreeLetterName(aminoAcidLetter: string): string {
  return THREE_LETTER_NAMES[aminoAcidLetter] ?? 'Xaa';
}

export function isStartCodon(first: number, second: number, third: number, code = DEFAULT_CODE): boolean {
  if ((first | second | third) < UNKNOWN_BASE) return code.starts.has(toCodonIndex(first, second, third));
  const codons = expandAmbiguousCodon(first, second, third);
  return codons.length > 0 && codons.every((codon) => code.starts.has(codon));
}

const DECODER = new TextDecoder();
/** Reusable buffer: allocating an array costs more than translating a gene. */
const SCRATCH = new Uint8Array(4096);

/** Returns one letter per complete codon, including stops: `translateBases(toBases('atggcataa'))` is `MA*`. */
export function translateBases(bases: Bases | IupacBases, code = DEFAULT_CODE): string {
  const codonCount = Math.floor(bases.length / 3);
  const letters = codonCount <= SCRATCH.length ? SCRATCH.subarray(0, codonCount) : new Uint8Array(codonCount);
  for (let i = 0, offset = 0; i < codonCount; i++, offset += 3)
    letters[i] = translateCodon(bases[offset], bases[offset + 1], bases[offset + 2], code).charCodeAt(0);
  return DECODER.decode(letters);
}
