/** INSDSeq XML, and NCBI's GBSeq, which differs only in the prefix of its tags. */

import type { TextReader } from '../../io/text-reader';
import { loadXmlLibrary } from '../../platform/xml';
import { createEntryFromLetters, type EntryOptions, type SequenceEntry } from './entry';
import { parseInsdseqFeatures } from './insdseq-features';

const RECORD_START = /<(INSDSeq|GBSeq)(\s[^<>]*)?>/;
const MAX_RECORD_LENGTH = 400 * 2 ** 20;

export function looksLikeXml(sample: string): boolean {
  return /^\s*<[?!a-zA-Z]/.test(sample);
}

interface XmlRecord {
  tag: string;
  text: string;
  lineNumber: number;
}

/** Yields one entry at a time, so that memory use is independent of the file size. */
export function* readInsdseq(reader: TextReader, options: EntryOptions = {}): Generator<SequenceEntry> {
  for (const record of readXmlRecords(reader)) yield toEntry(record, reader, options);
}

/** Text between records is discarded unparsed, so a DOCTYPE cannot define entities. */
function* readXmlRecords(reader: TextReader): Generator<XmlRecord> {
  let record: XmlRecord | undefined;
  let isSetOpen = false;
  for (let line of reader) {
    while (line) {
      if (!record) {
        const start = RECORD_START.exec(line);
        const setTags = line.slice(0, start?.index).match(/<\/?(INSD|GB)Set\b/g);
        if (setTags) isSetOpen = setTags.at(-1)?.[1] !== '/';
        if (!start) break;
        record = { tag: start[1], text: '', lineNumber: reader.lineNumber };
        line = line.slice(start.index);
      }
      const closingTag = `</${record.tag}>`;
      const end = line.indexOf(closingTag);
      const consumedLength = end < 0 ? line.length : end + closingTag.length;
      if (record.text.length + consumedLength > MAX_RECORD_LENGTH)
        reader.fail('an entry is over 400 MiB, which is the limit');
      record.text += `${line.slice(0, consumedLength)}\n`;
      line = line.slice(consumedLength);
      if (end < 0) break;
      yield record;
      record = undefined;
    }
  }
  if (record || isSetOpen)
    reader.fail(`the XML is cut off; expected ${record ? `</${record.tag}>` : 'its closing tag'}`);
}

function toEntry(record: XmlRecord, reader: TextReader, options: EntryOptions): SequenceEntry {
  const fail = (message: string): never => reader.fail(message, record.lineNumber);
  const getField = parseFields(record, fail);
  const accession = getField('accession-version') ?? getField('primary-accession');
  const name = accession ?? getField('locus') ?? fail('an entry has no name; expected an accession');
  if (getField('moltype') === 'AA') fail(`entry ${name} is a protein; expected DNA or RNA`);
  const header = {
    format: 'INSDSeq' as const,
    name: name.replace(/\s+/g, '_'),
    organism: getField('organism'),
    circular: getField('topology')?.toLowerCase() === 'circular',
    lineNumber: record.lineNumber,
  };
  const letters = getField('sequence') ?? '';
  const entry: SequenceEntry =
    !letters && options.allowsMissingSequence
      ? { ...header, length: Number(getField('length') ?? 0), lines: [] }
      : createEntryFromLetters(reader, letters, header);
  const length = Number(getField('length') ?? entry.length);
  if (length !== entry.length) fail(`entry ${name} has ${entry.length} bases; expected its declared length, ${length}`);
  if (!options.features) return entry;
  const context = {
    name: reader.name,
    lineNumber: record.lineNumber,
    circularLength: entry.circular ? length : undefined,
  };
  const metadataLines = ['definition', 'comment', 'references'].map((part) => getField(part) ?? '');
  return {
    ...entry,
    metadataLines,
    features: parseInsdseqFeatures(getField('feature-table') ?? '', record.tag, context),
  };
}

/** Returns a function that looks up the text of a child element by its tag suffix, such as `organism`. */
function parseFields({ tag, text }: XmlRecord, fail: (message: string) => never): (name: string) => string | undefined {
  const { XMLParser } = loadXmlLibrary();
  if (text.includes('<!DOCTYPE')) fail('found a DOCTYPE inside an entry; expected it only at the top of the file');
  if (RECORD_START.test(text.slice(1))) fail(`an entry is cut off; expected </${tag}> before the next`);
  const stopNodes = ['feature-table', 'references', 'sequence'].map((name) => `${tag}.${tag}_${name}`);
  let children: Record<string, unknown> | undefined;
  try {
    children = new XMLParser({ parseTagValue: false, htmlEntities: true, stopNodes }).parse(text)[tag];
  } catch {
    fail('an entry is not well-formed XML; expected every tag to be closed');
  }
  return (name) => {
    const value = children?.[`${tag}_${name}`];
    if (typeof value === 'object') fail(`${tag}_${name} is repeated or has child elements; expected one text value`);
    return typeof value === 'string' && value ? value.replace(/[\r\n]+\s*/g, ' ') : undefined;
  };
}
