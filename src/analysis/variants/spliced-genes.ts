/** The genes of an annotation with their splice junctions, for locating sites relative to them. */

import { InputError, type Warn } from '../../core/errors';
import { type ExonRules, extractExonsAndIntrons } from '../../core/genes/exons';
import { isPseudogene } from '../../core/genes/feature';
import { type Gene, listGenes } from '../../core/genes/gene';
import { GeneIndex } from '../../core/genes/gene-index';
import type { NamedInterval } from '../../core/genes/named-interval';
import { collectSpliceSites, type SiteKind } from '../../core/genes/splice-sites';
import { containsPosition, getIntervalLength } from '../../core/interval/interval';
import { floorMod, getRangeWidth, type Range } from '../../core/interval/range';
import type { Strand } from '../../core/interval/strand';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import { WindowScorer } from '../../core/scan/window-scorer';
import { type Bases, UNKNOWN_BASE } from '../../core/sequence/bases';
import type { GenomeRecord } from '../../core/sequence/genome';
import { findPartitionPoint } from '../../core/util/binary-search';
import type { GeneContext } from '../../core/variants/findings';
import type { TextReader } from '../../io/text-reader';
import { readAnnotatedEntries } from '../genes/annotated-entries';
import { FeatureExtractor } from '../genes/feature-extractor';
import { GeneAnnotation } from '../genes/gene-annotation';

export const SITE_KINDS: readonly SiteKind[] = ['donor', 'acceptor'];

const ALL_EXONS: ExonRules = {
  key: 'CDS',
  endExons: true,
  exonFeatures: true,
  intronFeatures: true,
  alternatives: true,
  notes: false,
};

/** `start` is the coordinate of the intron's first base for a donor, and of its last base for an acceptor. */
type Junction = Pick<NamedInterval, 'start' | 'strand'>;

/** Returns the bases at positions `range` of `junction`, 5′ to 3′ on its strand. */
export function readJunctionWindow(
  { bases, first, header }: GenomeRecord,
  { start, strand }: Junction,
  range: Range,
): Bases {
  const window = new Uint8Array(getRangeWidth(range)).fill(UNKNOWN_BASE);
  for (let i = 0; i < window.length; i++) {
    const offset = start - first + strand * (range.from + i);
    if (!header.circular && (offset < 0 || offset >= bases.length)) continue;
    const base = bases.at(floorMod(offset, bases.length));
    if (base !== UNKNOWN_BASE) window[i] = strand > 0 ? base : 3 - base;
  }
  return window;
}

/** The genes and junctions of one sequence. */
export class SplicedSequence {
  /** For each splice model, the Ri of each junction of its kind. */
  private readonly naturalBits = new Map<WeightMatrix, Float64Array>();

  constructor(
    readonly genes: GeneIndex,
    /** The same without pseudogenes, which have no junctions. */
    private readonly transcribedGenes: GeneIndex,
    /** Sorted by strand, then by coordinate. */
    private readonly junctions: Record<SiteKind, Junction[]>,
  ) {}

  listJunctions(kind: SiteKind): readonly Junction[] {
    return this.junctions[kind];
  }

  /** Must precede `findSpliceContext` with `matrix`. */
  scoreJunctions(record: GenomeRecord, matrix: WeightMatrix, kind: SiteKind): void {
    const scorer = new WindowScorer(matrix);
    const scoreJunction = (junction: Junction): number =>
      scorer.scoreWindow(readJunctionWindow(record, junction, matrix), -matrix.from, 1);
    this.naturalBits.set(matrix, Float64Array.from(this.junctions[kind], scoreJunction));
  }

  /** Returns the gene that scan gives for a site at coordinate `site`. */
  findGeneContext(site: number): GeneContext | undefined {
    const [nearest] = this.genes.findSiteGenes({ start: site, end: site }).genes;
    return nearest && { gene: nearest.gene.name, distance: nearest.distance };
  }

  /** Returns undefined unless a transcript on `strand` contains the coordinate `site`. */
  findSpliceContext(site: number, strand: Strand, matrix: WeightMatrix, kind: SiteKind): GeneContext | undefined {
    const { context, genes: nearby } = this.transcribedGenes.findSiteGenes({ start: site, end: site });
    // Shortest first: a junction within a nested gene belongs to that gene, and not to its host.
    const genes = nearby
      .flatMap(({ gene }): Gene[] => (context === 'genic' && gene.strand === strand ? [gene] : []))
      .sort((a, b) => getIntervalLength(a) - getIntervalLength(b));
    if (!genes.length) return undefined;
    const junctions = this.junctions[kind];
    const next = findPartitionPoint(
      junctions.length,
      (i) => (junctions[i].strand - strand || junctions[i].start - site) < 0,
    );
    const indexes = [next - 1, next]
      .filter((i) => junctions[i]?.strand === strand)
      .sort((a, b) => Math.abs(junctions[a].start - site) - Math.abs(junctions[b].start - site));
    for (const index of indexes) {
      const { start } = junctions[index];
      const gene = genes.find((candidate) => containsPosition(candidate, start));
      if (!gene) continue;
      const bits = this.naturalBits.get(matrix)?.[index];
      return {
        gene: gene.name,
        distance: strand * (site - start) || 0,
        junction: site === start ? 'natural' : 'cryptic',
        naturalBits: Number.isFinite(bits) ? bits : undefined,
      };
    }
    return { gene: genes[0].name, junction: 'cryptic' };
  }
}

export class SplicedGenes {
  readonly fileName: string;
  private readonly annotation: GeneAnnotation;
  private readonly sequences = new Map<GeneIndex | undefined, SplicedSequence>();
  private firstRecordName = '';
  private hasMatch = false;

  /** Reads GenBank, EMBL, INSDSeq XML, GFF3 or GTF. */
  constructor(reader: TextReader, warn: Warn) {
    this.fileName = reader.name;
    const extractor = new FeatureExtractor(reader.name, warn);
    const indexes = new Map<string, GeneIndex>();
    for (const entry of readAnnotatedEntries(reader, { warn })) {
      const { name, features, circularLength } = entry;
      const genes = new GeneIndex(listGenes(features, circularLength), circularLength);
      if (!genes.genes.length) continue;
      if (indexes.has(name)) reader.fail(`more than one entry is named ${name}; expected each name once`, 0);
      const transcribed = features.filter((feature) => !isPseudogene(feature));
      const transcribedGenes =
        transcribed.length === features.length
          ? genes
          : new GeneIndex(listGenes(transcribed, circularLength), circularLength);
      extractor.countFeatures(entry);
      const intervals = extractExonsAndIntrons(
        { ...entry, features: transcribed },
        ALL_EXONS,
        extractor.getParts,
        extractor.skipFeature,
      );
      const [donor, acceptor] = SITE_KINDS.map((kind) =>
        collectSpliceSites(intervals, kind)
          .map(({ start, strand }) => ({ start, strand }))
          .sort((a, b) => a.strand - b.strand || a.start - b.start),
      );
      indexes.set(name, genes);
      this.sequences.set(genes, new SplicedSequence(genes, transcribedGenes, { donor, acceptor }));
    }
    extractor.logFinalWarnings();
    if (!indexes.size) reader.fail('the file has no genes; expected gene, CDS or RNA features with a strand', 0);
    this.annotation = new GeneAnnotation(indexes);
  }

  getSequence(name: string): SplicedSequence | undefined {
    return this.sequences.get(this.annotation.getIndex(name));
  }

  /** As `getSequence`, but throws if a gene starts beyond the end of a complete `record`. */
  matchRecord({ header: { name }, first, length }: GenomeRecord): SplicedSequence | undefined {
    const sequence = this.getSequence(name);
    this.firstRecordName ||= name;
    this.hasMatch ||= sequence !== undefined;
    const gene = first === 1 && sequence?.genes.genes.find(({ start }) => start > length);
    if (!gene) return sequence;
    throw new InputError(
      `${this.fileName}: a gene starts at ${gene.start}, but ${name} has ${length} bases; expected the genome that was annotated`,
    );
  }

  /** Throws if no record that was passed to `matchRecord` has a gene. */
  checkMatched(): void {
    if (!this.hasMatch)
      throw new InputError(`${this.fileName}: ${this.annotation.describeMismatch(this.firstRecordName)}`);
  }
}
