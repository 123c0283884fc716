/** Writes GFF3, with reserved characters percent-encoded in every text field. */

import { toStrandSign } from '../../core/interval/strand';

export const GFF_HEADER = '##gff-version 3\n';

export interface GffRecord {
  sequence: string;
  source: string;
  type: string;
  /** 1-based, inclusive. On a circular sequence `end` may exceed the sequence length. */
  start: number;
  end: number;
  score?: number | string;
  strand?: 1 | -1;
  phase?: 0 | 1 | 2;
  /** Written in key order. Undefined and empty values are omitted; an array becomes a comma-separated list. */
  attributes?: Record<string, string | number | readonly string[] | undefined>;
}

const RESERVED_IN_SEQUENCE_NAME = /[^a-zA-Z0-9.:^*$@!+_?|-]/gu;
const RESERVED_IN_COLUMN = /[\p{Cc}%]/gu;
const RESERVED_IN_ATTRIBUTE = /[\p{Cc}%;=&,]/gu;

function percentEncodeCharacter(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}

const escapeGffSequenceName = (name: string): string => name.replace(RESERVED_IN_SEQUENCE_NAME, percentEncodeCharacter);
const escapeColumn = (text: string): string => text.replace(RESERVED_IN_COLUMN, percentEncodeCharacter) || '.';
const escapeAttribute = (text: string | number): string =>
  String(text).replace(RESERVED_IN_ATTRIBUTE, percentEncodeCharacter);

export function formatGffAttributes(attributes: GffRecord['attributes'] = {}): string {
  const pairs: string[] = [];
  for (const [tag, value = ''] of Object.entries(attributes)) {
    const text = typeof value === 'object' ? value.map(escapeAttribute).join(',') : escapeAttribute(value);
    if (text) pairs.push(`${escapeAttribute(tag)}=${text}`);
  }
  return pairs.join(';') || '.';
}

/** Formats a record as one line, including the newline. */
export function formatGffLine({
  sequence,
  source,
  type,
  start,
  end,
  score,
  strand,
  phase,
  attributes,
}: GffRecord): string {
  const locationColumns = `${escapeGffSequenceName(sequence)}\t${escapeColumn(source)}\t${escapeColumn(type)}\t${start}\t${end}`;
  const sign = strand ? toStrandSign(strand) : '.';
  return `${locationColumns}\t${score ?? '.'}\t${sign}\t${phase ?? '.'}\t${formatGffAttributes(attributes)}\n`;
}
