/** Identifies splice models, and builds them from a genome's annotated junctions. */

import { formatCount, InputError, type Reporter } from '../../core/errors';
import type { SiteKind } from '../../core/genes/splice-sites';
import { getRangeWidth, type Range } from '../../core/interval/range';
import { createCountMatrix } from '../../core/motif/count-matrix';
import { computeWeightMatrix, type WeightMatrix } from '../../core/motif/weight-matrix';
import { UNKNOWN_BASE } from '../../core/sequence/bases';
import type { GenomeSource } from '../../core/sequence/genome';
import { readJunctionWindow, SITE_KINDS, type SplicedGenes } from './spliced-genes';

/** The same as those of the built-in models. */
const MODEL_RANGES: Record<SiteKind, Range> = { donor: { from: -3, to: 6 }, acceptor: { from: -25, to: 2 } };
const MIN_RELIABLE_SITE_COUNT = 100;

/** A splice model is named for its kind, with `_2` if that is a duplicate, and extends to both sides of position 0. */
export function getSpliceKind({ name, from, to }: WeightMatrix): SiteKind | undefined {
  return from < 0 && to > 0 ? (/^(donor|acceptor)(?:_\d+)?$/.exec(name)?.[1] as SiteKind | undefined) : undefined;
}

/** Counts each distinct junction of `genes` once, unless its window has an unknown base. */
export function buildSpliceModels(genes: SplicedGenes, genome: GenomeSource, { log, warn }: Reporter): WeightMatrix[] {
  const models = SITE_KINDS.map((kind) => {
    const range = MODEL_RANGES[kind];
    return { kind, range, siteCount: 0, counts: Array.from({ length: getRangeWidth(range) }, () => [0, 0, 0, 0]) };
  });
  for (const record of genome((name) => genes.getSequence(name) !== undefined)) {
    const sequence = genes.matchRecord(record);
    for (const model of models) {
      for (const junction of sequence?.listJunctions(model.kind) ?? []) {
        const window = readJunctionWindow(record, junction, model.range);
        if (window.includes(UNKNOWN_BASE)) continue;
        for (let i = 0; i < window.length; i++) model.counts[i][window[i]]++;
        model.siteCount++;
      }
    }
  }
  genes.checkMatched();
  return models.map(({ kind, range, siteCount, counts }) => {
    if (!siteCount) throw new InputError(`${genes.fileName}: found no ${kind}; expected transcripts with introns`);
    const message = `the ${kind} model is built from ${formatCount(siteCount, 'junction')} of ${genes.fileName}`;
    if (siteCount < MIN_RELIABLE_SITE_COUNT)
      warn(`${message}; expected at least ${MIN_RELIABLE_SITE_COUNT} for reliable weights`);
    else log(message);
    return computeWeightMatrix(createCountMatrix(counts, { name: kind, firstPosition: range.from }));
  });
}
