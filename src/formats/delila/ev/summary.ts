/** Formats the parameters and results of a run for headers and messages. */

import { formatCount } from '../../../core/errors';
import { computeRfrequency, type Model, type Rules } from '../../../core/evolution/model';
import { formatFixed } from '../../../io/numbers';

export function describeRun({ model, rules, seed }: { model: Model; rules: Rules; seed: number }): string[] {
  const { creatures, potentialSites, sites, width, basesPerInteger, placement } = model;
  const { mutations, selection, ties } = rules;
  return [
    `${creatures} creatures, ${potentialSites} potential sites, ${formatCount(sites, 'site')} of width ${width}, ` +
      `${formatCount(basesPerInteger, 'base')} per integer, placement ${placement}`,
    `${formatCount(mutations.hits, 'hit')} per ${mutations.per}, selection ${selection ? 'on' : 'off'}, ties ${ties}, ` +
      `seed ${seed}`,
  ];
}

export function describeCreature(model: Model, mistakes: number, rsequence: number, deviation?: number): string {
  const deviationText = deviation === undefined ? '' : ` +/- ${formatFixed(deviation, 0, 5)}`;
  return (
    `${formatCount(mistakes, 'mistake')}, Rsequence = ${formatFixed(rsequence, 0, 5)}${deviationText} bits, ` +
    `Rfrequency = ${formatFixed(computeRfrequency(model), 0, 5)} bits`
  );
}
