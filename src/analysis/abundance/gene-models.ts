/** Groups the annotations of one type on one contig into genes, and selects the parts over which each is measured. */

import { transferAnnotations } from '../../annotation/annotations/best-match';
import { type Annotation, isContigRecord, isMatch } from '../../annotation/store/annotation-tiles';
import type { Contig } from '../../annotation/store/contig-table';
import { type Feature, findAttributeValue, isTranscriptType } from '../../core/genes/feature';
import { hasOverlap, type Interval, mergeIntervals } from '../../core/interval/interval';
import { assembleGffFeatures } from '../../formats/gff/features';
import { GffRow } from '../../formats/gff/row';

/**
 * `gene` has a feature key that denotes a gene or a part of one, and `other` any other key. `interval` has neither a key
 * nor a score, as from Prodigal's FASTA file. `hit` has an E-value or an identity.
 */
export type ModelKind = 'gene' | 'other' | 'interval' | 'hit';

export interface GeneModel {
  kind: ModelKind;
  /** The name, description and strand; the range encloses `parts`. */
  annotation: Annotation;
  /** Disjoint and ascending. Undefined if the range of `annotation` is the only part. */
  parts?: Interval[];
  /** The parts to which protein hits map, if they differ from `parts`. */
  codingParts?: Interval[];
  /** The attributes of its other rows. */
  memberAttributes?: string[];
  /** Whether `--annotate` replaced the name with a match's. */
  isRenamed?: boolean;
}

const isGeneRecordType = (type: string): boolean => type.endsWith('gene') || type.endsWith('gene_segment');
const isGeneType = (type: string): boolean =>
  type === 'CDS' || type === 'exon' || type === 'ORF' || isGeneRecordType(type) || isTranscriptType(type);

/** Returns the models in no particular order. Records that stand for the entire contig are omitted. */
export function createGeneModels(annotations: Annotation[], contig: Contig): GeneModel[] {
  const models: GeneModel[] = [];
  const rows: Annotation[] = [];
  for (const annotation of annotations) {
    if (isGeneType(annotation.featureKey)) rows.push(annotation);
    else if (isMatch(annotation)) models.push({ kind: 'hit', annotation });
    else if (!annotation.featureKey) models.push({ kind: 'interval', annotation });
    else if (!isContigRecord(annotation, contig)) rows.push(annotation);
  }
  if (!areUnrelated(rows)) return models.concat(groupFeatures(rows).map((features) => createModel(features, rows)));
  for (const annotation of rows)
    models.push({ kind: getModelKind(annotation, isGeneType(annotation.featureKey)), annotation });
  return models;
}

const getModelKind = (row: Annotation, isGene: boolean): ModelKind =>
  isMatch(row) ? 'hit' : isGene ? 'gene' : 'other';

const LINKING_ATTRIBUTE = /Parent|locus_tag|_id|gene=|part=/;

/** A fast test for the usual output of a prokaryotic gene caller: rows of one key, each with its own `ID`. */
function areUnrelated(rows: Annotation[]): boolean {
  if (rows.length < 2) return true;
  const identifiers = new Set<string>();
  for (const { featureKey, attributes } of rows) {
    if (featureKey !== rows[0].featureKey || !attributes.startsWith('ID=') || LINKING_ATTRIBUTE.test(attributes))
      return false;
    identifiers.add(attributes.slice(0, attributes.indexOf(';') >>> 0));
  }
  return identifiers.size === rows.length;
}

/** Returns the features of each gene, the top-level one first. A feature's `lineNumber` is its index in `rows`. */
function groupFeatures(rows: Annotation[]): Feature[][] {
  const codonTypes = new Set<string>();
  const gffRows = rows.map(
    ({ featureKey: type, start, end, strand, attributes }, index) =>
      new GffRow(
        { sequence: '', source: '', type, start, end, strand, score: '.', phase: undefined, attributes },
        index,
        codonTypes,
      ),
  );
  const families = Map.groupBy<Feature, Feature>(assembleGffFeatures(gffRows), findTopLevelFeature);
  const clustersByKey = new Map<string, { extent: Interval; features: Feature[] }[]>();
  const groups: Feature[][] = [];
  let previousGroup: Feature[] | undefined;
  // Top-level features with one key are one gene: GenBank has no Parent, and an import with -p CDS has no gene rows.
  for (const [root, family] of families) {
    const members = [root, ...family.filter((feature) => feature !== root)];
    const { key, isUnique } = getGeneKey(root);
    const extent = getExtent(root.parts);
    const clusters = (key !== undefined && clustersByKey.get(key)) || [];
    const isSameGene = ({ extent: otherExtent, features }: (typeof clusters)[number]): boolean =>
      (isUnique || hasOverlap(extent, otherExtent)) &&
      !(root.id && isGeneRecordType(root.type) && isGeneRecordType(features[0].type));
    const cluster = clusters.findLast(isSameGene);
    // The GenBank importer numbers the rows of a join(), which are consecutive.
    const isContinuation = !root.id && /^(?!1\/)\d+\//.test(root.getAttribute('part') ?? '');
    const group: Feature[] = (isContinuation && previousGroup) || cluster?.features || [];
    if (!group.length) groups.push(group);
    group.push(...members);
    if (cluster) cluster.extent = getExtent([cluster.extent, extent]);
    else if (key !== undefined) clustersByKey.set(key, clusters).get(key)?.push({ extent, features: group });
    previousGroup = group;
  }
  return groups;
}

/** A limit on the nesting of features, since `Parent` may form a cycle. */
const MAX_NESTING_DEPTH = 8;

/** Climbs to the gene, but not to an operon or a region that contains it. */
function findTopLevelFeature(feature: Feature): Feature {
  let root = feature;
  for (let depth = 0; root.parent && depth < MAX_NESTING_DEPTH; depth++) {
    if (isGeneRecordType(root.type) || (isGeneType(root.type) && !isGeneType(root.parent.type))) break;
    root = root.parent;
  }
  return root;
}

/** Features with one key must also overlap to be one gene, unless `isUnique`: names and GFF3's tags are repeated. */
function getGeneKey(root: Feature): { key?: string; isUnique: boolean } {
  if (!isGeneType(root.type)) return { isUnique: false };
  const tag = findAttributeValue(root, ['gene_id', 'locus_tag']);
  const name = tag ?? findAttributeValue(root, ['gene']) ?? root.parentId ?? root.getAttribute('protein_id');
  return { key: name && `${root.strand} ${name}`, isUnique: tag !== undefined && !root.getAttribute('ID') };
}

const getExtent = (parts: readonly Interval[]): Interval => ({
  start: parts.reduce((start, part) => Math.min(start, part.start), Infinity),
  end: parts.reduce((end, part) => Math.max(end, part.end), 0),
});

function createModel(features: Feature[], rows: Annotation[]): GeneModel {
  const root = features.find(({ type }) => isGeneRecordType(type)) ?? features[0];
  const selectParts = (isSelected: (feature: Feature) => boolean): Interval[] | undefined => {
    const selected = features.filter(isSelected);
    return selected.length ? mergeIntervals(selected.flatMap(({ parts }) => parts)) : undefined;
  };
  // GenBank gives the exons of a transcript as its location, and has no identifiers.
  const exons = selectParts(
    (feature) =>
      feature.type === 'exon' ||
      (isTranscriptType(feature.type) && (feature.parts.length > 1 || !feature.getAttribute('ID'))),
  );
  const codingParts = selectParts(({ type }) => type === 'CDS');
  const parts = exons ?? codingParts ?? (selectParts(({ type }) => type === root.type) as Interval[]);
  const row = rows[root.lineNumber];
  const memberRows = features.filter((feature) => feature !== root).map(({ lineNumber }) => rows[lineNumber]);
  const { description } = [row, ...memberRows].find(({ accession, description }) => description !== accession) ?? row;
  return {
    kind: getModelKind(
      row,
      features.some(({ type }) => isGeneType(type)),
    ),
    annotation: { ...row, ...getExtent(parts), description },
    parts,
    codingParts,
    memberAttributes: [...new Set(memberRows.map(({ attributes }) => attributes))],
  };
}

/** Names each model after the best match of any of its parts, and gives it the attributes of the matches of all. `allSources` includes suppressed matches. */
export function annotateModels(
  models: GeneModel[],
  sourcesByType: Annotation[][],
  allSources: Annotation[],
  contigLength: number,
): GeneModel[] {
  const targetsByModel = models.map(({ annotation, parts, codingParts }) =>
    (codingParts ?? parts ?? [annotation]).map(({ start, end }) => ({ ...annotation, start, end })),
  );
  const results = transferAnnotations(targetsByModel.flat(), sourcesByType, contigLength, allSources).values();
  return models.map((model, index) => {
    const matches = targetsByModel[index].flatMap((target) => {
      const result = results.next().value as Annotation;
      return result === target ? [] : result;
    });
    if (!matches.length) return model;
    const getEvalue = ({ evalue }: Annotation): number => Number(evalue ?? Number.MAX_VALUE);
    const [best] = matches.sort((a, b) => getEvalue(a) - getEvalue(b));
    const attributes = [...new Set(matches.map((match) => match.attributes))].filter(Boolean).join(';');
    const { start, end } = model.annotation;
    return {
      ...model,
      annotation: { ...best, start, end, attributes },
      isRenamed: best.accession !== model.annotation.accession,
    };
  });
}
