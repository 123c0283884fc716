/** Enrichment, position and spacing of DNA and RNA motifs. A motif is any object with `counts`. */

import * as enrichment from '../analysis/enrichment/enrich-motifs';
import * as figures from '../analysis/enrichment/figures';
import * as spacing from '../analysis/enrichment/find-spacings';
import type { SiteSearchOptions } from '../analysis/enrichment/queries';
import type { MotifEnrichment, MotifSpacing } from '../core/enrichment/results';
import type { Bases } from '../core/sequence/bases';
import type { Figure } from '../graphics/scene';
import {
  isSpelledAsRna,
  parseBases,
  rejectArgument,
  type SequenceLike,
  validateChoice,
  validateInteger,
  validateIterable,
} from './arguments';
import { type NamedCounts, toNucleicMatrices } from './matrices';

export type { EnrichmentFigureOptions } from '../analysis/enrichment/figures';
export type { SpacingOptions } from '../analysis/enrichment/find-spacings';
export type { MotifEnrichment, MotifSpacing, SiteDensity } from '../core/enrichment/results';

export interface EnrichmentOptions extends Omit<enrichment.EnrichmentOptions, 'control'> {
  /** Without it, the repeats of the sequences are masked, and the control is their shuffles. */
  control?: Iterable<SequenceLike>;
  /** The 0-based offset of the summit in each sequence; by default its centre. */
  summitOffsets?: ArrayLike<number>;
}

function parseSequenceSet(name: string, sequences: Iterable<SequenceLike>): Bases[] {
  const bases = Array.from(validateIterable(name, sequences), parseBases);
  if (!bases.some(({ length }) => length)) rejectArgument(`the number of bases in ${name}`, 0, '1 or more');
  return bases;
}

function parseTargets(sequences: Iterable<SequenceLike>, { strands, seed = 1 }: SiteSearchOptions) {
  const list = [...validateIterable('the sequences', sequences)];
  const targets = parseSequenceSet('the sequences', list).map((bases) => ({ bases }));
  if (strands !== undefined) validateChoice('strands', strands, ['one', 'both']);
  const searchOptions: SiteSearchOptions = {
    strands: strands ?? (isSpelledAsRna(list) ? 'one' : undefined),
    seed: validateInteger('seed', seed),
  };
  return { targets, searchOptions };
}

/** Tests each of `motifs` for enrichment and centrality, as motifenrich does. The most significant is first. */
export function enrichMotifs(
  sequences: Iterable<SequenceLike>,
  motifs: Iterable<NamedCounts>,
  options: EnrichmentOptions = {},
): MotifEnrichment[] {
  const { control, summitOffsets, onProgress } = options;
  const { targets, searchOptions } = parseTargets(sequences, options);
  if (summitOffsets && summitOffsets.length !== targets.length)
    rejectArgument('the length of summitOffsets', summitOffsets.length, `${targets.length}, one for each sequence`);
  const peaks = targets.map(({ bases }, i) => {
    if (!summitOffsets) return { bases };
    const summitOffset = validateInteger(`summitOffsets[${i}]`, summitOffsets[i]);
    if (summitOffset < 0 || summitOffset >= bases.length)
      rejectArgument(`summitOffsets[${i}]`, summitOffset, `0 to ${bases.length - 1}`);
    return { bases, summitOffset };
  });
  return enrichment.enrichMotifs(peaks, toNucleicMatrices(motifs), {
    ...searchOptions,
    control: control && parseSequenceSet('the control', control),
    onProgress,
  });
}

/** Tests the gaps of `motifs` from the best site of `primary`, as motifenrich --spacing-from does. */
export function findSpacings(
  sequences: Iterable<SequenceLike>,
  primary: NamedCounts,
  motifs: Iterable<NamedCounts>,
  options: spacing.SpacingOptions = {},
): MotifSpacing[] {
  const { maxGap = spacing.DEFAULT_MAX_GAP } = options;
  if (validateInteger('maxGap', maxGap) < 0) rejectArgument('maxGap', maxGap, '0 or more');
  const { targets, searchOptions } = parseTargets(sequences, options);
  const matrices = toNucleicMatrices(motifs);
  const [primaryMatrix] = toNucleicMatrices([primary]);
  const primaryCounts = primaryMatrix.counts.join();
  const listedPrimary = matrices.find(
    ({ name, counts }) => name === primaryMatrix.name && counts.join() === primaryCounts,
  );
  return spacing.findSpacings(targets, listedPrimary ?? primaryMatrix, matrices, { ...searchOptions, maxGap });
}

/** Draws the site density around the summits, one curve for each of `results`. */
export function drawSiteDensityFigure(
  results: Iterable<MotifEnrichment>,
  options?: figures.EnrichmentFigureOptions,
): Figure {
  const list = [...validateIterable('the results', results)];
  if (!list.every((result) => result?.density)) rejectArgument('the results', list, 'results of enrichMotifs');
  return figures.drawSiteDensityFigure(list, options);
}

/** Draws the histogram of the gaps of one result of `findSpacings`. */
export function drawSpacingFigure(result: MotifSpacing, options?: figures.EnrichmentFigureOptions): Figure {
  if (!result?.gapCounts) rejectArgument('the result', result, 'one result of findSpacings');
  return figures.drawSpacingFigure(result, options);
}
