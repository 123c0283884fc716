import type { DiscoveredMotif } from '../../core/discovery/motif';
import { computeIndividualInformation, computeWeightMatrix } from '../../core/motif/weight-matrix';
import type { MotifSiteRow } from '../../formats/bed/motif-site-writer';
import { locateSite, type StudySequence } from '../study/sequence';

/** Yields the sites of each motif with their Ri, in the genome's coordinates if `sequences` are regions. */
export function* locateMotifSites(
  motifs: readonly DiscoveredMotif[],
  sequences: readonly StudySequence[],
): Generator<MotifSiteRow> {
  for (const motif of motifs) {
    const matrix = computeWeightMatrix({ ...motif, firstPosition: 0 });
    for (const { sequence, start, strand, bases } of motif.sites) {
      const bits = computeIndividualInformation(matrix, bases, 0);
      yield { ...locateSite(sequences[sequence], start, bases.length, strand), motifName: motif.name, bits };
    }
  }
}
