/** The names of features, by one rule for every format. */

import { type Feature, findAttributeValue } from './feature';

const GENE_KEYS = ['gene', 'gene_name', 'locus_tag'];
/** These name a gene on its own row, and on any row of GTF. On other rows of GFF3, `Name` is often an accession. */
const GENE_ROW_KEYS = ['Name', 'gene_id'];
const LABEL_KEYS = ['gene', 'gene_name', 'Name', 'label', 'standard_name', 'product', 'locus_tag'];

/** Returns the gene name in the attributes of `feature` itself. */
export function getGeneName(feature: Feature | undefined): string | undefined {
  if (!feature) return undefined;
  const name = findAttributeValue(feature, GENE_KEYS);
  if (name || (feature.type !== 'gene' && findAttributeValue(feature, ['ID', 'Parent']))) return name;
  return findAttributeValue(feature, GENE_ROW_KEYS);
}

const getInheritedGeneName = ({ parent }: Feature): string | undefined =>
  getGeneName(parent) ?? getGeneName(parent?.parent);

/**
 * Returns the gene name of `feature`, its parent or its grandparent; or else its `Name`, its identifier or its parent's.
 * Empty if it has none of these.
 */
export const getFeatureName = (feature: Feature): string =>
  getGeneName(feature) ??
  getInheritedGeneName(feature) ??
  findAttributeValue(feature, ['Name', 'ID']) ??
  feature.id ??
  feature.parentId ??
  '';

/** Returns the text for `feature` in a figure, where a description such as `product` is preferred to an identifier. */
export const getFeatureLabel = (feature: Feature): string =>
  findAttributeValue(feature, LABEL_KEYS) ??
  getInheritedGeneName(feature) ??
  findAttributeValue(feature, ['ID', 'gene_id']) ??
  feature.type;
