/** Maps protein residue ranges to contig coordinates. */

import { quoteText } from '../../core/errors';
import { getIntervalLength, type Interval, type StrandedInterval } from '../../core/interval/interval';
import { mapResiduesToFrame } from '../../core/sequence/residue-mapping';
import { PRODIGAL_HEADER, parseGeneLocation } from '../../formats/fasta/prodigal';
import type { TextReader } from '../../io/text-reader';
import type { ContigFinder } from '../store/contig-finder';
import { type Gene, type GenesByName, getCodingLength } from './genes';

export interface ContigLocation extends StrandedInterval {
  contig: string;
  isCircular?: boolean;
}

/** Strips the `_N` suffix (gene or frame number) from a Prodigal or transeq protein ID. */
export const getProteinContig = (protein: string): string => protein.replace(/_[^_]*$/, '');

export const createProdigalGene = (protein: string, location: StrandedInterval): Gene => ({
  contig: getProteinContig(protein),
  parts: [location],
  phase: 0,
});

const IMPORT_GENE_HINT = 'its gene to be imported first, and its type named by --genes';

/**
 * Locates a protein by Prodigal's coordinates in its description, else by the imported genes, else as a transeq frame.
 */
export class ProteinMapper {
  constructor(
    private readonly reader: TextReader,
    private readonly finder: ContigFinder,
    private readonly genes: GenesByName | undefined,
    private readonly allowsFrames: boolean,
  ) {}

  /** Returns the location of `residues` (1-based), or of the entire gene if omitted, in each gene of `protein`. */
  mapToContigs(protein: string, description: string, residues?: Interval): ContigLocation[] {
    const { reader } = this;
    if (residues && residues.start < 1)
      reader.fail(`found residue ${residues.start}; expected residues to count from 1`);
    const declaredLocation = parseGeneLocation(description);
    const genes = declaredLocation ? [createProdigalGene(protein, declaredLocation)] : this.genes?.get(protein);
    if (genes) return genes.map((gene) => this.mapThroughGene(protein, gene, residues));
    if (genes === null)
      reader.fail(`several genes are called ${quoteText(protein)}; expected --genes to name one type`);
    if (this.genes?.size)
      reader.fail(`no known gene is called ${quoteText(protein)}; expected the proteins of those genes`);
    if (!this.allowsFrames || !residues) {
      return reader.fail(
        `the gene ${quoteText(protein)} has no coordinates; expected them in ${PRODIGAL_HEADER}, or ${IMPORT_GENE_HINT}`,
      );
    }
    if (!/_[1-6]$/.test(protein)) {
      reader.fail(`${quoteText(protein)} names no frame; expected transeq's suffix, _1 to _6, or ${IMPORT_GENE_HINT}`);
    }
    const contig = getProteinContig(protein);
    const contigLength = this.finder.findContig(contig)?.length ?? 0;
    return [{ contig, ...mapResiduesToFrame(residues, Number(protein.at(-1)), contigLength) }];
  }

  private mapThroughGene(
    protein: string,
    { contig, parts, phase }: Gene,
    residues: Interval | undefined,
  ): ContigLocation {
    const length = getCodingLength(parts);
    const firstOffset = residues ? phase + 3 * (residues.start - 1) : 0;
    const lastOffset = residues ? phase + 3 * residues.end - 1 : length - 1;
    // The last codon may be incomplete.
    if (lastOffset - 2 >= length) {
      const message = `residue ${residues?.end} lies beyond the gene ${quoteText(protein)}, which has ${length} bases`;
      this.reader.fail(`${message}; expected a search with the proteins of these genes`);
    }
    const [from, to] = [getBasePosition(parts, firstOffset), getBasePosition(parts, Math.min(lastOffset, length - 1))];
    const contigLength = this.finder.findContig(contig)?.length ?? Infinity;
    // Only a gene imported from a circular sequence can end past the contig length.
    const isCircular =
      parts.some(({ end }) => end > contigLength) && this.genes?.get(protein)?.some((gene) => gene.parts === parts);
    const wrapOffset = isCircular && Math.min(from, to) > contigLength ? contigLength : 0;
    return {
      contig,
      start: Math.min(from, to) - wrapOffset,
      end: Math.max(from, to) - wrapOffset,
      strand: parts[0].strand,
      isCircular,
    };
  }
}

/** Returns the contig position of the gene's base at `offset`, which is 0-based in the direction of transcription. */
function getBasePosition(parts: StrandedInterval[], offset: number): number {
  const { strand } = parts[0];
  let rest = offset;
  for (const part of strand === -1 ? parts.toReversed() : parts) {
    if (rest < getIntervalLength(part)) return strand === -1 ? part.end - rest : part.start + rest;
    rest -= getIntervalLength(part);
  }
  throw new RangeError(`offset ${offset} is out of range; expected less than the gene length`);
}
