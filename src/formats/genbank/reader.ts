/** Reads GenBank and EMBL flat files: names, topology, sequence and, optionally, features. */

import { splitFields, type TextReader } from '../../io/text-reader';
import type { EntryOptions, SequenceEntry } from './entry';
import { FeatureTableParser } from './feature-table';

type EntryHeader = Omit<SequenceEntry, 'lines'>;

const ENTRY_START = /^(LOCUS|ID)\s/;

export function looksLikeGenbank(sample: string): boolean {
  return /^(LOCUS|ID)[ \t]/m.test(sample);
}

/**
 * Yields one entry at a time, in either format. Text between entries is skipped.
 *
 *     for (const entry of readGenbank(reader)) console.log(entry.name, entry.circular, [...entry.lines]);
 */
export function* readGenbank(reader: TextReader, options: EntryOptions = {}): Generator<SequenceEntry> {
  for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) {
    if (line.startsWith('ORIGIN')) reader.fail('found a sequence outside any entry; expected a LOCUS line before it');
    if (!ENTRY_START.test(line)) continue;
    const header = (line.startsWith('ID') ? readEmblHeader : readGenbankHeader)(reader, line, options);
    const lines = iterateSequenceLines(reader, header);
    yield { ...header, lines };
    while (!lines.next().done);
  }
}

function readEntryLine(reader: TextReader, name: string): string {
  const line = reader.nextLine();
  if (line === undefined || ENTRY_START.test(line)) reader.fail(`entry ${name} is cut off; expected // at its end`);
  return line;
}

/** Yields lines up to and including the one that starts with `lastKeyword`. */
function* readHeaderLines(
  reader: TextReader,
  name: string,
  lastKeyword: string,
  options: EntryOptions,
): Generator<string> {
  for (;;) {
    if (options.allowsMissingSequence && reader.peekLine()?.startsWith('//')) return;
    const line = readEntryLine(reader, name);
    if (line.startsWith('//'))
      reader.fail(`entry ${name} has no sequence; expected a section that starts ${lastKeyword}`);
    yield line;
    if (line.startsWith(lastKeyword)) return;
  }
}

/** Returns the second field, or undefined if it is `.`, GenBank's placeholder for a missing value. */
function getFirstValue(line: string): string | undefined {
  const word = splitFields(line)[1];
  return word === '.' ? undefined : word;
}

function readGenbankHeader(reader: TextReader, locusLine: string, options: EntryOptions): EntryHeader {
  const { lineNumber } = reader;
  const [, locus, lengthWord, ...locusWords] = splitFields(locusLine);
  const length = reader.integer(lengthWord, 'the length, after the name on the LOCUS line');
  if (locusWords[0] === 'aa') reader.fail(`entry ${locus} is a protein; expected DNA or RNA`);
  const circular = locusWords.some((word) => word.toLowerCase() === 'circular');
  const table = options.features ? new FeatureTableParser(reader, circular ? length : undefined) : undefined;
  const metadataLines = [locusLine];
  let version: string | undefined;
  let accession: string | undefined;
  let organism: string | undefined;
  let hasBaseCount = false;
  let isInTable = false;
  for (const line of readHeaderLines(reader, locus, 'ORIGIN', options)) {
    isInTable &&= !/^\S/.test(line);
    if (isInTable) table?.add(line);
    else if (line.startsWith('FEATURES')) isInTable = true;
    else if (line.startsWith('VERSION')) version ??= getFirstValue(line);
    else if (line.startsWith('ACCESSION')) accession ??= getFirstValue(line);
    else if (line.startsWith('BASE COUNT')) hasBaseCount = true;
    else if (/^\s{1,4}ORGANISM\b/.test(line)) organism ??= readOrganism(reader, line);
    if (table && !isInTable) metadataLines.push(line);
  }
  const name = version ?? accession ?? locus;
  const annotation = table && { features: table.finish(), metadataLines };
  return {
    format: 'GenBank',
    name,
    locus,
    organism,
    circular,
    length,
    locusWords,
    hasBaseCount,
    lineNumber,
    ...annotation,
  };
}

/** A one-word name, such as `unidentified`, is joined with the lineage on the next line. */
function readOrganism(reader: TextReader, line: string): string | undefined {
  const name = line.replace(/^\s*ORGANISM\s*/, '');
  const next = reader.peekLine() ?? '';
  if (!name) return undefined;
  return /[\s_]+[^\s_]/.test(name) || !/^\s/.test(next) ? name : `${name} ${next.trimStart()}`;
}

function readEmblHeader(reader: TextReader, idLine: string, options: EntryOptions): EntryHeader {
  const { lineNumber } = reader;
  const name = splitFields(idLine)[1]?.replaceAll(';', '') || reader.fail('the ID line is empty; expected a name');
  if (/\d AA\.?\s*$|^ID +\S+; PRT;/.test(idLine)) reader.fail(`entry ${name} is a protein; expected DNA or RNA`);
  const circular = /\bcircular\b/i.test(idLine);
  let length = Number(/(\d+) BP\.?\s*$/i.exec(idLine)?.[1] ?? 0);
  const table = options.features ? new FeatureTableParser(reader, circular ? length : undefined) : undefined;
  const metadataLines = [idLine];
  let organism: string | undefined;
  for (const line of readHeaderLines(reader, name, 'SQ', options)) {
    if (line.startsWith('FT')) table?.add(`  ${line.slice(2)}`);
    else if (table) metadataLines.push(line);
    if (/^OS\s/.test(line)) organism ??= line.slice(2).trim() || undefined;
    else if (line.startsWith('SQ')) length = reader.integer(splitFields(line)[2], 'the length, after "SQ   Sequence"');
  }
  const annotation = table && { features: table.finish(), metadataLines };
  return { format: 'EMBL', name, organism, circular, length, lineNumber, ...annotation };
}

/** Not a generator: an early `break` in the caller would close a generator before it consumed the `//` line. */
function iterateSequenceLines(reader: TextReader, { name, format }: EntryHeader): IterableIterator<string> {
  const margin = format === 'EMBL' ? /^\s{1,3}/ : /^\s*\d*/;
  let section: 'sequence' | 'sites' | 'ended' = 'sequence';
  return {
    next() {
      while (section !== 'ended') {
        const line = readEntryLine(reader, name);
        if (line.startsWith('//')) section = 'ended';
        else if (line.startsWith('SITES')) section = 'sites';
        else if (section === 'sequence' && line.trim() && !line.startsWith('XX')) {
          return { done: false, value: line.replace(margin, '') };
        }
      }
      return { done: true, value: undefined };
    },
    [Symbol.iterator]() {
      return this;
    },
  };
}
