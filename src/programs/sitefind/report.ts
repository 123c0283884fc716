/** sitefind's log messages and warnings. */

import type { Messages } from '../../cli/program';
import type { Discovery } from '../../core/discovery/find-motifs';
import { isSignificant } from '../../core/discovery/motif';
import { formatCount, quoteText } from '../../core/errors';
import type { Piece } from '../../core/sequence/piece';
import { describeMotif, formatMotifEValue } from '../../formats/motif/discovered-motifs';
import { formatFixed } from '../../io/numbers';

const REPEAT_FRACTION_WARNING_THRESHOLD = 0.25;

export function logDiscovery(
  discovery: Discovery,
  sequenceCount: number,
  requestedCount: number | undefined,
  { log, warn }: Messages,
): void {
  const { motifs, knownBases, repeatBases, background } = discovery;
  const repeats = repeatBases ? `; ${formatCount(repeatBases, 'base')} masked as repeats` : '';
  log(`${sequenceCount} sequences with ${knownBases} bases${repeats}; background of order ${background.order}`);
  if (repeatBases > REPEAT_FRACTION_WARNING_THRESHOLD * knownBases) {
    const percentage = formatFixed((100 * repeatBases) / knownBases, 0, 0);
    warn(`${percentage}% of the bases are repeats or copies and were masked; --keep-repeats searches them too`);
  }
  for (const [i, motif] of motifs.entries()) {
    log(`${motif.name}: ${describeMotif(motif)}`);
    if (isSignificant(motif)) continue;
    warn(
      `motif ${i + 1} is not significant (E = ${formatMotifEValue(motif)}); unrelated sequences often score as well`,
    );
  }
  if (requestedCount && motifs.length < requestedCount)
    warn(`nothing is left to search after ${formatCount(motifs.length, 'motif')}`);
}

/** The search identifies sequences by index, but BED identifies them by name, so duplicate names are ambiguous. */
export function warnOnDuplicateNames(pieces: readonly Piece[], { warn }: Messages): void {
  const origins = new Set<string>();
  const duplicate = pieces.find(({ name, first, direction }) => {
    const origin = `${name} ${first} ${direction}`;
    return origins.has(origin) || !origins.add(origin);
  });
  if (duplicate) warn(`several sequences have one name, such as ${quoteText(duplicate.name)}, so their sites do too`);
}
