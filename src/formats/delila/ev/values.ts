/** The value types of ev's parameters, shared by `evp`, `all` and the flags. */

import { quoteText } from '../../../core/errors';
import { MAX_HITS, type MutationRate, type Placement, type TieRule } from '../../../core/evolution/model';
import type { Halt } from '../../../core/evolution/population';
import { choice, parseFlag, real, refine, type ValueType } from '../parameters/types';

export const placementType = choice<Placement>({ random: 'r', even: 'e', overlapping: 'o', anywhere: 'a' });
export const tieRuleType = choice<TieRule>({ survive: 's', random: 'r', order: 'o' });
export const haltType = choice<Halt>({ never: 'n', perfect: 'p', information: 'i', both: 'b' });

export const mutationRateType = refine<MutationRate>(
  {
    placeholder: 'X[/base]',
    read(cursor) {
      const hits = cursor.real();
      if (cursor.accept('/base') || cursor.accept('per base')) return { hits, per: 'base' };
      if (!cursor.accept('/genome') && /^\s*\//.test(cursor.peekLine())) cursor.expected('/base or /genome');
      return { hits, per: 'genome' };
    },
    write: ({ hits, per }) => (per === 'base' ? `${hits}/base` : String(hits)),
  },
  ({ hits, per }) =>
    (hits < 0 || hits > MAX_HITS[per]) && `found ${hits} hits per ${per}; expected 0 to ${MAX_HITS[per]}`,
);

/** A boolean written as Pascal's `true` or `false` in a file. */
export const booleanType: ValueType<boolean> = {
  placeholder: '',
  spelling: 'true or false',
  read(cursor) {
    const word = cursor.word();
    if (!/^(t|true|f|false)$/i.test(word)) cursor.fail(`found ${quoteText(word)}; expected true or false`);
    return /^t/i.test(word);
  },
  write: String,
  show: (value) => (value ? 'on' : 'off'),
};

type Seed = number | 'clock';

const isFraction = (seed: number): boolean => seed >= 0 && seed <= 1;

/**
 * In `evp`, a bare number outside 0 to 1 selects a clock-based seed. In a flag, such as `--seed 7`, every number is a
 * literal seed.
 */
export const seedType: ValueType<Seed> = {
  placeholder: 'X|clock',
  spelling: '0 to 1; any other number means the clock, unless it follows the word exactly',
  read(cursor) {
    if (cursor.accept('clock')) return 'clock';
    const isExact = cursor.accept('exactly');
    const seed = cursor.real();
    return isExact || isFraction(seed) ? seed : 'clock';
  },
  write: (seed) => (seed === 'clock' || isFraction(seed) ? String(seed) : `exactly ${seed}`),
  parse: (text) => (text === 'clock' ? text : parseFlag(real(), text)),
  show: String,
};
