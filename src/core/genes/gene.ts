/** Reduces the features of one sequence to one record for each gene. */

import { getEnclosingInterval, getIntervalLength, getOverlapLength, type Interval } from '../interval/interval';
import type { Strand } from '../interval/strand';
import { type Feature, findAttributeValue, isTranscriptType } from './feature';
import { getFeatureName } from './names';

/** The interval encloses the gene's transcripts and CDS. Its 5′ end is the gene's start. */
export interface Gene extends Interval {
  strand: Strand;
  /** The gene's name, or else an identifier. Empty if it has neither. */
  name: string;
  /** `locus_tag`, or else `gene_id`. May be empty, as may `product`. */
  locusTag: string;
  product: string;
  /** Other identifiers and synonyms. */
  aliases: string[];
}

const LOCUS_KEYS = ['locus_tag', 'gene_id'];
const ALIAS_KEYS = ['ID', 'old_locus_tag', 'gene_synonym', 'protein_id', 'transcript_id'];
/** Limits the walk through `parent`, which is cyclic in some invalid files. */
const MAX_ANCESTOR_COUNT = 4;

export const isGeneType = (type: string): boolean =>
  type === 'CDS' || /^(pseudo|\w+_)?gene$/.test(type) || isTranscriptType(type);

function getRootFeature(feature: Feature): Feature {
  let root = feature;
  for (let i = 0; i < MAX_ANCESTOR_COUNT && root.parent && isGeneType(root.parent.type); i++) root = root.parent;
  return root;
}

/** Returns undefined without a strand. Of a trans-spliced feature, only the first part is used. */
function createGene(feature: Feature, root: Feature, circularLength?: number): Gene | undefined {
  const parts = feature.parts.filter((part) => !part.entry);
  const strand = parts[0]?.strand;
  if (!strand) return undefined;
  const [first, last] = [parts[0], parts[parts.length - 1]];
  let [{ start }, { end }] = strand > 0 ? [first, last] : [last, first];
  if (parts.some((part) => part.strand !== strand) || (end < start && !circularLength)) ({ start, end } = first);
  else if (end < start) end += circularLength ?? 0;
  return {
    start,
    end,
    strand,
    name: getFeatureName(root) || getFeatureName(feature),
    locusTag: findAttributeValue(root, LOCUS_KEYS) ?? findAttributeValue(feature, LOCUS_KEYS) ?? '',
    product: findAttributeValue(feature, ['product', 'description']) ?? '',
    aliases: ALIAS_KEYS.flatMap((key) => feature.getAttribute(key)?.split(/[;,] */) ?? []),
  };
}

/** Whether `a` and `b` are on one strand and share at least one base, and at least `minFraction` of the shorter. */
function isOverlapping(a: Gene, b: Gene, minFraction: number): boolean {
  const minLength = minFraction * Math.min(getIntervalLength(a), getIntervalLength(b));
  return a.strand === b.strand && getOverlapLength(a, b) >= Math.max(1, minLength);
}

function mergeGene(target: Gene, gene: Gene): void {
  Object.assign(target, getEnclosingInterval(target, gene));
  if (target.name === target.locusTag && gene.name) target.name = gene.name;
  target.locusTag ||= gene.locusTag;
  target.product ||= gene.product;
  target.aliases.push(...gene.aliases);
  if (gene.locusTag && gene.locusTag !== target.locusTag) target.aliases.push(gene.locusTag);
}

/**
 * Returns the genes in the order of `features`. Features on one strand are merged if they share an identifier and a
 * base, or a name and half of the shorter's bases. A feature with neither is merged with the previous or next if one
 * contains the other. A feature with no type, as in BED, is a gene.
 */
export function listGenes(features: readonly Feature[], circularLength?: number): Gene[] {
  const genes: Gene[] = [];
  const [genesByIdentifier, genesByName] = [new Map<string, Gene>(), new Map<string, Gene>()];
  for (const feature of features) {
    if (feature.type && !isGeneType(feature.type)) continue;
    const root = getRootFeature(feature);
    const gene = createGene(feature, root, circularLength);
    if (!gene) continue;
    const identifier = gene.locusTag || (root.parentId ?? root.id ?? gene.name);
    const lastGene = genes.at(-1);
    const candidates = [
      [genesByIdentifier.get(identifier), 0],
      [genesByName.get(gene.name), 1 / 2],
      [gene.name && lastGene?.name ? undefined : lastGene, 1],
    ] as const;
    const [target] = candidates.find(([other, minFraction]) => other && isOverlapping(other, gene, minFraction)) ?? [];
    if (target) mergeGene(target, gene);
    else genes.push(gene);
    if (identifier) genesByIdentifier.set(identifier, target ?? gene);
    if (gene.name) genesByName.set(gene.name, target ?? gene);
  }
  return genes;
}
