/** Abundance tables with one row per contig or per bin. */

import { DepthHistogram } from '../../annotation/coverage/histogram';
import { CoverageProfile, summariseCoverage } from '../../annotation/coverage/profile';
import type { ByteWriter } from '../../annotation/store/bytes';
import type { Contig, ContigTable } from '../../annotation/store/contig-table';
import { filterIterable, mapIterable } from '../../annotation/store/layout';
import type { ReadTotals } from '../../annotation/store/read-layers';
import { compareBytes } from '../../annotation/text';
import { quoteText, type Reporter } from '../../core/errors';
import type { Interval } from '../../core/interval/interval';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { FeatureSet } from './feature-set';
import { type Coverage, type Library, type LibrarySet, requireDetail } from './library';
import {
  computeMeasure,
  DepthStatisticsWriter,
  MEASURES,
  type MeasureName,
  type Statistic,
  type Statistics,
} from './measures';
import { FeatureIndex, ReadCounter } from './read-counter';
import type { AbundanceColumn, AbundanceOptions, AbundanceTable, LibrarySummary } from './table';
import { appendText } from './text-column';
import { countReadsInTiles } from './tile-counts';

export const UNBINNED = 'unbinned';
const UNMAPPED = 'unmapped';
const NO_UNIT = -1;

export const compareBinNames = (a: string, b: string): number =>
  Number(a === UNBINNED) - Number(b === UNBINNED) || compareBytes(a, b);

export interface ContigAbundanceOptions extends AbundanceOptions {
  /** The contigs that select the rows, in ascending order. Undefined selects all. */
  selectedContigs?: Iterable<Contig>;
  /** Contigs are measured within it. It only selects among bins. */
  region?: Interval;
  /** The bin of each contig by name. Without it the rows are contigs. */
  binByContig?: Map<string, string>;
  /** The percentage of covered positions below which a row's values are zero. */
  minCovered: number;
}

/** The contigs or bins to measure, which are called units. */
interface Units {
  /** The contigs that belong to a unit, in ascending order. May be iterated repeatedly. */
  contigs: Iterable<Contig>;
  /** By contig ID. */
  unitByContig: Int32Array;
  /** The number of measured positions, by unit. */
  lengths: Float64Array;
  region?: Interval;
  /** Whether denominators need the entire contigs, beyond `region`. */
  needsAll?: boolean;
}

const clipRegion = ({ length }: Contig, region?: Interval): Interval => ({
  start: region?.start ?? 1,
  end: Math.min(length, region?.end ?? length),
});

export async function measureContigs(
  { assembly: { contigs }, libraries }: LibrarySet,
  options: ContigAbundanceOptions,
  reporter: Reporter,
): Promise<AbundanceTable> {
  const { binByContig, region, measures } = options;
  for (const library of libraries) {
    if (measures.includes('fragments')) requireDetail(library, 'flags', '--measure fragments');
    if (options.needsSummary) requireDetail(library, 'blocks', '--summary');
    if (binByContig && measures.includes('relative-abundance')) requireDetail(library, 'blocks', 'relative-abundance');
  }
  const candidates = options.selectedContigs ?? contigs;
  const selected = {
    [Symbol.iterator]: () => filterIterable(candidates, ({ length }) => (region?.start ?? 1) <= length),
  };
  const { units, unbinnedUnit, ...labels } = binByContig
    ? createBinRows(contigs, selected, binByContig, measures.includes('relative-abundance'))
    : { ...createContigRows(contigs, selected, options), unbinnedUnit: undefined };
  const columns: AbundanceColumn[] = [];
  const summaries: LibrarySummary[] = [];
  const needsCounter = measures.includes('fragments') || options.needsSummary;
  const index = needsCounter ? indexUnits(units, contigs.count, unbinnedUnit) : undefined;
  const requested = measures.map((name) => MEASURES[name].statistic).concat(options.minCovered ? 'covered' : []);
  for (const library of libraries) {
    const needsMates = measures.includes('fragments');
    const counter = index && new ReadCounter(index, { countsFragments: needsMates, countsAmbiguous: true });
    const request = { fragmentVisitor: counter, needsMates, needsDepth: true, needsIdentity: false };
    const { coverage, getTotals } = await library.scan(request);
    const counts = counter?.getCounts('both');
    const { statistics, contigSums } = await measureUnits(library, coverage, units, requested, options.trim);
    statistics.fragments = counts?.fragments;
    if (options.minCovered) clearSparseUnits(statistics, options.minCovered, unbinnedUnit);
    const totals = await getTotals();
    for (const measure of measures) {
      const getDenominator = (values: Float64Array): number => {
        if (MEASURES[measure].scale?.over === 'library') return totals.readCount;
        return region && !binByContig ? contigSums[measure === 'tpm' ? 'reads' : 'mean'] : computeSum(values);
      };
      const values =
        unbinnedUnit === undefined
          ? computeMeasure(MEASURES[measure], statistics, units.lengths, getDenominator)
          : computeBinMeasure(measure, statistics, units, totals, getDenominator);
      columns.push({ libraryName: library.name, measure, values });
    }
    if (binByContig && measures.includes('relative-abundance') && library.detail !== 'flags')
      reporter.warn(
        `${quoteText(library.name)} has no unmapped reads in its format; percentages are of its mapped reads`,
      );
    if (options.needsSummary && counts)
      summaries.push({
        ...totals,
        name: library.name,
        strand: 'both',
        assignedCount: counts.assignedCount,
        ambiguousCount: 0,
      });
  }
  return { ...labels, columns, summaries };
}

const computeSum = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** A unit is a contig's ID. All contigs are measured if a denominator or the summary needs them. */
function createContigRows(contigs: ContigTable, selected: Iterable<Contig>, options: ContigAbundanceOptions) {
  const { region } = options;
  const needsAll = options.needsSummary || options.measures.some((name) => MEASURES[name].scale?.over === 'references');
  const measured = needsAll ? contigs : selected;
  const unitByContig = new Int32Array(contigs.count).fill(NO_UNIT);
  const lengths = new Float64Array(contigs.count);
  for (const contig of measured) {
    const { start, end } = clipRegion(contig, region);
    unitByContig[contig.id] = contig.id;
    lengths[contig.id] = Math.max(0, end - start + 1);
  }
  return {
    units: { contigs: measured, unitByContig, lengths, region, needsAll },
    labelHeaders: ['Contig', 'Length'],
    rows: mapIterable(selected, ({ id }) => id),
    writeLabels: (output: ByteWriter, row: number) =>
      appendText(output, `${escapeSpreadsheetCell(contigs.getContig(row).name)}\t${contigs.getLength(row)}`),
  };
}

/** The units are the bins in order of name, then UNBINNED, then UNMAPPED, which has no contigs. */
function createBinRows(
  contigs: ContigTable,
  selected: Iterable<Contig>,
  binByContig: Map<string, string>,
  showsUnmapped: boolean,
) {
  const names = [...new Set(binByContig.values()).add(UNBINNED)].sort(compareBinNames).concat(UNMAPPED);
  const unbinnedUnit = names.length - 2;
  const unitByName = new Map(names.slice(0, -1).map((name, unit) => [name, unit]));
  const unitByContig = new Int32Array(contigs.count);
  const [lengths, contigCounts] = [new Float64Array(names.length), new Float64Array(names.length)];
  for (const { id, name, length } of contigs) {
    unitByContig[id] = unitByName.get(binByContig.get(name) ?? UNBINNED) as number;
    lengths[unitByContig[id]] += length;
    contigCounts[unitByContig[id]]++;
  }
  const selectedUnits = new Set(mapIterable(selected, ({ id }) => unitByContig[id]));
  if (showsUnmapped) selectedUnits.add(unbinnedUnit + 1);
  return {
    units: { contigs, unitByContig, lengths } as Units,
    unbinnedUnit,
    labelHeaders: ['Bin', 'Contigs', 'Length'],
    rows: [...selectedUnits].sort((a, b) => a - b),
    writeLabels: (output: ByteWriter, row: number) =>
      appendText(output, `${escapeSpreadsheetCell(names[row])}\t${contigCounts[row]}\t${lengths[row]}`),
  };
}

function indexUnits({ contigs, unitByContig, lengths, region }: Units, contigCount: number, unbinnedUnit?: number) {
  const contigsByUnit = Map.groupBy(contigs, ({ id }) => unitByContig[id]);
  const features = new FeatureSet();
  for (let unit = 0; unit < lengths.length; unit++) {
    for (const contig of contigsByUnit.get(unit) ?? []) {
      const { start, end } = clipRegion(contig, region);
      if (start <= end) features.addPart(contig.id, start, end);
    }
    features.finishFeature(0, unit !== unbinnedUnit);
  }
  return new FeatureIndex(features, contigCount);
}

/** `contigSums` are the sums of reads per base and of mean depth over entire contigs; set only if there is a region. */
async function measureUnits(library: Library, coverage: Coverage, units: Units, requested: Statistic[], trim: number) {
  const { contigs, unitByContig, lengths, region, needsAll } = units;
  const reads = new Float64Array(lengths.length);
  const contigSums = { reads: 0, mean: 0 };
  if (!region && !requested.includes('median') && !requested.includes('trimmed-mean')) {
    const [depthSums, coveredCounts] = [new Float64Array(lengths.length), new Float64Array(lengths.length)];
    for await (const batch of coverage.fetchSummaries(contigs)) {
      for (const [{ id }, { readCount, depthSum, coveredCount }] of batch) {
        reads[unitByContig[id]] += readCount;
        depthSums[unitByContig[id]] += depthSum;
        coveredCounts[unitByContig[id]] += coveredCount;
      }
    }
    const mean = depthSums.map((sum, unit) => sum / (lengths[unit] || 1));
    const covered = coveredCounts.map((count, unit) => (100 * count) / (lengths[unit] || 1));
    return { statistics: { reads, mean, covered } as Statistics, contigSums };
  }
  const writer = new DepthStatisticsWriter(requested, lengths.length, trim);
  // A histogram is held only until its unit's last contig.
  const histograms = new Map<number, DepthHistogram>();
  const spareHistograms: DepthHistogram[] = [];
  const contigRegions = mapIterable(contigs, (contig) => ({ contig, region: needsAll ? undefined : region }));
  for await (const batch of coverage.fetchTiles(contigRegions)) {
    for (const [{ contig }, tiles] of batch) {
      const [unit, span, profile] = [unitByContig[contig.id], clipRegion(contig, region), new CoverageProfile(tiles)];
      if (region && needsAll) {
        const { readCount, depthSum } = summariseCoverage(profile, clipRegion(contig));
        contigSums.reads += readCount / contig.length;
        contigSums.mean += depthSum / contig.length;
      }
      if (span.start > span.end) continue;
      const depths = histograms.getOrInsertComputed(unit, () => spareHistograms.pop() ?? new DepthHistogram());
      const spanningCount = profile.visitRuns(span, depths.add);
      const countsBases = region && requested.includes('reads');
      reads[unit] += countsBases ? countReadsInTiles(profile, [span], library, contig) : spanningCount;
      if (depths.positionCount < lengths[unit]) continue;
      writer.writeFeature(unit, depths);
      histograms.delete(unit);
      spareHistograms.push(depths.clear());
    }
  }
  return { statistics: { ...writer.statistics, reads } as Statistics, contigSums };
}

function clearSparseUnits(statistics: Statistics, minCovered: number, unbinnedUnit: number | undefined): void {
  const isSparse = (statistics.covered as Float64Array).map((covered) => Number(covered < minCovered));
  for (const values of Object.values(statistics)) {
    for (let unit = 0; values && unit < values.length; unit++)
      if (isSparse[unit] && unit !== unbinnedUnit) values[unit] = 0;
  }
}

/** The last two units are UNBINNED and UNMAPPED. The latter has a value only for relative abundance. */
function computeBinMeasure(
  measure: MeasureName,
  statistics: Statistics,
  { lengths }: Units,
  totals: ReadTotals,
  getDenominator: (values: Float64Array) => number,
): Float64Array {
  const binCount = lengths.length - 2;
  if (measure !== 'relative-abundance')
    return computeMeasure(MEASURES[measure], statistics, lengths, getDenominator).with(binCount + 1, Number.NaN);
  // As in CoverM, the reads on bins are divided by mean depth. Unbinned contigs are not one genome, and keep their reads.
  const { reads, mean } = statistics as Required<Statistics>;
  const totalCount = totals.readCount + totals.unmappedCount + totals.filteredCount;
  const binnedCount = computeSum(reads.subarray(0, binCount));
  const readsPerDepth = binnedCount / (computeSum(mean.subarray(0, binCount)) || 1);
  const readCounts = mean.map((depth) => depth * readsPerDepth);
  readCounts[binCount] = reads[binCount];
  readCounts[binCount + 1] = totalCount - binnedCount - reads[binCount];
  return readCounts.map((count) => (100 * count) / (totalCount || 1));
}
