import { floorMod } from '../interval/range';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { LossBounds } from './loss-bounds';
import { type Difference, getBaseCode } from './normalization';

export interface NormalizedChange extends Difference {
  /** Number of bases by which left-alignment moved the change. */
  leftShift: number;
  flank: number;
}

/** A change and its surroundings: `bases` holds the left flank, the REF allele and the right flank from `offset`. */
export interface ChangeExcerpt {
  bases: Bases;
  offset: number;
  /** The letters of ALT, before trimming. */
  alt: string;
  change: NormalizedChange;
}

/**
 * Returns the flank length that windows of `width` need around a change, with padding for sites shifted along a repeat.
 */
export function computeFlankLength({ removedLength, addedLength }: Difference, width: number): number {
  const lengthDifference = Math.abs(addedLength - removedLength);
  return width - 1 + (lengthDifference < width ? lengthDifference : 0);
}

/** One allele with its flanks. The buffers are reused across variants to avoid allocation. */
export class Haplotype {
  bases: Bases = new Uint8Array(0);
  /** The 4-base word at each index, packed into one byte. Unknown bases are encoded as a. */
  words = new Uint8Array(0);
  /** Length of the allele, excluding the flanks. */
  changedLength = 0;
  /** Length of each flank, in bases. */
  flank = 0;
  hasUnknownBase = false;
  /** Loss bounds for the matrix currently being scored. */
  readonly lossBounds = new LossBounds();

  get length(): number {
    return 2 * this.flank + this.changedLength;
  }

  resize(changedLength: number, flank: number): void {
    this.changedLength = changedLength;
    this.flank = flank;
    if (this.length <= this.bases.length) return;
    this.bases = new Uint8Array(2 * this.length);
    this.words = new Uint8Array(2 * this.length);
  }

  packWords(): void {
    const { bases, words } = this;
    let allBits = 0;
    for (let i = this.length - 1, word = 0; i >= 0; i--) {
      allBits |= bases[i];
      word = ((word << 2) | (bases[i] & 3)) & 255;
      words[i] = word;
    }
    this.hasUnknownBase = allBits >= UNKNOWN_BASE;
  }
}

/** The REF and ALT haplotypes of one change, which starts at index `flank` in both. */
export class Haplotypes {
  readonly ref = new Haplotype();
  readonly alt = new Haplotype();

  get flank(): number {
    return this.ref.flank;
  }

  /** Returns the maximum width at which no window that overlaps the change has an unknown base; Infinity if none has. */
  measureKnownWidth(): number {
    const { bases, flank, changedLength, length, hasUnknownBase } = this.ref;
    let width = Infinity;
    for (let i = 0; hasUnknownBase && i < length; i++)
      if (bases[i] === UNKNOWN_BASE) width = Math.min(width, Math.max(flank - i, i + 1 - flank - changedLength, 0));
    return width;
  }

  loadAllele({ bases: genome, offset, alt: letters, change }: ChangeExcerpt): void {
    const { prefixLength, removedLength, addedLength, leftShift, flank } = change;
    const { ref, alt } = this;
    ref.resize(removedLength, flank);
    alt.resize(addedLength, flank);
    const refBases = ref.bases;
    const altBases = alt.bases;
    for (let i = 0; i < flank; i++) {
      refBases[i] = altBases[i] = genome[offset + i];
      refBases[flank + removedLength + i] = altBases[flank + addedLength + i] =
        genome[offset + flank + removedLength + i];
    }
    for (let i = 0; i < removedLength; i++) refBases[flank + i] = genome[offset + flank + i];
    for (let i = 0; i < addedLength; i++)
      altBases[flank + i] = getBaseCode(letters, prefixLength + floorMod(i - leftShift, addedLength));
    ref.packWords();
    alt.packWords();
  }
}
