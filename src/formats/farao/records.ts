/** Readers for FARAO's own input formats and for RAST's table. */

import { createStrandedInterval, type StrandedInterval } from '../../core/interval/interval';
import { parseStrandSign } from '../../core/interval/strand';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { parseOptionalScores, parseRangeField, readRecordLine, readTabRecords, splitTabFields } from './fields';

/** A gene, match or read located on a contig. */
export interface ContigRecord extends StrandedInterval {
  contig: string;
  /** The accession, or the read's ID. */
  name: string;
  description?: string;
  /** In percent. */
  identity?: number;
  evalue?: string;
  bitScore?: number;
  /** The percentage of the subject or profile that the match covers. */
  subjectCoverage?: number;
  /** The feature key in the input file, such as `CDS`. */
  featureKey?: string;
  /** In the syntax of GFF column 9. */
  attributes?: string;
  /** Whether the contig is circular, so that an `end` past its length wraps around the origin. */
  isCircular?: boolean;
  /** Line number for error messages, if it differs from the reader's current line. */
  lineNumber?: number;
}

export function* readTextAnnotations(reader: TextReader): Generator<ContigRecord> {
  for (const [contig, range, name] of readTabRecords(reader, 3, 'contig, range and text')) {
    yield { contig, name, ...parseRangeField(reader, range) };
  }
}

export function* readTextReads(reader: TextReader): Generator<ContigRecord> {
  for (const [contig, name, range, identity] of readTabRecords(reader, 3, 'contig, read, range and perhaps identity')) {
    yield { contig, name, ...parseRangeField(reader, range), ...parseOptionalScores(reader, identity) };
  }
}

export function* readRast(reader: TextReader): Generator<ContigRecord> {
  for (const row of readTabRecords(reader, 7, "the columns of RAST's table")) {
    const [contig, name, , , from, to, strand, description] = row;
    if (contig === 'contig_id') continue;
    const span = createStrandedInterval(reader.integer(from, 'the start'), reader.integer(to, 'the stop'));
    yield { contig, name, description, ...span, strand: parseStrandSign(strand) };
  }
}

/** Reads the standard output of a custom parser. */
export function* readParserOutput(reader: TextReader): Generator<ContigRecord> {
  const expectedSyntax = 'CONTIG, a tab and <>RANGE::NAME::DESCRIPTION::::IDENTITY::E-VALUE<>';
  for (let line = readRecordLine(reader); line !== undefined; line = readRecordLine(reader)) {
    const [, contig, payload = ''] = /^([^\t]+)\t<>(.*)<>\s*$/s.exec(line) ?? [];
    const parts = payload.split('::').map((part) => part.trim());
    if (parts.length !== 6 || payload.includes('<>')) reader.fail(`${describeFound(line)}; expected ${expectedSyntax}`);
    const [range, name, description, , identity, evalue] = parts;
    yield {
      contig,
      name,
      description,
      ...parseRangeField(reader, range),
      ...parseOptionalScores(reader, identity, evalue),
    };
  }
}

/** Reads a mapping file of accessions and descriptions. The first line for each accession takes precedence. */
export function readDescriptions(reader: TextReader): Map<string, string> {
  const descriptions = new Map<string, string>();
  for (let line = readRecordLine(reader); line !== undefined; line = readRecordLine(reader)) {
    const [accession, description] = splitTabFields(line);
    if (description !== undefined && !descriptions.has(accession)) descriptions.set(accession, description);
  }
  return descriptions;
}

/** Returns the first word of each line, without a leading `>`. */
export function readIdList(reader: TextReader): string[] {
  const ids: string[] = [];
  for (let line = readRecordLine(reader); line !== undefined; line = readRecordLine(reader)) {
    ids.push(...splitFields(line.replace(/^\s*>/, '')).slice(0, 1));
  }
  return ids;
}
