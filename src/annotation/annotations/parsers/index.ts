/** The built-in formats of add_annotation. Each parser converts a file's records to contig coordinates. */

import { readRast, readTextAnnotations } from '../../../formats/farao/records';
import type { ParserDescription } from '../../parsers';
import type { AnnotationParseFunction } from './context';
import { parseDelilaFeatures, parseFastaAnnotations, parsePredictedGenes } from './features';
import { parseGenbankFeatures } from './genbank';
import { parseGffFeatures } from './gff';
import {
  createDomainParser,
  parseBlastXmlHits,
  parseEggnogHits,
  parseInterproHits,
  parseNucleotideHits,
  parsePafHits,
  parseProdigalHits,
  parseProteinHits,
} from './hits';
import { parseTable } from './table';

export interface AnnotationParser extends ParserDescription {
  parse: AnnotationParseFunction;
  /** Set for formats with protein coordinates: whether imported genes are loaded only with `--genes`, or by default. */
  genes?: 'if named' | 'by default';
}

const defineBlastTableParser = (summary: string, parse: AnnotationParseFunction): AnnotationParser => ({
  summary,
  parse,
  compatibleFormats: ['a BLAST table'],
});

function defineHmmerParser(
  summary: string,
  parse: AnnotationParseFunction,
  genes: AnnotationParser['genes'],
): AnnotationParser {
  const formatSummary = "normal, --domtblout or --tblout; -p description takes the profiles' descriptions";
  return { summary: `${summary}, ${formatSummary}`, option: ['description'], parse, genes };
}

export const ANNOTATION_PARSERS: Record<string, AnnotationParser> = {
  blastn: defineBlastTableParser(
    'BLAST table (-outfmt 6 or 7) with the contigs as queries; DIAMOND and MMseqs2 write these too',
    parseNucleotideHits,
  ),
  blastx: defineBlastTableParser('BLAST table of blastx, with the contigs as queries', parseNucleotideHits),
  blat: defineBlastTableParser('BLAT table (-out=blast8 or blast9) with the contigs as queries', parseNucleotideHits),
  blastp: {
    ...defineBlastTableParser(
      "BLAST table with transeq's six frames as queries, or the proteins of --genes",
      parseProteinHits,
    ),
    genes: 'if named',
  },
  'blastp-prodigal': {
    ...defineBlastTableParser(
      "BLAST table with Prodigal's proteins as queries; -p names their FASTA file",
      parseProdigalHits,
    ),
    option: 'any',
    genes: 'if named',
  },
  blastxml: {
    summary: "BLAST XML (-outfmt 5) of contigs, transeq's frames, Prodigal's proteins or those of --genes",
    parse: parseBlastXmlHits,
    genes: 'if named',
    compatibleFormats: ['XML'],
  },
  hmmsearch: defineHmmerParser(
    "hmmsearch of transeq's six frames or the proteins of --genes",
    createDomainParser('hmmsearch', 'frames'),
    'if named',
  ),
  'hmmsearch-prodigal': defineHmmerParser(
    "hmmsearch of Prodigal's proteins",
    createDomainParser('hmmsearch', 'genes'),
    'if named',
  ),
  hmmscan: defineHmmerParser(
    'hmmscan of the proteins of imported genes',
    createDomainParser('hmmscan', 'genes'),
    'by default',
  ),
  'hmmscan-transeq': defineHmmerParser(
    "hmmscan of transeq's six frames",
    createDomainParser('hmmscan', 'frames'),
    undefined,
  ),
  eggnog: {
    summary: "eggNOG-mapper's .annotations table, of the proteins of imported genes",
    parse: parseEggnogHits,
    genes: 'by default',
  },
  interproscan: {
    summary: "InterProScan's TSV, of the proteins of imported genes; -p Pfam,CDD takes only those analyses",
    option: 'any',
    parse: parseInterproHits,
    genes: 'by default',
  },
  table: {
    summary:
      'a table with a header, by gene or by contig, start and end; AMRFinderPlus, RGI, ABRicate, KofamScan, --tblout',
    parse: parseTable,
    genes: 'by default',
    compatibleFormats: ['BED'],
  },
  paf: {
    summary: 'PAF of minimap2 or miniprot, with the contigs as targets or as queries',
    parse: parsePafHits,
    compatibleFormats: ['BED'],
  },
  prodigal: {
    summary: "Prodigal's FASTA file of proteins or genes",
    parse: parsePredictedGenes,
    compatibleFormats: ['FASTA'],
  },
  gff: {
    summary: 'GFF 2, GFF 3 or GTF; -p CDS,rRNA takes only those types',
    option: 'any',
    parse: parseGffFeatures,
    compatibleFormats: ['GFF'],
  },
  genbank: {
    summary: 'the features of GenBank or EMBL entries; -p CDS,rRNA takes only those keys',
    option: 'any',
    parse: parseGenbankFeatures,
    compatibleFormats: ['GenBank', 'EMBL'],
  },
  rast: { summary: "RAST's tab-separated table", parse: readRast },
  text: { summary: 'contig, range (101-200) and text, separated by tabs', parse: readTextAnnotations },
  fasta: {
    summary: 'FASTA; each sequence becomes an annotation of the contig with its ID',
    parse: parseFastaAnnotations,
    compatibleFormats: ['FASTA'],
  },
  features: {
    summary: "Delila's feature files, as scan, multiscan and orf write them",
    parse: parseDelilaFeatures,
    compatibleFormats: ['BED', 'GFF'],
  },
};
