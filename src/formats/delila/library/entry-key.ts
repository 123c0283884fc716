/** Derives a piece's name, organism, topology and length from a database entry, by the original dbbk's rules. */

import type { Warn } from '../../../core/errors';
import type { TextReader } from '../../../io/text-reader';
import type { SequenceEntry } from '../../genbank/entry';
import { formatOrganismName, toLibraryName, UNKNOWN_ORGANISM } from '../inst/names';

export interface EntryKey {
  name: string;
  organism: string;
  circular: boolean;
  length: number;
}

export interface EntryKeyOptions {
  organism: string | undefined;
  topology: 'linear' | 'circular' | undefined;
  /** The input is the classic `db` file. The original rejects FASTA there; we do so only if it names no organism. */
  isClassicDb: boolean;
  /** Whether to follow the original, which writes `a` for an ambiguous base and misses some circular topologies. */
  isClassic: boolean;
}

/** Reports on one entry. `text` is appended to the prefix `entry NAME`. */
interface EntryReporter {
  warn(text: string): void;
  reject(text: string): never;
}

export function createEntryReporter(
  { name, lineNumber }: SequenceEntry,
  reader: TextReader,
  warn: Warn,
): EntryReporter {
  return {
    warn: (text) => warn(`${reader.name}:${lineNumber}: entry ${name} ${text}`),
    reject: (text) => reader.fail(`entry ${name} ${text}`, lineNumber),
  };
}

export function createEntryKey(
  entry: SequenceEntry,
  { organism, topology, isClassicDb, isClassic }: EntryKeyOptions,
  reporter: EntryReporter,
): EntryKey {
  if (!organism && /\s$/.test(entry.organism ?? ''))
    reporter.warn('has blanks after its organism, which become hyphens in the name');
  return {
    name: toLibraryName(entry.name),
    organism: organism ?? formatOrganismName(entry) ?? getFallbackOrganism(entry, isClassicDb, reporter),
    circular: topology ? topology === 'circular' : isClassic ? isCircular(entry, reporter) : entry.circular,
    length: entry.length,
  };
}

function getFallbackOrganism(
  { name, format, hasBaseCount }: SequenceEntry,
  isClassicDb: boolean,
  reporter: EntryReporter,
): string {
  if (format === 'FASTA' && !isClassicDb) return UNKNOWN_ORGANISM;
  if (!hasBaseCount) reporter.reject('names no organism; expected one, or --organism NAME');
  reporter.warn('names no organism, so its own name is used');
  return toLibraryName(name);
}

/** Like the original, detects circular topology only in the third word after the length on a LOCUS line. */
function isCircular({ format, circular, locusWords }: SequenceEntry, reporter: EntryReporter): boolean {
  if (locusWords && locusWords.length < 3)
    reporter.reject('has a short LOCUS line; expected a molecule type and a topology');
  const isDetected = locusWords ? locusWords[2].startsWith('c') : circular && format !== 'EMBL';
  if (circular && !isDetected) reporter.warn('is written as linear; --topology circular overrides this');
  return isDetected;
}
