/** Converts the findings of a variant to walkers on its REF and ALT alleles. */

import { createOrderedInterval } from '../../core/interval/interval';
import type { Walker } from '../../core/listing/annotation';
import { getFactorName } from '../../core/motif/count-matrix';
import { createLinearPlacement, type Piece } from '../../core/sequence/piece';
import type { AlleleComparison, AlleleListing } from '../../core/variants/comparison';
import type { AlleleResult, Finding } from '../../core/variants/findings';
import { Haplotypes } from '../../core/variants/haplotypes';
import { getReferenceCoordinate } from '../../core/variants/located-allele';
import { classifyEffect } from '../../core/variants/site-change';
import { formatFixed } from '../../io/numbers';

const MAX_ALLELE_LABEL_LENGTH = 20;

const truncateAllele = (allele: string): string =>
  allele.length > MAX_ALLELE_LABEL_LENGTH ? `${allele.slice(0, MAX_ALLELE_LABEL_LENGTH)}...` : allele;

export function createAlleleComparison({ allele: located, findings, isUnscored }: AlleleResult): AlleleComparison {
  const haplotypes = new Haplotypes();
  if (located.excerpt) haplotypes.loadAllele(located.excerpt);
  const { sequence, position, id, ref, alt } = located.variant;
  const change = `${sequence}:${position} ${truncateAllele(ref)}>${truncateAllele(alt)}`;
  const [name, subtitle] = id === '.' ? [change, ''] : [id, change];
  const createListing = (allele: 'ref' | 'alt'): AlleleListing => {
    const { bases, length, flank, changedLength } = haplotypes[allele];
    const placement = createLinearPlacement(length, getReferenceCoordinate(haplotypes, 'ref', 0, located));
    if (located.circularLength < Infinity)
      placement.system = { circular: true, direction: 1, lowest: 1, highest: located.circularLength };
    const piece: Piece = { name, fullName: '', ...placement, bases: bases.slice(0, length) };
    const annotations = findings.map((finding) => createWalker(finding, allele));
    return {
      piece,
      start: 1,
      end: length,
      annotations,
      marks: [],
      changed: { start: flank + 1, end: flank + changedLength },
    };
  };
  return { name, subtitle, isUnscored, ref: createListing('ref'), alt: createListing('alt') };
}

function createWalker(finding: Finding, allele: 'ref' | 'alt'): Walker {
  const { matrix } = finding;
  const { strand, bits, passes } = finding[allele];
  const zero = finding[allele].zero + 1;
  const label = `${getFactorName(matrix)} ${formatFixed(bits, 0, 1)} bits${allele === 'alt' ? `, ${classifyEffect(finding)}` : ''}`;
  const { start, end } = createOrderedInterval(zero + strand * matrix.from, zero + strand * matrix.to);
  return { kind: 'walker', start, end, direction: strand, label, labelledAt: start, matrix, zero, passes };
}
