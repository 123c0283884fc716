/** Declarations and input handling shared by dbinst and exon. */

import { isGff, readAnnotatedEntries } from '../../analysis/genes/annotated-entries';
import type { Input } from '../../cli/input';
import type { Output } from '../../cli/output';
import { type Messages, mainInput, optionalFlag, optionalInput, parameter } from '../../cli/program';
import { UsageError } from '../../cli/usage-error';
import type { AnnotatedEntry } from '../../core/genes/entry';
import { oneOf } from '../../formats/delila/parameters/types';

type RegionFormat = 'inst' | 'bed' | 'table';

export const annotationInputs = {
  db: mainInput('the features: GenBank, EMBL, INSDSeq XML, GFF3 or GTF'),
  genome: optionalInput('the sequences that a GFF3 or GTF file describes', { onRequest: true }),
};

export const outputOptions = {
  format: optionalFlag(
    oneOf<RegionFormat>('inst', 'bed', 'table'),
    'the main output; otherwise by its extension (.bed, .tsv), or else instructions',
  ),
  coordinate: parameter(
    oneOf('zero', 'normal'),
    'zero',
    "in the main output, have delila put each site at 0, or keep the genome's coordinates",
  ),
};

const FORMATS_BY_EXTENSION: Record<string, RegionFormat> = { bed: 'bed', tsv: 'table' };

export function selectRegionFormat(output: Output, declaredFormat: RegionFormat | undefined): RegionFormat {
  const extensionFormat = FORMATS_BY_EXTENSION[output.extension];
  if (declaredFormat && !output.isRequested) throw new UsageError('--format needs the features as an argument, or -o');
  if (declaredFormat && extensionFormat === 'bed' && declaredFormat !== extensionFormat)
    throw new UsageError(`${output.name} is named as BED, but --format is ${declaredFormat}`);
  return declaredFormat ?? extensionFormat ?? 'inst';
}

/** Creates a writer for each requested output. */
export function createRequestedWriters<Writer>(outputs: [Output, (sink: Output) => Writer][]): Writer[] {
  return outputs.filter(([output]) => output.isRequested).map(([output, createWriter]) => createWriter(output));
}

interface AnnotationRun extends Messages {
  files: { db: Input; genome: Input };
  isFilter: boolean;
}

/**
 * Yields the annotated entries of `db`. Instructions need the organism name, which for GFF comes from the genome's
 * headers.
 */
export function* loadAnnotatedEntries(run: AnnotationRun, format: RegionFormat): Generator<AnnotatedEntry> {
  const { db, genome } = run.files;
  const reader = db.openText();
  if (genome.exists && !isGff(reader)) run.warn(`${genome.name} is not used: only GFF3 and GTF need --genome`);
  const options = {
    genome: genome.exists ? genome.openText() : undefined,
    isClassic: !run.isFilter,
    warn: run.warn,
  };
  let lacksSequences = false;
  for (const entry of readAnnotatedEntries(reader, options)) {
    lacksSequences ||= entry.length === undefined;
    yield entry;
  }
  if (lacksSequences && format === 'inst')
    run.warn(`without --genome FILE the organism is called unknown, which may not be the name that delila gives it`);
}
