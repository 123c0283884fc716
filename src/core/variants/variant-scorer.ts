import type { MatrixQuery } from '../scan/matrix-search';
import type { Haplotypes } from './haplotypes';
import type { ScoredWindow, SiteChange } from './site-change';
import { StrandScorer } from './strand-scorer';
import { WordScorer } from './word-scorer';

const NO_CHANGES: readonly SiteChange[] = [];

/** Scores variants with one matrix on all searched strands. */
export class VariantScorer {
  private readonly strandScorers: StrandScorer[];
  private readonly prefilter: WordScorer;
  private changes: SiteChange[] = [];

  constructor(query: MatrixQuery) {
    this.prefilter = new WordScorer(query.matrix);
    this.strandScorers = query.strands.map((strand) => new StrandScorer(query, strand, this.prefilter));
  }

  /** Returns the sites that reach the cut-off in either allele, sorted by position. */
  findSiteChanges(haplotypes: Haplotypes): readonly SiteChange[] {
    const { changes } = this;
    this.computeLossBounds(haplotypes);
    for (const strandScorer of this.strandScorers) strandScorer.findSites(haplotypes, changes);
    if (!changes.length) return NO_CHANGES;
    this.changes = [];
    return changes.sort((a, b) => a[a.anchorAllele].zero - b[b.anchorAllele].zero);
  }

  /** Returns the top-scoring window of each allele, ignoring the cut-off. Empty if an allele has no scorable window. */
  findBestSites(haplotypes: Haplotypes): readonly SiteChange[] {
    let ref: ScoredWindow | undefined;
    let alt: ScoredWindow | undefined;
    this.computeLossBounds(haplotypes);
    for (const strandScorer of this.strandScorers) {
      ref = strandScorer.findBestWindow(haplotypes, haplotypes.ref, ref);
      alt = strandScorer.findBestWindow(haplotypes, haplotypes.alt, alt);
    }
    return ref && alt ? [{ ref, alt, anchorAllele: alt.bits > ref.bits ? 'alt' : 'ref' }] : NO_CHANGES;
  }

  private computeLossBounds({ ref, alt }: Haplotypes): void {
    this.prefilter.computeLossBounds(ref, ref.lossBounds);
    this.prefilter.computeLossBounds(alt, alt.lossBounds);
  }
}
