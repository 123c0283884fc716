import { formatCount, type Warn } from '../../core/errors';

/**
 * Returns the `regions` that can be oriented. If none has a strand, all of them are on the plus strand by convention.
 * Among regions with a strand, one without is a missing value, and is left out and counted.
 */
export function omitUnstranded<R extends { lineNumber: number }>(
  regions: R[],
  hasStrand: (region: R) => boolean,
  fileName: string,
  warn?: Warn,
): R[] {
  const unstranded = regions.filter((region) => !hasStrand(region));
  if (!unstranded.length || unstranded.length === regions.length) return regions;
  const rowCount = formatCount(unstranded.length, 'row');
  warn?.(`${fileName}:${unstranded[0].lineNumber}: left out ${rowCount} with no strand, as the other rows have one`);
  return regions.filter(hasStrand);
}
