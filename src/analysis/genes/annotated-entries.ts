/**
 * Reads entries and their features from GenBank, EMBL, INSDSeq XML, GFF3 or GTF, and assigns their Delila library
 * names.
 */

import { formatCount, type Warn } from '../../core/errors';
import type { AnnotatedEntry } from '../../core/genes/entry';
import { resolveSequenceNames } from '../../core/sequence/name-resolver';
import { UniqueNames } from '../../formats/delila/book/unique-names';
import { formatOrganismName, toLibraryName, UNKNOWN_ORGANISM } from '../../formats/delila/inst/names';
import type { SequenceEntry } from '../../formats/genbank/entry';
import { assembleGffFeatures, readGffRowsBySequence } from '../../formats/gff/features';
import type { GffRow } from '../../formats/gff/row';
import { readEntries } from '../../formats/sequence/database';
import { readDatabaseRecords } from '../../formats/sequence/database-records';
import { detectTextFormat, rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';

export interface AnnotationOptions {
  /** The sequences that a GFF file describes. */
  genome?: TextReader;
  /** For feature tables: rejects an entry without an organism, as dbbk does, and marks each entry as classic. */
  isClassic?: boolean;
  warn: Warn;
}

type EntryHeader = Pick<SequenceEntry, 'name' | 'format' | 'organism' | 'hasBaseCount'>;
type EntryNames = Pick<AnnotatedEntry, 'name' | 'piece' | 'organism' | 'chromosome'>;

const EXPECTED_FORMATS = 'features, as GenBank, EMBL, INSDSeq XML, GFF3 or GTF';

export const isGff = (reader: TextReader): boolean => detectTextFormat(reader.sample()) === 'GFF';

export function readAnnotatedEntries(reader: TextReader, options: AnnotationOptions): Generator<AnnotatedEntry> {
  if (isGff(reader)) return readGffEntries(reader, options);
  rejectOtherFormats(reader, EXPECTED_FORMATS, ['GenBank', 'EMBL', 'XML']);
  return readFeatureTableEntries(reader, options);
}

/** Returns a stateful function that names consecutive entries as dbbk and catal do. */
function createNameAssigner(): (header: EntryHeader) => EntryNames {
  const organisms = new UniqueNames();
  let group = { organism: '', chromosome: '', pieces: new UniqueNames() };
  return (header) => {
    const name = toLibraryName(header.name);
    const chromosome = formatOrganismName(header) ?? (header.hasBaseCount ? name : UNKNOWN_ORGANISM);
    if (chromosome !== group.chromosome)
      group = { organism: organisms.reserveName(chromosome), chromosome, pieces: new UniqueNames() };
    return { name: header.name, piece: group.pieces.reserveName(name), organism: group.organism, chromosome };
  };
}

function* readFeatureTableEntries(reader: TextReader, { isClassic }: AnnotationOptions): Generator<AnnotatedEntry> {
  const assignNames = createNameAssigner();
  for (const entry of readEntries(reader, { features: true, allowsMissingSequence: true })) {
    const { length, circular, features = [], metadataLines: commentLines = [] } = entry;
    if (isClassic && !entry.organism && !entry.hasBaseCount)
      reader.fail(`entry ${entry.name} names no organism; expected one`, entry.lineNumber);
    yield {
      ...assignNames(entry),
      length,
      circularLength: circular ? length : undefined,
      features,
      commentLines,
      isClassic,
    };
  }
}

function* readGffEntries(reader: TextReader, { genome, warn }: AnnotationOptions): Generator<AnnotatedEntry> {
  const unmatchedRows = readGffRowsBySequence(reader);
  const strandedTypes = new Set<string>();
  for (const rows of unmatchedRows.values()) for (const { type, strand } of rows) if (strand) strandedTypes.add(type);
  const assignNames = createNameAssigner();
  const createEntry = (names: EntryNames, rows: GffRow[], length?: number, circular = false): AnnotatedEntry => {
    const circularRow = rows.find((row) => row.isCircular);
    const circularLength = circular || circularRow ? (length ?? circularRow?.end) : undefined;
    const outOfRangeRow = !circularLength && rows.find((row) => row.end > (length ?? Infinity));
    if (outOfRangeRow) {
      const message = `a feature ends at ${outOfRangeRow.end}, but ${names.name} has ${length} bases`;
      reader.fail(`${message}; expected the genome that was annotated`, outOfRangeRow.lineNumber);
    }
    return Object.assign(names, {
      length,
      circularLength,
      features: assembleGffFeatures(rows, circularLength),
      strandedTypes,
      commentLines: [],
    });
  };

  const sequences = genome ?? (reader.skipBlankLines()?.startsWith('>') ? reader : undefined);
  if (!sequences) {
    for (const [name, rows] of unmatchedRows) yield createEntry(assignNames({ name, format: 'FASTA' }), rows);
    return;
  }
  const annotatedCount = unmatchedRows.size;
  const records = Array.from(readDatabaseRecords(sequences), ([header, chunks]) => {
    let length = 0;
    for (const chunk of chunks) length += chunk.length;
    return { names: assignNames(header), length, circular: header.circular };
  });
  const genomeNames = records.map(({ names }) => names.name);
  const getGenomeName = resolveSequenceNames(unmatchedRows.keys(), genomeNames, warn);
  const listedNames = Map.groupBy(unmatchedRows.keys(), getGenomeName);
  for (const { names, length, circular } of records) {
    const matchedNames = listedNames.get(names.name) ?? [];
    const rows = matchedNames.flatMap((name) => unmatchedRows.get(name) ?? []);
    for (const name of matchedNames) unmatchedRows.delete(name);
    if (rows.length) yield createEntry(names, rows, length, circular);
  }
  const [example] = unmatchedRows.keys();
  if (example === undefined) return;
  const message = `${sequences.name} lacks ${formatCount(unmatchedRows.size, 'sequence')} of the features, such as ${example}`;
  if (unmatchedRows.size === annotatedCount) reader.fail(`${message}; expected the same names in both`, 0);
  warn(`${reader.name}: ${message}; those features are skipped`);
}
