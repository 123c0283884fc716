/** The feature table of an INSDSeq or GBSeq entry. */

import { InputError } from '../../core/errors';
import type { Attribute, Feature } from '../../core/genes/feature';
import { loadXmlLibrary } from '../../platform/xml';
import { GenbankFeature } from './feature';

type Element = Record<string, unknown> | undefined;

interface EntryContext {
  /** The file name. */
  name: string;
  /** The number of the entry's first line. */
  lineNumber: number;
  circularLength?: number;
}

/** `table` is the content of the entry's feature-table element, and `entryTag` is INSDSeq or GBSeq. */
export function parseInsdseqFeatures(table: string, entryTag: string, context: EntryContext): Feature[] {
  const { name, lineNumber, circularLength } = context;
  const [featureTag, qualifierTag] = ['Feature', 'Qualifier'].map((kind) => entryTag.replace('Seq', kind));
  const isArray = (tag: string): boolean => tag === featureTag || tag === qualifierTag;
  let root: Element;
  try {
    root = new (loadXmlLibrary().XMLParser)({ parseTagValue: false, htmlEntities: true, isArray }).parse(table);
  } catch {
    throw new InputError(
      `${name}:${lineNumber}: a feature table is not well-formed XML; expected every tag to be closed`,
    );
  }
  const tableContext = { fileName: name, circularLength };
  return getChildren(root, featureTag).map((feature) => {
    const qualifiers = getChildren(feature?.[`${featureTag}_quals`] as Element, qualifierTag);
    const location = getChildText(feature, `${featureTag}_location`);
    const attributes = qualifiers.map(
      (element): Attribute => [
        getChildText(element, `${qualifierTag}_name`),
        getChildText(element, `${qualifierTag}_value`),
      ],
    );
    const type = getChildText(feature, `${featureTag}_key`);
    return new GenbankFeature(type, location, attributes, lineNumber, tableContext);
  });
}

const getChildren = (parent: Element, tag: string): Element[] => (parent?.[tag] as Element[] | undefined) ?? [];

function getChildText(parent: Element, tag: string): string {
  const value = parent?.[tag];
  return typeof value === 'string' ? value : '';
}
