/** Variant normalization: parsimonious (common prefix and suffix trimmed) and left-aligned. */

import { floorMod } from '../interval/range';
import { BASE_OF_ASCII, UNKNOWN_BASE } from '../sequence/bases';
import type { PagedBases } from '../sequence/paged-bases';

/** One ALT allele with its REF, as in VCF. Both are case-insensitive. */
export interface Allele {
  /** Coordinate of the first base of `ref`. */
  position: number;
  ref: string;
  alt: string;
}

/** The lengths of REF and ALT after trimming their common suffix and prefix. */
export interface Difference {
  /** Length of the trimmed common prefix. */
  prefixLength: number;
  removedLength: number;
  addedLength: number;
}

export const getBaseCode = (letters: string, index: number): number => BASE_OF_ASCII[letters.charCodeAt(index)];

export function trimAlleles({ ref, alt }: Allele): Difference {
  let removedLength = ref.length;
  let addedLength = alt.length;
  let prefixLength = 0;
  for (
    ;
    removedLength && addedLength && getBaseCode(ref, removedLength - 1) === getBaseCode(alt, addedLength - 1);
    removedLength--
  )
    addedLength--;
  for (
    ;
    removedLength && addedLength && getBaseCode(ref, prefixLength) === getBaseCode(alt, prefixLength);
    prefixLength++
  ) {
    removedLength--;
    addedLength--;
  }
  return { prefixLength, removedLength, addedLength };
}

/** Whether `ref` matches `bases` at the 0-based `offset`. An unknown (masked) genome base matches any base. */
export function isInGenome(ref: string, offset: number, bases: PagedBases, isCircular: boolean): boolean {
  const { length } = bases;
  if (offset < 0 || offset + Math.min(ref.length, 1) > length || ref.length > (isCircular ? length : length - offset))
    return false;
  for (let i = 0; i < ref.length; i++) {
    const base = bases.at((offset + i) % length);
    if (base !== getBaseCode(ref, i) && base !== UNKNOWN_BASE) return false;
  }
  return true;
}

/** Results are memoized at offsets that are multiples of this. */
const CHECKPOINT_INTERVAL = 64;

/** Left-aligns the indels of one sequence. A long repeat is traversed once for each indel length, not once for each indel. */
export class LeftAligner {
  /** By indel length, then by checkpoint: the distance that an indel which has reached that offset can still be shifted. */
  private readonly remainingShifts = new Map<number, Map<number, number>>();

  constructor(
    private readonly bases: PagedBases,
    private readonly isCircular: boolean,
  ) {}

  /** Returns the number of bases by which an indel can be shifted left along a repeat without changing the sequence. */
  computeShift(allele: Allele, offset: number): number {
    const { prefixLength, removedLength, addedLength } = trimAlleles(allele);
    if (removedLength > 0 === addedLength > 0) return 0;
    const { bases } = this;
    const letters = addedLength ? allele.alt : allele.ref;
    const period = removedLength + addedLength;
    const start = offset + prefixLength;
    const maxShift = this.isCircular ? bases.length : start;
    const checkpoints: number[] = [];
    let shift = 0;
    for (; shift < maxShift; shift++) {
      // After one period the indel's letters are those of the genome, so the rest depends only on the offset.
      if (shift >= period && (start - shift) % CHECKPOINT_INTERVAL === 0) {
        const remaining = this.remainingShifts.get(period)?.get(start - shift);
        if (remaining !== undefined) {
          shift = Math.min(shift + remaining, maxShift);
          break;
        }
        checkpoints.push(start - shift);
      }
      const base = bases.at(floorMod(start - 1 - shift, bases.length));
      if (base === UNKNOWN_BASE || base !== getBaseCode(letters, prefixLength + floorMod(-1 - shift, period))) break;
    }
    if (checkpoints.length) {
      const shifts = this.remainingShifts.get(period) ?? new Map<number, number>();
      for (const checkpoint of checkpoints) shifts.set(checkpoint, checkpoint - start + shift);
      this.remainingShifts.set(period, shifts);
    }
    return shift;
  }
}
