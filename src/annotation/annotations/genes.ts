/** Indexes the imported genes by every name that their proteins may have. */

import { InputError, quoteText } from '../../core/errors';
import { isProduct } from '../../core/genes/selection';
import { getIntervalLength, getOverlapLength, type StrandedInterval } from '../../core/interval/interval';
import { parseAttributeLists } from '../../formats/gff/attributes';
import { type Annotation, decodeAnnotationTiles, isMatch } from '../store/annotation-tiles';
import { toContigRegions } from '../store/layout';
import type { Store } from '../store/store';

export interface Gene {
  contig: string;
  /** Sorted by start. A spliced or frameshifted gene has several parts. */
  parts: StrandedInterval[];
  /** Number of bases before the first complete codon. */
  phase: number;
  /** A CDS is preferred to a gene of the same name. */
  isCds?: boolean;
  proteinId?: string;
}

/** Several genes share a name if they encode one protein, as in RefSeq. The value is null if the name is ambiguous. */
export type GenesByName = Map<string, Gene[] | null>;

export const getCodingLength = (parts: StrandedInterval[]): number =>
  parts.reduce((sum, part) => sum + getIntervalLength(part), 0);

const NAME_KEYS = ['ID', 'locus_tag', 'protein_id', 'Parent', 'transcript_id'];
/** Attributes that the parts of one CDS have in common in GFF 3, GTF and GenBank, in order of precedence. */
const GROUPING_KEYS = ['Parent', 'transcript_id', 'ID', 'protein_id', 'locus_tag'];

/** Loads the genes of `types`, or of all types if omitted. Annotations with an E-value or identity are excluded. */
export async function loadGenes(store: Store, types?: string[]): Promise<GenesByName> {
  const allTracks = await store.loadTracks();
  const unknownType = types?.find((type) => !allTracks.some(({ name }) => name === type));
  if (unknownType) throw new InputError(`${store.name}: has no annotations of the type ${quoteText(unknownType)}`);
  const tracks = allTracks.filter(({ name }) => !types || types.includes(name));
  const genes: GenesByName = new Map();
  for await (const batch of store.fetchTiles(toContigRegions(await store.loadContigs()), tracks)) {
    for (const [{ contig }, tilesByTrack] of batch) {
      for (const [i, tiles] of tilesByTrack.entries()) {
        for (const { gene, names } of groupGenes(decodeAnnotationTiles(tiles, tracks[i].name), contig.name)) {
          for (const name of names) registerGene(genes, name, gene);
        }
      }
    }
  }
  return genes;
}

function groupGenes(annotations: Annotation[], contig: string): Iterable<{ gene: Gene; names: string[] }> {
  const entries = new Map<string | Annotation, { gene: Gene; names: string[] }>();
  for (const annotation of annotations.sort((a, b) => a.start - b.start)) {
    const { start, end, strand, featureKey, accession } = annotation;
    if (isMatch(annotation) || !strand || !(isProduct(featureKey) || ['gene', ''].includes(featureKey))) continue;
    const attributes = parseAttributeLists(annotation.attributes);
    const getValues = (keys: string[]): string[] => keys.flatMap((key) => attributes.get(key) ?? []);
    const isCds = featureKey === 'CDS';
    const [groupId, proteinId] = [getValues(GROUPING_KEYS)[0], attributes.get('protein_id')?.[0]];
    const groupKey = isCds && groupId ? `${groupId}\t${proteinId}\t${attributes.get('locus_tag')?.[0]}` : annotation;
    const entry = entries.get(groupKey) ?? { gene: { contig, parts: [], phase: 0, isCds, proteinId }, names: [] };
    entries.set(groupKey, entry);
    if (strand === -1 || !entry.gene.parts.length)
      entry.gene.phase = Number(attributes.get('codon_start')?.[0] ?? 1) - 1;
    entry.gene.parts.push({ start, end, strand });
    entry.names.push(accession, ...getValues(NAME_KEYS));
    // Prodigal identifies gene 7 of contig 3 as 3_7 in GFF, and as CONTIG_7 in its protein FASTA.
    const geneSuffix = /^\d+(_\d+)$/.exec(attributes.get('ID')?.[0] ?? '')?.[1];
    if (geneSuffix) entry.names.push(contig + geneSuffix);
  }
  return entries.values();
}

function registerGene(genes: GenesByName, name: string, gene: Gene): void {
  const existing = genes.get(name);
  if (existing === undefined || (existing && gene.isCds && !existing[0].isCds)) genes.set(name, [gene]);
  else if (existing && existing[0].isCds === gene.isCds) {
    const locationKey = getLocationKey(gene);
    if (existing.some((other) => getLocationKey(other) === locationKey)) return;
    if (existing.every((other) => areCopiesOfProtein(name, gene, other))) existing.push(gene);
    else genes.set(name, null);
  }
}

/** Whether `a` and `b` are separate loci of the protein `name`. Their lengths may differ by a stop codon. */
const areCopiesOfProtein = (name: string, a: Gene, b: Gene): boolean =>
  a.proteinId === name &&
  b.proteinId === name &&
  Math.abs(getCodingLength(a.parts) - getCodingLength(b.parts)) <= 3 &&
  (a.contig !== b.contig || getOverlapLength(a.parts[0], b.parts[0]) <= 0);

const getLocationKey = ({ contig, parts }: Gene): string => JSON.stringify([contig, parts]);
