/** The genomes, sites and information of a range of creatures in a population. */

import { InputError } from '../../core/errors';
import { Creature, createSharedState } from '../../core/evolution/creature';
import { listGenomeFeatures } from '../../core/evolution/features';
import type { Model } from '../../core/evolution/model';
import { extractFlankedSite } from '../../core/evolution/placement';
import type { Snapshot } from '../../core/evolution/population';
import { computeRsequenceDeviation, createRsequenceCalculator } from '../../core/evolution/site-information';
import { toLetters } from '../../core/sequence/bases';

export interface InspectionOptions {
  /** 1-based and inclusive. Rank 1 has the fewest mistakes. */
  first: number;
  last: number;
  /** Whether `visibleFeatures` includes false positives. */
  nonSites: boolean;
}

export interface InspectedCreature {
  rank: number;
  creature: Creature;
  letters: string;
  features: ReturnType<typeof listGenomeFeatures>;
  visibleFeatures: InspectedCreature['features'];
  /** The letters of each site with its flanks. */
  sites: string[];
  /** In bits per site, as is its standard `deviation`. */
  rsequence: number;
  deviation: number;
}

const MAX_FEATURE_BASE_COUNT = 100_000_000;

function checkRanks(model: Model, first: number, last: number, nonSites: boolean): void {
  if (first > last || last > model.creatures) {
    throw new InputError(
      `cannot show ranks ${first} to ${last}; expected ascending ranks from 1 to ${model.creatures}`,
    );
  }
  const baseCount = (last - first + 1) * (nonSites ? model.potentialSites : model.sites) * model.width;
  if (baseCount > MAX_FEATURE_BASE_COUNT) {
    throw new InputError(
      `the sites to show could cover ${baseCount} bases; expected at most ${MAX_FEATURE_BASE_COUNT}`,
    );
  }
}

/** Validates the ranks immediately, and evaluates each creature lazily. */
export function inspectCreatures(
  { model, siteStarts, genomes }: Snapshot,
  { first, last, nonSites }: InspectionOptions,
): Iterable<InspectedCreature> {
  checkRanks(model, first, last, nonSites);
  const sharedState = createSharedState(model, siteStarts);
  const computeRsequence = createRsequenceCalculator(model, siteStarts);
  const deviation = computeRsequenceDeviation(model);
  return genomes
    .slice(first - 1, last)
    .values()
    .map((genome, index) => {
      const creature = new Creature(sharedState, genome);
      const features = listGenomeFeatures(sharedState, creature);
      return {
        rank: first + index,
        creature,
        letters: toLetters(genome),
        features,
        visibleFeatures: features.filter(({ kind }) => nonSites || kind !== 'false'),
        sites: Array.from(siteStarts, (start) => toLetters(extractFlankedSite(genome, start, model.width))),
        rsequence: computeRsequence(genome),
        deviation,
      };
    });
}
