/** One row of GFF or GTF as a feature. It keeps column 9 as text, as a genome has millions of rows. */

import type { Attribute, Feature, FeaturePart, SequenceFeature } from '../../core/genes/feature';
import type { Strand } from '../../core/interval/strand';
import { parseInteger, parseReal } from '../../io/numbers';
import type { TextReader } from '../../io/text-reader';
import { decodePercentEscapes, findAttribute, listAttributes, parseAttributeLists } from './attributes';
import { type GffLine, isExportedLine, readGffLines } from './reader';

/** GFF's keys for GenBank's qualifiers, where they differ. */
const GFF_KEYS = new Map([
  ['note', 'Note'],
  ['number', 'exon_number'],
]);
const GENBANK_KEYS = new Map(Array.from(GFF_KEYS, ([genbankKey, gffKey]) => [gffKey, genbankKey]));

/** The types of row that GFF 1 and GFF 2 assign to a transcript by a group name. */
const GROUPED_TYPES = new Set(['CDS', 'exon', 'start_codon', 'stop_codon', 'mRNA', 'transcript']);
/** GFF 1's bare group name, or a GFF 2 class and name such as `Sequence "B0019.1"`. */
const GROUP_NAME =
  /^\s*(?:(?:Sequence|GenePrediction|mRNA)\s+"?([^\s=;"]+)"?\s*(?:;|$)|"?(?!\.\s*$)([^\s=;"]+)"?;?\s*$)/;
const PSEUDO_FLAG = /(?:^|;)\s*pseudo(?:=|\s+"")?\s*(?:;|$)/;

export class GffRow implements SequenceFeature {
  readonly sequence: string;
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly strand: Strand | undefined;
  readonly phase: number | undefined;
  readonly id: string | undefined;
  readonly isGtf: boolean = false;
  /** Set by a reader that resolves `parentId`. */
  parent: Feature | undefined;
  /** Comma-separated in GFF3; one identifier in GTF. */
  private readonly parentList: string | undefined;
  private readonly scoreText: string;
  private readonly column: string;

  constructor(
    line: GffLine,
    readonly lineNumber: number,
    /** The types of codon row that this row's annotation source writes. Complete once the whole file is read. */
    public codonTypes: Set<string>,
  ) {
    const { type, attributes: column } = line;
    this.sequence = decodePercentEscapes(line.sequence);
    this.type = isExportedLine(line) ? line.source : type;
    this.start = line.start;
    this.end = line.end;
    this.strand = line.strand;
    this.phase = line.phase;
    this.scoreText = line.score;
    this.column = column;
    this.id = findAttribute(column, 'ID');
    this.parentList = findAttribute(column, 'Parent');
    const transcript = this.id || this.parentList ? undefined : findTranscriptId(column, type);
    if (transcript === undefined) return;
    this.isGtf = true;
    if (type === 'gene') this.id = findGeneId(column);
    else if (type === 'transcript' || type === 'mRNA') [this.id, this.parentList] = [transcript, findGeneId(column)];
    else this.parentList = transcript;
  }

  get parentIds(): string[] {
    if (this.parentList === undefined) return [];
    return this.isGtf ? [this.parentList] : this.parentList.split(',');
  }

  get parentId(): string | undefined {
    return this.parentIds[0];
  }

  get gtfGeneId(): string | undefined {
    return findGeneId(this.column);
  }

  get score(): number | undefined {
    return this.scoreText === '.' ? undefined : parseReal(this.scoreText);
  }

  /** scan and multiscan write the coordinate of position 0 in the `coordinate` attribute. */
  get summit(): number | undefined {
    const coordinate = findAttribute(this.column, 'coordinate');
    return coordinate === undefined ? undefined : parseInteger(coordinate);
  }

  get isCircular(): boolean {
    return findAttribute(this.column, 'Is_circular')?.toLowerCase() === 'true';
  }

  get parts(): FeaturePart[] {
    return [this.toPart()];
  }

  get attributes(): Attribute[] {
    return listAttributes(this.column).map(([key, value]) => [GENBANK_KEYS.get(key) ?? key, value]);
  }

  getAttribute(key: string): string | undefined {
    if (key === 'pseudo' && this.column.includes(key) && PSEUDO_FLAG.test(this.column)) return '';
    const gffKey = GFF_KEYS.get(key);
    return (gffKey && findAttribute(this.column, gffKey)) ?? findAttribute(this.column, key);
  }

  hasTag(tag: string): boolean {
    return this.column.includes(tag) && parseAttributeLists(this.column).get('tag')?.includes(tag) === true;
  }

  toPart(): FeaturePart {
    const { start, end, strand, phase, score, column } = this;
    // NCBI writes start_range and end_range, and Prodigal partial=10. In both, the start is the lower coordinate.
    const partial = findAttribute(column, 'partial');
    const isStartPartial = partial === '10' || partial === '11' || findAttribute(column, 'start_range') !== undefined;
    const isEndPartial = partial === '01' || partial === '11' || findAttribute(column, 'end_range') !== undefined;
    return { start, end, strand, isStartPartial, isEndPartial, phase, score };
  }
}

export const isCodonRow = ({ type }: { type?: string }): boolean => type === 'start_codon' || type === 'stop_codon';

/** Streams the rows without grouping them. Leaves `reader` positioned at the FASTA section, if there is one. */
export function* readGffRows(reader: TextReader): Generator<GffRow> {
  // GFF3 often merges sources of which only some write codon rows. GTF requires them of every source.
  const gtfCodonTypes = new Set<string>();
  const codonTypesBySource = new Map<string, Set<string>>();
  for (const line of readGffLines(reader)) {
    const row = new GffRow(line, reader.lineNumber, gtfCodonTypes);
    if (!row.isGtf) row.codonTypes = codonTypesBySource.getOrInsertComputed(line.source, () => new Set());
    if (isCodonRow(row)) row.codonTypes.add(row.type);
    yield row;
  }
}

/** Returns the attribute that groups rows into a transcript in GTF, in GFF 2 from WormBase and JGI, or in GFF 1. */
function findTranscriptId(column: string, type: string): string | undefined {
  const id =
    findAttribute(column, 'transcript_id') ??
    findAttribute(column, 'gene_id') ??
    findAttribute(column, 'Transcript') ??
    findAttribute(column, 'CDS');
  if (id) return id;
  const group = GROUPED_TYPES.has(type) && GROUP_NAME.exec(column);
  if (group) return group[1] ?? group[2];
  return (findAttribute(column, 'proteinId') ?? findAttribute(column, 'transcriptId')) && findAttribute(column, 'name');
}

/** In GTF a gene and a transcript may have the same name, so gene identifiers get a prefix. */
function findGeneId(column: string): string | undefined {
  const name = findAttribute(column, 'gene_id');
  return name && `gene ${name}`;
}
