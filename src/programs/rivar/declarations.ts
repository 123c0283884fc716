import { DEFAULT_MIN_BITS } from '../../analysis/variants/queries';
import { IMAGE_EXTENSIONS } from '../../cli/extensions';
import {
  type FilesOf,
  mainInput,
  mainOutput,
  optionalFlag,
  optionalInput,
  parameter,
  type Run,
  type ValuesOf,
} from '../../cli/program';
import { HUMAN_SPLICE_SITES } from '../../core/motif/models/human-splice-sites';
import { integer, oneOf, real, text, toggle, type ValueType } from '../../formats/delila/parameters/types';
import { toVcfLine } from '../../formats/vcf/reader';
import { IMAGE_FORMATS } from '../../graphics/writers/render';
import { options as scanOptions } from '../scan/options';
import { imageOptions } from '../shared/image-output';
import { knownMotifOptions, motifSelectionFlag } from '../shared/known-motifs';
import { circularFlag } from '../shared/search-flags';

/** Parses the flag's value into a VCF line. */
const variantType: ValueType<string> = { ...text('SEQUENCE:POSITION:REF:ALT'), parse: toVcfLine };

export const declaredFiles = {
  variants: mainInput('the variants: VCF, or a table such as MAF'),
  genome: optionalInput('FASTA, GenBank or a book; always needed', { onRequest: true, short: 'g' }),
  ribl: optionalInput('the model, as for scan: matrices, or aligned sites', {
    onRequest: true,
    short: 'r',
    aliases: ['model', 'matrix'],
  }),
  genes: optionalInput("the genome's genes: GFF3, GTF or GenBank; splice models then apply only to transcripts", {
    onRequest: true,
  }),
  sites: mainOutput('a table, the VCF with the sites added, or an image', {
    extensions: ['vcf', ...IMAGE_EXTENSIONS],
  }),
};

export const options = {
  variant: optionalFlag(
    variantType,
    'one variant in place of a file, also as chr1-100-G-A or chr1:100G>A; it may be given many times',
    {
      mergeValues: (previous = '', next = '') => previous + next,
    },
  ),
  humanSpliceSites: parameter(toggle(), false, 'use the built-in models of human splice donors and acceptors'),
  spliceSitesFromGenes: parameter(toggle(), false, 'build the donor and acceptor models from the introns of --genes'),
  printSpliceSites: parameter(toggle(), false, 'print the built-in models, for scan or makelogo', {
    getInfoText: () => HUMAN_SPLICE_SITES,
  }),
  ...knownMotifOptions,
  motif: motifSelectionFlag,
  minBits: parameter(real(), DEFAULT_MIN_BITS, 'the least Ri of a site'),
  pValue: scanOptions.pValue,
  background: scanOptions.background,
  strands: optionalFlag(oneOf('one', 'both', 'auto'), 'as for scan; otherwise both, or one for an RNA motif'),
  best: parameter(toggle(), false, "one row for each allele and matrix, with each allele's highest Ri"),
  minChange: optionalFlag(real({ min: 0 }), 'leave out the sites whose Ri changes by fewer bits'),
  top: optionalFlag(integer({ min: 1 }), 'report only so many sites, in descending order of the change in p-value'),
  haplotypes: parameter(toggle(), false, "also apply each sample's phased alleles together, and list the carriers"),
  samples: parameter(toggle(), false, 'list the samples that carry each allele'),
  threads: scanOptions.threads,
  circular: circularFlag,
  skipBad: parameter(toggle(), false, "leave out the variants whose REF is not the genome's, and count them"),
  format: optionalFlag(
    oneOf('table', 'vcf', ...IMAGE_FORMATS),
    'of the output; otherwise its extension decides, or it is a table',
  ),
  title: optionalFlag(text(), 'the title of an image'),
  dpi: imageOptions.dpi,
};

export type RivarRun = Run<FilesOf<typeof declaredFiles>, ValuesOf<typeof options>>;
