/** Measures genes and other annotations in each library. */

import { groupFeaturesByTile } from '../../annotation/coverage/feature-regions';
import { DepthHistogram } from '../../annotation/coverage/histogram';
import { CoverageProfile } from '../../annotation/coverage/profile';
import { TAB, writeNumberField } from '../../annotation/store/annotation-tiles';
import type { ByteWriter } from '../../annotation/store/bytes';
import type { ContigTable } from '../../annotation/store/contig-table';
import { quoteText, type Reporter } from '../../core/errors';
import type { Interval } from '../../core/interval/interval';
import { toStrandSign } from '../../core/interval/strand';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import type { FeatureSet } from './feature-set';
import { sumByGroup } from './gene-groups';
import type { GeneSource } from './gene-sources';
import { BUILT_IN_GROUP_KEYS, type GeneTable } from './gene-table';
import { type Coverage, type Library, type LibrarySet, requireDetail } from './library';
import { computeMeasure, DepthStatisticsWriter, isDepthStatistic, MEASURES } from './measures';
import { FeatureIndex, ReadCounter, type StrandMode } from './read-counter';
import type { AbundanceColumn, AbundanceOptions, AbundanceTable, LibrarySummary } from './table';
import { appendCell, appendText } from './text-column';
import { countReadsInTiles } from './tile-counts';

export interface GeneAbundanceOptions extends AbundanceOptions {
  /** The field or attribute to sum the features by. Undefined gives one row per feature. */
  groupKey?: string;
  /** The bin of each contig by name. With it, the sums are made within each bin. */
  binByContig?: Map<string, string>;
}

export async function measureGenes(
  { assembly, libraries }: LibrarySet,
  loadGenes: GeneSource,
  options: GeneAbundanceOptions,
  reporter: Reporter,
): Promise<AbundanceTable> {
  const { groupKey } = options;
  const measures = options.measures.map((name) => MEASURES[name]);
  for (const library of libraries) validateLibrary(library, options);
  const needsAllGenes =
    measures.some(({ scale }) => scale?.over === 'references') ||
    options.ambiguous === 'none' ||
    options.needsSummary ||
    (options.strand === 'auto' && hasCounts(options) && libraries.some(({ detail }) => detail === 'flags'));
  const attributeKey = BUILT_IN_GROUP_KEYS.includes(groupKey?.toLowerCase() ?? '') ? undefined : groupKey;
  const genes = await loadGenes({ assembly, attributeKey, needsAllGenes }, reporter);
  const measurer = new FeatureMeasurer(genes.features, assembly.contigs, options, reporter);
  for (const library of libraries) await measurer.addLibrary(library);
  const { columns, summaries, lengths } = measurer;
  if (groupKey === undefined) return { ...createFeatureLabels(genes), columns, summaries };
  return { ...sumByGroup(genes, columns, lengths, { ...options, groupKey }, reporter), summaries };
}

const hasCounts = ({ measures, needsSummary }: AbundanceOptions): boolean =>
  needsSummary || measures.some((name) => !isDepthStatistic(MEASURES[name].statistic));

function validateLibrary(library: Library, { measures, strand, ambiguous, needsSummary }: AbundanceOptions): void {
  if (measures.includes('fragments')) requireDetail(library, 'flags', '--measure fragments');
  if (strand === 'forward' || strand === 'reverse') requireDetail(library, 'flags', `--strand ${strand}`);
  if (ambiguous === 'none') requireDetail(library, 'blocks', '--ambiguous none');
  if (needsSummary) requireDetail(library, 'blocks', '--summary');
}

/** Up to this many features, reading their tiles is faster than a pass over all reads. */
const MAX_TILE_COUNTED_FEATURES = 5000;

/** Measures one library at a time, so that only the columns accumulate. */
class FeatureMeasurer {
  readonly columns: AbundanceColumn[] = [];
  readonly summaries: LibrarySummary[] = [];
  readonly lengths: Float64Array;
  private index?: FeatureIndex;

  constructor(
    private readonly features: FeatureSet,
    private readonly contigs: ContigTable,
    private readonly options: AbundanceOptions,
    private readonly reporter: Reporter,
  ) {
    this.lengths = features.computeLengths();
  }

  async addLibrary(library: Library): Promise<void> {
    const { features, options, lengths } = this;
    const requested = options.measures.map((name) => MEASURES[name].statistic);
    const needsMates = requested.includes('fragments');
    const needsDepth = requested.some(isDepthStatistic);
    const countsInTiles = hasCounts(options) && this.prefersTiles(library);
    let counter: ReadCounter | undefined;
    if (hasCounts(options) && !countsInTiles) {
      this.index ??= new FeatureIndex(features, this.contigs.count);
      counter = new ReadCounter(this.index, {
        countsFragments: needsMates,
        countsAmbiguous: options.ambiguous === 'all',
      });
    }
    const request = { fragmentVisitor: counter, needsMates, needsDepth, needsIdentity: false };
    const { coverage, getTotals } = await library.scan(request);
    const strand = hasCounts(options) ? this.selectStrandMode(library, counter) : 'both';
    const counts = counter?.getCounts(strand);
    const writer = new DepthStatisticsWriter(requested, features.count, options.trim);
    const tileCounts = countsInTiles ? new Float64Array(features.count) : undefined;
    if (needsDepth || tileCounts)
      await this.measureTiles(library, coverage, needsDepth ? writer : undefined, tileCounts);
    const statistics = { ...writer.statistics, reads: counts?.reads ?? tileCounts, fragments: counts?.fragments };
    const totals = options.needsSummary || options.measures.includes('rpkm') ? await getTotals() : undefined;
    const isReference = features.isReference.values;
    for (const measure of options.measures) {
      const getDenominator = (values: Float64Array): number =>
        MEASURES[measure].scale?.over === 'library'
          ? (totals?.readCount ?? 0)
          : values.reduce((sum, value, feature) => sum + value * isReference[feature], 0);
      const values = computeMeasure(MEASURES[measure], statistics, lengths, getDenominator);
      for (let feature = 0; feature < values.length; feature++) if (!lengths[feature]) values[feature] = Number.NaN;
      this.columns.push({ libraryName: library.name, measure, values });
    }
    if (!options.needsSummary || !totals || !counts) return;
    const { assignedCount, ambiguousCount } = counts;
    this.summaries.push({ ...totals, name: library.name, strand, assignedCount, ambiguousCount });
  }

  /** Whether to count from tiles: if there is nothing else, or for unstranded reads on a few features of one part. */
  private prefersTiles({ detail, isStored }: Library): boolean {
    const { features, options } = this;
    return (
      detail === 'depth' ||
      (isStored &&
        (options.strand === 'both' || detail === 'blocks') &&
        options.ambiguous === 'all' &&
        !options.needsSummary &&
        !options.measures.includes('fragments') &&
        features.count <= MAX_TILE_COUNTED_FEATURES &&
        features.partOffsets.values.subarray(0, features.count + 1).every((offset, feature) => offset === feature))
    );
  }

  private selectStrandMode({ name, detail, lacksGaps }: Library, counter: ReadCounter | undefined): StrandMode {
    const { log, warn } = this.reporter;
    if (lacksGaps) {
      warn(
        `${quoteText(name)} was imported by an earlier version, which did not record each read's deletions and introns; the run stops at a feature that seems to lie within one`,
      );
    }
    if (this.options.strand !== 'auto') return this.options.strand;
    const strand = counter?.detectStrandMode() ?? 'both';
    const causes = { depth: ', as an earlier version kept none', blocks: ', as its format has none', flags: '' };
    const description = strand === 'both' ? `both strands${causes[detail]}` : `the ${strand} strand, as it is stranded`;
    log(`${quoteText(name)}: counted ${description}`);
    return strand;
  }

  private async measureTiles(
    library: Library,
    coverage: Coverage,
    writer: DepthStatisticsWriter | undefined,
    readCounts: Float64Array | undefined,
  ): Promise<void> {
    const depths = new DepthHistogram();
    for await (const batch of coverage.fetchTiles(this.createContigRegions())) {
      for (const [{ contig, features }, tiles] of batch) {
        const profile = new CoverageProfile(tiles);
        for (const { feature, parts } of features) {
          if (readCounts) readCounts[feature] = countReadsInTiles(profile, parts, library, contig);
          if (!writer) continue;
          depths.clear();
          for (const part of parts) profile.visitRuns(part, depths.add);
          writer.writeFeature(feature, depths);
        }
      }
    }
  }

  /** Yields the features with parts, in ascending order of contig and grouped by tile. */
  private *createContigRegions() {
    const { features, lengths } = this;
    const getContig = (feature: number): number => features.partContigs.values[features.partOffsets.values[feature]];
    const order = Int32Array.from(lengths.keys())
      .filter((feature) => lengths[feature])
      .sort((a, b) => getContig(a) - getContig(b) || a - b);
    for (let index = 0; index < order.length;) {
      const contig = this.contigs.getContig(getContig(order[index]));
      const contigFeatures: (Interval & { feature: number; parts: Interval[] })[] = [];
      for (; index < order.length && getContig(order[index]) === contig.id; index++) {
        const parts = features.getParts(order[index]);
        contigFeatures.push({ start: parts[0].start, end: parts[parts.length - 1].end, feature: order[index], parts });
      }
      yield* groupFeaturesByTile(contig, contigFeatures);
    }
  }
}

function createFeatureLabels(genes: GeneTable): Pick<AbundanceTable, 'labelHeaders' | 'rows' | 'writeLabels'> {
  const { accessions, descriptions, contigs, contigIds, starts, ends, features } = genes;
  const typeCells = genes.typeNames.map((name) => `\t${escapeSpreadsheetCell(name)}\t`);
  const strandSigns = ([-1, undefined, 1] as const).map(toStrandSign);
  const contigRecords = contigs.stored;
  const writeLabels = (output: ByteWriter, row: number): void => {
    accessions.writeCell(output, row);
    output.writeByte(TAB);
    const { start, end } = contigs.locateName(contigIds.values[row]);
    appendCell(output, contigRecords, start, end);
    output.writeByte(TAB);
    writeNumberField(output, starts.values[row]);
    writeNumberField(output, ends.values[row]);
    appendText(output, strandSigns[features.strands.values[row] + 1]);
    appendText(output, typeCells[genes.typeIds.values[row]]);
    descriptions.writeCell(output, row);
  };
  const labelHeaders = ['Accession', 'Contig', 'Start', 'End', 'Strand', 'Type', 'Description'];
  return { labelHeaders, rows: genes.rows, writeLabels };
}
