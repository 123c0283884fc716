/** Relates the `exon` and `intron` features that have no parent, as in GenBank, to the genes of their entry. */

import { InputError } from '../errors';
import {
  getEnclosingInterval,
  getFivePrimeEnd,
  getThreePrimeEnd,
  hasOverlap,
  type Interval,
  type StrandedInterval,
} from '../interval/interval';
import type { AnnotatedEntry } from './entry';
import { type Feature, type FeaturePart, type Flanks, isPseudogene, isTranscriptType } from './feature';
import { encodeStrandCoordinate } from './named-interval';
import { getFeatureName } from './names';
import { classifyJunctions, isSplicedBetween } from './splice-sites';

const encodeFivePrimeEnd = (part: StrandedInterval, offset = 0): number =>
  encodeStrandCoordinate(getFivePrimeEnd(part) + (part.strand ?? 1) * offset, part.strand ?? 1);
const encodeThreePrimeEnd = (part: StrandedInterval, offset = 0): number =>
  encodeStrandCoordinate(getThreePrimeEnd(part) + (part.strand ?? 1) * offset, part.strand ?? 1);

export class SpliceEvidence {
  /** The last exon bases before introns, and the first exon bases after them, each encoded with its strand. */
  private readonly endsBeforeIntrons = new Set<number>();
  private readonly endsAfterIntrons = new Set<number>();
  /** The 5′ and 3′ ends of the exons and introns of every CDS and transcript. */
  private readonly fivePrimeEnds = new Set<number>();
  private readonly threePrimeEnds = new Set<number>();
  private readonly splicedExtents: Interval[] = [];

  constructor({ features, circularLength }: AnnotatedEntry) {
    for (const feature of features) {
      if (feature.type === 'CDS' || isTranscriptType(feature.type)) this.addTranscript(feature, circularLength);
      if (feature.type !== 'intron') continue;
      for (const part of getValidParts(feature)) {
        this.endsBeforeIntrons.add(encodeFivePrimeEnd(part, -1));
        this.endsAfterIntrons.add(encodeThreePrimeEnd(part, 1));
      }
    }
    const exons = features.filter(({ type, flanks }) => type === 'exon' && !flanks);
    for (const geneExons of Map.groupBy(exons, getFeatureName).values()) this.addNumberedExons(geneExons);
  }

  private addTranscript(feature: Feature, circularLength?: number): void {
    const parts = getValidParts(feature);
    const junctions = classifyJunctions(feature, parts, circularLength);
    const isPseudo = isPseudogene(feature);
    for (const [i, part] of parts.entries()) {
      if (part.entry) continue;
      this.fivePrimeEnds.add(encodeFivePrimeEnd(part));
      this.threePrimeEnds.add(encodeThreePrimeEnd(part));
      if (junctions[i]) this.fivePrimeEnds.add(encodeThreePrimeEnd(part, 1));
      if (junctions[i - 1]) this.threePrimeEnds.add(encodeFivePrimeEnd(part, -1));
      if (junctions[i] && !isPseudo) this.endsBeforeIntrons.add(encodeThreePrimeEnd(part));
      if (junctions[i - 1] && !isPseudo) this.endsAfterIntrons.add(encodeFivePrimeEnd(part));
    }
    if (parts.length > 1) this.splicedExtents.push(getEnclosingInterval(parts[0], parts[parts.length - 1]));
  }

  /** Consecutively numbered exons of one gene have an intron between them, unless a spliced feature covers them. */
  private addNumberedExons(exons: readonly Feature[]): void {
    const exonsByNumber = Map.groupBy(exons, (exon) => Number(exon.getAttribute('number')));
    for (const [number, group] of exonsByNumber) {
      const nextGroup = Number.isNaN(number) ? undefined : exonsByNumber.get(number + 1);
      if (group.length !== 1 || nextGroup?.length !== 1) continue;
      const [upstream, downstream] = [getValidParts(group[0]).at(-1), getValidParts(nextGroup[0]).at(0)];
      if (!upstream || !downstream || upstream.strand !== downstream.strand) continue;
      const isOrdered = (upstream.strand ?? 1) * (downstream.start - upstream.start) > 0;
      if (!isOrdered || !isSplicedBetween(upstream, downstream)) continue;
      const extent = getEnclosingInterval(upstream, downstream);
      if (this.splicedExtents.some((spliced) => hasOverlap(spliced, extent))) continue;
      this.endsBeforeIntrons.add(encodeThreePrimeEnd(upstream));
      this.endsAfterIntrons.add(encodeFivePrimeEnd(downstream));
    }
  }

  /** Returns which ends of the exon with `parts` border an intron. */
  findFlanks(parts: readonly FeaturePart[]): Flanks {
    return {
      before: this.endsAfterIntrons.has(encodeFivePrimeEnd(parts[0])),
      after: this.endsBeforeIntrons.has(encodeThreePrimeEnd(parts[parts.length - 1])),
    };
  }

  /** Whether `part` shares an end with a gene on the opposite strand, and with none on its own. */
  isOnOppositeStrand(part: FeaturePart): boolean {
    const sharesEnd = (interval: StrandedInterval): boolean =>
      this.fivePrimeEnds.has(encodeFivePrimeEnd(interval)) || this.threePrimeEnds.has(encodeThreePrimeEnd(interval));
    return !sharesEnd(part) && sharesEnd({ ...part, strand: part.strand === -1 ? 1 : -1 });
  }
}

/** Returns no parts for an invalid location, which is an error only in a requested feature. */
export function getValidParts(feature: Feature): readonly FeaturePart[] {
  try {
    return feature.parts;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
