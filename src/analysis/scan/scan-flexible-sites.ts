import type { Strand } from '../../core/interval/strand';
import { FlexibleScanner } from '../../core/scan/flexible-sites';
import type { Sequence } from '../../core/sequence/streamed';
import type { StoredModel } from '../../formats/motif/flexible-model';
import { type SearchCounts, type SearchOutput, SiteCounter } from './site-counter';

export interface FlexibleScanOptions {
  model: StoredModel;
  /** The minimum total of a site: the Ri of its parts minus the surprisal of its gaps. */
  minBits: number;
  strands: Strand[];
  /** Negative or undefined for all sequences. */
  maxSequenceCount?: number;
}

/** Searches `sequences` with a model of several parts at variable distances, and streams the sites to `output`. */
export function scanFlexibleSites(
  sequences: Iterable<Sequence>,
  { model, minBits, strands, maxSequenceCount }: FlexibleScanOptions,
  output: SearchOutput,
): SearchCounts {
  const scanner = new FlexibleScanner(model, minBits, strands);
  const counter = new SiteCounter(output);
  for (const sequence of counter.takeSequences(sequences, maxSequenceCount))
    for (const site of scanner.findSites(sequence)) counter.add(site);
  counter.end();
  return counter.counts;
}
