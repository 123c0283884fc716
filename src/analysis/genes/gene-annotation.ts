/** The genes of a genome, from any annotation format. */

import { isTranscriptType } from '../../core/genes/feature';
import { listGenes } from '../../core/genes/gene';
import { GeneIndex, type SiteGenes } from '../../core/genes/gene-index';
import type { Interval } from '../../core/interval/interval';
import { SequenceNameResolver } from '../../core/sequence/name-resolver';
import { assembleGffFeatures } from '../../formats/gff/features';
import { type GffRow, readGffRows } from '../../formats/gff/row';
import { detectIntervalFormat, readRowFeatures } from '../../formats/regions/features';
import { readEntries } from '../../formats/sequence/database';
import { rejectOtherFormats } from '../../io/known-formats';
import type { TextReader } from '../../io/text-reader';

const VERSION_SUFFIX = /\.\d+$/;

export class GeneAnnotation {
  private readonly resolver: SequenceNameResolver;
  private readonly resolvedIndexes = new Map<string, GeneIndex | undefined>();

  /** `indexes` has each sequence that has a gene, by its name in the annotation. */
  constructor(readonly indexes: ReadonlyMap<string, GeneIndex>) {
    this.resolver = new SequenceNameResolver(indexes);
  }

  /** Matches `chr1` to `1`, and a versioned accession to GenBank's LOCUS name. Undefined if the sequence has no gene. */
  getIndex(sequenceName: string): GeneIndex | undefined {
    return (
      this.indexes.get(sequenceName) ??
      this.resolvedIndexes.getOrInsertComputed(sequenceName, () =>
        this.indexes.get(this.resolver.matchName(sequenceName)[0] ?? sequenceName.replace(VERSION_SUFFIX, '')),
      )
    );
  }

  /** See `GeneIndex.findSiteGenes`. Undefined if the sequence has no gene. */
  findSiteGenes(sequenceName: string, site: Interval): SiteGenes | undefined {
    return this.getIndex(sequenceName)?.findSiteGenes(site);
  }

  /** Returns the message for `sequenceName` having no index. */
  describeMismatch(sequenceName: string): string {
    const [annotatedName] = this.indexes.keys();
    return `no gene is on sequence ${sequenceName}; expected the annotation's sequence names, such as ${annotatedName}`;
  }
}

/** Omits the children of a transcript row, which lie within it and are most of a eukaryotic annotation. */
function* readGeneRows(reader: TextReader): Generator<GffRow> {
  let transcriptId: string | undefined;
  for (const row of readGffRows(reader)) {
    if (isTranscriptType(row.type)) transcriptId = row.id;
    else if (transcriptId !== undefined && row.parentId === transcriptId && !row.getAttribute('product')) continue;
    yield row;
  }
}

/** Reads GenBank, EMBL, INSDSeq XML, GFF3, GTF or stranded BED. The result is empty if the file has no gene. */
export function readGeneAnnotation(reader: TextReader): GeneAnnotation {
  const indexes = new Map<string, GeneIndex>();
  const addSequence = (name: string, features: Parameters<typeof listGenes>[0], circularLength?: number): void => {
    const genes = listGenes(features, circularLength);
    if (!genes.length) return;
    if (indexes.has(name)) reader.fail(`more than one entry is named ${name}; expected each name once`, 0);
    indexes.set(name, new GeneIndex(genes, circularLength));
  };
  const format = detectIntervalFormat(reader.sample());
  if (format === 'GFF') {
    for (const [name, rows] of Map.groupBy(readGeneRows(reader), ({ sequence }) => sequence)) {
      const circularLength = rows.find((row) => row.isCircular)?.end;
      addSequence(name, assembleGffFeatures(rows, circularLength), circularLength);
    }
  } else if (format) {
    for (const [name, rows] of Map.groupBy(readRowFeatures(reader), ({ sequence }) => sequence))
      addSequence(name, rows);
  } else {
    rejectOtherFormats(reader, 'genes, as GenBank, EMBL, GFF3, GTF or BED', ['GenBank', 'EMBL', 'XML']);
    for (const entry of readEntries(reader, { features: true, allowsMissingSequence: true }))
      addSequence(entry.name, entry.features ?? [], entry.circular ? entry.length : undefined);
  }
  return new GeneAnnotation(indexes);
}
