/** Parsers for search results whose queries are contigs or their proteins. */

import { InputError } from '../../../core/errors';
import { createStrandedInterval } from '../../../core/interval/interval';
import { type BlastHit, computeCoverage, readBlastTable } from '../../../formats/blast/table';
import { readBlastXml } from '../../../formats/blast/xml';
import { readEggnog } from '../../../formats/eggnog/annotations';
import type { ContigRecord } from '../../../formats/farao/records';
import { readProdigalGenes } from '../../../formats/fasta/prodigal';
import { type HmmerProgram, readDomains } from '../../../formats/hmmer/domains';
import { readInterproscan } from '../../../formats/interproscan/table';
import { readPaf } from '../../../formats/paf/reader';
import type { TextReader } from '../../../io/text-reader';
import { createProdigalGene, ProteinMapper } from '../proteins';
import { type AnnotationParseFunction, checkContigLength, type ParserContext } from './context';

const getBlastCoverage = (hit: BlastHit): number | undefined =>
  hit.subjectCoverage ?? computeCoverage(hit.subjectFrom, hit.subjectTo, hit.subjectLength);

export function* parseNucleotideHits(reader: TextReader, { finder, log }: ParserContext): Generator<ContigRecord> {
  for (const hit of readBlastTable(reader, log)) {
    const { queryFrom, queryTo } = hit;
    checkContigLength(reader, finder, hit.query, hit.queryLength);
    yield {
      contig: hit.query,
      start: Math.min(queryFrom, queryTo),
      end: Math.max(queryFrom, queryTo),
      strand: queryFrom > queryTo === hit.subjectFrom > hit.subjectTo ? 1 : -1,
      name: hit.subject,
      description: hit.subjectTitle,
      identity: hit.identity,
      evalue: hit.evalue,
      bitScore: hit.score,
      subjectCoverage: getBlastCoverage(hit),
    };
  }
}

function* mapBlastHits(reader: TextReader, mapper: ProteinMapper, { log }: ParserContext): Generator<ContigRecord> {
  for (const hit of readBlastTable(reader, log)) {
    const locations = mapper.mapToContigs(
      hit.query,
      hit.queryDescription,
      createStrandedInterval(hit.queryFrom, hit.queryTo),
    );
    for (const location of locations) {
      yield {
        name: hit.subject,
        description: hit.subjectTitle,
        identity: hit.identity,
        evalue: hit.evalue,
        bitScore: hit.score,
        subjectCoverage: getBlastCoverage(hit),
        ...location,
      };
    }
  }
}

export const parseProteinHits: AnnotationParseFunction = (reader, context) =>
  mapBlastHits(reader, new ProteinMapper(reader, context.finder, context.genes, true), context);

export const parseProdigalHits: AnnotationParseFunction = (reader, context) => {
  const { option, openText, finder } = context;
  if (!option && !context.genes) {
    throw new InputError("-p is missing; blastp-prodigal expects the name of Prodigal's FASTA file there, or --genes");
  }
  const genes = new Map(context.genes);
  for (const gene of option ? readProdigalGenes(openText(option)) : [])
    genes.set(gene.name, [createProdigalGene(gene.name, gene)]);
  return mapBlastHits(reader, new ProteinMapper(reader, finder, genes, false), context);
};

const PROTEIN_QUERY_PROGRAMS = /^(blastp|tblastn|psiblast|psitblastn|rpsblast|deltablast|phiblast)$/;

export function* parseBlastXmlHits(reader: TextReader, { finder, genes }: ParserContext): Generator<ContigRecord> {
  const mapper = new ProteinMapper(reader, finder, genes, true);
  for (const hit of readBlastXml(reader)) {
    const { query, subject, identity, evalue, bitScore, subjectCoverage } = hit;
    const span = createStrandedInterval(hit.queryFrom, hit.queryTo);
    const match = { ...subject, identity, evalue, bitScore, subjectCoverage };
    if (PROTEIN_QUERY_PROGRAMS.test(hit.program))
      for (const location of mapper.mapToContigs(query.name, query.description, span)) yield { ...match, ...location };
    else {
      checkContigLength(reader, finder, query.name, hit.queryLength);
      yield { ...match, contig: query.name, ...span, strand: hit.strand };
    }
  }
}

export const createDomainParser = (program: HmmerProgram, proteins: 'frames' | 'genes'): AnnotationParseFunction =>
  function* (reader, { finder, genes, option }) {
    const mapper = new ProteinMapper(reader, finder, genes, proteins === 'frames');
    for (const domain of readDomains(reader, program)) {
      const { profile, protein, residues, profileRange, evalue, bitScore } = domain;
      const hit = {
        name: profile.name,
        description: option ? profile.description : '',
        evalue,
        bitScore,
        subjectCoverage: profileRange && computeCoverage(profileRange.start, profileRange.end, profile.length),
        attributes: formatProfileTerm(profile.name, profile.accession),
      };
      for (const location of mapper.mapToContigs(protein.name, protein.description, residues))
        yield { ...hit, ...location };
    }
  };

/** Returns the attribute for a profile of KOfam or Pfam, or an empty string. */
function formatProfileTerm(name: string, accession = ''): string {
  if (/^K\d{5}$/.test(name)) return `KO=${name}`;
  return /^PF\d{5}\b/.test(accession) ? `Pfam=${accession.slice(0, 7)}` : '';
}

export function* parseEggnogHits(reader: TextReader, { finder, genes }: ParserContext): Generator<ContigRecord> {
  const mapper = new ProteinMapper(reader, finder, genes, false);
  for (const { protein, ...hit } of readEggnog(reader))
    for (const location of mapper.mapToContigs(protein, '')) yield { ...hit, ...location };
}

export function* parseInterproHits(
  reader: TextReader,
  { finder, genes, option }: ParserContext,
): Generator<ContigRecord> {
  const mapper = new ProteinMapper(reader, finder, genes, false);
  const analyses = option?.toLowerCase().split(/\s*,\s*/);
  for (const { protein, residues, analysis, ...hit } of readInterproscan(reader)) {
    if (!analyses || analyses.includes(analysis.toLowerCase()))
      for (const location of mapper.mapToContigs(protein, '', residues)) yield { ...hit, ...location };
  }
}

/** Uses the target as the contig, unless only the query names a known contig. */
export function* parsePafHits(reader: TextReader, { finder }: ParserContext): Generator<ContigRecord> {
  for (const { query, target, strand, identity } of readPaf(reader)) {
    const [contig, other] = !finder.has(target.name) && finder.has(query.name) ? [query, target] : [target, query];
    checkContigLength(reader, finder, contig.name, contig.length);
    yield { contig: contig.name, start: contig.start, end: contig.end, strand, name: other.name, identity };
  }
}
