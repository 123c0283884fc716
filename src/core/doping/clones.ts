/** Reads of clones from a doped synthesis, in which each base of a region is canonical with a known probability. */

import { InputError } from '../errors';
import type { Range } from '../interval/range';
import { toQuicksorted } from '../util/quicksort';

export const UNREAD = 'x';

export interface DatabaseRead {
  /** Lowercase: a, c, g, t or `UNREAD`. */
  sequence: string;
  name: string;
  primer: string;
  run: string;
  date: string;
}

export interface Experiment {
  range: Range;
  /** The doped part of the range. */
  random: Range;
  /** The probability of the canonical base at a doped position. */
  canonicalFraction: number;
  canonical: DatabaseRead;
  reads: DatabaseRead[];
}

/** A change from the canonical base that only one of two reads of a clone shows. */
export interface UnconfirmedChange {
  clone: DatabaseRead;
  read: DatabaseRead;
  base: string;
}

/** Concatenates all digits of `name` into one integer. */
const parseCloneNumber = ({ name }: DatabaseRead): bigint => BigInt(name.replace(/\D/g, ''));

export const sortByCloneNumber = (reads: readonly DatabaseRead[]): DatabaseRead[] =>
  toQuicksorted(reads, parseCloneNumber);

/** Sorts lexicographically, with a, c, g, t and x ordered before the canonical base at each position. */
export function sortBySequence(clones: readonly DatabaseRead[], canonical: DatabaseRead): DatabaseRead[] {
  return toQuicksorted(clones, ({ sequence }) =>
    sequence.replace(/./g, (b, i) => (b === canonical.sequence[i] ? 'z' : b)),
  );
}

/** Merges the reads into one entry per clone number. `reads` must be sorted by clone number. */
export function mergeReads(reads: readonly DatabaseRead[], { canonical, range }: Experiment) {
  const clones: DatabaseRead[] = [];
  const unconfirmedChanges: UnconfirmedChange[] = [];
  for (const read of reads) {
    const clone = clones.at(-1);
    if (!clone || parseCloneNumber(clone) !== parseCloneNumber(read)) {
      clones.push(read);
      continue;
    }
    const sequence = clone.sequence.replace(/./g, (cloneBase, i) => {
      const readBase = read.sequence[i];
      if (cloneBase === readBase) return cloneBase;
      if (cloneBase !== UNREAD && readBase !== UNREAD) {
        const conflict = `run ${clone.run} has ${cloneBase} and run ${read.run} has ${readBase} at ${range.from + i}`;
        throw new InputError(`clone ${clone.name}: ${conflict}; expected its reads to agree, or an x in one`);
      }
      const base = cloneBase === UNREAD ? readBase : cloneBase;
      if (base !== canonical.sequence[i]) unconfirmedChanges.push({ clone, read, base });
      return base;
    });
    clones[clones.length - 1] = { ...clone, sequence, primer: clone.primer === read.primer ? clone.primer : 'both' };
  }
  return { clones, unconfirmedChanges };
}
