/** Computes Rfrequency, the information needed to locate sites in a genome. */

import { log2 } from '../../core/information/uncertainty';
import { UNKNOWN_BASE } from '../../core/sequence/bases';
import { getSequenceChunks } from '../../core/sequence/streamed';
import { readSequences } from '../../formats/sequence/reader';
import type { TextReader } from '../../io/text-reader';

/** Returns the number of bases other than N, which cannot be part of a site. */
export function countKnownBases(reader: TextReader): number {
  let count = 0;
  for (const sequence of readSequences(reader).sequences) {
    for (const bases of getSequenceChunks(sequence))
      for (let i = 0; i < bases.length; i++) if (bases[i] !== UNKNOWN_BASE) count++;
  }
  return count || reader.fail('there are no bases; expected a genome', 0);
}

/** Returns the site frequency γ / G and Rfrequency = log2(G / γ) in bits. `bothStrands` doubles G. */
export function computeRfrequency(
  genomeSize: number,
  siteCount: number,
  { bothStrands = false } = {},
): { frequency: number; bits: number } {
  const frequency = siteCount / (bothStrands ? 2 * genomeSize : genomeSize);
  return { frequency, bits: -log2(frequency) };
}
