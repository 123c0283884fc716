import { floorMod } from '../interval/range';
import type { Combination } from './combinations';
import type { ChangeExcerpt, Haplotypes } from './haplotypes';
import type { Variant } from './variant';

/** A variant, or a combination of phased variants, that has been found in the genome. */
export interface LocatedAllele {
  variant: Variant;
  /** Undefined if ALT is not a known sequence of bases. */
  excerpt?: ChangeExcerpt;
  /** Coordinate of the first base of the haplotypes; on a circular sequence it may be less than 1. */
  start: number;
  /** The length at which coordinates wrap around; Infinity for a linear sequence. */
  circularLength: number;
  combination?: Combination;
}

/** Maps the haplotype `index` to a reference coordinate. Inserted bases map to the last preceding reference base. */
export function getReferenceCoordinate(
  { flank, ref, alt }: Haplotypes,
  allele: 'ref' | 'alt',
  index: number,
  { start, circularLength, combination }: LocatedAllele,
): number {
  let refIndex = index;
  if (allele === 'alt') {
    const edits = combination?.edits ?? [
      { offset: 0, removedLength: ref.changedLength, addedLength: alt.changedLength },
    ];
    for (const { offset, removedLength, addedLength } of edits) {
      if (refIndex < flank + offset + addedLength) {
        refIndex = Math.min(refIndex, flank + offset + removedLength - 1);
        break;
      }
      refIndex += removedLength - addedLength;
    }
  }
  const coordinate = start + refIndex;
  return circularLength === Infinity ? coordinate : floorMod(coordinate - 1, circularLength) + 1;
}
