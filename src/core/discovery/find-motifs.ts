/** De novo motif discovery in unaligned sequences. */

import { formatCount, InputError } from '../errors';
import { sum } from '../information/uncertainty';
import type { Range } from '../interval/range';
import { ALPHABETS } from '../sequence/alphabet';
import type { Bases } from '../sequence/bases';
import { Random } from '../stats/random';
import { mapSerially, type TaskMapper } from '../util/task-mapper';
import { type Site, selectTopSites } from './alignment';
import { applyBackground, MAX_MARKOV_ORDER } from './background';
import { computePosteriors } from './em-step';
import type { Candidate } from './evidence';
import { getComposition, type MarkovChain } from './markov-chain';
import { createMotif, type DiscoveredMotif, isSignificant } from './motif';
import { MotifSearch, type SearchResult } from './motif-search';
import { partitionSequences } from './partition';
import type { Task } from './refinement';
import { MAX_MOTIF_WIDTH } from './scorer';
import { SearchPart } from './search-part';
import { SearchSpace, type SearchSpaceData } from './search-space';
import { maskMotif } from './site-masking';
import { isSearchable } from './text';

export const DEFAULT_MOTIF_WIDTHS: Range = { from: 6, to: 30 };
export const MAX_MOTIF_COUNT = 100;
export const WIDTH_BOUNDS = { min: 4, max: MAX_MOTIF_WIDTH };

export interface DiscoveryOptions {
  /** The number of motifs to find; default 1. `auto` stops before the first that is not significant, after motif 1. */
  motifs?: number | 'auto';
  /** The limit of `motifs: 'auto'`; default 100. */
  maxMotifCount?: number;
  /** The name of the motif, or the prefix of the names `NAME-1`, `NAME-2`, ... if more than one is requested. */
  name?: string;
  /** Whether the motifs are spelled with U; default false. */
  isRna?: boolean;
  /** The range of motif widths, within 4 to 50; default 6 to 30. */
  widths?: Range;
  /** Whether to search both strands; default true, or false for RNA. */
  bothStrands?: boolean;
  /** Sequences over which a motif must be enriched, and which train the background; default shuffles of the input. */
  control?: readonly Bases[];
  /** The Markov order of the background, 0 to 5; default 2, or with `control` the highest order that it supports. */
  order?: number;
  /** Whether to leave simple repeats and long duplicated regions unmasked; default false. */
  keepRepeats?: boolean;
  /** The seed for the random starts, shuffles and samples; default 1. */
  seed?: number;
  /** Called for each start that is refined. `motif` and `start` are 1-based. */
  onProgress?(motif: number, start: number): void;
  /** Refines starts in parallel. It does not affect the results. */
  mapTasks?: TaskMapper<SearchSpaceData, Task, Candidate>;
}

export interface Discovery {
  /**
   * Each is found after masking the previous ones. There are fewer than a requested number only if no searchable
   * sequence remains.
   */
  motifs: DiscoveredMotif[];
  /** The background of the first motif. */
  background: { order: number; composition: number[] };
  /** The number of a, c, g and t in the sequences. */
  knownBases: number;
  /** The number of `knownBases` that were masked as repeats. */
  repeatBases: number;
}

function checkOptions({ from, to }: Range, order = 0): void {
  const { min, max } = WIDTH_BOUNDS;
  if (!(Number.isInteger(from) && Number.isInteger(to) && min <= from && from <= to && to <= max)) {
    throw new InputError(`the widths are ${from} to ${to}; expected ascending integers from ${min} to ${max}`);
  }
  if (!(Number.isInteger(order) && order >= 0 && order <= MAX_MARKOV_ORDER)) {
    throw new InputError(`the order is ${order}; expected an integer from 0 to ${MAX_MARKOV_ORDER}`);
  }
}

function checkSearchable({ unmasked, text }: SearchPart, width: number): void {
  if (isSearchable(text, width)) return;
  throw new InputError(
    isSearchable(unmasked, width)
      ? 'all sequences are masked as repeats or duplicates; expected distinct sequences, or --keep-repeats'
      : `insufficient sequence data; expected two or more sequences with ${formatCount(width, 'consecutive base')} other than N`,
  );
}

/** Returns the sites of a motif in a part that was not searched, and masks them. */
function locateSites(part: SearchPart, space: SearchSpace, { alignment, matrix }: SearchResult): Site[] {
  // The parts are of about equal size, so they have about as many sites.
  const fraction = Math.min(0.99, alignment.sites.length / space.sequenceCount);
  const located = selectTopSites(computePosteriors(space, matrix, fraction, { ...alignment, sites: [] }).alignment);
  part.text = maskMotif(space, located, matrix);
  return part.toInputSites(located);
}

/**
 * Finds motifs under the zero-or-one-occurrence-per-sequence (ZOOPS) model, maximising the information of the sites
 * against a Markov background. The result is deterministic for given `sequences` and `options`.
 *
 * @example
 * const [{ consensus, rsequence, sites }] = findMotifs(peaks.map(toBases), { motifs: 3 }).motifs;
 */
export function findMotifs(sequences: readonly Bases[], options: DiscoveryOptions = {}): Discovery {
  const { motifs: requestedCount = 1, widths = DEFAULT_MOTIF_WIDTHS, isRna = false, bothStrands = !isRna } = options;
  const { name, control, order, keepRepeats = false, seed = 1, mapTasks = mapSerially } = options;
  checkOptions(widths, order);
  if (requestedCount !== 'auto' && !(requestedCount >= 1))
    throw new InputError(`the number of motifs is ${requestedCount}; expected at least 1`);
  const parts = partitionSequences(sequences, Random.fromSeed(seed)).map(
    (indexes) => new SearchPart(sequences, indexes, keepRepeats),
  );
  const [sample, ...otherParts] = parts;
  checkSearchable(sample, widths.from);
  const search = new MotifSearch(sample, { widths, bothStrands, control, order, keepRepeats, seed, mapTasks });
  const createSpace = ({ text }: SearchPart, { backgroundModel }: SearchResult) =>
    new SearchSpace({ text, background: applyBackground(backgroundModel, text), bothStrands, widths });
  const { letters } = isRna ? ALPHABETS.rna : ALPHABETS.dna;
  const maxCount = requestedCount === 'auto' ? (options.maxMotifCount ?? MAX_MOTIF_COUNT) : requestedCount;
  const motifs: DiscoveredMotif[] = [];
  const chains: MarkovChain[] = [];

  for (let rank = 1; rank <= maxCount && isSearchable(sample.text, widths.from); rank++) {
    let refinedCount = 0;
    const result = search.findNextMotif(() => options.onProgress?.(rank, ++refinedCount));
    chains.push(result.backgroundModel.chain);
    const isLast = requestedCount === 'auto' && !isSignificant(result);
    if (isLast && rank > 1) break;
    const sites = sample
      .toInputSites(result.alignment)
      .concat(...otherParts.map((part) => locateSites(part, createSpace(part, result), result)))
      .sort((a, b) => a.sequence - b.sequence);
    const motif = createMotif(sequences, { ...result.alignment, sites }, letters, result.log10EValue);
    const suffix = maxCount > 1 ? `-${rank}` : '';
    motifs.push({ ...motif, isStranded: !bothStrands, name: name ? name + suffix : `${rank}-${motif.consensus}` });
    if (isLast) break;
  }
  return {
    motifs,
    background: { order: chains[0].order, composition: getComposition(chains[0]) },
    knownBases: sum(parts.map(({ knownBaseCount }) => knownBaseCount)),
    repeatBases: sum(parts.map(({ repeatBaseCount }) => repeatBaseCount)),
  };
}
