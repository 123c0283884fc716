import { floorMod } from '../interval/range';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { getSequenceChunks, isLoadedPiece, type Sequence } from '../sequence/streamed';

/** `count` bases of a sequence from the 0-based index `first`, with a margin of adjacent bases on each side. */
export interface Block {
  bases: Bases;
  first: number;
  count: number;
}

/**
 * Yields overlapping blocks of `sequence`, reusing `buffer`. Margins past the ends hold unknown bases for a linear
 * sequence and wrap around for a circular one, so callers need no bounds checks.
 */
export function* splitIntoBlocks(sequence: Sequence, margin: number, buffer: Bases): Generator<Block> {
  const fullCount = buffer.length - 2 * margin;
  let [first, filledLength] = [0, 0];
  for (const chunk of padChunks(sequence, margin)) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + buffer.length - filledLength);
      buffer.set(part, filledLength);
      at += part.length;
      filledLength += part.length;
      if (filledLength < buffer.length) continue;
      yield { bases: buffer, first, count: fullCount };
      buffer.copyWithin(0, fullCount);
      first += fullCount;
      filledLength = 2 * margin;
    }
  }
  if (filledLength > 2 * margin)
    yield { bases: buffer.subarray(0, filledLength), first, count: filledLength - 2 * margin };
}

function* padChunks(sequence: Sequence, margin: number): Generator<Bases> {
  const circularBases =
    isLoadedPiece(sequence) && sequence.circular && sequence.bases.length ? sequence.bases : undefined;
  const createMargin = (from: number): Bases => {
    const bases = new Uint8Array(margin).fill(UNKNOWN_BASE);
    return circularBases ? bases.map((_, i) => circularBases[floorMod(from + i, circularBases.length)]) : bases;
  };
  yield createMargin(-margin);
  yield* getSequenceChunks(sequence);
  yield createMargin(0);
}
