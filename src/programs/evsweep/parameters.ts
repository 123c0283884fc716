/** Declares ev's parameters as lists. */

import { MAX_RUN_COUNT } from '../../analysis/evolution/run-sweep';
import type { ParameterDeclaration } from '../../cli/program';
import { UsageError } from '../../cli/usage-error';
import { InputError, quoteText } from '../../core/errors';
import { formatFlagValue, parseFlag, type ValueType } from '../../formats/delila/parameters/types';
import { evParameters } from '../ev/parameters';

/** Expands `3..6` to 3, 4, 5, 6, and `100..300:100` to 100, 200, 300. */
function expandRange(item: string): string[] {
  const range = /^(\d+)\.\.(\d+)(?::(\d+))?$/.exec(item);
  if (!range) return [item];
  const [from, to, step] = range.slice(1).map((digits = '1') => Number(digits));
  const length = Math.floor((to - from) / step) + 1;
  if (!(length >= 1 && length <= MAX_RUN_COUNT)) {
    throw new InputError(`found ${quoteText(item)}; expected an ascending range of at most ${MAX_RUN_COUNT} values`);
  }
  return Array.from({ length }, (_, i) => String(from + i * step));
}

/** Makes the parameter's flag accept a list. The parameter file still holds one value, as for ev. */
function declareListParameter<T>({ type, ...declared }: ParameterDeclaration<T>): ParameterDeclaration<T[]> {
  const list: ValueType<T[]> = {
    ...type,
    placeholder: `${type.placeholder || 'true|false'},...`,
    read: (cursor) => [type.read(cursor)],
    write([value, ...rest]) {
      if (rest.length) throw new UsageError('evp holds one value of each parameter; expected no list with --init');
      return type.write(value);
    },
    parse: (text) => text.split(',').flatMap((item) => expandRange(item.trim()).map((value) => parseFlag(type, value))),
    show: ([value]) => (type.placeholder ? formatFlagValue(type, value) : type.write(value)),
  };
  return {
    ...declared,
    type: list,
    default: [declared.default],
    mergeValues: (previous, next) => [...previous, ...next],
  };
}

export const sweepParameters = {
  ...evParameters,
  creatures: declareListParameter(evParameters.creatures),
  potentialSites: declareListParameter(evParameters.potentialSites),
  sites: declareListParameter(evParameters.sites),
  width: declareListParameter(evParameters.width),
  basesPerInteger: declareListParameter(evParameters.basesPerInteger),
  mutations: declareListParameter(evParameters.mutations),
  seed: {
    ...declareListParameter(evParameters.seed),
    flag: 'seeds',
    meaning: 'each combination is run once from each seed',
  },
  interval: { ...evParameters.interval, meaning: 'generations between the samples of mean_rsequence' },
  columns: { ...evParameters.columns, fileOnly: true },
  selection: declareListParameter(evParameters.selection),
  saveEvery: { ...evParameters.saveEvery, fileOnly: true },
  placement: declareListParameter(evParameters.placement),
  ties: declareListParameter(evParameters.ties),
};
