/** Queries a coverage database, and writes the result as text, depth plots or a new database. */

import { writeBedGraph } from '../../annotation/coverage/bed-graph';
import {
  COVERAGE_FORMATTERS,
  type CoveredContig,
  formatCoverageRow,
  LIST_HEADER,
  queryCoverage,
} from '../../annotation/coverage/query';
import { createCopyFunction, formatOmissions, writeDatabase } from '../../annotation/store/databases';
import type { ContigRegion } from '../../annotation/store/layout';
import type { Contig, Store, Track } from '../../annotation/store/store';
import type { Reporter } from '../../core/errors';
import { type DepthPlot, drawDepthPlot } from '../../graphics/contig/depth-plot';
import { formatDepthsAsText } from '../../graphics/contig/text-view';
import { createTrackColourLookup } from '../../graphics/contig/track-colours';
import type { Colour, Figure } from '../../graphics/scene';
import { type Sink, writeLines } from '../../io/sink';
import { escapeSpreadsheetCell } from '../../io/table/cells';
import { createDepthPanel } from './depth-panel';

export type CoverageReportOptions = Parameters<typeof queryCoverage>[3] &
  Parameters<typeof drawDepthPlot>[1] & {
    format: 'list' | 'table' | 'view' | 'bedgraph' | 'db';
    /** The value in each cell of the table. */
    table: keyof typeof COVERAGE_FORMATTERS;
    libColors?: [string, Colour][];
    /** If given, receives the depth plot of each contig. */
    saveFigure?(contigName: string, figure: Figure): Promise<void>;
  };

export async function writeCoverageReport(
  sink: Sink,
  store: Store,
  contigs: Iterable<Contig>,
  libraries: Track[],
  options: CoverageReportOptions,
  { log }: Reporter,
): Promise<void> {
  const { format, saveFigure } = options;
  const names = libraries.map(({ name }) => name);
  const needsProfiles = format === 'view' || saveFigure !== undefined;
  const results = queryCoverage(store, contigs, libraries, options, needsProfiles);
  if (format === 'db' || format === 'bedgraph') {
    const selectedRegions: Required<ContigRegion>[] = [];
    for await (const { contig, region } of results) selectedRegions.push({ contig, region });
    if (format === 'bedgraph') return writeBedGraph(sink, store, selectedRegions, libraries);
    const copiedContigs = selectedRegions.map(({ contig }) => contig);
    await writeDatabase(sink, 'coverage', createCopyFunction(store, copiedContigs, libraries));
    const omitted = formatOmissions([
      [copiedContigs.length, (await store.loadContigs()).count, 'contig'],
      [libraries.length, (await store.loadTracks()).length, 'library', 'libraries'],
    ]);
    if (omitted) log(`the copy leaves out ${omitted}; -n 0 without other filters copies everything`);
    return;
  }
  const getColour = createTrackColourLookup(names, options.libColors);
  if (format !== 'view')
    writeLines(sink, [format === 'table' ? ['Contig', ...names.map(escapeSpreadsheetCell)].join('\t') : LIST_HEADER]);
  for await (const result of results) {
    const { contig, pairs } = result;
    const formatRows = (): string[] => pairs.filter(({ passes }) => passes).map(formatCoverageRow);
    if (format === 'table')
      writeLines(sink, [
        [escapeSpreadsheetCell(contig.name), ...pairs.map(COVERAGE_FORMATTERS[options.table])].join('\t'),
      ]);
    else if (format !== 'view') writeLines(sink, formatRows());
    else
      writeLines(sink, [
        ...formatDepthsAsText(createDepthPlotData(result, getColour), options.scale),
        LIST_HEADER,
        ...formatRows(),
        '',
      ]);
    await saveFigure?.(contig.name, drawDepthPlot(createDepthPlotData(result, getColour), options));
  }
}

function createDepthPlotData(
  { contig, region, pairs }: CoveredContig,
  getColour: (library: string) => Colour,
): DepthPlot {
  const panels = pairs
    .filter(({ passes }) => passes)
    .map((pair) => createDepthPanel(pair, region, getColour(pair.library.name)));
  return { name: contig.name, length: contig.length, region, panels };
}
