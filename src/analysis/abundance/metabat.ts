/** The input table of `metabat2 -a`, as jgi_summarize_bam_contig_depths writes it by default. */

import { DepthHistogram } from '../../annotation/coverage/histogram';
import { DEPTH, writeSegment } from '../../annotation/coverage/pileup';
import { CoverageProfile } from '../../annotation/coverage/profile';
import type { Contig, ContigTable } from '../../annotation/store/contig-table';
import { type MappedRead, METABAT_MIN_IDENTITY } from '../../annotation/store/fragment-pages';
import { toContigRegions } from '../../annotation/store/layout';
import { TileSorter } from '../../annotation/store/tile-sorter';
import { getTileIndex } from '../../annotation/store/tiles';
import { InputError, quoteText } from '../../core/errors';
import { formatDepth } from '../../formats/farao/decimals';
import type { Sink } from '../../io/sink';
import { type Coverage, type Library, type LibrarySet, SortedSegmentCoverage } from './library';

/** Bases excluded at each contig end, where few reads can be mapped. */
const METABAT_EDGE_LENGTH = 75;

export interface MetabatTable {
  contigs: Iterable<Contig>;
  /** By contig ID. */
  columns: { name: string; means: Float64Array; variances: Float64Array }[];
}

/** Unless `usesAllReads`, omits the reads below METABAT_MIN_IDENTITY. `selectedContigs` is undefined for all contigs. */
export async function measureMetabatDepths(
  { assembly, libraries }: LibrarySet,
  selectedContigs: Iterable<Contig> | undefined,
  usesAllReads: boolean,
): Promise<MetabatTable> {
  const contigs = selectedContigs ?? assembly.contigs;
  const columns: MetabatTable['columns'] = [];
  const depths = new DepthHistogram();
  for (const library of libraries) {
    const coverage = usesAllReads
      ? (await library.scan({ needsDepth: true, needsMates: false, needsIdentity: false })).coverage
      : await computeHighIdentityCoverage(library, assembly.contigs);
    const [means, variances] = [new Float64Array(assembly.contigs.count), new Float64Array(assembly.contigs.count)];
    for await (const batch of coverage.fetchTiles(toContigRegions(contigs))) {
      for (const [{ contig }, tiles] of batch) {
        const edgeLength = contig.length > 2 * METABAT_EDGE_LENGTH ? METABAT_EDGE_LENGTH : 0;
        const span = { start: edgeLength + 1, end: contig.length - edgeLength };
        new CoverageProfile(tiles).visitRuns(span, depths.clear().add);
        means[contig.id] = depths.mean;
        variances[contig.id] = depths.variance;
      }
    }
    columns.push({ name: library.name, means, variances });
  }
  return { contigs, columns };
}

async function computeHighIdentityCoverage(library: Library, contigs: ContigTable): Promise<Coverage> {
  if (library.detail === 'depth') {
    throw new InputError(
      `the library ${quoteText(library.name)} was imported by an earlier version, which kept no identities; for -o metabat import it again, or give -c 0 if it was imported with -c ${METABAT_MIN_IDENTITY}`,
    );
  }
  const segments = new TileSorter(contigs);
  const addRead = ({ contig, isDivergent, bounds, boundCount }: MappedRead): void => {
    for (let i = 0; i < boundCount && !isDivergent; i += 2) {
      writeSegment(segments.record, DEPTH, bounds[i], bounds[i + 1]);
      segments.finishRecord(contig, getTileIndex(bounds[i]));
    }
  };
  const visitFragment = (read: MappedRead, mate?: MappedRead): void => {
    addRead(read);
    if (mate) addRead(mate);
  };
  await library.scan({ fragmentVisitor: { visitFragment }, needsDepth: false, needsMates: false, needsIdentity: true });
  return new SortedSegmentCoverage(segments, contigs);
}

export function writeMetabatTable(sink: Sink, { contigs, columns }: MetabatTable): void {
  const names = columns.flatMap(({ name }) => [name, `${name}-var`]);
  sink.write(`${['contigName', 'contigLen', 'totalAvgDepth', ...names].join('\t')}\n`);
  for (const { id, name, length } of contigs) {
    const total = columns.reduce((sum, { means }) => sum + means[id], 0);
    const cells = columns.map(({ means, variances }) => `\t${formatDepth(means[id])}\t${formatDepth(variances[id])}`);
    sink.write(`${name}\t${length}\t${formatDepth(total)}${cells.join('')}\n`);
  }
}
