/** Counts the reads of a feature from depth tiles, which is all that formats 1 and 2 have. */

import type { CoverageProfile } from '../../annotation/coverage/profile';
import type { Contig } from '../../annotation/store/contig-table';
import { InputError, quoteText } from '../../core/errors';
import type { Interval } from '../../core/interval/interval';
import type { Library } from './library';

/** Returns the number of reads, of either strand, with an aligned base in any of `parts`. Throws if it is undetermined. */
export function countReadsInTiles(
  profile: CoverageProfile,
  parts: Interval[],
  library: Library,
  contig: Contig,
): number {
  const rejectInterval = (verb: string, { start, end }: Interval): never => {
    const message = `reads of ${quoteText(library.name)} ${verb} ${contig.name}:${start}-${end}`;
    throw new InputError(
      `${message}, and the earlier version that imported them did not record which; import the library again after remove_mapped_reads, or use a measure of depth`,
    );
  };
  // The two parts of a gene across the origin are at opposite ends of the contig, and have no junction on it.
  const crossesOrigin = parts.length === 2 && parts[0].start === 1 && parts[1].end === contig.length;
  let total = 0;
  for (const [index, part] of parts.entries()) {
    const readCount = profile.countReads(part);
    if (library.lacksGaps && isCoveredByGaps(profile, part, readCount)) rejectInterval('skip over', part);
    total += readCount;
    if (crossesOrigin || index + 1 === parts.length) continue;
    const intron = { start: part.end + 1, end: parts[index + 1].start - 1 };
    total -= countJunctionReads(profile, intron) ?? rejectInterval('may span the intron', intron);
  }
  return total;
}

/**
 * Whether every position of `span` lies in a gap of some read. Format 1 does not record whether one gap contains the
 * span or several gaps overlap it.
 */
function isCoveredByGaps(profile: CoverageProfile, span: Interval, readCount: number): boolean {
  const gappedReadCount = profile.visitRuns(span) - readCount;
  let isAllGaps = true;
  profile.visitRuns(span, (_start, _length, depth, spanningReadCount) => {
    isAllGaps &&= depth + gappedReadCount < spanningReadCount;
  });
  return isAllGaps;
}

/**
 * Returns the number of reads with a base on both sides of `intron`. It is at least the number spliced exactly there, and
 * at most the least number that span one position; undefined if these bounds differ.
 */
function countJunctionReads(profile: CoverageProfile, intron: Interval): number | undefined {
  let maxCount = Infinity;
  profile.visitRuns({ start: intron.start - 1, end: intron.end + 1 }, (_start, _length, _depth, spanningReadCount) => {
    maxCount = Math.min(maxCount, spanningReadCount);
  });
  return !maxCount || maxCount === profile.countSplicedReads(intron) ? maxCount : undefined;
}
