/** Assigns a sequencer's reads to lanes, then edits and trims them. */

import type { Warn } from '../../core/errors';
import { InputError, type Reporter } from '../../core/errors';
import { type Markers, normalizeRead, trimToMarkers } from '../../core/sequence/read-trimming';
import { applyEdit, findEditError } from '../../formats/delila/tod/edits';
import type { Lanes } from '../../formats/delila/tod/lanes';
import { assignReadsToLanes, type Lane } from '../../formats/delila/tod/lanes';
import type { Read } from '../../formats/delila/tod/reads';
import * as report from '../../formats/delila/tod/results';
import type { SampleSheet } from '../../formats/delila/tod/sample-sheet';
import type { EditScript } from '../../formats/delila/tod/todp';

export interface ReadProcessingOptions {
  date: string;
  edits: EditScript;
  /** If undefined, the reads are not trimmed. */
  markers?: Markers;
  /** Whether an invalid edit is an error. By default it is a warning only for a binary sheet with classic reads. */
  isStrict?: boolean;
  /** Whether to format `reportLines`. */
  hasReport: boolean;
  /** As in the original, a marker that was reverse-complemented for one lane stays so for the following lanes. */
  keepsMarkerOrientation: boolean;
}

export interface ProcessedReads {
  lanes: Lane[];
  trimmedCount: number;
  /** The log of each edit and cut. */
  reportLines?: string[];
}

export function processReads(
  sheet: SampleSheet,
  reads: Read[],
  options: ReadProcessingOptions,
  { log, warn }: Reporter,
): ProcessedReads {
  const { date, edits, markers } = options;
  const lanes = assignReadsToLanes(sheet, reads, date, warn);
  const isStrict = options.isStrict ?? (sheet.name === undefined || !reads.every(({ isClassic }) => isClassic));
  const reportLines = options.hasReport
    ? [...report.formatResultsHeader(markers, date, [...lanes.values()])]
    : undefined;
  editLanes(lanes, edits, reportLines, (message) => {
    if (isStrict) throw new InputError(message);
    warn(message);
  });
  const trimmedCount = markers ? trimLanes(lanes, markers, options.keepsMarkerOrientation, reportLines, log) : 0;
  if (!markers) for (const lane of lanes.values()) lane.sequence = normalizeRead(lane.sequence);
  return { lanes: [...lanes.values()], trimmedCount, reportLines };
}

function appendLines(target: string[] | undefined, lines: Iterable<string>): void {
  if (target) for (const line of lines) target.push(line);
}

function editLanes(lanes: Lanes, script: EditScript, reportLines: string[] | undefined, reportError: Warn): void {
  appendLines(reportLines, report.EDITING_HEADER);
  // An edit's comments follow it in the script, and are printed before its outcome.
  let outcome: Iterable<string> = [];
  for (const edit of script) {
    if (typeof edit === 'string') {
      reportLines?.push(edit);
      continue;
    }
    appendLines(reportLines, outcome);
    reportLines?.push(report.formatEditHeader(edit));
    const lane = lanes.get(edit.lane);
    const error = findEditError(edit, lane);
    if (error) reportError(`${edit.location}: lane ${edit.lane}: ${error}`);
    outcome = report.formatEditOutcome(edit, Boolean(lane?.sequence), applyEdit(edit, lane));
  }
  appendLines(reportLines, outcome);
}

/** Returns the number of reads that were trimmed. */
function trimLanes(
  lanes: Lanes,
  initialMarkers: Markers,
  keepsMarkerOrientation: boolean,
  reportLines: string[] | undefined,
  log: Reporter['log'],
): number {
  appendLines(reportLines, report.PROCESSING_HEADER);
  let markers = initialMarkers;
  let trimmedCount = 0;
  for (const lane of lanes.values()) {
    if (!lane.plasmid) continue;
    const trimming = lane.sequence ? trimToMarkers(lane.sequence, markers) : undefined;
    if (reportLines) appendLines(reportLines, report.formatLaneBlock(lane, trimming));
    if (!lane.raw) log(`tod: lane ${lane.lane} (${lane.plasmid}) has no read`);
    if (!trimming) continue;
    if (keepsMarkerOrientation) markers = trimming.markers;
    lane.sequence = trimming.result;
    if (trimming.isTrimmed) trimmedCount++;
  }
  return trimmedCount;
}
