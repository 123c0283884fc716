/** Reads BLAST XML (`-outfmt 5`) one `Hit` at a time, in constant memory. */

import type { XMLParser } from 'fast-xml-parser';
import type { Strand } from '../../core/interval/strand';
import type { TextReader } from '../../io/text-reader';
import { loadXmlLibrary } from '../../platform/xml';
import { validateEvalueField } from '../farao/fields';
import { parseFastaHeader } from '../fasta/syntax';
import { computeCoverage } from './table';

interface SequenceLabel {
  name: string;
  description: string;
}

/** A high-scoring segment pair. */
export interface Hsp {
  program: string;
  query: SequenceLabel;
  queryLength: number | undefined;
  subject: SequenceLabel;
  queryFrom: number;
  queryTo: number;
  /** Exactly one of the two frames is negative. */
  strand: Strand;
  identity: number;
  evalue: string;
  bitScore: number | undefined;
  /** In percent. */
  subjectCoverage: number | undefined;
}

type Element = Record<string, unknown>;

const RELEVANT_END_TAG = /<\/(BlastOutput_program|(?:BlastOutput|Iteration)_query-(?:ID|def|len)|Hit|BlastOutput)>/g;
const ALIGNMENT_LINE = /^\s*<(Hsp_(?:qseq|hseq|midline))>[^<]*<\/\1>\s*$/;
const QUERY_PLACEHOLDER = /^(Query_\d+|lcl\|\d+_\d+)$/;
const SUBJECT_PLACEHOLDER = /^(gnl\|BL_ORD_ID\|\d+|Subject_\d+)$/;
const MAX_RECORD_LENGTH = 2 ** 28;
const INCOMPLETE_MESSAGE = "the file does not end with </BlastOutput>; expected a whole document of BLAST's -outfmt 5";

export function* readBlastXml(reader: TextReader): Generator<Hsp> {
  const parser = createXmlParser();
  let [program, queryId, queryDefinition, isComplete] = ['', '', '', false];
  let queryLength: number | undefined;
  for (const [tag, xml] of extractElements(reader)) {
    isComplete = tag === 'BlastOutput' && program !== '';
    if (tag === 'BlastOutput') continue;
    const parsed = parseElement(reader, parser, xml);
    if (tag === 'BlastOutput_program') program = getElementText(parsed, tag);
    else if (tag.endsWith('-ID'))
      [queryId, queryDefinition, queryLength] = [getElementText(parsed, tag), '', undefined];
    else if (tag.endsWith('-len')) queryLength = reader.integer(getElementText(parsed, tag), "the query's length");
    else if (tag.endsWith('-def')) queryDefinition = getElementText(parsed, tag);
    else if (!program || !queryId) reader.fail("a Hit has no program or query; expected BLAST's -outfmt 5");
    else {
      const query = resolveLabel(queryId, queryDefinition, QUERY_PLACEHOLDER);
      yield* parseHsps(reader, parsed.Hit as Element, { program, query, queryLength });
    }
  }
  if (!isComplete) reader.fail(INCOMPLETE_MESSAGE);
}

function createXmlParser(): XMLParser {
  const library = loadXmlLibrary();
  return new library.XMLParser({ parseTagValue: false, htmlEntities: true, isArray: (tag) => tag === 'Hsp' });
}

/** Yields the tag and source text of each relevant element when its end tag is read. */
function* extractElements(reader: TextReader): Generator<[tag: string, xml: string]> {
  let pending = '';
  for (const line of reader) {
    if (ALIGNMENT_LINE.test(line)) continue;
    let consumedLength = 0;
    for (const { 0: endTag, 1: tag, index } of line.matchAll(RELEVANT_END_TAG)) {
      pending += line.slice(consumedLength, index + endTag.length);
      consumedLength = index + endTag.length;
      const start = tag === 'BlastOutput' ? pending.length : pending.lastIndexOf(`<${tag}>`);
      if (start < 0) reader.fail(`found ${endTag} without its start; expected well-formed XML`);
      if (pending.slice(0, start).includes('<Hsp>')) reader.fail('a Hit is not closed; expected well-formed XML');
      yield [tag, pending.slice(start)];
      pending = '';
    }
    pending += `${line.slice(consumedLength)}\n`;
    if (pending.length > MAX_RECORD_LENGTH) reader.fail('a record is over 256 MiB, which is the limit');
  }
  if (pending.trim()) reader.fail(INCOMPLETE_MESSAGE);
}

function parseElement(reader: TextReader, parser: XMLParser, xml: string): Element {
  try {
    if (!xml.includes('<!DOCTYPE')) return parser.parse(xml, true);
  } catch {}
  return reader.fail('the element that ends here is malformed; expected well-formed XML');
}

function getElementText(element: Element, tag: string): string {
  return typeof element[tag] === 'string' ? element[tag] : '';
}

/** If `id` matches `placeholder`, BLAST generated it, and the actual ID is the first word of `definition`. */
function resolveLabel(id: string, definition: string, placeholder: RegExp): SequenceLabel {
  const text = definition === 'No definition line' ? '' : definition;
  const split = parseFastaHeader(`>${text}`);
  return (placeholder.test(id) && text) || split.name === id ? split : { name: id, description: text };
}

function* parseHsps(
  reader: TextReader,
  hit: Element,
  search: Pick<Hsp, 'program' | 'query' | 'queryLength'>,
): Generator<Hsp> {
  const subject = resolveLabel(getElementText(hit, 'Hit_id'), getElementText(hit, 'Hit_def'), SUBJECT_PLACEHOLDER);
  for (const hsp of ((hit.Hit_hsps as Element | undefined)?.Hsp ?? []) as Element[]) {
    const readInteger = (tag: string): number =>
      reader.integer(getElementText(hsp, tag), `${tag} in the Hit that ends here`);
    const isNegative = (tag: string): boolean => tag in hsp && readInteger(tag) < 0;
    const [identityCount, columnCount] = [readInteger('Hsp_identity'), readInteger('Hsp_align-len')];
    if (identityCount < 0 || identityCount > columnCount || !columnCount) {
      reader.fail(`found ${identityCount} identities in ${columnCount} columns; expected an identity of 0 to 100`);
    }
    const readOptional = (element: Element, tag: string): number | undefined =>
      tag in element ? reader.real(getElementText(element, tag), `${tag} in the Hit that ends here`) : undefined;
    const [from, to] = [readOptional(hsp, 'Hsp_hit-from'), readOptional(hsp, 'Hsp_hit-to')];
    yield {
      ...search,
      bitScore: readOptional(hsp, 'Hsp_bit-score'),
      subjectCoverage: from && to && computeCoverage(from, to, readOptional(hit, 'Hit_len')),
      subject,
      queryFrom: readInteger('Hsp_query-from'),
      queryTo: readInteger('Hsp_query-to'),
      strand: isNegative('Hsp_query-frame') === isNegative('Hsp_hit-frame') ? 1 : -1,
      identity: (100 * identityCount) / columnCount,
      evalue: validateEvalueField(reader, getElementText(hsp, 'Hsp_evalue')),
    };
  }
}
