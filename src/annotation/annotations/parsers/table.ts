/** `-f table`: a table with a header, KofamScan's output or HMMER's `--tblout`, told apart by content. */

import { formatCount } from '../../../core/errors';
import { readAnnotationTable } from '../../../formats/annotation-table/reader';
import type { ContigRecord } from '../../../formats/farao/records';
import { parseGeneLocation } from '../../../formats/fasta/prodigal';
import { parseFastaHeader } from '../../../formats/fasta/syntax';
import { findFirstTableHit } from '../../../formats/hmmer/domains';
import { looksLikeKofamscan, readKofamscan } from '../../../formats/kofamscan/hits';
import type { TextReader } from '../../../io/text-reader';
import { getProteinContig, ProteinMapper } from '../proteins';
import type { ParserContext } from './context';
import { createDomainParser } from './hits';

export function parseTable(reader: TextReader, context: ParserContext): Iterable<ContigRecord> {
  const sample = reader.sample();
  if (looksLikeKofamscan(sample)) return parseKofamHits(reader, context);
  const hit = findFirstTableHit(sample);
  if (!hit) return parseRows(reader, context);
  // HMMER names the program only at the end of the file.
  const isQueryProtein = context.genes?.has(hit.query) && !context.genes.has(hit.target);
  return createDomainParser(isQueryProtein ? 'hmmscan' : 'hmmsearch', 'genes')(reader, context);
}

function* parseKofamHits(reader: TextReader, { finder, genes, log }: ParserContext): Generator<ContigRecord> {
  const mapper = new ProteinMapper(reader, finder, genes, false);
  let unassignedCount = 0;
  for (const { protein, isAssigned, ...hit } of readKofamscan(reader)) {
    if (isAssigned) for (const location of mapper.mapToContigs(protein, '')) yield { ...hit, ...location };
    else unassignedCount++;
  }
  if (unassignedCount)
    log(`${reader.name}: left out ${formatCount(unassignedCount, 'hit')} below KofamScan's thresholds, without a *`);
}

function* parseRows(reader: TextReader, { finder, genes }: ParserContext): Generator<ContigRecord> {
  const mapper = new ProteinMapper(reader, finder, genes, false);
  const isGene = (cell: string): boolean => {
    const { name, description } = parseFastaHeader(`>${cell}`);
    return Boolean(genes?.has(name) || parseGeneLocation(description));
  };
  for (const { location, gene = '', ...row } of readAnnotationTable(reader, isGene)) {
    const protein = parseFastaHeader(`>${gene}`);
    const name = row.name ?? (protein.name || (row.description ?? 'feature'));
    if (location) {
      // Some versions of RGI write the ORF's name, CONTIG_NUMBER, in the contig column.
      const isOrfName = location.contig === protein.name && parseGeneLocation(protein.description);
      yield { ...row, name, ...location, contig: isOrfName ? getProteinContig(protein.name) : location.contig };
    } else
      for (const geneLocation of mapper.mapToContigs(protein.name, protein.description))
        yield { ...row, name, ...geneLocation };
  }
}
