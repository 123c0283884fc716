import * as models from '../core/evolution/model';
import * as core from '../core/evolution/population';
import { rejectArgument, validateChoice, validateNumber } from './arguments';

function checkRules({ mutations, selection, ties }: models.Rules): void {
  const maxHits = models.MAX_HITS[validateChoice('mutations.per', mutations?.per, ['genome', 'base'])];
  if (!(validateNumber('mutations.hits', mutations.hits) >= 0 && mutations.hits <= maxHits))
    rejectArgument('mutations.hits', mutations.hits, `0 to ${maxHits}`);
  validateChoice('selection', selection, [true, false]);
  validateChoice('ties', ties, models.TIE_RULES);
}

/** Creates generation 0 with random genomes, identical to ev's for the same `seed`. */
export function foundPopulation(model: models.Model, rules: models.Rules, seed: number): core.Snapshot {
  validateChoice('placement', model?.placement, models.PLACEMENTS);
  checkRules(rules);
  return core.createInitialSnapshot(model, rules, validateNumber('the seed', seed));
}

/** An evolving population. Ranks are 0-based; rank 0 is the creature with the fewest mistakes. */
export class Population extends core.Population {
  constructor(snapshot: core.Snapshot) {
    if (!snapshot?.genomes) rejectArgument('the snapshot', snapshot, 'the result of foundPopulation or snapshot()');
    checkRules(snapshot.rules);
    super(snapshot);
  }

  override advance(generationCount: number, halt: core.Halt = 'never'): void {
    if (!Number.isInteger(generationCount) && generationCount !== Infinity)
      rejectArgument('the number of generations', generationCount, 'an integer');
    super.advance(generationCount, validateChoice('halt', halt, ['never', 'perfect', 'information', 'both']));
  }
}

/** Returns Rfrequency = log₂(G / γ): the information in bits needed to locate γ sites among G positions. */
export function rfrequency(model: Pick<models.Model, 'potentialSites' | 'sites'>): number {
  for (const key of ['potentialSites', 'sites'] as const) validateNumber(key, model?.[key]);
  return models.computeRfrequency(model as models.Model);
}
