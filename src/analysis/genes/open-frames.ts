/** Finds the open reading frames of every sequence in a file. */

import type { TranslatablePiece } from '../../core/sequence/codons';
import type { GeneticCode } from '../../core/sequence/genetic-code';
import { findOpenFrames, type OpenFrameRules } from '../../core/sequence/open-frames';
import type { Gene } from '../../formats/genes/reading-frame-writers';

export interface OpenFrameSummary {
  sequenceCount: number;
  frameCount: number;
  partialCount: number;
}

/** Yields the frames, numbered per sequence name. `geneticCode` overrides the code of each piece. */
export function* findAllGenes(
  pieces: Iterable<TranslatablePiece>,
  rules: OpenFrameRules,
  geneticCode?: GeneticCode,
): Generator<Gene, OpenFrameSummary> {
  const countsByName = new Map<string, number>();
  let [sequenceCount, frameCount, partialCount] = [0, 0, 0];
  for (const piece of pieces) {
    sequenceCount++;
    piece.geneticCode = geneticCode ?? piece.geneticCode;
    let serial = countsByName.get(piece.name) ?? 0;
    for (const frame of findOpenFrames(piece, rules)) {
      frameCount++;
      if (frame.lacksStart || frame.lacksStop) partialCount++;
      yield { frame, serial: ++serial };
    }
    if (serial) countsByName.set(piece.name, serial);
  }
  return { sequenceCount, frameCount, partialCount };
}
