/** WebLogo-compatible flags that map to makelogo's flags but use a different value syntax. */

import { optionalFlag, type ValuesOf } from '../../cli/program';
import { UsageError } from '../../cli/usage-error';
import { ALPHABETS } from '../../core/sequence/alphabet';
import { backgroundType } from '../../formats/delila/parameters/background';
import { integer, oneOf, parseFlag, real, refine } from '../../formats/delila/parameters/types';
import { createFlagType, rejectFlagValue } from './option-types';
import type { Options } from './options';
import type { Parameters } from './parameters';

const yesNoType = createFlagType('YES|NO', (flag) =>
  /^(yes|true|1|no|false|0)$/i.test(flag) ? /^[yt1]/i.test(flag) : rejectFlagValue(flag, 'YES or NO'),
);

/** Parses `--composition` into weights in alphabetical order of the letters; returns [] for a uniform background. */
function parseComposition(flag: string): number[] {
  if (/^(equiprobable|none)$/i.test(flag)) return [];
  if (!/^[\d.%]+$|^\{.*\}$/.test(flag))
    rejectFlagValue(flag, "equiprobable, none, a GC percentage or {'A':10, 'C':40, ...}");
  const weights = Array.from(flag.toUpperCase().matchAll(/([A-Z])['"]?\s*:\s*([^,}\s]+)/g), ([, letter, weight]) => [
    letter,
    weight,
  ]);
  return parseFlag(
    backgroundType,
    weights.length
      ? weights
          .sort()
          .map(([, weight]) => weight)
          .join()
      : flag,
  );
}

const zeroWeightType = refine(
  real(),
  (weight) => weight !== 0 && `found ${weight}; expected 0, since makelogo corrects without pseudocounts`,
);

export const weblogoOptions = {
  sequenceType: optionalFlag(oneOf(...Object.keys(ALPHABETS)), "WebLogo's form of --alphabet", { short: 'A' }),
  lower: optionalFlag(integer(), "WebLogo's form of the start of --range", { short: 'l' }),
  upper: optionalFlag(integer(), "WebLogo's form of the end of --range", { short: 'u' }),
  units: optionalFlag(oneOf('bits', 'probability'), "WebLogo's form of --kind", { short: 'U' }),
  composition: optionalFlag(createFlagType('COMPOSITION', parseComposition), "WebLogo's form of --background"),
  weight: optionalFlag({ ...zeroWeightType, placeholder: '0' }, "WebLogo's form of --no-correction"),
  errorbars: optionalFlag(yesNoType, "WebLogo's form of --error-bars"),
  scaleWidth: optionalFlag(yesNoType, "WebLogo's form of --narrow-stacks"),
  showXaxis: optionalFlag(yesNoType, "WebLogo's form of --numbers", { short: 'X' }),
  showYaxis: optionalFlag(yesNoType, "WebLogo's form of --side-bars left", { short: 'Y' }),
  showEnds: optionalFlag(yesNoType, "WebLogo's form of --end-labels", { short: 'E' }),
};

/** The values of all of makelogo's parameters and flags. */
export type Values = Parameters & Options & ValuesOf<typeof weblogoOptions>;

/**
 * Translates WebLogo flags to makelogo values, except `--lower`, `--upper` and `--show-ends`, which depend on the data.
 */
export function applyWeblogoFlags(values: Values): Values {
  const { units, composition, showYaxis, lower = -Infinity, upper = Infinity } = values;
  if (lower > upper) throw new UsageError(`--lower ${lower} is above --upper ${upper}; expected it to be at most that`);
  const translated: Partial<Values> = {
    alphabet: values.sequenceType,
    kind: units && (units === 'bits' ? 'information' : 'frequency'),
    background: composition?.length ? composition : undefined,
    correction: values.weight === 0 ? false : undefined,
    errorBars: values.errorbars,
    narrowStacks: values.scaleWidth,
    numbers: values.showXaxis,
    sideBars: showYaxis === undefined ? undefined : showYaxis ? 'left' : 'none',
  };
  return { ...values, ...Object.fromEntries(Object.entries(translated).filter(([, value]) => value !== undefined)) };
}
