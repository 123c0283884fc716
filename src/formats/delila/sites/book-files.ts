/** `sequ` and `makebkp`, from which `makebk < makebkp` makes a book of an experiment's clones. */

import type { Analysis } from '../../../core/doping/analysis';
import { type DatabaseRead, UNREAD } from '../../../core/doping/clones';
import { VERSION } from './blocks';

const KEY_LENGTH = 19;
/** The first suffix that fits in `KEY_LENGTH` marks a clone whose unread bases were replaced by canonical ones. */
const IMPUTED_SUFFIXES = ['_X_REMOVED', '_X!'];

export function formatSequLines({ clonesBySequence, canonical }: Analysis): string[] {
  return clonesBySequence.map(({ sequence }) => `${sequence.replaceAll(UNREAD, (_, i) => canonical.sequence[i])}.`);
}

export function* formatMakebkAnswers({ clonesBySequence, canonical, range }: Analysis): Generator<string> {
  const formatNameLines = (level: string): string[] => [
    `${getKeyName(canonical)} ${level} key name`,
    `${canonical.name} ${level} full name`,
  ];
  yield* [VERSION, 'b', canonical.name, 'y'];
  yield* [...formatNameLines('organism'), `from ${VERSION}`, '', 'map units'];
  yield* [...formatNameLines('chromosome'), '', '0', '100'];
  const linearAscendingRange = ['l', '+', `${range.from}`, `${range.to}`];
  for (const [row, clone] of clonesBySequence.entries()) {
    const { sequence, name, primer, run, date } = clone;
    const isImputed = sequence.includes(UNREAD);
    const suffix = (isImputed && IMPUTED_SUFFIXES.find(({ length }) => name.length + length <= KEY_LENGTH)) || '';
    yield* [getKeyName(clone) + suffix, [name, primer, run, date].join('_')];
    if (isImputed)
      yield* [
        'Each x in the clone',
        sequence,
        'was replaced by the base of the canonical sequence',
        canonical.sequence,
      ];
    yield* [`piece number ${row + 1} written by sites`, '', '0', ...linearAscendingRange, ...linearAscendingRange];
    yield* ['n', '0', '0', '0', 'n', 'n'];
  }
}

const getKeyName = ({ name }: DatabaseRead): string => name.slice(0, KEY_LENGTH);
