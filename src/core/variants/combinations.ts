/** Finds the runs of alleles that are consecutive on a sample's haplotype and fit in one window. */

import type { Haplotypes } from './haplotypes';
import { type Allele, getBaseCode } from './normalization';
import type { ScoredWindow, SiteChange } from './site-change';
import { type Call, HOMOZYGOUS } from './variant';

/** Replaces the reference bases at coordinates [`start`, `end`) with `letters`. */
export interface PhasedEdit {
  variantIndex: number;
  start: number;
  end: number;
  letters: string;
}

/** A haplotype that has a combination, with the number of reference bases up to its next allele on each side. */
interface Carrier {
  sample: number;
  leftGap: number;
  rightGap: number;
}

export interface Combination {
  /** In coordinate order. */
  members: PhasedEdit[];
  /** The extent of each member; `offset` counts reference bases from the start of the first. */
  edits: { offset: number; removedLength: number; addedLength: number }[];
  carriers: Carrier[];
}

const MIN_PLOIDY = 2;

/** Trims the common prefix first and does not left-align, since either could move an indel across a neighbouring allele. */
export function createPhasedEdit({ position, ref, alt }: Allele, variantIndex: number): PhasedEdit {
  let [prefixLength, refEnd, altEnd] = [0, ref.length, alt.length];
  const hasBases = (): boolean => prefixLength < Math.min(refEnd, altEnd);
  while (hasBases() && getBaseCode(ref, prefixLength) === getBaseCode(alt, prefixLength)) prefixLength++;
  for (; hasBases() && getBaseCode(ref, refEnd - 1) === getBaseCode(alt, altEnd - 1); refEnd--) altEnd--;
  const letters = alt.slice(prefixLength, altEnd);
  return { variantIndex, start: position + prefixLength, end: position + refEnd, letters };
}

/** Yields each maximal run of two or more sorted `items` in which every gap is at most `maxGap` bases. */
function* splitIntoClusters<T>(items: T[], getEdit: (item: T) => PhasedEdit, maxGap: number): Generator<T[]> {
  for (let from = 0, to = 1; from < items.length; from = to++) {
    for (let { end } = getEdit(items[from]); to < items.length && getEdit(items[to]).start - end <= maxGap; to++)
      end = Math.max(end, getEdit(items[to]).end);
    if (to - from > 1) yield items.slice(from, to);
  }
}

/** Yields the edits of each copy in each phase set of one sample. A homozygous allele is in all of them. */
function* listHaplotypes(calls: { edit: PhasedEdit; call: Call }[]): Generator<PhasedEdit[]> {
  const heterozygous = calls.filter(({ call }) => call.copy !== HOMOZYGOUS);
  if (!heterozygous.length) yield calls.map(({ edit }) => edit);
  const ploidy = heterozygous.reduce((max, { call }) => Math.max(max, call.copy + 1), MIN_PLOIDY);
  for (const phaseSet of new Set(heterozygous.map(({ call }) => call.phaseSet))) {
    for (let copy = 0; copy < ploidy; copy++)
      yield calls
        .filter(({ call }) => call.copy === HOMOZYGOUS || (call.phaseSet === phaseSet && call.copy === copy))
        .map(({ edit }) => edit);
  }
}

/**
 * Returns the distinct combinations among the `edits` of one sequence whose first and last member can be in one window
 * of `width` bases. An edit that overlaps the previous one on a haplotype is omitted there, and passed to `onOverlap`.
 */
export function findCombinations(
  edits: readonly PhasedEdit[],
  width: number,
  { getCalls, onOverlap }: { getCalls(edit: PhasedEdit): readonly Call[]; onOverlap(edit: PhasedEdit): void },
): Combination[] {
  const maxGap = width - 2;
  const combinations = new Map<string, Combination>();
  function addHaplotype(sample: number, listedEdits: PhasedEdit[]): void {
    const applied: PhasedEdit[] = [];
    for (const edit of listedEdits) {
      const previous = applied.at(-1);
      if (previous && (edit.start < previous.end || edit.end === previous.start)) onOverlap(edit);
      else applied.push(edit);
    }
    for (let first = 0; first < applied.length; first++) {
      const leftGap = first ? applied[first].start - applied[first - 1].end : Infinity;
      let key = `${applied[first].variantIndex}`;
      for (let last = first + 1, altGap = 0; last < applied.length; altGap += applied[last++].letters.length) {
        altGap += applied[last].start - applied[last - 1].end;
        if (Math.min(altGap, applied[last].start - applied[first].end) > maxGap) break;
        key += ` ${applied[last].variantIndex}`;
        const rightGap = (applied[last + 1]?.start ?? Infinity) - applied[last].end;
        const combination = combinations.get(key) ?? createCombination(applied.slice(first, last + 1));
        combinations.set(key, combination);
        combination.carriers.push({ sample, leftGap, rightGap });
      }
    }
  }
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  for (const cluster of splitIntoClusters(sorted, (edit) => edit, maxGap)) {
    const calls = cluster.flatMap((edit) => getCalls(edit).map((call) => ({ edit, call })));
    for (const [sample, sampleCalls] of Map.groupBy(calls, ({ call }) => call.sample))
      for (const nearbyCalls of splitIntoClusters(sampleCalls, ({ edit }) => edit, maxGap))
        for (const haplotype of listHaplotypes(nearbyCalls)) addHaplotype(sample, haplotype);
  }
  return [...combinations.values()];
}

const createCombination = (members: PhasedEdit[]): Combination => ({
  members,
  edits: members.map(({ start, end, letters }) => ({
    offset: start - members[0].start,
    removedLength: end - start,
    addedLength: letters.length,
  })),
  carriers: [],
});

/** Returns the haplotype indexes of the first and last base of a window. */
function getWindowExtent({ zero, strand }: ScoredWindow, { from, to }: { from: number; to: number }): [number, number] {
  return strand > 0 ? [zero + from, zero + to] : [zero - to, zero - from];
}

/** Whether the site's window, in either allele, holds every member. If not, it belongs to a shorter combination. */
export function spansCombination(
  site: SiteChange,
  range: { from: number; to: number },
  { edits }: Combination,
  haplotypes: Haplotypes,
): boolean {
  return (['ref', 'alt'] as const).some((allele) => {
    const lengthKey = allele === 'ref' ? 'removedLength' : 'addedLength';
    const { flank, changedLength } = haplotypes[allele];
    const [first, last] = getWindowExtent(site[allele], range);
    return first < flank + edits[0][lengthKey] && last >= flank + changedLength - edits[edits.length - 1][lengthKey];
  });
}

/** Returns the ascending indexes of the samples that have `combination`, and no other allele, in the site's ALT window. */
export function listSiteCarriers(
  site: SiteChange,
  range: { from: number; to: number },
  { carriers }: Combination,
  { alt: { flank, changedLength } }: Haplotypes,
): number[] {
  const [first, last] = getWindowExtent(site.alt, range);
  const matching = carriers.filter(
    ({ leftGap, rightGap }) => flank - first <= leftGap && last < flank + changedLength + rightGap,
  );
  return [...new Set(matching.map(({ sample }) => sample))].sort((a, b) => a - b);
}
