import type { StrandedInterval } from '../../core/interval/interval';
import { toStrandSign } from '../../core/interval/strand';
import { formatFixed } from '../../io/numbers';
import { type Sink, writeLines } from '../../io/sink';

export interface MotifSiteRow extends StrandedInterval {
  sequenceName: string;
  motifName: string;
  /** Ri, which is written as the score. */
  bits: number;
  regionName: string;
}

/** Writes BED6, with the region's name as a seventh column if `hasRegions`. */
export function writeSitesAsBed(sink: Sink, sites: Iterable<MotifSiteRow>, hasRegions: boolean): void {
  for (const { sequenceName, start, end, motifName, bits, strand, regionName } of sites) {
    const cells = [sequenceName, start - 1, end, motifName, formatFixed(bits, 0, 6), toStrandSign(strand)];
    writeLines(sink, [(hasRegions ? [...cells, regionName] : cells).join('\t')]);
  }
}
