/** Reads the XML output of MEME, STREME and DREME, and NestedMICA's XMS. */

import { quoteText } from '../../core/errors';
import { areFrequencies, type CountMatrix } from '../../core/motif/count-matrix';
import type { TextReader } from '../../io/text-reader';
import { loadXmlLibrary } from '../../platform/xml';
import { normalizeCountMatrix, readCount } from './record';

/** Attributes and the `text` are strings, and children are lists. */
type Element = Record<string, unknown>;
/** The (letter ID, frequency) pairs of one motif position. */
type Position = [id: string, frequency: string][];

const XMS_LETTERS: Record<string, string> = { adenine: 'A', cytosine: 'C', guanine: 'G', thymine: 'T' };

export function detectXmlMotifFormat(sample: string): string | undefined {
  if (!/^\s*</.test(sample)) return undefined;
  const program = /<(?:!DOCTYPE\s+)?(meme|streme|dreme)[\s[>]/i.exec(sample)?.[1];
  return program ? `${program.toUpperCase()} XML` : sample.includes('<weightmatrix') ? 'XMS' : undefined;
}

const getAttribute = (element: Element | undefined, name: string): string | undefined =>
  typeof element?.[name] === 'string' ? element[name] : undefined;

const findDescendants = (element: Element, ...path: string[]): Element[] =>
  path.reduce(
    (parents, tag) => parents.flatMap((parent) => (Array.isArray(parent[tag]) ? parent[tag] : [])),
    [element],
  );

/** Parses only the `tag` elements, so that a DOCTYPE cannot define entities and long sequence lists are skipped. */
function* parseElements(text: string, tag: string, reader: TextReader): Generator<Element> {
  const parser = new (loadXmlLibrary().XMLParser)({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    textNodeName: 'text',
    alwaysCreateTextNode: true,
    parseTagValue: false,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  const rejectElement = (): never =>
    reader.fail(`a <${tag}> is truncated or is not well-formed XML; expected every tag to be closed`, 0);
  for (const part of text.split(new RegExp(`(?=<${tag}[\\s>])`))) {
    if (!new RegExp(`^<${tag}[\\s>]`).test(part)) continue;
    const end = part.indexOf(`</${tag}>`);
    if (end < 0 || part.includes('<!DOCTYPE')) rejectElement();
    let parsed: Element = {};
    try {
      parsed = parser.parse(`${part.slice(0, end)}</${tag}>`);
    } catch {
      rejectElement();
    }
    yield* findDescendants(parsed, tag);
  }
}

function extractPositions(motif: Element): Position[] {
  const readChildValues = (parent: Element, tag: string, key: string): Position =>
    findDescendants(parent, tag).map((value) => [getAttribute(value, key) ?? '', getAttribute(value, 'text') ?? '']);
  const readAttributeValues = (position: Element): Position =>
    Object.keys(position).flatMap(
      (id): Position => (id === 'i' || id === 'text' ? [] : [[id, getAttribute(position, id) ?? '']]),
    );
  return [
    ...findDescendants(motif, 'probabilities', 'alphabet_matrix', 'alphabet_array').map((row) =>
      readChildValues(row, 'value', 'letter_id'),
    ),
    ...findDescendants(motif, 'weightmatrix', 'column').map((row) => readChildValues(row, 'weight', 'symbol')),
    ...findDescendants(motif, 'pos').map(readAttributeValues),
  ];
}

export function* readXmlMotifs(reader: TextReader): Generator<CountMatrix> {
  const text = reader.rest();
  if (
    !/<\/(meme|streme|dreme|motifset|motif)>\s*$/i.test(text) ||
    (text.includes('<motifs>') && !text.includes('</motifs>'))
  )
    reader.fail('the XML is truncated; expected every tag to be closed', 0);
  const symbols = new Map(Object.entries(XMS_LETTERS));
  for (const alphabet of parseElements(text, 'alphabet', reader))
    for (const letter of findDescendants(alphabet, 'letter'))
      symbols.set(getAttribute(letter, 'id') ?? '', getAttribute(letter, 'symbol') ?? '');
  for (const motif of parseElements(text, 'motif', reader)) {
    const findAttribute = (...names: string[]): string | undefined =>
      names.map((name) => getAttribute(motif, name)).find(Boolean);
    const name =
      findAttribute('name', 'seq', 'id') ?? getAttribute(findDescendants(motif, 'name')[0], 'text') ?? 'motif';
    const positions = extractPositions(motif);
    const ids = positions[0]?.map(([id]) => id) ?? [];
    const letters = ids.map((id) => symbols.get(id) ?? id);
    const counts = positions.map((position) => ids.map((id) => readCount(reader, new Map(position).get(id) ?? '')));
    if (letters.some((letter) => letter.length !== 1) || !areFrequencies(counts))
      reader.fail(
        `motif ${quoteText(name)} has invalid letters or frequencies; expected frequencies of letters that add up to 1`,
        0,
      );
    const readCountAttribute = (...names: string[]): number => readCount(reader, findAttribute(...names) ?? '0');
    // If STREME omits `nsites`, use the sum of its training and test site counts.
    const siteCount =
      readCountAttribute('nsites', 'sites') ||
      readCountAttribute('train_pos_count') + readCountAttribute('test_pos_count') ||
      undefined;
    yield normalizeCountMatrix(
      reader,
      { name, description: findAttribute('alt') ?? '', letters: letters.join(''), counts },
      siteCount,
    );
  }
}
