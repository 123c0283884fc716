/** Writes discovered motifs as MEME or ribl. */

import type { Discovery } from '../../core/discovery/find-motifs';
import type { DiscoveredMotif } from '../../core/discovery/motif';
import { formatCount } from '../../core/errors';
import { computeWeightMatrix } from '../../core/motif/weight-matrix';
import { formatFixed } from '../../io/numbers';
import type { Sink } from '../../io/sink';
import { writeRibl } from '../delila/ribl/ribl';
import { writeMeme } from './meme';

/** Formats the E-value from its logarithm, since a value such as `3.2e-1045` underflows a double. */
export function formatMotifEValue({ log10EValue }: DiscoveredMotif): string {
  const exponent = Math.floor(log10EValue - Math.log10(0.995));
  const digits = formatFixed(10 ** (log10EValue - exponent), 0, 1);
  return `${digits}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function describeMotif(motif: DiscoveredMotif): string {
  const sites = formatCount(motif.sites.length, motif.isSymmetric ? 'symmetric site' : 'site');
  return `${sites}, Rsequence = ${formatFixed(motif.rsequence, 0, 2)} bits, E = ${formatMotifEValue(motif)}`;
}

export function writeMotifsAsMeme(sink: Sink, { motifs, background }: Discovery): void {
  const matrices = motifs.map((motif) => ({
    ...motif,
    description: `Rsequence=${formatFixed(motif.rsequence, 0, 2)}`,
    counts: motif.counts.map((row) => row.map((count) => (motif.isSymmetric ? count / 2 : count))),
    eValue: formatMotifEValue(motif),
  }));
  writeMeme(sink, matrices, { background: background.composition });
}

export function writeMotifsAsRibls(sink: Sink, motifs: readonly DiscoveredMotif[]): void {
  for (const motif of motifs) {
    writeRibl(sink, {
      ...computeWeightMatrix(motif),
      comments: [`* sitefind: ${describeMotif(motif)}`],
    });
  }
}
