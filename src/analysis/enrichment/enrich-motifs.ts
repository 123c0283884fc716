/** Tests known motifs for enrichment over a control, and for concentration around the summits. */

import { CODING_SHUFFLE_TEST, SHUFFLE_TEST, SUPPLIED_CONTROL_TEST } from '../../core/discovery/control-test';
import { joinSequences } from '../../core/discovery/text';
import { findBestSites } from '../../core/enrichment/best-sites';
import { PositionModel } from '../../core/enrichment/positions';
import { createSignificance, type MotifEnrichment } from '../../core/enrichment/results';
import { SiteRateModel, testThresholds } from '../../core/enrichment/threshold-test';
import { createWindowLookup } from '../../core/enrichment/windows';
import { sum } from '../../core/information/uncertainty';
import type { CountMatrix } from '../../core/motif/count-matrix';
import type { Bases } from '../../core/sequence/bases';
import { hasCodonPeriodicity } from '../../core/sequence/shuffle';
import { computeQValues } from '../../core/stats/fdr';
import { Random } from '../../core/stats/random';
import { clusterMotifs } from '../motifs/cluster-motifs';
import { createComparison } from '../study/comparison';
import { getSummitOffset, type StudySequence } from '../study/sequence';
import { createSiteQuery, type SiteSearchOptions } from './queries';

export interface EnrichmentOptions extends SiteSearchOptions {
  /** Without it, the repeats of the sequences are masked, and the control is their shuffles. */
  control?: Bases[];
  /** Called after each motif with the fraction of the motifs that are tested. */
  onProgress?: (fraction: number) => void;
}

/**
 * Returns one result for each of the DNA or RNA `motifs`, the most significant first.
 *
 * @example
 * enrichMotifs(study.sequences, motifs, { control: study.control.sequences, seed: study.seed });
 */
export function enrichMotifs<Motif extends CountMatrix>(
  sequences: readonly Pick<StudySequence, 'bases' | 'summitOffset'>[],
  motifs: readonly Motif[],
  options: EnrichmentOptions = {},
): MotifEnrichment<Motif>[] {
  const { control, seed = 1, strands, onProgress } = options;
  const { targets, controls } = createComparison(
    sequences.map(({ bases }) => bases),
    control,
    seed,
  );
  const shuffleTest = !control && (hasCodonPeriodicity(targets) ? CODING_SHUFFLE_TEST : SHUFFLE_TEST);
  const { minEnrichment } = shuffleTest || SUPPLIED_CONTROL_TEST;
  const text = joinSequences([...targets, ...controls]);
  const getWindows = createWindowLookup(text);
  const summits = Int32Array.from(sequences, getSummitOffset);
  const reach = summits.reduce((max, summit, i) => Math.max(max, summit + 1, targets[i].length - summit), 1);
  const queries = motifs.map((motif) => createSiteQuery(motif, options));

  const results: MotifEnrichment<Motif>[] = [];
  let models: { width: number; rates: SiteRateModel; positions: PositionModel } | undefined;
  for (const [index, sites] of findBestSites(text, queries, Random.fromSeed(seed), targets.length)) {
    const { weights } = queries[index];
    const width = weights.length;
    if (models?.width !== width)
      models = {
        width,
        rates: new SiteRateModel(getWindows(width).counts, targets.length, minEnrichment),
        positions: new PositionModel(getWindows(width), width, summits, reach),
      };
    const test = testThresholds(sites.bits, sum(weights.map((row) => Math.max(...row))), models.rates);
    const central = models.positions.testSites(sites, test.minBits);
    const targetPercent = (100 * test.targetHitCount) / targets.length;
    results.push({
      motif: motifs[index],
      index,
      ...createSignificance(test.logPValue, motifs.length),
      qValue: 1,
      minBits: test.minBits,
      targetCount: test.targetHitCount,
      targetPercent,
      controlCount: test.controlHitCount,
      controlPercent: (100 * test.controlHitCount) / controls.length,
      ratio: (targetPercent * controls.length) / (100 * Math.max(1, test.controlHitCount)),
      cluster: 0,
      centralPValue: Math.exp(central.logPValue),
      log10CentralPValue: central.logPValue / Math.LN10,
      centralWidth: central.width,
      density: central.density,
    });
    onProgress?.(results.length / motifs.length);
  }
  results.sort((a, b) => a.log10PValue - b.log10PValue || a.index - b.index);

  const pValueCounts = new Map<number, number>();
  for (const { pValue } of results) pValueCounts.set(pValue, (pValueCounts.get(pValue) ?? 0) + 1);
  const qValues = computeQValues(pValueCounts, results.length);
  for (const result of results) result.qValue = qValues.get(result.pValue) ?? 1;
  const sortedMotifs = results.map(({ motif }) => motif);
  for (const [cluster, { members }] of clusterMotifs(sortedMotifs, { strands }).entries())
    for (const { index } of members) results[index].cluster = cluster + 1;
  return results;
}
