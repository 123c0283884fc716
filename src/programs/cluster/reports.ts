import type { Output } from '../../cli/output';
import { formatCount } from '../../core/errors';
import { findRepeatFamilies } from '../../core/repeats/families';
import type { MaximalMatch } from '../../core/repeats/maximal-matches';
import { type ClusterSettings, formatClusterHeader } from '../../formats/delila/cluster/clumps';
import { writeMatchTable } from '../../formats/delila/cluster/match-table';
import { type ClusterReports, writeMergedReports } from '../../formats/delila/cluster/reports';

/** Writes the header of each report that is both requested and enabled in `settings`. */
export function startReports(
  files: Record<keyof ClusterReports, Output>,
  headerLines: string[],
  settings: ClusterSettings,
): ClusterReports {
  const startReport = (file: Output, isOn: boolean): Output | undefined => {
    if (!isOn || !file.isRequested) return undefined;
    file.write(formatClusterHeader(headerLines, settings));
    return file;
  };
  return {
    pairs: startReport(files.pairs, settings.writePairs),
    clumps: startReport(files.clumps, settings.writeClumps),
  };
}

/** Writes the merged reports and the match tables, and returns a one-line summary. */
export function writeMatchReports(matches: MaximalMatch[], reports: ClusterReports, tables: Output[]): string {
  const families = findRepeatFamilies(matches);
  if (reports.pairs ?? reports.clumps) writeMergedReports(reports, families);
  for (const table of tables) if (table.isRequested) writeMatchTable(table, families);
  return `${formatCount(matches.length, 'shared interval')} in ${formatCount(families.length, 'group')}`;
}
