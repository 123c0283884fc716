/** Formats `results`, tod's log of the operations on each read. */

import { findOccurrences, type Markers, type Trimming } from '../../../core/sequence/read-trimming';
import { formatInteger } from '../../../io/numbers';
import type { Change } from './edits';
import { type Lane, NO_SEQUENCE_TEXT } from './lanes';
import type { Edit } from './todp';

const WIDTH = 80;
const TICK_SPACING = 10;
const PREVIEW_LENGTH = 25;

const formatRule = (character: string, title = ''): string => title.padEnd(WIDTH, character);
const formatBanner = (title: string): string[] => [formatRule('*'), formatRule('*', `${title} `)];

export const EDITING_HEADER = ['', '', ...formatBanner('* EDITING THE SAMPLES')];
export const PROCESSING_HEADER = [
  'DONE EDITING THE SAMPLES',
  '',
  '',
  '',
  ...formatBanner('* PROCESSING THE SEQUENCES'),
];

function* formatWithRuler(sequence: string): Generator<string> {
  if (!sequence) yield 'NO-SEQUENCE';
  for (let start = 0; sequence && start <= sequence.length; start += WIDTH) {
    yield sequence.slice(start, start + WIDTH);
    const formatTick = (_: unknown, i: number): string => `    ' ${formatInteger(start + TICK_SPACING * (i + 1), 3)}^`;
    yield Array.from({ length: WIDTH / TICK_SPACING }, formatTick).join('');
  }
  yield '';
}

/** Converts every occurrence of a marker to uppercase. */
function uppercaseMarkers(sequence: string, markers: Markers): string {
  const letters = sequence.split('');
  for (const marker of markers) {
    for (const start of findOccurrences(sequence, marker)) {
      for (let i = start - 1; i < start - 1 + marker.length; i++) letters[i] = letters[i].toUpperCase();
    }
  }
  return letters.join('');
}

export function* formatResultsHeader(markers: Markers | undefined, date: string, lanes: Lane[]): Generator<string> {
  const trimDescription = markers
    ? `cut at the markers ${markers.map((bases) => bases.toUpperCase()).join(' and ')}`
    : 'not cut';
  yield* ['tod 3.01', '', `Reads are ${trimDescription}`];
  yield* ['', `The date of the run is "${date}"`];
  for (const { lane, isUnlisted } of lanes) {
    if (isUnlisted) yield* [`Lane ${lane} has a read but is not on the sample sheet.`, 'It is added without a name.'];
  }
  yield* ['', ...formatBanner('*** Sample Sheet'), ''];
  yield* lanes.map(formatSheetLine);
}

function formatSheetLine({ lane, plasmid, primer, raw }: Lane): string {
  const unnamedWarning = raw && "  THAT'S ODD!  SEQUENCE WITHOUT A NAME:";
  const name = plasmid ? `  plasmid: ${plasmid}  primer: ${primer}` : unnamedWarning;
  const preview = raw.slice(0, PREVIEW_LENGTH) + (raw.length > PREVIEW_LENGTH + 1 ? '...' : '');
  return `lane number: ${formatInteger(lane, 2)}${name} ${preview || 'NO SEQUENCE DATA FOUND! ******'}`;
}

export const formatEditHeader = ({ lane, after, before, written }: Edit): string =>
  `Editing Lane N=${lane} from P1=${after} to P2=${before} with S="${written || NO_SEQUENCE_TEXT}"`;

export function* formatEditOutcome(edit: Edit, hasRead: boolean, change: Change | undefined): Generator<string> {
  const { lane, after, before, written, insert } = edit;
  if (after > before) yield* ['The positions are the wrong way round:', `here P1 = ${after} > ${before} = P2.`];
  if (written !== insert) yield 'This edit only deletes.';
  if (!hasRead) yield `Lane ${lane} has no read to edit.`;
  yield* change ? formatChangeSteps(change, insert) : ['The edit is skipped.'];
  yield '';
}

function* formatChangeSteps([head, removed, tail]: Change, insert: string): Generator<string> {
  const formatStep = (label: string, read: string): string[] => [
    `${label}, length = ${read.length}:`,
    ...formatWithRuler(read),
  ];
  yield* formatStep('Before the edit', head + removed + tail);
  if (removed) {
    yield `Removing "${head || tail ? removed : '(entire sequence)'}"`;
    yield* formatStep(`After a ${removed.length} base DELETION`, head + tail);
  }
  if (insert) yield* formatStep(`After a ${insert.length} base INSERTION`, head + insert + tail);
}

export function* formatLaneBlock(
  { lane, plasmid, primer, raw, sequence }: Lane,
  trimming?: Trimming,
): Generator<string> {
  yield `Processing Lane Number ${lane}: plasmid: ${plasmid}, primer: ${primer}`;
  if (trimming) yield* formatTrimmingSteps(sequence, trimming);
  else if (raw) yield 'The whole read was deleted by editing.';
  else yield* [formatRule('*'), formatRule('!', '* MISSING SEQUENCE FILE! *****'), formatRule('*')];
  yield '';
}

function* formatTrimmingSteps(edited: string, trimming: Trimming): Generator<string> {
  const { read, absent, searchedMarkers: sought, starts, complement, markers, isTrimmed: isCut, result } = trimming;
  yield formatRule('-', '- RAW SEQUENCE FILE ');
  yield* formatWithRuler(edited);
  for (const marker of absent) yield `${marker} not found, so its reverse complement is sought`;
  yield formatRule('-', '- LOCATIONS OF MARKS ');
  yield* formatWithRuler(uppercaseMarkers(read, sought));
  yield* [formatRule('-'), ...sought.map((marker, i) => formatMarkerLine(marker, starts[i]))];
  if (complement)
    yield* [formatRule('-'), 'Taking the complement', uppercaseMarkers(complement, markers), formatRule('=')];
  yield isCut
    ? 'Each marker occurs once, so the read is cut.'
    : 'The markers do not occur once each, so the read is kept whole.';
  yield* ['=== THE SEQUENCE THAT WILL BE OUTPUT TO THE DB FILE IS: ==', uppercaseMarkers(result, markers)];
  yield `Overall length: ${result.length}`;
  if (isCut) yield `length less R1 and R2: ${result.length - markers.join('').length}`;
  yield formatRule('=');
}

function formatMarkerLine(marker: string, starts: number[]): string {
  if (!starts.length) return `NO copies of ${marker} found`;
  return starts.length > 1
    ? `${starts.length} copies of ${marker} found at ${starts.join(' ')}`
    : `${marker} is at ${starts[0]}`;
}
