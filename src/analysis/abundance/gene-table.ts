/** The genes, hits and other annotations of a run: which are rows, which define the totals, and their labels. */

import { getAttributeValues } from '../../annotation/annotations/qualifiers';
import { type Contig, type ContigTable, NO_CONTIG } from '../../annotation/store/contig-table';
import { compareBytes } from '../../annotation/text';
import { formatCount, type Reporter } from '../../core/errors';
import { filterIndexes, IntList } from '../../core/util/int-list';
import { FeatureSet, sortIndexesByKey } from './feature-set';
import type { GeneModel, ModelKind } from './gene-models';
import { TextColumn } from './text-column';

/** Bits of `GeneTable.flags`. */
const ROW = 1;
const UNFILTERED = 2;
const RENAMED = 4;
const KIND_FLAGS: Record<ModelKind, number> = { gene: 8, other: 16, interval: 32, hit: 64 };

export interface ModelRole {
  /** The model passes the filters. */
  isRow: boolean;
  /** The model belongs to the annotations as they are without filters. */
  isUnfiltered: boolean;
}

export const BUILT_IN_GROUP_KEYS = ['accession', 'description', 'type'];

/** All arrays are indexed by feature. */
export class GeneTable {
  readonly features = new FeatureSet();
  /** IDs in `contigs`. */
  readonly contigIds = new IntList();
  readonly starts = new IntList();
  readonly ends = new IntList();
  readonly accessions = new TextColumn();
  readonly descriptions = new TextColumn();
  /** Indexes into `typeNames`. */
  readonly typeIds = new IntList();
  readonly typeNames: string[] = [];
  /** The values of `attributeKey`, if that is given. */
  readonly attributeValues: string[][] = [];
  /** The features that are rows, in output order. Set by `finish`. */
  rows: Int32Array = new Int32Array(0);
  private readonly flags = new IntList();
  /** By type ID: whether the type has a gene. */
  private readonly isGeneType: boolean[] = [];

  /** `contigs` are those of the annotations. With `showsFeatureKey`, a row's type is its feature key. */
  constructor(
    readonly contigs: ContigTable,
    private readonly attributeKey?: string,
    private readonly showsFeatureKey = false,
  ) {}

  /** Adds the models of `contig`, whose ID in the coverage is `coverageContig`. With NO_CONTIG, they have no parts. */
  addModels(models: GeneModel[], contig: Contig, coverageContig: number, { isRow, isUnfiltered }: ModelRole): void {
    const { features, attributeKey } = this;
    const roleFlags = (isRow ? ROW : 0) | (isUnfiltered ? UNFILTERED : 0);
    for (const model of models.length > 1 ? models.sort(compareModels) : models) {
      const { annotation, kind } = model;
      if (coverageContig !== NO_CONTIG)
        features.addCircularParts(coverageContig, contig.length, model.parts ?? [annotation]);
      features.finishFeature(annotation.strand ?? 0, false);
      this.flags.push(roleFlags | KIND_FLAGS[kind] | (model.isRenamed ? RENAMED : 0));
      this.contigIds.push(contig.id);
      this.starts.push(annotation.start);
      this.ends.push(annotation.end);
      this.accessions.push(annotation.accession);
      this.descriptions.push(annotation.description);
      const typeId = this.resolveType(this.showsFeatureKey ? annotation.featureKey : annotation.type);
      this.typeIds.push(typeId);
      if (attributeKey !== undefined) this.attributeValues.push(isRow ? findModelValues(model, attributeKey) : []);
      if (kind === 'gene') this.isGeneType[typeId] = true;
    }
  }

  /** Selects the rows and the reference genes. Call after the last `addModels`. */
  finish({ log }: Reporter): void {
    const flags = this.flags.values;
    const { indexes } = sortIndexesByKey(this.contigIds, this.contigs.count);
    const isOmitted = (feature: number): boolean =>
      (flags[feature] & KIND_FLAGS.other) > 0 &&
      (this.showsFeatureKey ? this.isGeneType.length > 0 : this.isGeneType[this.typeIds.values[feature]]);
    const candidates = filterIndexes(indexes, (feature) => (flags[feature] & ROW) > 0);
    this.rows = filterIndexes(candidates, (feature) => !isOmitted(feature));
    const omittedCount = candidates.length - this.rows.length;
    if (omittedCount)
      log(`left out ${formatCount(omittedCount, 'feature')} of the gene file that are no part of a gene`);
    this.markReferences(filterIndexes(indexes, (feature) => (flags[feature] & UNFILTERED) > 0));
    this.makeGeneNamesUnique();
  }

  private resolveType(name: string): number {
    const id = this.typeNames.indexOf(name);
    return id < 0 ? this.typeNames.push(name) - 1 : id;
  }

  /** The genes are the references, or all annotations if there is no gene. A gene imported as two types counts once. */
  private markReferences(candidates: Int32Array): void {
    const flags = this.flags.values;
    const genes = filterIndexes(
      candidates,
      (feature) => (flags[feature] & (KIND_FLAGS.gene | KIND_FLAGS.interval)) > 0,
    );
    let previous = -1;
    for (const feature of genes.length ? genes : candidates) {
      const isCopy =
        previous >= 0 &&
        !this.showsFeatureKey &&
        this.typeIds.values[feature] !== this.typeIds.values[previous] &&
        [this.contigIds, this.starts, this.ends, this.features.strands].every(
          ({ values }) => values[feature] === values[previous],
        );
      if (isCopy) continue;
      this.features.isReference.values[feature] = 1;
      previous = feature;
    }
  }

  /** Appends `@CONTIG:START` to the name of each gene that shares it with another, and a number if that is not enough. */
  private makeGeneNamesUnique(): void {
    const { accessions } = this;
    const flags = this.flags.values;
    const genes = filterIndexes(
      this.rows,
      (feature) => (flags[feature] & (KIND_FLAGS.gene | RENAMED)) === KIND_FLAGS.gene,
    );
    const countByName = new Map<string, number>();
    for (const feature of accessions.findDuplicates(genes)) {
      const contigName = this.contigs.getContig(this.contigIds.values[feature]).name;
      const name = `${accessions.getText(feature)}@${contigName}:${this.starts.values[feature]}`;
      const count = (countByName.get(name) ?? 0) + 1;
      countByName.set(name, count);
      accessions.setText(feature, count > 1 ? `${name}.${count}` : name);
    }
  }
}

const compareModels = ({ annotation: a }: GeneModel, { annotation: b }: GeneModel): number =>
  a.start - b.start || a.end - b.end || compareBytes(a.type, b.type) || compareBytes(a.accession, b.accession);

/** The keys that name a row rather than describe its gene. A gene has only those of its top-level row. */
const IDENTIFIER_KEY = /^(id|name)$/i;

function findModelValues({ annotation, memberAttributes = [] }: GeneModel, key: string): string[] {
  const values = getAttributeValues(annotation.attributes, key);
  if (!memberAttributes.length || (values.length && IDENTIFIER_KEY.test(key))) return values;
  return [...new Set(values.concat(...memberAttributes.map((attributes) => getAttributeValues(attributes, key))))];
}
