import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import { type Interval, mergeIntervals } from '../../core/interval/interval';
import type { SearchSource, SequenceRegion } from '../../core/scan/concatenated-sequences';
import { extractRegions } from '../../core/scan/regions';
import { SequenceNameResolver } from '../../core/sequence/name-resolver';
import { getSequenceLength, isLoadedPiece, isRun, type Sequence, type SequenceRun } from '../../core/sequence/streamed';

/** The maximum number of bases buffered for sequences that match only as an alias, such as `1` for `chr1`. */
const MAX_DEFERRED_BASE_COUNT = 2 ** 27;

/** The intervals to which a search is restricted, merged per sequence. */
export class SearchRegions {
  private readonly bySequence = new Map<string, Interval[]>();

  constructor(regions: Iterable<Interval & { sequence: string }>) {
    const { bySequence } = this;
    for (const { sequence, start, end } of regions)
      if (!bySequence.get(sequence)?.push({ start, end })) bySequence.set(sequence, [{ start, end }]);
    for (const [sequence, intervals] of bySequence) bySequence.set(sequence, mergeIntervals(intervals));
  }

  get isEmpty(): boolean {
    return !this.bySequence.size;
  }

  /**
   * Yields the regions of `sequences`, and reports unmatched names. The regions of a sequence that matches only as an
   * alias are deferred, since an exact match may follow.
   */
  *restrictSequences(sequences: Iterable<Sequence | SequenceRun>, warn: Warn): Generator<SearchSource> {
    const resolver = new SequenceNameResolver(this.bySequence);
    const unmatchedNames = new Set(this.bySequence.keys());
    const deferred: { name: string; region: SequenceRegion }[] = [];
    /** Maps each listed name to the sequence that was searched for it. */
    const searchedNames = new Map<string, string>();
    let example: string | undefined;
    let [outOfRangeCount, deferredBaseCount] = [0, 0];
    function* flushDeferred(): Generator<SearchSource> {
      for (const { name, region } of deferred.splice(0)) {
        if (resolver.getGenomeName(name) !== region.sequence.name) continue;
        searchedNames.set(name, region.sequence.name);
        yield region;
      }
    }
    for (const sequence of sequences) {
      if (isRun(sequence)) throw new Error('regions cannot be applied to a SequenceRun; expected individual sequences');
      const names = resolver.matchName(sequence.name);
      const alias = searchedNames.get(sequence.name);
      if (alias !== undefined && alias !== sequence.name)
        throw new InputError(`the input has sequences ${alias} and ${sequence.name}; expected one naming convention`);
      const intervals = mergeIntervals(names.flatMap((name) => this.bySequence.get(name) ?? []));
      example ??= sequence.name;
      for (const name of names) unmatchedNames.delete(name);
      const isDeferred = names.length === 1 && names[0] !== sequence.name;
      if (!isDeferred) for (const name of names) searchedNames.set(name, sequence.name);
      for (const region of extractRegions(sequence, intervals)) {
        if (!isDeferred || deferredBaseCount > MAX_DEFERRED_BASE_COUNT) {
          if (isDeferred) yield* flushDeferred();
          searchedNames.set(names[0], sequence.name);
          yield region;
          continue;
        }
        const chunks = Array.from(region.chunks, (chunk) => chunk.slice());
        for (const { length } of chunks) deferredBaseCount += length;
        deferred.push({ name: names[0], region: { ...region, chunks } });
      }
      if (!isLoadedPiece(sequence))
        outOfRangeCount += intervals.filter(({ start }) => start > (getSequenceLength(sequence) ?? Infinity)).length;
    }
    yield* flushDeferred();
    if (resolver.aliasWarning) warn(resolver.aliasWarning);
    const [missing] = unmatchedNames;
    if (unmatchedNames.size === this.bySequence.size && example !== undefined)
      throw new InputError(
        `no sequence matches the region name ${quoteText(missing)}; expected a name such as ${quoteText(example)}`,
      );
    if (unmatchedNames.size)
      warn(
        `the regions name ${formatCount(unmatchedNames.size, 'sequence')} not found in the input, such as ${quoteText(missing)}`,
      );
    if (outOfRangeCount) warn(`${formatCount(outOfRangeCount, 'region')} beyond the end of the sequence`);
  }
}
