/** The reported form of a discovered motif. */

import { createSymbolColumns, sumInformation } from '../information/symbol-column';
import type { Strand } from '../interval/strand';
import { formatConsensus } from '../motif/consensus';
import { type CountMatrix, createCountMatrix } from '../motif/count-matrix';
import { BASE_LETTERS, type Bases, reverseComplement } from '../sequence/bases';
import type { Alignment } from './alignment';

export interface MotifSite {
  /** The 0-based index of the site's sequence. */
  sequence: number;
  /** The 0-based offset of the site's leftmost base in that sequence, on either strand. */
  start: number;
  strand: Strand;
  /** From 5' to 3' on its strand. */
  bases: Bases;
}

/**
 * By default `name` is the 1-based rank and the consensus, such as `1-TGACTCA`. Position 0 is the first column, or for a symmetric
 * motif the central column, rounded down.
 */
export interface DiscoveredMotif extends CountMatrix {
  /** At most one per sequence, sorted by sequence index. */
  sites: MotifSite[];
  /** Whether the motif is its own reverse complement, like the site of a homodimer. */
  isSymmetric: boolean;
  /** The counts of a, c, g and t at each position. A symmetric motif counts both strands of each site. */
  counts: number[][];
  /** In IUPAC codes, with leading and trailing N removed. */
  consensus: string;
  /** In bits, with the small-sample correction. */
  rsequence: number;
  /**
   * log10 of the expected number of motifs scoring at least as well, against the background model or the control,
   * whichever is higher. The E-value itself can underflow a double.
   */
  log10EValue: number;
}

const MAX_SIGNIFICANT_E_VALUE = 0.05;

export const isSignificant = ({ log10EValue }: Pick<DiscoveredMotif, 'log10EValue'>): boolean =>
  log10EValue < Math.log10(MAX_SIGNIFICANT_E_VALUE);

/**
 * Returns the sites that contribute to a motif's `counts`. For a symmetric motif, each site appears once per strand.
 */
export function listCountedSites({ sites, isSymmetric }: Pick<DiscoveredMotif, 'sites' | 'isSymmetric'>): MotifSite[] {
  if (!isSymmetric) return sites;
  return sites.flatMap((site) => [
    site,
    { ...site, strand: -site.strand as Strand, bases: reverseComplement(site.bases) },
  ]);
}

/** Returns an unnamed motif with the alphabet `letters`. The `start` of each site is an offset in its sequence. */
export function createMotif(
  sequences: readonly Bases[],
  alignment: Alignment,
  letters: string,
  log10EValue: number,
): DiscoveredMotif {
  const { width, isSymmetric } = alignment;
  // The motif's orientation is arbitrary. Use the majority strand, which is the relevant one for stranded input.
  const isFlipped = 2 * alignment.sites.filter(({ strand }) => strand < 0).length > alignment.sites.length;
  const sites = alignment.sites.map(({ sequence, start, strand }): MotifSite => {
    const window = sequences[sequence].slice(start, start + width);
    const location = { sequence, start };
    return !isSymmetric && strand < 0 !== isFlipped
      ? { ...location, strand: -1, bases: reverseComplement(window) }
      : { ...location, strand: 1, bases: window };
  });
  const counts = Array.from({ length: width }, () => [0, 0, 0, 0]);
  for (const { bases } of listCountedSites({ sites, isSymmetric })) {
    for (let column = 0; column < width; column++) counts[column][bases[column]]++;
  }
  const rsequence = sumInformation(createSymbolColumns(counts, [...BASE_LETTERS], 1)).information;
  const firstPosition = isSymmetric ? -Math.floor((width - 1) / 2) : 0;
  const matrix = createCountMatrix(counts, { letters, firstPosition });
  const consensus = formatConsensus(matrix).replace(/^N+|N+$/g, '') || 'N';
  return { ...matrix, sites, isSymmetric, consensus, rsequence, log10EValue };
}
