import { formatCount, type Warn } from '../../../core/errors';
import type { Range } from '../../../core/interval/range';
import { UNKNOWN_BASE } from '../../../core/sequence/bases';
import type { AlignedPiece } from '../../../core/sequence/piece';

/** Whether the piece has an N or a gap at any aligned position of `window`. */
export function hasUnknownBase({ piece: { bases }, alignedIndex }: AlignedPiece, window: Range): boolean {
  const end = Math.min(bases.length, alignedIndex + window.to);
  for (let index = Math.max(0, alignedIndex + window.from - 1); index < end; index++)
    if (bases[index] === UNKNOWN_BASE) return true;
  return false;
}

/**
 * Yields the sites without an N or a gap in `window`. Calls `onSkip` for each other site, and warns once at the end.
 */
export function* filterKnownSites<Site extends AlignedPiece>(
  sites: Iterable<Site>,
  window: Range,
  warn: Warn,
  onSkip?: () => void,
): Generator<Site> {
  let [skippedCount, example] = [0, ''];
  for (const site of sites) {
    if (!hasUnknownBase(site, window)) yield site;
    else {
      if (!skippedCount++) example = site.piece.name;
      onSkip?.();
    }
  }
  if (!skippedCount) return;
  const windowText = `from ${window.from} to ${window.to}`;
  warn(
    `left out ${formatCount(skippedCount, 'site')} with N, another ambiguous letter or a gap ${windowText}, such as ${example}`,
  );
}
