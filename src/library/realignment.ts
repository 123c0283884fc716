import * as search from '../core/alignment/search';
import { createTracks } from '../core/alignment/tracks';
import { InputError } from '../core/errors';
import type { Range } from '../core/interval/range';
import { UNKNOWN_BASE } from '../core/sequence/bases';
import type { AlignedPiece } from '../core/sequence/piece';
import {
  parseBases,
  rejectArgument,
  type SequenceLike,
  validateInteger,
  validateIterable,
  validateNumber,
} from './arguments';

export interface RealignmentSettings extends Partial<search.SearchSettings> {
  /** The positions over which uncertainty is minimized. */
  window: Range;
  /** The range of shifts allowed for each sequence, such as −5 to 5. */
  shifts: Range;
  /** Sequences 1 and 2, 3 and 4, and so on are the two strands of one site. */
  paired?: boolean;
}

/** The defaults of malign. */
const DEFAULT_SETTINGS = { seed: 54321, shuffles: 100, tolerance: 0.0001, stalledPasses: 50, paired: false };

/**
 * Shifts `sequences` to minimize uncertainty, like malign. Position 0 is that of `alignBook`, or else a sequence's
 * first base.
 */
export function realign(
  sequences: Iterable<SequenceLike | AlignedPiece>,
  options: RealignmentSettings,
): search.Realignment {
  const settings = { ...DEFAULT_SETTINGS, ...options };
  for (const name of ['window', 'shifts'] as const) {
    const { from, to } = settings[name] ?? {};
    if (validateInteger(`${name}.from`, from) > validateInteger(`${name}.to`, to))
      rejectArgument(`${name}.to`, to, `at least ${from}`);
  }
  if (settings.shifts.from > 0 || settings.shifts.to < 0)
    throw new InputError('shifts excludes 0; expected shifts.from <= 0 <= shifts.to');
  for (const name of ['seed', 'shuffles', 'tolerance', 'stalledPasses'] as const) validateNumber(name, settings[name]);
  const anchored = Array.from(validateIterable('the sequences', sequences), (sequence, i) => {
    const isAligned = typeof sequence === 'object' && 'alignedIndex' in sequence;
    const bases = parseBases(isAligned ? sequence.piece : sequence);
    if (bases.includes(UNKNOWN_BASE))
      throw new InputError(`sequence ${i + 1} has an unknown base; expected only a, c, g and t`);
    return { bases, anchor: isAligned ? sequence.alignedIndex : 1, label: `sequence ${i + 1}` };
  });
  if (!anchored.length) throw new InputError('sequences is empty; expected at least one sequence');
  return search.searchAlignments(createTracks(anchored, settings), settings);
}
