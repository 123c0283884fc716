/** The two sets of sequences that an enrichment test compares. */

import { selectCopyCount } from '../../core/discovery/control-size';
import { maskRepeats } from '../../core/discovery/repeat-masking';
import { joinSequences, splitText } from '../../core/discovery/text';
import type { Bases } from '../../core/sequence/bases';
import { shuffleSequences } from '../../core/sequence/shuffle';
import { Random } from '../../core/stats/random';

export interface Comparison {
  /** In the order of the input sequences and with their offsets. Masked bases are UNKNOWN_BASE. */
  targets: Bases[];
  controls: Bases[];
}

/**
 * With `control`, returns both sets unchanged, since repeats occur in both. Without it, masks the simple repeats and
 * repeat families of `sequences`, which a shuffle would destroy, and makes `copyCount` shuffles of each masked sequence.
 *
 * @example
 * const { targets, controls } = createComparison(study.sequences.map(({ bases }) => bases), study.control.sequences, study.seed);
 */
export function createComparison(
  sequences: Bases[],
  control: Bases[] | undefined,
  seed: number,
  copyCount = selectCopyCount(sequences),
): Comparison {
  if (control) return { targets: sequences, controls: control };
  const targets = splitText(maskRepeats(joinSequences(sequences)));
  return { targets, controls: shuffleSequences(targets, copyCount, Random.fromSeed(seed)) };
}
