/** Classifies the codons of a strand (sense, start, stop, gap) for the reading frame finders. */

import { ANY_BASE, type IupacBases } from './ambiguity';
import { UNKNOWN_BASE } from './bases';
import { type GeneticCode, isStartCodon, STOP, translateBases, translateCodon } from './genetic-code';
import type { Piece } from './piece';

/** A piece with optional data for translation: its ambiguity codes and its genetic code. */
export interface TranslatablePiece extends Piece {
  iupacBases?: IupacBases;
  geneticCode?: GeneticCode;
}

/** A gap is a codon that overlaps a run of three or more N or the sequence end. It terminates a reading frame. */
export const CODON = { sense: 0, start: 1, stop: 2, gap: 3 } as const;

const rolesByCode = new WeakMap<GeneticCode, Uint8Array>();

/** Returns the `CODON` role of each of the 64 codon indexes, cached per genetic code. */
function getCodonRoleTable(code: GeneticCode): Uint8Array {
  const classifyCodon = (letter: string, codon: number): number =>
    letter === STOP ? CODON.stop : code.starts.has(codon) ? CODON.start : CODON.sense;
  const roles = rolesByCode.get(code) ?? Uint8Array.from(code.aminoAcids, classifyCodon);
  rolesByCode.set(code, roles);
  return roles;
}

/** Returns the `CODON` role of the codon that starts at each 0-based index. */
export function computeCodonRoles(bases: IupacBases, isCircular: boolean, code: GeneticCode): Uint8Array {
  const { length } = bases;
  const roleTable = getCodonRoleTable(code);
  const getBase = (index: number): number => bases[isCircular ? (index + 2 * length) % length : index];
  const isUnknown = (index: number): boolean => getBase(index) === ANY_BASE || getBase(index) === UNKNOWN_BASE;
  const isUnknownRunStart = (index: number): boolean =>
    isUnknown(index) && isUnknown(index + 1) && isUnknown(index + 2);

  function classifyIrregularCodon(index: number): number {
    if (!isCircular && index + 3 > length) return CODON.gap;
    if (
      isUnknownRunStart(index) ||
      isUnknownRunStart(index - 1) ||
      isUnknownRunStart(index - 2) ||
      isUnknownRunStart(index + 1) ||
      isUnknownRunStart(index + 2)
    )
      return CODON.gap;
    const codon = [getBase(index), getBase(index + 1), getBase(index + 2)] as const;
    if (translateCodon(...codon, code) === STOP) return CODON.stop;
    return isStartCodon(...codon, code) ? CODON.start : CODON.sense;
  }

  const roles = new Uint8Array(length);
  for (let index = 0; index < length - 2; index++) {
    const first = bases[index];
    const second = bases[index + 1];
    const third = bases[index + 2];
    const isUnambiguous = (first | second | third) < UNKNOWN_BASE;
    roles[index] = isUnambiguous ? roleTable[(first << 4) | (second << 2) | third] : classifyIrregularCodon(index);
  }
  for (let index = Math.max(length - 2, 0); index < length; index++) roles[index] = classifyIrregularCodon(index);
  return roles;
}

/** Returns `count` bases from index `from`, wrapping around the origin any number of times. */
export function sliceCircular(bases: IupacBases, from: number, count: number): IupacBases {
  if (from + count <= bases.length) return bases.subarray(from, from + count);
  return new Uint8Array(count).map((_, i) => bases[(from + i) % bases.length]);
}

/** Returns the protein without the final stop. If `isGeneStart`, an initial start codon is translated as methionine. */
export function translateCodingSequence(coding: IupacBases, code: GeneticCode, isGeneStart = true): string {
  const letters = translateBases(coding, code);
  const protein = letters.endsWith(STOP) ? letters.slice(0, -1) : letters;
  return isGeneStart && isStartCodon(coding[0], coding[1], coding[2], code) ? `M${protein.slice(1)}` : protein;
}
