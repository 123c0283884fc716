/** Handles reads without a sample sheet. */

import { maskAmbiguityCodes, type NamedRead, type Read } from './reads';
import type { SampleSheet } from './sample-sheet';

export const NO_PRIMER = '-';

/** Assigns consecutive lanes to the reads, and uses each read's name as its plasmid name. */
export function createSheetFromReads(
  namedReads: readonly NamedRead[],
  keepsAmbiguity: boolean,
): { sheet: SampleSheet; reads: Read[] } {
  const getPlasmidName = ({ name }: NamedRead, i: number): string => name.replace(/\s+/g, '_') || `read${i + 1}`;
  return {
    sheet: {
      samples: namedReads.map((read, i) => ({ lane: i + 1, plasmid: getPlasmidName(read, i), primer: NO_PRIMER })),
    },
    reads: namedReads.map(({ letters, location }, i) => ({
      lane: i + 1,
      location,
      letters: keepsAmbiguity ? letters : maskAmbiguityCodes(letters),
    })),
  };
}
