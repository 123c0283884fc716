/** Selects, on several threads, the queries that need exact scoring at each allele. */

import type { MatrixQuery } from '../../core/scan/matrix-search';
import type { Query } from '../../core/scan/strand-queries';
import { Haplotypes } from '../../core/variants/haplotypes';
import type { LocatedAllele } from '../../core/variants/located-allele';
import { type HaplotypeBatch, MatrixPrefilter } from '../../core/variants/matrix-prefilter';
import { selectThreadCount } from '../../platform/threads';
import { WorkerPool } from '../../platform/worker-pool';

/** With fewer queries, or fewer pairs of an allele and a query, exact scoring of all pairs is faster. */
const MIN_QUERY_COUNT = 4;
const MIN_PAIR_COUNT = 2000;
/** The pairs that one thread searches in about the startup time of a worker. */
const PAIRS_PER_THREAD = 5e6;
const MAX_THREAD_COUNT = 8;
const BATCHES_PER_THREAD = 4;
/** In bases. */
const MIN_BATCH_LENGTH = 2 ** 17;
const MAX_BATCH_ALLELE_COUNT = 4096;

interface CandidateOptions {
  queries: readonly MatrixQuery[];
  /** The maximum matrix width. */
  width: number;
  alleleCount: number;
  /** Whether windows below the cut-off are reported too. */
  needsAllQueries: boolean;
  threadCount?: number;
}

/** Yields each of `alleles`, in order, with ascending query indexes that include every query with a site there. */
export function* selectCandidates(
  alleles: Iterable<LocatedAllele>,
  { queries, width, alleleCount, needsAllQueries, threadCount: requestedCount }: CandidateOptions,
): Generator<{ allele: LocatedAllele; queryIndexes: readonly number[] }> {
  const pairCount = alleleCount * queries.length;
  if (needsAllQueries || queries.length < MIN_QUERY_COUNT || pairCount < MIN_PAIR_COUNT) {
    const allIndexes = [...queries.keys()];
    for (const allele of alleles) yield { allele, queryIndexes: allIndexes };
    return;
  }
  const context = queries.map(({ matrix: { from, to, weights }, minBits, pValues, strands }) => ({
    matrix: { from, to, weights },
    minBits: Math.max(minBits, pValues?.minBits ?? -Infinity),
    strands,
  }));
  const prefilter = new MatrixPrefilter(context);
  const threadCount = selectThreadCount(requestedCount, Math.min(pairCount / PAIRS_PER_THREAD, MAX_THREAD_COUNT));
  const pool = new WorkerPool<Query[], HaplotypeBatch, Float64Array>(
    'variant-prefilter',
    threadCount,
    BATCHES_PER_THREAD * threadCount,
  );
  const pendingGroups: LocatedAllele[][] = [];
  function* createBatches(): Generator<HaplotypeBatch> {
    for (const [group, length] of groupAlleles(alleles, width)) {
      pendingGroups.push(group);
      yield packHaplotypes(group, length, width);
    }
  }
  try {
    for (const keys of pool.map(context, createBatches(), (batch) => prefilter.findCandidates(batch))) {
      let next = 0;
      for (const [i, allele] of (pendingGroups.shift() as LocatedAllele[]).entries()) {
        const indexes: number[] = [];
        while (next < keys.length && keys[next] < (i + 1) * queries.length) indexes.push(keys[next++] % queries.length);
        yield { allele, queryIndexes: indexes };
      }
    }
  } finally {
    pool.close();
  }
}

/** Yields the alleles of each batch, and the total length of their haplotypes. */
function* groupAlleles(alleles: Iterable<LocatedAllele>, width: number): Generator<[LocatedAllele[], number]> {
  let group: LocatedAllele[] = [];
  let length = 0;
  for (const allele of alleles) {
    const change = allele.excerpt?.change;
    if (change) length += change.removedLength + change.addedLength + 4 * (width - 1);
    if (group.push(allele) < MAX_BATCH_ALLELE_COUNT && length < MIN_BATCH_LENGTH) continue;
    yield [group, length];
    [group, length] = [[], 0];
  }
  if (group.length) yield [group, length];
}

function packHaplotypes(alleles: LocatedAllele[], length: number, width: number): HaplotypeBatch {
  const [bases, ends] = [new Uint8Array(length), new Int32Array(2 * alleles.length)];
  const haplotypes = new Haplotypes();
  for (let i = 0, end = 0; i < ends.length; ends[i++] = end) {
    const { excerpt } = alleles[i >> 1];
    if (!excerpt) continue;
    if (!(i & 1)) haplotypes.loadAllele(excerpt);
    const haplotype = i & 1 ? haplotypes.alt : haplotypes.ref;
    const excess = haplotype.flank - width + 1;
    for (let at = excess, last = haplotype.length - excess; at < last; at++) bases[end++] = haplotype.bases[at];
  }
  return { bases, ends };
}
