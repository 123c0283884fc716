/** Joins the reads to the sample sheet. */

import { InputError, type Warn } from '../../../core/errors';
import type { Sink } from '../../../io/sink';
import { writeFasta } from '../../fasta/records';
import { UniqueNames } from '../book/unique-names';
import type { Read } from './reads';
import type { Sample, SampleSheet } from './sample-sheet';
import { NO_PRIMER } from './unlisted';

export interface Lane extends Sample {
  date: string;
  /** The unedited read; empty if the lane has none. */
  raw: string;
  /** The read after the edits applied so far; its final value is written to `db`. */
  sequence: string;
  /** Whether the lane has a read but is not on the sample sheet. */
  isUnlisted?: boolean;
}

/** Keyed by lane number: the sheet's lanes first, then unlisted lanes in input order. */
export type Lanes = Map<number, Lane>;

const UNKNOWN = { plasmid: 'plasmid?  ', primer: 'primer?   ', date: 'date?     ' };

export function assignReadsToLanes(sheet: SampleSheet, reads: Read[], date: string, warn: Warn): Lanes {
  const lanes: Lanes = new Map(
    sheet.samples.map((sample) => [sample.lane, { ...sample, date, raw: '', sequence: '' }]),
  );
  for (const { lane: number, letters, location } of reads) {
    const lane = lanes.get(number) ?? { lane: number, ...UNKNOWN, raw: '', sequence: '', isUnlisted: true };
    if (lane.raw) throw new InputError(`${location}: a second read for lane ${number}; expected one for each lane`);
    lanes.set(number, { ...lane, raw: letters, sequence: letters });
  }
  if (sheet.truncatedSample) repairTruncatedSample(sheet.truncatedSample, sheet.samples, lanes, warn);
  for (const { lane, plasmid, raw, isUnlisted } of lanes.values()) {
    if (raw && (isUnlisted || !plasmid))
      warn(`lane ${lane} has a read but no name on the sheet; sites will reject its line`);
  }
  return lanes;
}

/** Restores the missing first letter from the initial that all other plasmids have in common, or uses `?`. */
function repairTruncatedSample(truncatedSample: Sample, samples: Sample[], lanes: Lanes, warn: Warn): void {
  const lane = lanes.get(truncatedSample.lane);
  if (!lane?.raw) return;
  const initials = new Set(samples.flatMap(({ plasmid }) => plasmid[0] ?? []));
  lane.plasmid = (initials.size === 1 ? [...initials][0] : '?') + truncatedSample.plasmid;
  lane.primer = truncatedSample.primer;
  warn(`the sheet has lost the first letter of lane ${lane.lane}; its plasmid is taken to be ${lane.plasmid}`);
}

export const formatDbLine = ({ sequence, plasmid, primer, lane, date }: Lane): string =>
  [sequence, plasmid, primer, lane, date].join(' ');

/** Records are named PLASMID_PRIMER. Bases are uppercase, with N for an unread base. */
export function writeLanesAsFasta(sink: Sink, lanes: readonly Lane[]): void {
  const names = new UniqueNames();
  for (const { lane, plasmid, primer, sequence, isUnlisted } of lanes) {
    const nameParts = isUnlisted ? [] : [plasmid, primer].filter((word) => word && word !== NO_PRIMER);
    const name = names.reserveName(nameParts.join('_') || `lane${lane}`);
    writeFasta(sink, `${name} lane=${lane}`, sequence.toUpperCase().replaceAll('X', 'N'));
  }
}

export const NO_SEQUENCE_TEXT = 'NO-SEQUENCE (NO SEQUENCE PROVIDED)';

export function formatSummaryLine({ sequence, raw, plasmid, primer, lane, date }: Lane): string {
  const result = sequence || (raw ? 'NO-SEQUENCE (DELETED BY EDITING)' : NO_SEQUENCE_TEXT);
  return [`${lane}`.padStart(2), plasmid, primer, date, result].join(' ');
}
