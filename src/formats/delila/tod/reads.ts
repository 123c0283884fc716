/** Loads reads from any supported format and resolves the lane of each. */

import { basename } from 'node:path';
import { addErrorContext, formatCount, InputError, quoteText, type Warn } from '../../../core/errors';
import { rejectOtherFormats } from '../../../io/known-formats';
import { TextReader } from '../../../io/text-reader';
import { isAb1, readAb1 } from '../../abi/ab1';
import { readFasta } from '../../fasta/records';
import { looksLikeFasta, stripStopMark } from '../../fasta/syntax';
import { readAbi } from './abi';
import type { Sample } from './sample-sheet';

export interface Read {
  lane: number;
  letters: string;
  /** The file name and optional line number, for error messages. */
  location: string;
  /** Whether it came from `abi` in its classic form. */
  isClassic?: boolean;
}

/** A read before its lane is resolved. */
export interface NamedRead extends Pick<Read, 'letters' | 'location'> {
  name: string;
  description?: string;
  /** The capillary in a trace. */
  recordedLane?: number;
  /** The lane number from a classic `abi` file. */
  classicLane?: number;
  /** A trace without usable base calls. It has no letters, and keeps the following reads in their lanes. */
  isFailed?: boolean;
}

interface ReadFile {
  name: string;
  readBytes(): Buffer;
}

/** Maps a normalized name to its lanes on the sample sheet. */
type LanesByName = Map<string, Set<number>>;

const EXTENSIONS = /(\.(ab1|abi|seq|txt|fa|fasta|gz))+$/i;
const TRACE_FILE = /\.ab1(\.gz)?$/i;
const SEQUENCE_FILE = /\.seq(\.txt)?(\.gz)?$/i;

const normalizeName = (name: string): string =>
  name
    .replace(EXTENSIONS, '')
    .replace(/[\s_./-]+/g, '_')
    .toLowerCase();

/** Yields the reads of `inputs`. Failed traces are counted in one warning, and are an error if every input is one. */
export function* readNamedReads(inputs: ReadFile[], warn: Warn): Generator<NamedRead> {
  const traceErrors: InputError[] = [];
  for (const input of inputs) {
    const bytes = input.readBytes();
    const file = basename(input.name);
    const fileFields = { location: input.name, name: file.replace(EXTENSIONS, '') };
    if (isAb1(bytes) || (!bytes.length && TRACE_FILE.test(file))) {
      try {
        const { letters, lane } = addErrorContext(input.name, () => readAb1(bytes));
        yield validateRead({ ...fileFields, letters, recordedLane: lane });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (traceErrors.push(error) === inputs.length) throw traceErrors[0];
        yield { ...fileFields, letters: '', isFailed: true };
      }
      continue;
    }
    const reader = TextReader.of(bytes, input.name);
    if (looksLikeFasta(reader.sample())) {
      for (const { name, description, letters, lineNumber } of readFasta(reader)) {
        yield validateRead({
          location: `${input.name}:${lineNumber}`,
          name,
          description,
          letters: stripStopMark(letters),
        });
      }
      continue;
    }
    rejectOtherFormats(reader, 'reads, as .ab1 traces, FASTA, .seq files or the classic abi file');
    if (SEQUENCE_FILE.test(file)) yield validateRead({ ...fileFields, letters: reader.rest().replace(/\s+/g, '') });
    else {
      for (const { lane, letters, lineNumber } of readAbi(reader))
        yield { location: `${input.name}:${lineNumber}`, name: `lane${lane}`, letters, classicLane: lane };
    }
  }
  if (traceErrors.length)
    warn(`left out ${formatCount(traceErrors.length, 'failed trace')}; the first is ${traceErrors[0].message}`);
}

/** Yields each read with its lane on the sample sheet. */
export function* readReads(inputs: ReadFile[], samples: Sample[], warn: Warn): Generator<Read> {
  const names = indexLanesByName(samples);
  for (const { location, name, description = '', letters, recordedLane, classicLane, isFailed } of readNamedReads(
    inputs,
    warn,
  )) {
    if (isFailed) continue;
    if (classicLane !== undefined) yield { location, lane: classicLane, letters, isClassic: true };
    else {
      const lane = addErrorContext(location, () =>
        resolveLane(DECLARED_LANE.exec(description)?.[0] ?? name, names, recordedLane),
      );
      yield { location, lane, letters: maskAmbiguityCodes(letters) };
    }
  }
}

function indexLanesByName(samples: Sample[]): LanesByName {
  const names: LanesByName = new Map();
  for (const { lane, plasmid, primer, readName } of samples) {
    const keys = readName ? [readName] : plasmid ? [plasmid, `${plasmid}_${primer}`] : [];
    for (const key of keys.map(normalizeName)) names.set(key, (names.get(key) ?? new Set<number>()).add(lane));
  }
  return names;
}

const DECLARED_LANE = /(?<![a-z])lane[\s_=:-]*(\d{1,9})(?!\d)/i;
/** A trailing number after a separator, `sample` or `read`. The 19 of `pUC19` does not match. */
const FINAL_NUMBER = /(?:^|_|sample|read)(\d{1,9})$/;

function resolveLane(name: string, names: LanesByName, recordedLane?: number): number {
  const lanes = names.get(normalizeName(name));
  if (lanes?.size === 1) return [...lanes][0];
  const digits = (DECLARED_LANE.exec(name) ?? FINAL_NUMBER.exec(normalizeName(name)))?.[1];
  const lane = digits === undefined ? recordedLane : Number(digits);
  if (lane !== undefined && (digits !== undefined || !lanes)) return lane;
  const message = lanes ? `matches lanes ${[...lanes].join(' and ')}` : 'identifies no lane';
  throw new InputError(
    `the name ${quoteText(name)} ${message}; expected lane7, PLASMID_PRIMER or a read named on the sheet`,
  );
}

function validateRead(read: NamedRead): NamedRead {
  const invalidBase = /[^acgtunxrykmswbdhv]/i.exec(read.letters);
  if (!invalidBase) return read;
  throw new InputError(
    `${read.location}: base ${invalidBase.index + 1} is ${quoteText(invalidBase[0])}; expected a nucleotide code`,
  );
}

/** Replaces IUPAC ambiguity codes such as R and Y, which sites cannot count, by N, and U by T. */
export const maskAmbiguityCodes = (letters: string): string =>
  letters.replace(/[^acgtn]/gi, (code) => ({ u: 't', U: 'T' })[code] ?? 'N');
