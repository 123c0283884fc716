/** Copies a feature file, adding a feature at the stop codon of each start. */

import type { Range } from '../../../core/interval/range';
import type { FrameFinder, ReadingFrame } from '../../../core/sequence/reading-frames';
import { roundHalfUp } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { writeRibl } from '../ribl/ribl';
import type { DefinedFeature, Feature, FeatureFileItem, Shape } from './record';
import { formatDefinitionLine, formatFeatureLine } from './writer';

export const ORF_VERSION = 1.35;

/** The initiation region of a ribosome binding site, whose coordinate is the first base of the start codon. */
export const START_NAME = 'ir';

export const ORF_SHAPE: Shape = { name: 'orf', background: '#', minus: '<]', plus: '[>', offsets: [0, 2] };

export interface FrameMatch {
  start: DefinedFeature;
  frame: ReadingFrame;
  /** Whether the frame's codon count is within `bounds`. */
  isSelected: boolean;
}

/** Returns the information in bits of the site that contains `start`, or of `start` itself if it is in no group. */
export function getStartSiteBits(start: DefinedFeature): number | undefined {
  const { numbers } = start.total ?? start;
  return 'bits' in numbers ? numbers.bits : start.total && numbers.a;
}

/** Writes the body of `orffeatures`. Yields the reading frame of each start, or undefined if it has none. */
export function* copyWithFrames(
  entries: Iterable<FeatureFileItem>,
  finder: FrameFinder,
  { bounds, isClassic }: { bounds: Range; isClassic: boolean },
  sink: Sink,
): Generator<FrameMatch | undefined> {
  // The original drops the line after each line that it copies verbatim. This is reproduced only for empty lines.
  let dropsEmptyLine = false;
  for (const entry of entries) {
    if (entry.kind !== 'empty' || !dropsEmptyLine) writeEntry(sink, entry, isClassic);
    dropsEmptyLine = 'line' in entry;
    if (entry.kind === 'feature' && entry.feature.name === START_NAME)
      yield addFrame(entry.feature, finder, bounds, sink);
  }
}

function addFrame(start: DefinedFeature, finder: FrameFinder, bounds: Range, sink: Sink): FrameMatch | undefined {
  const frame = finder.findFrame(start.piece, roundHalfUp(start.coordinate), start.orientation);
  if (!frame) return undefined;
  const isSelected = frame.codons >= bounds.from && frame.codons <= bounds.to;
  if (start.total) Object.assign(start.total.numbers, { b: frame.codons, c: frame.stop, d: Number(isSelected) });
  sink.write(formatFeatureLine(createStopFeature(start, frame)));
  return { start, frame, isSelected };
}

function writeEntry(sink: Sink, entry: FeatureFileItem, isClassic: boolean): void {
  if (entry.kind === 'feature') sink.write(formatFeatureLine(entry.feature));
  else if (entry.kind === 'define') sink.write(formatDefinitionLine(entry.shape));
  else if (entry.kind === 'ribl') writeRibl(sink, entry.ribl, isClassic);
  else sink.write(entry.kind === 'empty' ? '\n' : `${entry.line}\n`);
}

function createStopFeature(start: DefinedFeature, { stop, codons }: ReadingFrame): Feature {
  return {
    piece: start.piece,
    coordinate: stop,
    orientation: (start.total ?? start).orientation,
    name: ORF_SHAPE.name,
    text: `${codons} codons`,
    numbers: { type: 'R', a: 1, b: 0, c: 0, d: 1 },
    serial: 0,
  };
}
