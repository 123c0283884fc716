/** Scores one allele exactly, filters its sites, and adds their coordinates, p-values, carriers and genes. */

import type { Background } from '../../core/motif/background';
import { UnboundedPValues } from '../../core/scan/p-values';
import { listSiteCarriers, spansCombination } from '../../core/variants/combinations';
import { computeBitsChange, type Finding } from '../../core/variants/findings';
import type { Haplotypes } from '../../core/variants/haplotypes';
import { getReferenceCoordinate, type LocatedAllele } from '../../core/variants/located-allele';
import type { SiteChange } from '../../core/variants/site-change';
import { VariantScorer } from '../../core/variants/variant-scorer';
import type { VariantQuery } from './queries';
import type { SplicedSequence } from './spliced-genes';

export interface FindingOptions {
  /** Whether to report only the top-scoring window of each allele. */
  best: boolean;
  /** With `best`: whether a pair of windows that are both below the cut-off is omitted. */
  isCutoffGiven: boolean;
  /** The minimum absolute change, in bits. */
  minChange?: number;
  background: Background;
  /** Keyed by the variants' sequence names. If present, splice models apply only within transcripts. */
  genesBySequence?: ReadonlyMap<string, SplicedSequence | undefined>;
}

/** Half of the last printed decimal, so that a change that is printed as `minChange` is kept. */
const PRINT_TOLERANCE = 5e-7;

export class FindingCollector {
  /** Created on first use, since a matrix of a collection may never have a site. */
  private readonly scorers: (VariantScorer | undefined)[];
  private readonly pValues: (UnboundedPValues | undefined)[];

  constructor(
    private readonly queries: readonly VariantQuery[],
    private readonly options: FindingOptions,
  ) {
    this.scorers = queries.map(() => undefined);
    this.pValues = queries.map(() => undefined);
  }

  /** `haplotypes` must be loaded with `allele`. The findings' p-values are valid only after `resolvePValues`. */
  collectFindings(allele: LocatedAllele, haplotypes: Haplotypes, queryIndexes: readonly number[]): Finding[] {
    const findings: Finding[] = [];
    for (const index of queryIndexes) {
      this.scorers[index] ??= new VariantScorer(this.queries[index]);
      const scorer = this.scorers[index];
      for (const change of this.options.best ? scorer.findBestSites(haplotypes) : scorer.findSiteChanges(haplotypes)) {
        const finding = this.createFinding(change, index, allele, haplotypes);
        if (finding) findings.push(finding);
      }
    }
    return findings;
  }

  resolvePValues(): void {
    for (const pValues of this.pValues) pValues?.flush();
  }

  /** Returns undefined if `change` is not to be reported. */
  private createFinding(
    change: SiteChange,
    queryIndex: number,
    allele: LocatedAllele,
    haplotypes: Haplotypes,
  ): Finding | undefined {
    const { isCutoffGiven, minChange = 0, background, genesBySequence } = this.options;
    const { matrix, spliceKind } = this.queries[queryIndex];
    const { ref, alt, anchorAllele } = change;
    if (isCutoffGiven && !ref.passes && !alt.passes) return undefined;
    if (Math.abs(computeBitsChange(change)) < minChange - PRINT_TOLERANCE) return undefined;
    const { combination } = allele;
    if (combination && !spansCombination(change, matrix, combination, haplotypes)) return undefined;
    const carriers = combination && listSiteCarriers(change, matrix, combination, haplotypes);
    if (carriers?.length === 0) return undefined;

    const altSite = getReferenceCoordinate(haplotypes, 'alt', alt.zero, allele);
    const site = anchorAllele === 'alt' ? altSite : getReferenceCoordinate(haplotypes, 'ref', ref.zero, allele);
    const genes = genesBySequence?.get(allele.variant.sequence);
    const geneContext = spliceKind
      ? genes?.findSpliceContext(site, change[anchorAllele].strand, matrix, spliceKind)
      : genes?.findGeneContext(site);
    if (genesBySequence && spliceKind && !geneContext) return undefined;

    const finding = {
      matrix,
      ref,
      alt,
      anchorAllele,
      site,
      altSite,
      refPValue: Number.NaN,
      altPValue: Number.NaN,
      carriers,
      geneContext,
    };
    this.pValues[queryIndex] ??= new UnboundedPValues(matrix, background);
    this.pValues[queryIndex].requestPValue(haplotypes.ref.bases, ref, (pValue) => {
      finding.refPValue = pValue;
    });
    this.pValues[queryIndex].requestPValue(haplotypes.alt.bases, alt, (pValue) => {
      finding.altPValue = pValue;
    });
    return finding;
  }
}
