/** Translates the flags of orf for a list of starts, and reports the summary. */

import { findGenesFromStarts } from '../../analysis/genes/start-frames';
import { UsageError } from '../../cli/usage-error';
import { formatCount, InputError } from '../../core/errors';
import type { TranslatablePiece } from '../../core/sequence/codons';
import { readBook } from '../../formats/delila/book/reader';
import type { Gene } from '../../formats/genes/reading-frame-writers';
import { readCodingPieces } from '../../formats/sequence/coding-pieces';
import type { SequenceFile } from '../../formats/sequence/reader';
import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';
import { createRegionOptions } from '../shared/region-flags';
import type { OrfRun } from './declaration';

function readGenome({ files: { genome, genomebook }, values }: OrfRun): SequenceFile<TranslatablePiece> {
  if (genome.exists) return readCodingPieces(genome.openText(), values.circular);
  if (!genomebook.exists) {
    throw new InputError('genomebook: no genome is given; expected a book, or --genome and any sequence file');
  }
  const { titleLine, pieces } = readBook(genomebook.openText());
  return { titleLine, sequences: pieces };
}

export function* runOnStarts(reader: TextReader, run: OrfRun, orffeatures: Sink): Generator<Gene> {
  const { values, origin, log, warn } = run;
  for (const flag of ['starts', 'partial'] as const) {
    if (origin[flag] === 'flag') throw new UsageError(`--${flag} is for sequences alone, not for a list of starts`);
  }
  const options = {
    bounds: { from: values.shortest, to: values.longest },
    isClassic: !run.isFilter,
    geneticCode: values.geneticCode,
    regionOptions: createRegionOptions(values.countFrom, run),
  };
  const summary = yield* findGenesFromStarts(reader, readGenome(run), options, orffeatures, warn);
  const { startCount, frameCount, selectedCount, methionineCount } = summary;
  log(`orf: ${formatCount(startCount, 'start')}, ${frameCount} with a frame, ${selectedCount} within the bounds`);
  if (startCount && !frameCount) warn('no start has a frame; do the features name the sequences of this genome?');
  if (methionineCount !== undefined && 2 * methionineCount < frameCount)
    warn(
      `only ${methionineCount} of the ${frameCount} frames begin with a start codon; does each interval begin with one?`,
    );
}
