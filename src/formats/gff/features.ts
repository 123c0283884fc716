/** Groups the rows of GFF and GTF: the rows of one CDS, or the exons of one transcript, form one feature. */

import {
  type Attribute,
  type Feature,
  type FeaturePart,
  type Flanks,
  isTranscriptType,
  type SequenceFeature,
} from '../../core/genes/feature';
import { isSplicedBetween } from '../../core/genes/splice-sites';
import type { Strand } from '../../core/interval/strand';
import type { TextReader } from '../../io/text-reader';
import { CodonRowIndex, type CodonRows, classifyCodonRows, groupAnonymousCdsRows, groupCdsRows } from './coding-rows';
import { sortInTranscriptionOrder } from './part-order';
import { clipPartsAtOrigin, createCdsParts, createParts, splitPartsAtOrigin } from './parts';
import { type GffRow, isCodonRow, readGffRows } from './row';
import { createKeyResolver } from './transcript-keys';

interface Topology {
  /** The length at which parts are split. */
  circularLength?: number;
  /** The length by which parts are ordered: `circularLength`, or else the end of a row with `Is_circular=true`. */
  originPosition?: number;
}

/** Holds only references to its rows. `source` is the row that provides the attributes. */
class GffFeature implements SequenceFeature {
  id: string | undefined;
  parentId: string | undefined;
  parent: Feature | undefined;
  flanks: Flanks | undefined;
  codons: CodonRows | undefined;

  /** `rows` is undefined if `source` is the only part. */
  constructor(
    readonly type: string,
    readonly source: GffRow,
    private readonly rows: readonly GffRow[] | undefined,
    private readonly topology: Topology,
  ) {
    this.id = source.id;
    this.parentId = source.parentId;
  }

  get sequence(): string {
    return this.source.sequence;
  }

  get lineNumber(): number {
    return this.source.lineNumber;
  }

  get summit(): number | undefined {
    return this.source.summit;
  }

  get strand(): Strand | undefined {
    return this.parts[0].strand;
  }

  get parts(): FeaturePart[] {
    const rows = this.rows ?? [this.source];
    const { circularLength, originPosition } = this.topology;
    const parts = this.codons ? createCdsParts(rows, this.codons, originPosition) : createParts(rows, originPosition);
    return circularLength ? splitPartsAtOrigin(parts, circularLength) : clipPartsAtOrigin(parts);
  }

  get attributes(): Attribute[] {
    return this.source.attributes;
  }

  getAttribute(key: string): string | undefined {
    return this.source.getAttribute(key);
  }
}

/** Reads all rows, by sequence name in order of first occurrence. */
export const readGffRowsBySequence = (reader: TextReader): Map<string, GffRow[]> =>
  Map.groupBy(readGffRows(reader), (row) => row.sequence);

/** Reads the features of all sequences in file order. A part may end beyond the length of a circular sequence. */
export function readGffFeatures(reader: TextReader): SequenceFeature[] {
  const features = [...readGffRowsBySequence(reader).values()].flatMap((rows) => assembleGffFeatures(rows));
  return features.sort(compareLineNumbers);
}

/**
 * `rows` belong to one sequence, of `circularLength` bases if it is circular. Features are ordered by their first row.
 */
export function assembleGffFeatures(rows: readonly GffRow[], circularLength?: number): SequenceFeature[] {
  const topology = { circularLength, originPosition: circularLength ?? rows.find((row) => row.isCircular)?.end };
  const resolveKey = createKeyResolver(rows);
  const getOwnKey = (row: GffRow): string | undefined => row.id && resolveKey(row.id, row);
  const getParentKeys = (row: GffRow): string[] => row.parentIds.map((id) => resolveKey(id, row));
  const rowsByKey = groupByKeys(rows, (row) => (row.id === undefined ? [] : [resolveKey(row.id, row)]));
  const children = groupByKeys(rows, getParentKeys);
  const getChildren = (key: string | undefined, type: string): GffRow[] =>
    (key === undefined ? [] : (children.get(key) ?? [])).filter((row) => row.type === type);
  const features: GffFeature[] = [];
  const featuresByKey = new Map<string, GffFeature>();

  function addFeature(type: string, source: GffRow, partRows?: readonly GffRow[]): GffFeature {
    const feature = new GffFeature(type, source, partRows, topology);
    features.push(feature);
    for (const row of partRows?.[0] === source ? partRows : [source]) {
      const key = getOwnKey(row);
      if (key !== undefined && rowsByKey.get(key)?.[0] === row) featuresByKey.set(key, feature);
    }
    return feature;
  }

  // A codon row without a sibling CDS belongs to the CDS at whose end it lies.
  const hasSiblingCds = (row: GffRow): boolean =>
    getParentKeys(row).some((key) => children.get(key)?.some(({ type }) => type === 'CDS'));
  const unassignedCodons = new CodonRowIndex(rows.filter((row) => isCodonRow(row) && !hasSiblingCds(row)));

  function addCds(cdsRows: GffRow[], siblingCodons: GffRow[] | CodonRowIndex, transcript?: GffRow): void {
    const findAtEnds = (index: CodonRowIndex): GffRow[] =>
      index.isEmpty ? [] : index.findAtEnds(sortInTranscriptionOrder(cdsRows, topology.originPosition));
    const codonRows = Array.isArray(siblingCodons) ? siblingCodons : findAtEnds(siblingCodons);
    const codons = classifyCodonRows(
      cdsRows[0],
      codonRows.length ? codonRows : findAtEnds(unassignedCodons),
      transcript,
    );
    addFeature('CDS', cdsRows[0], cdsRows).codons = codons;
  }

  for (const [parentKey, childRows] of children) {
    const parentRow = rowsByKey.get(parentKey)?.[0];
    const cdsGroups = groupCdsRows(getChildren(parentKey, 'CDS'), parentRow?.type);
    const codonRows = childRows.filter(isCodonRow);
    const siblingCodons = cdsGroups.length > 1 ? new CodonRowIndex(codonRows) : codonRows;
    for (const cdsRows of cdsGroups) addCds(cdsRows, siblingCodons, parentRow);
    const exonRows = getChildren(parentKey, 'exon');
    const exons = sortInTranscriptionOrder(exonRows, topology.originPosition);
    if (exons.length && !parentRow) {
      const [id] = parentKey.split('\t');
      featuresByKey.set(parentKey, Object.assign(addFeature('mRNA', exons[0], exonRows), { id, parentId: undefined }));
    }
    for (const [i, exon] of exons.entries())
      addFeature('exon', exon).flanks = {
        before: i > 0 && isSplicedBetween(exons[i - 1], exon, topology.originPosition),
        after: i < exons.length - 1 && isSplicedBetween(exon, exons[i + 1], topology.originPosition),
      };
  }
  const { anonymousCds = [], other = [] } = Object.groupBy(rows, ({ type, id, parentId }) => {
    if (parentId !== undefined) return type === 'CDS' || type === 'exon' ? 'added' : 'other';
    return type === 'CDS' && id === undefined ? 'anonymousCds' : 'other';
  });
  for (const cdsRows of groupAnonymousCdsRows(anonymousCds)) addCds(cdsRows, []);
  for (const group of groupRowsByKey(other, getOwnKey, rowsByKey)) {
    const [row] = group;
    const exons = isTranscriptType(row.type) ? getChildren(getOwnKey(row), 'exon') : [];
    const isMrna = row.type === 'transcript' && getChildren(getOwnKey(row), 'CDS').length > 0;
    if (row.type === 'CDS') addCds(group, []);
    else addFeature(isMrna ? 'mRNA' : row.type, row, exons.length ? exons : group.length > 1 ? group : undefined);
  }
  for (const feature of features)
    if (feature.parentId !== undefined)
      feature.parent = featuresByKey.get(resolveKey(feature.parentId, feature.source));
  return features.sort(compareLineNumbers);
}

const compareLineNumbers = (a: Feature, b: Feature): number => a.lineNumber - b.lineNumber;

/**
 * Groups the rows that share a key and a type. Rows that differ in `Name` or `coordinate` stay separate, as identifiers
 * repeat in concatenated files.
 */
function groupRowsByKey(
  rows: readonly GffRow[],
  getKey: (row: GffRow) => string | undefined,
  rowsByKey: Map<string, GffRow[]>,
): Iterable<GffRow[]> {
  return Map.groupBy(rows, (row) => {
    const key = getKey(row);
    return key !== undefined && rowsByKey.get(key)?.length !== 1
      ? `${key}\t${row.type}\t${row.getAttribute('Name')}\t${row.summit}`
      : row;
  }).values();
}

/** Adds each row to the group of every key that `getKeys` returns for it. */
function groupByKeys(rows: readonly GffRow[], getKeys: (row: GffRow) => readonly string[]): Map<string, GffRow[]> {
  const groups = new Map<string, GffRow[]>();
  for (const row of rows) {
    for (const key of getKeys(row)) {
      const group = groups.get(key);
      if (group) group.push(row);
      else groups.set(key, [row]);
    }
  }
  return groups;
}
