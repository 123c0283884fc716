/** Mapping from protein residues to contig bases. */

import type { Interval, StrandedInterval } from '../interval/interval';

/** Residue 1 is the gene's first codon, which is at `gene.end` on the minus strand. */
function mapResiduesToGene(residues: Interval, gene: StrandedInterval): StrandedInterval {
  const [first, last] = [3 * (residues.start - 1), 3 * residues.end - 1];
  return gene.strand === -1
    ? { start: gene.end - last, end: gene.end - first, strand: -1 }
    : { start: gene.start + first, end: gene.start + last, strand: 1 };
}

/**
 * For frames 1 to 6 of EMBOSS transeq. Frames 4 to 6 keep the codon boundaries of 1 to 3, so they begin at base
 * L − ((L − (frame − 4)) mod 3). transeq also translates a last, incomplete codon, which may overhang the contig.
 */
export function mapResiduesToFrame(residues: Interval, frame: number, contigLength: number): StrandedInterval {
  if (frame <= 3) return mapResiduesToGene(residues, { start: frame, end: contigLength, strand: 1 });
  const end = contigLength - ((contigLength - (frame - 4)) % 3);
  const bases = mapResiduesToGene(residues, { start: 1, end, strand: -1 });
  return bases.end < 1 ? bases : { ...bases, start: Math.max(1, bases.start) };
}
