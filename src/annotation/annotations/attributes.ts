/** Column definitions for annotation lists. */

import { getIntervalLength } from '../../core/interval/interval';
import { toStrandSign } from '../../core/interval/strand';
import { formatPercentValue } from '../../formats/farao/decimals';
import type { Annotation } from '../store/annotation-tiles';
import type { Contig } from '../store/store';
import { getAttributeValues } from './qualifiers';

export interface Attribute {
  name: string;
  short: string;
  header: string;
  /** Formats the cell. `rowNumber` is 1-based and restarts on each contig. */
  formatValue(annotation: Annotation, contig: Contig, rowNumber: number): string;
}

const createAttribute = (
  name: string,
  short: string,
  header: string,
  formatValue: Attribute['formatValue'],
): Attribute => ({
  name,
  short,
  header,
  formatValue,
});

export const ATTRIBUTES = [
  createAttribute('number', 'n', '#', (_, __, rowNumber) => String(rowNumber)),
  createAttribute('query', 'q', 'Query', (_, { name }) => name),
  createAttribute('length', 'len', 'Length', (_, { length }) => String(length)),
  createAttribute('gccontent', 'gc', 'GC', (_, { gc }) => formatPercentValue(gc)),
  createAttribute('start', 'start', 'Start', ({ start }) => String(start)),
  createAttribute('end', 'end', 'End', ({ end }) => String(end)),
  createAttribute('accession', 'acc', 'Accession', ({ accession }) => accession),
  createAttribute('description', 'desc', 'Description', ({ description }) => description),
  createAttribute('type', 'type', 'Type', ({ type }) => type),
  createAttribute('identity', 'id', 'Identity', ({ identity }) =>
    identity === undefined ? '' : formatPercentValue(identity),
  ),
  createAttribute('evalue', 'eval', 'E-value', ({ evalue }) => evalue ?? ''),
  createAttribute('overlap', 'over', 'Overlap', (annotation) => String(getIntervalLength(annotation))),
  createAttribute('strand', 'strand', 'Strand', ({ strand }) => toStrandSign(strand)),
  createAttribute('attributes', 'attr', 'Attributes', ({ attributes }) => attributes),
];

const EXCLUDED_FROM_ALL = ['strand', 'attributes'];

/**
 * Returns the columns that `specifier` names, or an empty array. `all` selects the columns of the original FARAO, and
 * `attr=KEY` one GFF attribute.
 */
export function findAttributes(specifier: string): Attribute[] {
  const key = /^\s*attr=(\S+)/i.exec(specifier)?.[1];
  if (key)
    return [createAttribute(specifier, specifier, key, ({ attributes }) => getAttributeValues(attributes, key).join())];
  const lowercaseName = specifier.trim().toLowerCase();
  return ATTRIBUTES.filter(({ name, short }) =>
    lowercaseName === 'all' ? !EXCLUDED_FROM_ALL.includes(name) : lowercaseName === name || lowercaseName === short,
  );
}
