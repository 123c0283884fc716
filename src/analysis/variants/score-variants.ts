import { formatCount } from '../../core/errors';
import { getRangeWidth } from '../../core/interval/range';
import type { GenomeRecord, GenomeSource } from '../../core/sequence/genome';
import type { AlleleResult, Finding } from '../../core/variants/findings';
import { Haplotypes } from '../../core/variants/haplotypes';
import { TopFindings } from '../../core/variants/ranking';
import { selectCandidates } from './candidates';
import { FindingCollector, type FindingOptions } from './finding-collector';
import { LocatedVariants, type LocationOptions } from './located-variants';
import type { VariantQueries, VariantQuery } from './queries';
import type { SplicedGenes, SplicedSequence } from './spliced-genes';
import type { VariantList } from './variant-list';

export interface VariantScoringOptions
  extends Omit<LocationOptions, 'width' | 'visitRecord'>,
    Pick<FindingOptions, 'best' | 'minChange'>,
    Omit<VariantQueries, 'descriptions'> {
  /** Keeps only this many findings, in descending order of the change in p-value. */
  top?: number;
  genes?: SplicedGenes;
  /** Whether a scored allele without findings has a result too. */
  includesEmptyResults?: boolean;
  /** Automatic if undefined. The results do not depend on it. */
  threadCount?: number;
  onProgress?(scoredCount: number, alleleCount: number): void;
}

export interface VariantScores {
  /** Single-pass. In input order or, with `top`, one result for each leading finding. */
  results: Iterable<AlleleResult>;
  /** Complete when `results` has ended. */
  counts: { alleleCount: number; combinationCount: number; siteCount: number };
}

const PROGRESS_PAIR_COUNT = 2 ** 16;
/** Results are buffered until they and their findings number this many for each query; then their p-values are computed. */
const BUFFER_SIZE_PER_QUERY = 64;
const NO_FINDINGS: readonly Finding[] = [];

/** With genes, each strand of a splice model is a query of its own, to be matched with the transcripts of that strand. */
const splitSpliceQueries = (queries: VariantQuery[]): VariantQuery[] =>
  queries.flatMap((query) =>
    query.spliceKind ? ([1, -1] as const).map((strand) => ({ ...query, strands: [strand] })) : query,
  );

/** Locates all `variants` in `genome`, and throws if one is invalid. They are scored as `results` is iterated. */
export function scoreVariants(
  variants: VariantList,
  genome: GenomeSource,
  options: VariantScoringOptions,
): VariantScores {
  const { genes, top, warn } = options;
  const queries = genes ? splitSpliceQueries(options.queries) : options.queries;
  const widths = queries.map(({ matrix }) => getRangeWidth(matrix)).sort((a, b) => a - b);
  const [minWidth, width] = [widths[0], widths[widths.length - 1]];
  const genesBySequence = new Map<string, SplicedSequence | undefined>();
  function visitRecord(record: GenomeRecord, listedNames: string[]): void {
    const sequence = genes?.matchRecord(record);
    for (const name of listedNames) genesBySequence.set(name, sequence);
    for (const { matrix, spliceKind } of listedNames.length ? options.queries : [])
      if (spliceKind) sequence?.scoreJunctions(record, matrix, spliceKind);
  }
  const located = new LocatedVariants(variants, genome, { ...options, width, visitRecord });
  genes?.checkMatched();
  options.skipped.reportSummary(warn);
  const geneless = genes ? [...genesBySequence].filter(([, sequence]) => !sequence) : [];
  if (geneless.length)
    warn(
      `${genes?.fileName} has no gene on ${formatCount(geneless.length, 'sequence')} with variants, such as ${geneless[0][0]}`,
    );

  const counts = { alleleCount: 0, combinationCount: 0, siteCount: 0 };
  function* scoreAlleles(): Generator<AlleleResult> {
    const haplotypes = new Haplotypes();
    const collector = new FindingCollector(queries, { ...options, genesBySequence: genes && genesBySequence });
    const candidates = selectCandidates(located.listAlleles(), {
      queries,
      width,
      alleleCount: variants.length,
      needsAllQueries: options.best && !options.isCutoffGiven,
      threadCount: options.threadCount,
    });
    const progressInterval = Math.ceil(PROGRESS_PAIR_COUNT / queries.length);
    let [unscoredCount, partlyScoredCount] = [0, 0];
    let buffer: AlleleResult[] = [];
    let bufferSize = 0;
    for (const { allele, queryIndexes } of candidates) {
      if (allele.excerpt) haplotypes.loadAllele(allele.excerpt);
      const knownWidth = allele.excerpt ? haplotypes.measureKnownWidth() : 0;
      const findings = allele.excerpt ? collector.collectFindings(allele, haplotypes, queryIndexes) : NO_FINDINGS;
      // The members of a combination are counted by themselves.
      const isUnscored = knownWidth < minWidth && !allele.combination;
      if (allele.combination) counts.combinationCount++;
      else {
        if (isUnscored) unscoredCount++;
        else if (knownWidth < width) partlyScoredCount++;
        if (++counts.alleleCount % progressInterval === 0) options.onProgress?.(counts.alleleCount, variants.length);
      }
      counts.siteCount += findings.length;
      if (!findings.length && !isUnscored && !options.includesEmptyResults) continue;
      bufferSize += 1 + findings.length;
      buffer.push({ allele, findings, isUnscored });
      if (bufferSize < BUFFER_SIZE_PER_QUERY * queries.length) continue;
      collector.resolvePValues();
      yield* buffer;
      [buffer, bufferSize] = [[], 0];
    }
    collector.resolvePValues();
    yield* buffer;
    const cause = 'a window has N or passes the end of the sequence';
    if (unscoredCount) warn(`${formatCount(unscoredCount, 'allele')} unscored: ALT is not known bases, or ${cause}`);
    if (partlyScoredCount) warn(`${formatCount(partlyScoredCount, 'allele')} unscored by the wider matrices: ${cause}`);
  }
  function* rankFindings(count: number): Generator<AlleleResult> {
    const leading = new TopFindings(count);
    for (const result of scoreAlleles()) leading.add(result);
    counts.siteCount = Math.min(counts.siteCount, count);
    yield* leading.getResults();
  }
  return { results: top === undefined ? scoreAlleles() : rankFindings(top), counts };
}
