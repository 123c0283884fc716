import type { AlignmentClass } from '../../../core/alignment/search';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { MALIGN_VERSION } from './header';

/**
 * Writes `malignxyin`, one row per class, for xyplo. `expectedUncertainty` is the window's H in random sequences, in
 * bits.
 */
export function writeMalignxyin(sink: Sink, classes: readonly AlignmentClass[], expectedUncertainty: number): void {
  writeLines(sink, [
    `* ${MALIGN_VERSION}`,
    '* columns definitions:',
    '* 1: rank: 1 is the best class of alignments',
    '* 2: occurrences: how many runs ended in it',
    '* 3: H: uncertainty of the window, in bits',
    '* 4: R: information of the window, in bits, corrected for the sample size',
    ...classes.map(
      ({ runs, uncertainty }, i) =>
        ` ${formatInteger(i + 1, 10)} ${formatInteger(runs, 10)} ${formatFixed(uncertainty, 8, 5)} ${formatFixed(expectedUncertainty - uncertainty, 8, 5)}`,
    ),
  ]);
}
