import { createVariantQueries } from '../analysis/variants/queries';
import * as analysis from '../analysis/variants/score-variants';
import { buildSpliceModels } from '../analysis/variants/splice-models';
import { SplicedGenes } from '../analysis/variants/spliced-genes';
import { readVariantList } from '../analysis/variants/variant-list';
import { type Composition, EQUIPROBABLE } from '../core/information/uncertainty';
import type { Strand } from '../core/interval/strand';
import { symmetrizeBackground } from '../core/motif/background';
import { deduplicateMatrixNames, getFactorName } from '../core/motif/count-matrix';
import { HUMAN_SPLICE_SITES } from '../core/motif/models/human-splice-sites';
import { type WeightMatrix as CoreMatrix, createWeightMatrix } from '../core/motif/weight-matrix';
import { ALPHABETS } from '../core/sequence/alphabet';
import {
  computeBitsChange,
  computeFoldChange,
  type Finding,
  type GeneContext,
  listCarrierNames,
} from '../core/variants/findings';
import { classifyEffect, type Effect } from '../core/variants/site-change';
import { readWeightMatrices } from '../formats/motif/weight-matrices';
import { streamGenome } from '../formats/sequence/genome';
import { SkippedRows } from '../io/skipped-rows';
import { TextReader } from '../io/text-reader';
import {
  type Content,
  getWarningHandler,
  rejectArgument,
  toTextReader,
  validateChoice,
  validateCounts,
  validateInteger,
  validateIterable,
  validateMatrix,
  validateNumber,
  type Warnings,
} from './arguments';
import { type Ribl, toRibl, type WeightMatrix } from './matrices';

/** Each has the meaning and the default of rivar's flag of that name. */
export interface VariantOptions extends Warnings {
  minBits?: number;
  pValue?: number;
  /** Frequencies of a, c, g and t, symmetrized over both strands. */
  background?: Composition;
  strands?: 'one' | 'both' | 'auto';
  best?: boolean;
  minChange?: number;
  top?: number;
  haplotypes?: boolean;
  samples?: boolean;
  /** GFF3, GTF or GenBank. */
  genes?: Content;
  circular?: boolean;
  skipBad?: boolean;
}

/** A site in both alleles. `site` and `altSite` are the reference coordinates, from 1, of the matrix's position 0. */
export interface VariantSite extends Partial<GeneContext> {
  matrix: string;
  /** The factor's name, or else the same as `matrix`. */
  name: string;
  strand: Strand;
  site: number;
  altSite: number;
  refBits: number;
  altBits: number;
  change: number;
  fold: number;
  refPValue: number;
  altPValue: number;
}

/** One row of rivar's table. It has no site if its effect is `unscored`. */
export type VariantEffect = {
  sequence: string;
  position: number;
  id: string;
  ref: string;
  alt: string;
  /** The carriers, with the option `samples` or `haplotypes`. */
  samples?: string[];
} & (({ effect: Effect } & VariantSite) | { effect: 'unscored' });

type VariantMatrix = WeightMatrix & { name?: string; description?: string; isRna?: boolean };

function toCoreMatrices(matrices: Iterable<VariantMatrix>): CoreMatrix[] {
  const converted = Array.from(validateIterable('the matrices', matrices), (given, i) => {
    const matrix = validateMatrix(given);
    const {
      name = `matrix${i + 1}`,
      description = '',
      isRna,
      counts = matrix.weights.map(() => [1, 1, 1, 1]),
    } = matrix;
    return createWeightMatrix(
      { ...matrix, counts },
      { name, description, letters: ALPHABETS[isRna ? 'rna' : 'dna'].letters },
    );
  });
  return converted.length
    ? deduplicateMatrixNames(converted)
    : rejectArgument('the number of matrices', 0, 'at least 1');
}

function toVariantSite(finding: Finding): VariantSite & { effect: Effect } {
  const { matrix, ref, alt, site, altSite, refPValue, altPValue } = finding;
  const change = computeBitsChange(finding);
  return {
    matrix: matrix.name,
    name: getFactorName(matrix),
    strand: finding[finding.anchorAllele].strand,
    site,
    altSite,
    refBits: ref.bits,
    altBits: alt.bits,
    change,
    fold: computeFoldChange(change),
    effect: classifyEffect(finding),
    refPValue,
    altPValue,
    ...finding.geneContext,
  };
}

/** Returns the rows of rivar's table. `variants` is VCF or a table, and `genome` FASTA, GenBank or EMBL. */
export function scoreVariants(
  variants: Content,
  genome: Content,
  matrices: Iterable<VariantMatrix>,
  options: VariantOptions = {},
): VariantEffect[] {
  const { minBits, pValue, minChange, top, strands, background = EQUIPROBABLE } = options;
  for (const [name, value] of Object.entries({ minBits, pValue, minChange }))
    if (value !== undefined) validateNumber(name, value);
  if (pValue !== undefined && !(pValue > 0 && pValue <= 1))
    rejectArgument('pValue', pValue, 'a number above 0, and at most 1');
  if (top !== undefined && validateInteger('top', top) < 1) rejectArgument('top', top, 'at least 1');
  if (strands !== undefined) validateChoice('strands', strands, ['one', 'both', 'auto']);
  const [best, haplotypes, samples, circular, skipBad] = (
    ['best', 'haplotypes', 'samples', 'circular', 'skipBad'] as const
  ).map((name) => validateChoice(name, options[name] ?? false, [true, false]));
  const warn = getWarningHandler(options);
  const queries = createVariantQueries(toCoreMatrices(matrices), {
    minBits,
    pValue,
    strands,
    background: symmetrizeBackground(validateCounts('the background', background, 4)),
  });
  const reader = toTextReader(variants);
  const list = readVariantList(reader, samples || haplotypes);
  const { results } = analysis.scoreVariants(list, streamGenome(toTextReader(genome)), {
    ...queries,
    best,
    minChange,
    top,
    haplotypes,
    circular,
    threadCount: 1,
    genes: options.genes === undefined ? undefined : new SplicedGenes(toTextReader(options.genes), warn),
    listName: reader.name,
    skipped: new SkippedRows(skipBad, 'variant'),
    warn,
  });
  const effects: VariantEffect[] = [];
  for (const { allele, findings, isUnscored } of results) {
    const { sequence, position, id, ref, alt } = allele.variant;
    for (const finding of isUnscored ? [...findings, undefined] : findings) {
      const carriers = list.sampleNames.length ? { samples: listCarrierNames(list.sampleNames, allele, finding) } : {};
      const site = finding ? toVariantSite(finding) : { effect: 'unscored' as const };
      effects.push({ sequence, position, id, ref, alt, ...site, ...carriers });
    }
  }
  return effects;
}

/** Returns rivar's built-in donor and acceptor models. They come from few genes, and are not for clinical decisions. */
export const getHumanSpliceModels = (): Ribl[] =>
  readWeightMatrices(TextReader.of(HUMAN_SPLICE_SITES), { warn: getWarningHandler({}) }).map(toRibl);

/** Returns the donor and acceptor models of the introns of `genes`, which is GFF3, GTF or GenBank. */
export function createSpliceModels(genes: Content, genome: Content, options: Warnings = {}): Ribl[] {
  const warn = getWarningHandler(options);
  return buildSpliceModels(new SplicedGenes(toTextReader(genes), warn), streamGenome(toTextReader(genome)), {
    log() {},
    warn,
  }).map(toRibl);
}
