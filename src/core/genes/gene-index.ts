/** Position queries on the genes of one sequence. */

import { getFivePrimeEnd, type Interval } from '../interval/interval';
import type { Gene } from './gene';

export interface NearbyGene {
  gene: Gene;
  /** In bases from the gene's start to the site's centre, along the gene's strand: negative upstream. */
  distance: number;
}

export interface SiteGenes {
  /** `genic` if the site's centre is within a gene. */
  context: 'genic' | 'intergenic';
  /** Sorted by absolute distance. Empty only if the sequence has no gene. */
  genes: NearbyGene[];
}

/** A gene, or on a circular sequence its copy one length away. */
interface Placement extends Interval, Pick<Gene, 'strand'> {
  gene: Gene;
}

export class GeneIndex {
  /** Sorted by `start`. */
  private readonly placements: Placement[];
  /** Element i is the placement with the greatest `end` among placements 0 to i. */
  private readonly rightmost: Placement[] = [];

  constructor(
    readonly genes: readonly Gene[],
    circularLength?: number,
  ) {
    this.placements = (circularLength ? [-circularLength, 0, circularLength] : [0])
      .flatMap((shift) =>
        genes.map((gene) => ({ gene, strand: gene.strand, start: gene.start + shift, end: gene.end + shift })),
      )
      .sort((a, b) => a.start - b.start);
    for (const placement of this.placements) {
      const previous = this.rightmost.at(-1);
      this.rightmost.push(previous && previous.end >= placement.end ? previous : placement);
    }
  }

  /** Returns the number of placements whose `start` is at most `position`. */
  private countStarts(position: number): number {
    let [low, high] = [0, this.placements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.placements[middle].start <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private findOverlapping(start: number, end: number): Placement[] {
    const overlapping: Placement[] = [];
    for (let i = this.countStarts(end) - 1; i >= 0 && this.rightmost[i].end >= start; i--)
      if (this.placements[i].end >= start) overlapping.push(this.placements[i]);
    return overlapping;
  }

  /**
   * Returns the genes that contain the centre of `site`; or else those of its two neighbours that it is upstream of; or
   * else, between convergent genes, the neighbour with the nearer start.
   */
  findSiteGenes(site: Interval): SiteGenes {
    const centre = (site.start + site.end) / 2;
    const measureDistances = (placements: Placement[]): NearbyGene[] =>
      placements
        .map((placement) => ({
          gene: placement.gene,
          distance: Math.floor(placement.strand * (centre - getFivePrimeEnd(placement))) || 0,
        }))
        .sort((a, b) => Math.abs(a.distance) - Math.abs(b.distance));
    const containing = this.findOverlapping(centre, centre);
    if (containing.length) return { context: 'genic', genes: measureDistances(containing) };
    const index = this.countStarts(centre);
    const neighbours = measureDistances([this.rightmost[index - 1], this.placements[index]].filter(Boolean));
    const downstream = neighbours.filter(({ distance }) => distance < 0);
    return { context: 'intergenic', genes: downstream.length ? downstream : neighbours.slice(0, 1) };
  }

  /** Returns the number of bases, at most `maxLength`, between the start of `gene` and the previous gene on either strand. */
  measureUpstreamGap(gene: Gene, maxLength: number): number {
    const position = getFivePrimeEnd(gene);
    const gaps =
      gene.strand > 0
        ? this.findOverlapping(position - maxLength, position - 1).map(({ end }) => position - 1 - end)
        : this.findOverlapping(position + 1, position + maxLength).map(({ start }) => start - position - 1);
    return Math.max(0, Math.min(maxLength, ...gaps));
  }
}
