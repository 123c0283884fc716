/** Loads the genes of `--genes`, or else those of an annotated genome. */

import { type GeneAnnotation, readGeneAnnotation } from '../../analysis/genes/gene-annotation';
import type { Input } from '../../cli/input';
import { optionalInput } from '../../cli/program';
import { InputError } from '../../core/errors';
import { detectTextFormat } from '../../io/known-formats';

export const genesFile = optionalInput("the genome's genes: GFF3, GTF, GenBank, EMBL or BED", { onRequest: true });

/** Call it before `genome` is read. Returns undefined if `genes` is not given and `genome` has no gene. */
export function loadGenes(genes: Input, genome: Input): GeneAnnotation | undefined {
  if (genes.exists) {
    const annotation = readGeneAnnotation(genes.openText());
    if (annotation.indexes.size) return annotation;
    throw new InputError(`${genes.name}: the file has no genes; expected gene, CDS or RNA features with a strand`);
  }
  if (!genome.exists || genome.peekBytes(1).toString('latin1') === '>') return undefined;
  genome.makeRereadable();
  const reader = genome.openText();
  if (!['GenBank', 'EMBL', 'XML'].includes(detectTextFormat(reader.sample()) ?? '')) return undefined;
  const annotation = readGeneAnnotation(reader);
  return annotation.indexes.size ? annotation : undefined;
}
