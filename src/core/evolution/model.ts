/** The model of Schneider (2000), "Evolution of biological information", Nucleic Acids Res. 28:2794. */

import { InputError } from '../errors';
import { log2 } from '../information/uncertainty';

export const PLACEMENTS = ['random', 'even', 'overlapping', 'anywhere'] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** The parameters that are fixed when a population is created. */
export interface Model {
  creatures: number;
  /** G: the number of windows that are scored. */
  potentialSites: number;
  /** γ: the number of windows that should be recognised. */
  sites: number;
  /** w: the site width, in bases. */
  width: number;
  /** k: the number of bases that encode one weight or the threshold. */
  basesPerInteger: number;
  placement: Placement;
}

/**
 * The outcome for a pair with equal mistake counts: both survive, a random one is replaced, or the lower-ranked one is.
 */
export const TIE_RULES = ['survive', 'random', 'order'] as const;
export type TieRule = (typeof TIE_RULES)[number];

/** The hits per generation. A hit draws a position and a base uniformly, so one in four leaves the base unchanged. */
export interface MutationRate {
  hits: number;
  per: 'genome' | 'base';
}

/** The parameters that may change during a run. */
export interface Rules {
  mutations: MutationRate;
  selection: boolean;
  ties: TieRule;
}

export const STANDARD_MODEL: Model = {
  creatures: 64,
  potentialSites: 256,
  sites: 16,
  width: 6,
  basesPerInteger: 5,
  placement: 'random',
};
export const STANDARD_RULES: Rules = { mutations: { hits: 1, per: 'genome' }, selection: true, ties: 'survive' };

/** Within these bounds, a score fits in 32 bits and scaling a draw to a position is exact. */
export const MODEL_BOUNDS = {
  creatures: { min: 2, max: 100_000 },
  potentialSites: { min: 1, max: 1_000_000 },
  sites: { min: 1, max: 1_000_000 },
  width: { min: 1, max: 200 },
  basesPerInteger: { min: 1, max: 12 },
};
export const MAX_HITS = { genome: 10_000, base: 1 };
const MAX_BASE_COUNT = 100_000_000;

export const getGenomeLength = ({ potentialSites, width }: Model): number => potentialSites + width - 1;

/**
 * The gene is at the start of the genome. It encodes the weights of a, c, g and t for each site position, then the
 * threshold.
 */
export const getGeneLength = ({ width, basesPerInteger }: Model): number => (4 * width + 1) * basesPerInteger;

/** Rfrequency = log₂(G / γ): the bits needed to find the sites. */
export const computeRfrequency = ({ potentialSites, sites }: Model): number => log2(potentialSites / sites);

/** Returns the minimum G that fits the gene and the sites. */
function getMinPotentialSites(model: Model): number {
  const { placement, sites, width } = model;
  if (placement === 'anywhere') return Math.max(sites, getGeneLength(model) - width + 1);
  return getGeneLength(model) + (sites - 1) * (placement === 'random' ? width : 1) + 1;
}

/** Throws an InputError if a parameter is out of bounds, the sites do not fit, or the population is too large. */
export function checkModel(model: Model): void {
  for (const [key, { min, max }] of Object.entries(MODEL_BOUNDS)) {
    const value = model[key as keyof typeof MODEL_BOUNDS];
    if (!Number.isInteger(value) || value < min || value > max) {
      throw new InputError(`${key} is ${value}; expected an integer from ${min} to ${max}`);
    }
  }
  const minPotentialSites = getMinPotentialSites(model);
  if (model.potentialSites < minPotentialSites) {
    throw new InputError(
      `${model.potentialSites} potential sites are too few for a gene of ${getGeneLength(model)} bases and ` +
        `${model.sites} sites of width ${model.width} with placement ${model.placement}; expected at least ${minPotentialSites}`,
    );
  }
  const baseCount = model.creatures * getGenomeLength(model);
  if (baseCount > MAX_BASE_COUNT) {
    throw new InputError(`the population would have ${baseCount} bases; expected at most ${MAX_BASE_COUNT}`);
  }
}

export function extractModel({ creatures, potentialSites, sites, width, basesPerInteger, placement }: Model): Model {
  return { creatures, potentialSites, sites, width, basesPerInteger, placement };
}

export function extractRules({ mutations, selection, ties }: Rules): Rules {
  return { mutations, selection, ties };
}
