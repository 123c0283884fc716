/** Extracts the sequences of listed regions from a genome. Regions with unknown bases are kept. */

import { formatCount, InputError, type Warn } from '../../core/errors';
import { clipInterval, getIntervalLength, type Interval } from '../../core/interval/interval';
import { floorMod } from '../../core/interval/range';
import { BaseSlabs } from '../../core/sequence/base-slabs';
import { reverseComplement } from '../../core/sequence/bases';
import type { GenomeRecord, GenomeSource } from '../../core/sequence/genome';
import { SequenceNameResolver } from '../../core/sequence/name-resolver';
import type { CoordinateSystem } from '../../core/sequence/piece';
import type { ListedRegion, RegionOptions } from '../../formats/bed/record';
import { UNKNOWN_ORGANISM } from '../../formats/delila/inst/names';
import { readRegions } from '../../formats/regions/reader';
import { SkippedRows } from '../../io/skipped-rows';
import type { TextReader } from '../../io/text-reader';
import type { StudySequence } from './sequence';

export interface RegionListOptions {
  /** The number of bases to take around each summit or centre; by default the whole region. */
  size?: number;
  /** Whether to skip and count invalid regions instead of throwing. */
  skipBad?: boolean;
  regionOptions?: RegionOptions;
  warn: Warn;
}

const ORGANISM = { name: UNKNOWN_ORGANISM };

const getSummit = ({ summit, position, start, end }: ListedRegion): number =>
  summit ?? position ?? Math.ceil((start + end) / 2);

/** A list of regions, which receives the records of a genome one at a time. */
export class RegionList {
  private readonly name: string;
  private readonly regions: ListedRegion[];
  private readonly indexesBySequence: Map<string, number[]>;
  private readonly resolver: SequenceNameResolver;
  private readonly skipped: SkippedRows;
  /** For each region: its sequence, an error message, or undefined until its genome record is read. */
  private readonly results: (StudySequence | string | undefined)[];
  private readonly slabs = new BaseSlabs();

  constructor(
    reader: TextReader,
    private readonly options: RegionListOptions,
  ) {
    const { skipBad = false, regionOptions } = options;
    this.name = reader.name;
    this.skipped = new SkippedRows(skipBad, 'region');
    const skip = skipBad ? (message: string) => this.skipped.add(() => message) : undefined;
    this.regions = [...readRegions(reader, { ...regionOptions, skip }).filter(({ isPart }) => !isPart)];
    if (!this.regions.length) reader.fail('the file has no region; expected sequences or regions', 0);
    this.indexesBySequence = Map.groupBy(this.regions.keys(), (index) => this.regions[index].sequence);
    this.resolver = new SequenceNameResolver(this.indexesBySequence);
    this.results = this.regions.map(() => undefined);
  }

  /** Wraps `genome` so that the regions are extracted while it is read. Several consumers can thus share one pass. */
  attachTo(genome: GenomeSource): GenomeSource {
    return (isRequested) =>
      this.resolver
        .matchRecords((isListed) => genome((name) => isListed(name) || isRequested(name)))
        .map(([record, listedNames]) => {
          this.extractRegions(record, listedNames);
          return record;
        });
  }

  /** Returns the distinct regions in list order. Call after the genome has been read. */
  getSequences(): StudySequence[] {
    const { name, regions, resolver, skipped } = this;
    const { warn } = this.options;
    if (!resolver.hasMatch)
      throw new InputError(`${name}:${regions[0].lineNumber}: ${resolver.describeMismatch(regions[0].sequence)}`);
    if (resolver.aliasWarning) warn(`${name}: ${resolver.aliasWarning}`);
    const sequences = new Map<string, StudySequence>();
    let duplicateCount = 0;
    for (const [index, { sequence, lineNumber }] of regions.entries()) {
      const result = resolver.isRepeated(sequence) ? undefined : this.results[index];
      if (typeof result !== 'object') {
        skipped.add(() => `${name}:${lineNumber}: ${result ?? resolver.describeMismatch(sequence)}`);
        continue;
      }
      const key = `${result.name} ${result.first} ${result.last}`;
      if (sequences.has(key)) duplicateCount++;
      else sequences.set(key, result);
    }
    skipped.reportSummary(warn);
    if (duplicateCount) warn(`${name}: left out ${formatCount(duplicateCount, 'duplicate region')}`);
    if (!sequences.size) throw new InputError(`${name}: every region is left out; expected one that is in the genome`);
    return [...sequences.values()];
  }

  private extractRegions(record: GenomeRecord, listedNames: string[]): void {
    const { header, length } = record;
    const system: CoordinateSystem = { circular: header.circular, direction: 1, lowest: 1, highest: length };
    for (const index of listedNames.flatMap((name) => this.indexesBySequence.get(name) ?? [])) {
      const region = this.regions[index];
      const isOutside = region.start > length || region.end > (header.circular ? region.start + length - 1 : length);
      this.results[index] = isOutside
        ? `${region.start} to ${region.end} is not on ${header.name}; expected 1 to ${length}`
        : this.extractRegion(region, record, system);
    }
  }

  /** The summit is at offset ⌊`size` / 2⌋ on the region's strand. The window is clipped to a linear sequence. */
  private computeWindow(region: ListedRegion, { header, length }: GenomeRecord): Interval {
    if (this.options.size === undefined) return region;
    const size = header.circular ? Math.min(length, this.options.size) : this.options.size;
    const start = getSummit(region) - (region.strand === -1 ? (size - 1) >> 1 : size >> 1);
    const window = { start, end: start + size - 1 };
    return header.circular ? window : clipInterval(window, { start: 1, end: length });
  }

  private extractRegion(region: ListedRegion, record: GenomeRecord, system: CoordinateSystem): StudySequence {
    const { slabs } = this;
    const window = this.computeWindow(region, record);
    const length = getIntervalLength(window);
    const [start, end] = [window.start, window.end].map((position) => floorMod(position - 1, record.length) + 1);
    const headLength = Math.min(length, record.length - start + 1);
    slabs.reserveCapacity(length);
    record.bases.copy(start - 1, start - 1 + headLength, slabs.slab, slabs.end);
    record.bases.copy(0, length - headLength, slabs.slab, slabs.end + headLength);
    slabs.end += length;
    const bases = slabs.takeSequence();
    const isReverse = region.strand === -1;
    if (isReverse) bases.set(reverseComplement(bases));
    return {
      name: record.header.name,
      fullName: '',
      system,
      circular: false,
      direction: isReverse ? -1 : 1,
      first: isReverse ? end : start,
      last: isReverse ? start : end,
      bases,
      organism: ORGANISM,
      chromosome: ORGANISM,
      regionName: region.name || `${region.sequence}:${region.start}-${region.end}`,
      summitOffset: isReverse ? window.end - getSummit(region) : getSummit(region) - window.start,
    };
  }
}
