/** Output handling shared by scan and multiscan. */

import type { SearchCounts, SearchOutput } from '../../analysis/scan/site-counter';
import type { Output } from '../../cli/output';
import type { Messages } from '../../cli/program';
import { formatCount } from '../../core/errors';
import type { SearchHeader, SiteFormat } from '../../formats/hits/record';
import { RowWriter } from '../../io/row-writer';
import type { SiteFormatName } from './search-flags';

const FORMATS_BY_EXTENSION = new Map<string, SiteFormatName>([
  ['bed', 'bed'],
  ['gff', 'gff'],
  ['gff3', 'gff'],
  ['tsv', 'table'],
]);

export const detectSiteFormat = (output: Output): SiteFormatName | undefined =>
  FORMATS_BY_EXTENSION.get(output.extension);

export type SiteOutputs = [Output, SiteFormatName][];
export type SiteFormats = Record<SiteFormatName, SiteFormat>;

/** Runs `search` with a writer for each requested output, and logs its counts. */
export function writeSites(
  header: SearchHeader,
  formats: SiteFormats,
  outputs: SiteOutputs,
  { log, showProgress }: Messages,
  search: (output: SearchOutput) => SearchCounts,
): void {
  const writers = outputs
    .filter(([output]) => output.isRequested)
    .map(([output, format]) => {
      const rows = new RowWriter(output);
      return { rows, sink: formats[format](rows, header) };
    });
  const { siteCount, sequenceCount } = search({
    sinks: writers.map(({ sink }) => sink),
    onSequence: (name, previousSiteCount) => showProgress(`${name}, after ${formatCount(previousSiteCount, 'site')}`),
  });
  for (const { rows } of writers) rows.flush();
  log(`${header.program}: ${formatCount(siteCount, 'site')} in ${formatCount(sequenceCount, 'sequence')}`);
}
