/** Read filters applied during an import. */

import { InputError } from '../../core/errors';
import * as sam from '../../formats/sam/record';

export interface ReadFilter {
  /** In percent. */
  minIdentity: number;
  /** Minimum number of aligned read bases. */
  minLength: number;
  minMapq: number;
  /** Minimum aligned percentage of the read length, including clipped bases. */
  minAligned: number;
  properPairs: boolean;
  /** Primary alignments with one name and mate flag are different reads, instead of an error. */
  sharedNames?: boolean;
}

/** The metrics that a format provides for a read. Filtering on a missing metric is an error, not a pass or a fail. */
export interface ReadMetrics {
  alignedLength: number;
  identity?: number;
  mapq?: number;
  readLength?: number;
  isProperPair?: boolean;
}

export const isFiltering = (filter: ReadFilter): boolean =>
  Boolean(filter.minIdentity || filter.minLength || filter.minMapq || filter.minAligned || filter.properPairs);

function requireValue<T>(value: T | undefined, metricName: string, flag: string, source: string): T {
  if (value === undefined)
    throw new InputError(`the read's ${metricName} is unknown; with ${flag}, expected ${source}`);
  return value;
}

export function isReadAccepted(read: ReadMetrics, filter: ReadFilter): boolean {
  const { minIdentity, minLength, minMapq, minAligned, properPairs } = filter;
  const { alignedLength } = read;
  return (
    (!minIdentity || requireValue(read.identity, 'identity', '-c', 'an NM tag or an identity column') >= minIdentity) &&
    (!minMapq || requireValue(read.mapq, 'mapping quality', '--min_mapq', 'SAM, BAM or PAF') >= minMapq) &&
    (!minAligned ||
      100 * alignedLength >=
        minAligned * requireValue(read.readLength, 'length', '--min_aligned', 'SAM, BAM or PAF')) &&
    (!properPairs || requireValue(read.isProperPair, 'pairing', '--proper_pairs', 'SAM or BAM')) &&
    alignedLength >= minLength
  );
}

/** Returns the percent identity over the alignment columns, or undefined if it needs an NM tag that is absent. */
export function computeIdentity(alignment: sam.Alignment): number | undefined {
  let [columnCount, equalCount, hasMatch] = [0, 0, false];
  for (let i = 0; i < alignment.operationCount; i++) {
    const code = alignment.cigar[i] & 15;
    const length = alignment.cigar[i] >>> 4;
    if (code <= sam.DELETION || code >= sam.EQUAL) columnCount += length;
    if (code === sam.EQUAL) equalCount += length;
    if (code === sam.MATCH && length) hasMatch = true;
  }
  const editCount = alignment.getEditDistance() ?? (hasMatch ? undefined : columnCount - equalCount);
  return editCount === undefined ? undefined : (100 * Math.max(0, columnCount - editCount)) / (columnCount || 1);
}

export function computeReadMetrics(alignment: sam.Alignment, needsIdentity: boolean): ReadMetrics {
  let [alignedLength, clippedLength] = [0, 0];
  for (let i = 0; i < alignment.operationCount; i++) {
    const code = alignment.cigar[i] & 15;
    if (code <= sam.INSERTION || code >= sam.EQUAL) alignedLength += alignment.cigar[i] >>> 4;
    else if (code === sam.SOFT_CLIP || code === sam.HARD_CLIP) clippedLength += alignment.cigar[i] >>> 4;
  }
  return {
    alignedLength,
    identity: needsIdentity ? computeIdentity(alignment) : undefined,
    mapq: alignment.mapq,
    readLength: alignedLength + clippedLength,
    isProperPair: (alignment.flags & sam.PROPER_PAIR) > 0,
  };
}
