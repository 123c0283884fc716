/** Finds the reading frame of each start in a feature, BED or GFF file. */

import type { Warn } from '../../core/errors';
import type { TranslatablePiece } from '../../core/sequence/codons';
import type { GeneticCode } from '../../core/sequence/genetic-code';
import { resolveSequenceNames } from '../../core/sequence/name-resolver';
import { FrameFinder } from '../../core/sequence/reading-frames';
import type { RegionOptions } from '../../formats/bed/record';
import { convertFeaturesToEntries } from '../../formats/delila/features/interval-entries';
import {
  copyWithFrames,
  getStartSiteBits,
  ORF_SHAPE,
  ORF_VERSION,
  START_NAME,
} from '../../formats/delila/features/orffeatures';
import { readFeatureEntries } from '../../formats/delila/features/reader';
import { formatDefinitionLine } from '../../formats/delila/features/writer';
import type { Gene } from '../../formats/genes/reading-frame-writers';
import { createRegionFeature, detectIntervalFormat } from '../../formats/regions/features';
import type { SequenceFile } from '../../formats/sequence/reader';
import type { Sink } from '../../io/sink';
import type { TextReader } from '../../io/text-reader';
import { readStarts } from './starts';

export interface StartFrameOptions {
  /** The range of frame lengths to select, in codons. */
  bounds: { from: number; to: number };
  /** Whether the waves of a copied matrix are cut as by the original. */
  isClassic: boolean;
  /** Overrides the code that the sequences or the features declare. */
  geneticCode?: GeneticCode;
  regionOptions: RegionOptions;
}

export interface StartFrameSummary {
  startCount: number;
  frameCount: number;
  selectedCount: number;
  /** The number of frames that begin with a start codon or are declared partial. Undefined unless the starts are BED or GFF intervals. */
  methionineCount?: number;
}

/** Yields the frames within `bounds`, and copies the features to `orffeatures` with all frames added. */
export function* findGenesFromStarts(
  reader: TextReader,
  { titleLine, sequences }: SequenceFile<TranslatablePiece>,
  options: StartFrameOptions,
  orffeatures: Sink,
  warn: Warn,
): Generator<Gene, StartFrameSummary> {
  const listed = detectIntervalFormat(reader.sample()) && readStarts(reader, options.regionOptions, warn);
  const inputPieces = [...sequences];
  const listedNames = (listed?.intervals ?? []).map(({ sequence }) => sequence);
  const getPieceName = resolveSequenceNames(
    listedNames,
    inputPieces.map(({ name }) => name),
    warn,
  );
  const listedCodes = new Map(listed?.codes.entries().map(([name, code]) => [getPieceName(name), code]));
  const pieces = inputPieces.map((piece) => {
    const geneticCode = options.geneticCode ?? piece.geneticCode ?? listedCodes.get(piece.name);
    return geneticCode ? { ...piece, geneticCode } : piece;
  });
  const entries = listed
    ? convertFeaturesToEntries(
        listed.intervals.map((interval) =>
          createRegionFeature({ ...interval, sequence: getPieceName(interval.sequence), name: START_NAME }),
        ),
      )
    : readFeatureEntries(reader, warn);

  orffeatures.write(`* orf ${ORF_VERSION}\n${titleLine}\n${formatDefinitionLine(ORF_SHAPE)}`);
  let [startCount, frameCount, selectedCount, methionineCount] = [0, 0, 0, 0];
  for (const found of copyWithFrames(entries, new FrameFinder(pieces), options, orffeatures)) {
    const name = listed?.intervals[startCount].name || undefined;
    if (found && listed?.intervals[startCount].lacksStart) found.frame.lacksStart = true;
    startCount++;
    if (found) frameCount++;
    if (listed && (found?.frame.lacksStart || found?.frame.protein().startsWith('M'))) methionineCount++;
    if (!found?.isSelected) continue;
    selectedCount++;
    yield { frame: found.frame, serial: found.start.serial ?? startCount, name, bits: getStartSiteBits(found.start) };
  }
  orffeatures.write(
    `*\n* ${pieces.length} sequences are in the genomebook\n* ${frameCount} ORFs are in the genomebook\n`,
  );
  return { startCount, frameCount, selectedCount, methionineCount: listed ? methionineCount : undefined };
}
