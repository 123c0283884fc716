import type { FoundSite, HitBatch, SiteSink } from '../../core/scan/site';
import { isRun, type Sequence, type SequenceRun } from '../../core/sequence/streamed';

export interface SearchOutput {
  /** Each sink receives every site, followed by a call of `end`. */
  sinks: readonly SiteSink[];
  /** Called before a sequence is searched, with the number of sites reported so far. */
  onSequence?(name: string, siteCount: number): void;
}

export interface SearchCounts {
  siteCount: number;
  sequenceCount: number;
}

/** Counts the sequences and sites of a search, and forwards each site to every sink. */
export class SiteCounter implements SiteSink {
  private readonly sinks: readonly SiteSink[];
  private siteCount = 0;
  private sequenceCount = 0;

  constructor(private readonly output: SearchOutput) {
    this.sinks = output.sinks;
  }

  get counts(): SearchCounts {
    return { siteCount: this.siteCount, sequenceCount: this.sequenceCount };
  }

  /** Yields and counts the first `limit` sequences, or all if `limit` is negative. */
  *takeSequences<S extends Sequence | SequenceRun>(sources: Iterable<S>, limit = -1): Generator<S> {
    for (const source of limit === 0 ? [] : sources) {
      if (!isRun(source)) this.output.onSequence?.(source.name, this.siteCount);
      this.sequenceCount += isRun(source) ? source.count : 1;
      yield source;
      if (this.sequenceCount === limit) return;
    }
  }

  add(site: FoundSite): void {
    this.siteCount++;
    for (let i = 0; i < this.sinks.length; i++) this.sinks[i].add(site);
  }

  addBatch(batch: HitBatch, from: number, to: number): number {
    const acceptedCount = this.sinks.length === 1 ? (this.sinks[0].addBatch?.(batch, from, to) ?? 0) : 0;
    this.siteCount += acceptedCount;
    return acceptedCount;
  }

  end(): void {
    for (const sink of this.sinks) sink.end?.();
  }
}
