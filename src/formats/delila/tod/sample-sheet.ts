/** The plasmid and primer of each lane, from the ABI 373's binary sample sheet or from a table. */

import { InputError, quoteText, type Warn } from '../../../core/errors';
import { rejectOtherFormats } from '../../../io/known-formats';
import { Table } from '../../../io/table/reader';
import type { TextReader } from '../../../io/text-reader';

export interface Sample {
  lane: number;
  /** Empty for a lane without a name. */
  plasmid: string;
  primer: string;
  /** The name of its read, if a table gives one. */
  readName?: string;
}

export interface SampleSheet {
  /** Lanes 1 to 24 and any higher ones, in order. */
  samples: Sample[];
  /** The sheet name; binary sheets only. */
  name?: string;
  /** The last lane's sample without its first letter, which the instrument sometimes overwrites with a zero byte. */
  truncatedSample?: Sample;
}

const GEL_LANES = Array.from({ length: 24 }, (_, i) => i + 1);

/** Offsets and lengths in bytes. */
const SHEET_NAME = { start: 2, length: 62 };
const FIRST_LANE_OFFSET = 130;
const LANE_LENGTH = 586;
const LABEL_LENGTH = 32;
const SAMPLE_NAME_LENGTH = 256;

/** Any single byte terminates the plasmid name. */
const SAMPLE_NAME = /^[ /\r\n]*([^ /\r\n\0]*).?[ /\r\n]*([^ /\r\n\0]*)/s;

/** The binary sheet's fields are zero-padded; text, even in UTF-16, never has three consecutive zero bytes. */
export const isBinarySheet = (bytes: Buffer): boolean => bytes.includes('\0\0\0');

export function readBinarySheet(bytes: Buffer): SampleSheet {
  const text = bytes.toString('latin1');
  const names = GEL_LANES.map((lane) => extractSampleName(text, lane));
  const samples = names.map((name, i) => parseSample(i + 1, name[0] === '\0' ? '' : name));
  const lastName = names[names.length - 1];
  return {
    samples,
    name: text.slice(SHEET_NAME.start, SHEET_NAME.start + SHEET_NAME.length).split('\0')[0],
    truncatedSample: /^\0[^\0]/.test(lastName)
      ? dropFirstLetter(parseSample(names.length, `?${lastName.slice(1)}`))
      : undefined,
  };
}

const dropFirstLetter = (sample: Sample): Sample => ({ ...sample, plasmid: sample.plasmid.slice(1) });

function extractSampleName(sheet: string, lane: number): string {
  const start = FIRST_LANE_OFFSET + LANE_LENGTH * (lane - 1);
  const nameStart = start + LABEL_LENGTH;
  if (sheet.length <= nameStart) throw new InputError(`the sheet ends before lane ${lane}; expected 24 lanes`);
  const number = `${lane}`.padStart(2, '0');
  if (/\d./s.exec(sheet.slice(start, start + LANE_LENGTH))?.[0] !== number) {
    const label = sheet.slice(start, nameStart).replaceAll('\0', '');
    throw new InputError(
      `lane ${lane} of the sheet has the label ${quoteText(label)}; expected the number ${number} in it`,
    );
  }
  return sheet.slice(nameStart, nameStart + SAMPLE_NAME_LENGTH);
}

function parseSample(lane: number, name: string): Sample {
  const [, plasmid, primer] = SAMPLE_NAME.exec(name) as RegExpExecArray;
  return { lane, plasmid, primer };
}

const COLUMN_NAMES = {
  lane: ['lane', 'lane number', 'lane no', 'capillary'],
  plasmid: ['plasmid', 'plasmid name', 'clone', 'template', 'sample', 'sample name'],
  primer: ['primer', 'primer name'],
  readName: ['read', 'read name', 'file', 'file name', 'trace'],
};

/** Reads lane, plasmid, primer and an optional read name: in that order, or in any order if there is a header. */
export function readSheetTable(reader: TextReader, warn: Warn): SampleSheet {
  rejectOtherFormats(reader, 'a sample sheet: a table of lane, plasmid and primer', ['BED']);
  const table = new Table(reader, { headerNames: Object.values(COLUMN_NAMES).flat() });
  const resolveColumn = (names: string[], defaultIndex: number): number => {
    if (!table.header) return defaultIndex;
    return table.findColumn(...names) ?? (names === COLUMN_NAMES.readName ? -1 : table.getColumnIndex(names[0]));
  };
  const columns = Object.values(COLUMN_NAMES).map(resolveColumn);
  const samples = new Map<number, Sample>();
  for (const row of table) {
    const [laneCell, plasmid, primer, readName] = columns.map((index) => row[index] ?? '');
    const lane = reader.integer(laneCell.replace(/[.,]0+$/, ''), 'a lane');
    if (lane < 1) reader.fail(`found lane ${lane}; expected lanes from 1`);
    if (samples.has(lane)) reader.fail(`lane ${lane} is listed again; expected one row for each lane`);
    if (table.layout.separator === ' ' && row.length > (table.header?.length ?? columns.length)) {
      reader.fail(`found ${row.length} words; expected commas or tabs between cells that contain spaces`);
    }
    samples.set(lane, { lane, plasmid: replaceWhitespace(plasmid), primer: replaceWhitespace(primer), readName });
  }
  table.reportTotalRows(warn);
  if (!samples.size) reader.fail('the sheet names no lane; expected rows of lane, plasmid and primer');
  for (const lane of GEL_LANES) if (!samples.has(lane)) samples.set(lane, { lane, plasmid: '', primer: '' });
  return { samples: [...samples.values()].sort((a, b) => a.lane - b.lane) };
}

/** Replaces whitespace by `_`, because the fields of `db` are space-separated. */
const replaceWhitespace = (cell: string): string => cell.trim().replace(/\s+/g, '_');
