/** Locates variants in a genome and stores their flanking bases, so that they can be scored in input order. */

import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import { type Bases, toLetters, UNKNOWN_BASE } from '../../core/sequence/bases';
import { Excerpts } from '../../core/sequence/excerpts';
import type { GenomeRecord, GenomeSource } from '../../core/sequence/genome';
import { SequenceNameResolver } from '../../core/sequence/name-resolver';
import { type Combination, createPhasedEdit, findCombinations } from '../../core/variants/combinations';
import { computeFlankLength, type NormalizedChange } from '../../core/variants/haplotypes';
import type { LocatedAllele } from '../../core/variants/located-allele';
import { type Allele, getBaseCode, isInGenome, LeftAligner, trimAlleles } from '../../core/variants/normalization';
import { EMPTY_ALLELE, type Variant } from '../../core/variants/variant';
import type { SkippedRows } from '../../io/skipped-rows';
import type { VariantList } from './variant-list';

export interface LocationOptions {
  /** Maximum matrix width, in bases. */
  width: number;
  /** Whether to treat every sequence as circular. */
  circular: boolean;
  /** Whether to apply phased alleles together too. */
  haplotypes: boolean;
  /** Called for each record of the genome, with the names that the variants use for it. Only then are its bases loaded. */
  visitRecord(record: GenomeRecord, listedNames: string[]): void;
  /** Name of the variant file, for error messages. */
  listName: string;
  skipped: SkippedRows;
  warn: Warn;
}

interface SequenceExcerpt {
  excerptBases: Bases;
  circularLength: number;
  /** The combinations, keyed by the highest variant index among their members. */
  combinations?: Map<number, LocatedAllele[]>;
  /** A description of the genome's bases for each REF mismatch, keyed by variant index. */
  mismatches?: Map<number, string>;
}

const MAX_QUOTED_LENGTH = 41;
/** A longer `<DEL>` is unscored. */
const MAX_DELETION_LENGTH = 1e7;
const KNOWN_BASES = /^[ACGTU]*$/i;

const getHaplotypeStart = ({ position }: Allele, { prefixLength, leftShift, flank }: NormalizedChange): number =>
  position + prefixLength - leftShift - flank;

export class LocatedVariants {
  private readonly sequences = new Map<string, SequenceExcerpt>();
  private readonly excerpts = new Excerpts();
  private readonly offsets: Uint32Array;
  private readonly leftShifts: Uint32Array;
  /** The alleles that the file does not spell as bases, by variant index; undefined if their bases are unknown. */
  private readonly respelled = new Map<number, Allele | undefined>();
  private readonly overlappingIndexes = new Set<number>();

  constructor(
    private readonly variants: VariantList,
    genome: GenomeSource,
    private readonly options: LocationOptions,
  ) {
    this.offsets = new Uint32Array(variants.length);
    this.leftShifts = new Uint32Array(variants.length);
    const groups = variants.bySequence;
    const matcher = new SequenceNameResolver(groups);
    for (const [record, names] of matcher.matchRecords(genome)) {
      for (const name of names) this.sequences.set(name, this.extractExcerpts(record, groups.get(name) ?? []));
      options.visitRecord(record, names);
    }
    this.checkNames(groups, matcher);
    this.checkAlleles();
    const [overlappingIndex] = this.overlappingIndexes;
    if (overlappingIndex !== undefined)
      options.warn(
        `left ${formatCount(this.overlappingIndexes.size, 'allele')} out of a haplotype for overlapping another; the first is at ${options.listName}:${variants.getAllele(overlappingIndex).lineNumber}`,
      );
  }

  /** Yields each variant whose ALT differs from REF, in input order. A combination follows the last of its members. */
  *listAlleles(): Generator<LocatedAllele> {
    const { variants } = this;
    let [name, sequence] = ['', this.sequences.get('')];
    for (let variantIndex = 0; variantIndex < variants.length; variantIndex++) {
      const variant = variants.getVariant(variantIndex);
      if (variant.sequence !== name) sequence = this.sequences.get(variant.sequence);
      name = variant.sequence;
      if (!sequence || sequence.mismatches?.has(variantIndex)) continue;
      if (variants.sampleNames.length) variant.calls = variants.getCalls(variantIndex);
      const { excerptBases: bases, circularLength } = sequence;
      const allele = this.getSpelledAllele(variantIndex, variant);
      if (!allele) {
        yield { variant, excerpt: undefined, start: variant.position, circularLength };
        continue;
      }
      const change = this.getNormalizedChange(allele, variantIndex);
      if (!change.removedLength && !change.addedLength) continue;
      const excerpt = { bases, offset: this.offsets[variantIndex], alt: allele.alt, change };
      yield { variant, excerpt, start: getHaplotypeStart(allele, change), circularLength };
      if (sequence.combinations) yield* sequence.combinations.get(variantIndex) ?? [];
    }
  }

  private getSpelledAllele(
    variantIndex: number,
    listed: Allele = this.variants.getAllele(variantIndex),
  ): Allele | undefined {
    return this.respelled.size && this.respelled.has(variantIndex) ? this.respelled.get(variantIndex) : listed;
  }

  /** Stores the allele's bases if the file does not spell them. Returns a description of the genome if REF is not in it. */
  private spellAllele(
    variantIndex: number,
    variant: Omit<Variant, 'id'>,
    record: GenomeRecord,
    isCircular: boolean,
  ): string | undefined {
    const { bases, first, length } = record;
    const { position } = variant;
    const isInsertion = variant.ref === EMPTY_ALLELE;
    const ref = isInsertion ? '' : variant.ref;
    const alt = variant.alt === EMPTY_ALLELE ? '' : variant.alt;
    const isKnown = alt.length === 1 ? getBaseCode(alt, 0) !== UNKNOWN_BASE : KNOWN_BASES.test(alt);
    const start = isInsertion ? position + 1 : position;
    // Callers of structural variants write N in place of the padding base.
    const checkedRef = !isKnown && ref.toUpperCase() === 'N' ? '' : ref;
    if (!isInGenome(checkedRef, start - first, bases, isCircular)) return describeGenomeAt(record, variant);
    const deletionEnd = isKnown ? undefined : this.variants.deletionEnds.get(variantIndex);
    if (deletionEnd && deletionEnd - first >= length)
      return describeGenomeAt(record, { ...variant, position: deletionEnd });
    if (deletionEnd && deletionEnd - position <= MAX_DELETION_LENGTH) {
      const deleted = readLetters(record, position + 1, deletionEnd + 1);
      this.respelled.set(variantIndex, { position: position + 1, ref: deleted, alt: '' });
    } else if (!isKnown) this.respelled.set(variantIndex, undefined);
    else if (!ref || !alt) this.respelled.set(variantIndex, { position: start, ref, alt });
    return undefined;
  }

  private getNormalizedChange(allele: Allele, variantIndex: number): NormalizedChange {
    const difference = trimAlleles(allele);
    const { prefixLength, removedLength, addedLength } = difference;
    return {
      prefixLength,
      removedLength,
      addedLength,
      leftShift: this.leftShifts[variantIndex],
      flank: computeFlankLength(difference, this.options.width),
    };
  }

  private extractExcerpts(record: GenomeRecord, listedIndexes: number[]): SequenceExcerpt {
    const { header, length, first, bases } = record;
    const { offsets, leftShifts } = this;
    const isCircular = header.circular || this.options.circular;
    const aligner = new LeftAligner(bases, isCircular);
    const mismatches = new Map<number, string>();
    const variantIndexes = listedIndexes.filter((variantIndex) => {
      const variant = this.variants.getAllele(variantIndex);
      const mismatch = this.spellAllele(variantIndex, variant, record, isCircular);
      if (mismatch) mismatches.set(variantIndex, mismatch);
      const allele = mismatch ? undefined : this.getSpelledAllele(variantIndex, variant);
      if (allele) leftShifts[variantIndex] = aligner.computeShift(allele, allele.position - first);
      return allele;
    });
    const { bases: excerptBases } = this.excerpts.copyRanges(bases, isCircular, {
      count: variantIndexes.length,
      getIndexRange: (i) => {
        const allele = this.getSpelledAllele(variantIndexes[i]) as Allele;
        const change = this.getNormalizedChange(allele, variantIndexes[i]);
        const start = getHaplotypeStart(allele, change) - first;
        return { startIndex: start, endIndex: start + change.removedLength + 2 * change.flank };
      },
      setOffset(i, offset) {
        offsets[variantIndexes[i]] = offset;
      },
    });
    return {
      excerptBases,
      circularLength: isCircular ? length : Infinity,
      mismatches: mismatches.size ? mismatches : undefined,
      combinations: this.options.haplotypes ? this.locateCombinations(record, variantIndexes, isCircular) : undefined,
    };
  }

  private locateCombinations(
    record: GenomeRecord,
    variantIndexes: number[],
    isCircular: boolean,
  ): Map<number, LocatedAllele[]> {
    const { variants, options } = this;
    const edits = variantIndexes
      .map((index) => createPhasedEdit(this.getSpelledAllele(index) as Allele, index))
      .filter(({ start, end, letters }) => (end > start || letters) && end - record.first <= record.length);
    const combinations = findCombinations(edits, options.width, {
      getCalls: ({ variantIndex }) => variants.getCalls(variantIndex),
      onOverlap: ({ variantIndex }) => this.overlappingIndexes.add(variantIndex),
    });
    const located = new Map<number, LocatedAllele[]>();
    for (const combination of combinations) {
      const lastIndex = Math.max(...combination.members.map(({ variantIndex }) => variantIndex));
      const allele = this.locateCombination(record, combination, variants.getAllele(lastIndex), isCircular);
      if (!located.get(lastIndex)?.push(allele)) located.set(lastIndex, [allele]);
    }
    return located;
  }

  /** Spells `combination` as one allele from the start of its first member to the end of its last. */
  private locateCombination(
    record: GenomeRecord,
    combination: Combination,
    { sequence, lineNumber }: Omit<Variant, 'id'>,
    isCircular: boolean,
  ): LocatedAllele {
    const { members } = combination;
    const [{ start }, { end }] = [members[0], members[members.length - 1]];
    const alt = members
      .map((member, i) => member.letters.toUpperCase() + readLetters(record, member.end, members[i + 1]?.start ?? end))
      .join('');
    const id = members
      .map(({ variantIndex }) => this.variants.getVariant(variantIndex))
      .map((member) => (member.id === '.' ? `${member.position}:${member.ref}>${member.alt}` : member.id))
      .join(';');
    const difference = { prefixLength: 0, removedLength: end - start, addedLength: alt.length };
    const flank = computeFlankLength(difference, this.options.width);
    let offset = 0;
    const { bases } = this.excerpts.copyRanges(record.bases, isCircular, {
      count: 1,
      getIndexRange: () => ({ startIndex: start - flank - record.first, endIndex: end + flank - record.first }),
      setOffset(_, slabOffset) {
        offset = slabOffset;
      },
    });
    return {
      variant: {
        sequence,
        position: start,
        id,
        ref: readLetters(record, start, end),
        alt: alt || EMPTY_ALLELE,
        lineNumber,
      },
      excerpt: { bases, offset, alt, change: { ...difference, leftShift: 0, flank } },
      start: start - flank,
      circularLength: isCircular ? record.length : Infinity,
      combination,
    };
  }

  /**
   * Variants on absent sequences (often unplaced contigs or decoys) cause a warning. Throws only if no name matches.
   */
  private checkNames(groups: Map<string, number[]>, matcher: SequenceNameResolver): void {
    const { listName, skipped, warn } = this.options;
    const describeUnmatchedName = (variantIndex: number): string =>
      `${listName}:${this.variants.getVariant(variantIndex).lineNumber}: ${matcher.describeMismatch(this.variants.getVariant(variantIndex).sequence)}`;
    if (this.variants.length && !matcher.hasMatch) throw new InputError(describeUnmatchedName(0));
    const { aliasWarning: looseMatches } = matcher;
    if (looseMatches) warn(looseMatches);
    const absent = [...groups]
      .filter(([name]) => !this.sequences.has(name))
      .flatMap(([, variantIndexes]) => variantIndexes);
    if (absent.length)
      warn(`left out ${formatCount(absent.length, 'variant')}; the first is ${describeUnmatchedName(absent[0])}`);
    for (const [name, variantIndexes] of groups) {
      if (!matcher.isRepeated(name) || !this.sequences.delete(name)) continue;
      for (const variantIndex of variantIndexes) skipped.add(() => describeUnmatchedName(variantIndex));
    }
  }

  private checkAlleles(): void {
    const mismatches = [...this.sequences.values()].flatMap((sequence) => [...(sequence.mismatches ?? [])]);
    for (const [variantIndex, genomeDescription] of mismatches.sort(([a], [b]) => a - b)) {
      const variant = this.variants.getVariant(variantIndex);
      const message = `REF is ${quoteText(variant.ref)}, but ${genomeDescription}; expected variants of this assembly`;
      this.options.skipped.add(() => `${this.options.listName}:${variant.lineNumber}: ${message}`);
    }
  }
}

/** Returns the uppercase letters at coordinates [`start`, `end`). */
function readLetters({ first, bases }: GenomeRecord, start: number, end: number): string {
  const codes = new Uint8Array(end - start);
  bases.copy(start - first, end - first, codes);
  return toLetters(codes).toUpperCase();
}

function describeGenomeAt(record: GenomeRecord, { sequence, position, ref }: Omit<Variant, 'id'>): string {
  const end = record.first + record.length;
  if (position < record.first || position >= end) return `${position} is not on ${sequence}, which ends at ${end - 1}`;
  const letters = readLetters(record, position, Math.min(position + Math.min(ref.length, MAX_QUOTED_LENGTH), end));
  return `the genome has ${quoteText(letters)} at ${sequence}:${position}`;
}
