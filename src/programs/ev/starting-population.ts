import type { Input } from '../../cli/input';
import type { Run } from '../../cli/program';
import { InputError } from '../../core/errors';
import type { Model, Rules } from '../../core/evolution/model';
import { extractModel, extractRules } from '../../core/evolution/model';
import { createInitialSnapshot, type Snapshot } from '../../core/evolution/population';
import { readPopulation } from '../../formats/delila/ev/all';
import { toKebabCase } from '../../formats/delila/parameters/file';
import { getCurrentDate } from '../../io/clock';
import type { EvValues } from './parameters';

/**
 * Returns `saved` with the rules that flags or `evp` set explicitly; other rules keep their saved values. Throws if an
 * explicit model parameter differs.
 */
function resumeSnapshot(saved: Snapshot, name: string, { values, origin, warn }: Run<unknown, EvValues>): Snapshot {
  for (const key of Object.keys(saved.model) as (keyof Model)[]) {
    if (origin[key] === 'default' || values[key] === saved.model[key]) continue;
    throw new InputError(
      `${name}: its population has ${toKebabCase(key)} ${saved.model[key]}, but ${origin[key] === 'flag' ? 'a flag' : 'evp'} ` +
        `sets ${values[key]}; expected equal values, or a new population (ev --fresh)`,
    );
  }
  if (origin.seed !== 'default' && values.seed !== 'clock' && values.seed !== saved.seed) {
    warn(`seed ${values.seed} is not used: the population in ${name} continues with seed ${saved.seed}`);
  }
  const overrides = Object.entries(extractRules(values)).filter(([key]) => origin[key as keyof Rules] !== 'default');
  return { ...saved, rules: { ...saved.rules, ...Object.fromEntries(overrides) } };
}

/** Reads the population from `source`, or creates one if `source` is missing or empty. */
export function loadStartingPopulation(source: Input | undefined, run: Run<unknown, EvValues>): Snapshot {
  if (source && !source.isEmpty)
    return resumeSnapshot(readPopulation(source.readChunks(), source.name), source.name, run);
  const { values } = run;
  return createInitialSnapshot(
    extractModel(values),
    extractRules(values),
    values.seed === 'clock' ? getCurrentDate().getTime() : values.seed,
  );
}
