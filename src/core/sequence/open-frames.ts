/** Finds the open reading frames of a sequence in all six frames. */

import { floorMod, type Range } from '../interval/range';
import type { Strand } from '../interval/strand';
import { reverseComplementIupac } from './ambiguity';
import { CODON, computeCodonRoles, sliceCircular, type TranslatablePiece, translateCodingSequence } from './codons';
import { type GeneticCode, replaceStartCodons, STANDARD_CODE } from './genetic-code';
import { toPieceCoordinate } from './piece';
import type { ReadingFrame } from './reading-frames';

export interface OpenFrameRules {
  /** Allowed lengths in codons, including the stop codon. */
  lengths: Range;
  /** The start codons. `all` selects those of the genetic code; with `any`, a frame runs from stop to stop. */
  starts: readonly string[] | 'all' | 'any';
  /** Whether to include frames truncated by an end of the sequence or by a run of N. */
  partial: boolean;
}

export const DEFAULT_OPEN_FRAME_RULES: OpenFrameRules = {
  lengths: { from: 100, to: Infinity },
  starts: ['atg'],
  partial: true,
};

/** The half-open range [`startIndex`, `endIndex`) of 0-based indexes on a strand. */
interface FrameIndexes {
  startIndex: number;
  endIndex: number;
  lacksStart: boolean;
  lacksStop: boolean;
}

/**
 * Returns the frames sorted by their lowest index in the piece. Each stop codon ends one complete frame, which begins
 * at the first start codon after the previous stop. Without a previous stop, a longer partial frame is also returned.
 */
export function findOpenFrames(piece: TranslatablePiece, rules: Partial<OpenFrameRules> = {}): ReadingFrame[] {
  const { lengths, starts, partial } = { ...DEFAULT_OPEN_FRAME_RULES, ...rules };
  const code = applyStartCodons(piece.geneticCode ?? STANDARD_CODE, starts);
  const forwardBases = piece.iupacBases ?? piece.bases;
  const { length } = forwardBases;
  const found: { lowest: number; frame: ReadingFrame }[] = [];
  for (const strand of [1, -1] as const) {
    const bases = strand > 0 ? forwardBases : reverseComplementIupac(forwardBases);
    const toCoordinate = (index: number): number =>
      toPieceCoordinate(piece, strand > 0 ? (index % length) + 1 : length - (index % length));
    const addFrame = ({ startIndex, endIndex, lacksStart, lacksStop }: FrameIndexes): void => {
      const codonCount = (endIndex - startIndex) / 3;
      if (codonCount < lengths.from || codonCount > lengths.to || (!partial && (lacksStart || lacksStop))) return;
      const getCodingBases = () => sliceCircular(bases, startIndex % length, endIndex - startIndex);
      const frame: ReadingFrame = {
        piece,
        start: toCoordinate(startIndex),
        orientation: (strand * piece.direction) as Strand,
        codons: codonCount,
        stop: toCoordinate(endIndex - 3),
        lacksStart,
        lacksStop,
        coding: getCodingBases,
        protein: () => translateCodingSequence(getCodingBases(), code, !lacksStart && starts !== 'any'),
      };
      found.push({ lowest: strand > 0 ? startIndex % length : floorMod(length - endIndex, length), frame });
    };
    scanStrand(
      computeCodonRoles(bases, piece.circular, code),
      piece.circular,
      starts === 'any',
      lengths.from,
      addFrame,
    );
  }
  return found.sort((a, b) => a.lowest - b.lowest).map(({ frame }) => frame);
}

let cachedCode: { declared: GeneticCode; starts: readonly string[]; code: GeneticCode } | undefined;

/** Caches the last result, because a file may contain a million short sequences with the same genetic code. */
function applyStartCodons(declared: GeneticCode, starts: OpenFrameRules['starts']): GeneticCode {
  if (typeof starts === 'string') return declared;
  if (cachedCode?.declared !== declared || cachedCode.starts !== starts)
    cachedCode = { declared, starts, code: replaceStartCodons(declared, starts) };
  return cachedCode.code;
}

/**
 * Calls `onFrame` for each frame. A circular strand is scanned twice, and only frames that end in the second pass are
 * reported, truncated to the strand's length.
 */
function scanStrand(
  roles: Uint8Array,
  isCircular: boolean,
  isAnyStart: boolean,
  minCodonCount: number,
  onFrame: (frame: FrameIndexes) => void,
): void {
  const { length } = roles;
  const getRole = (index: number): number => roles[index < length ? index : index - length];

  /** Reports the frames in [`runStart`, `runEnd`), an interval without stop or gap codons. */
  function emitFrames(runStart: number, runEnd: number, followsStop: boolean, lacksStop: boolean): void {
    const endIndex = lacksStop ? runEnd : runEnd + 3;
    const from = Math.max(runStart, endIndex - 3 * Math.floor(length / 3));
    if (from >= runEnd) return;
    const isTruncated = !followsStop && (!isCircular || (from === runStart && runStart >= 3));
    let start = from;
    if (!isAnyStart) while (start < runEnd && getRole(start) !== CODON.start) start += 3;
    if (isTruncated && (isAnyStart || start > from))
      onFrame({ startIndex: from, endIndex, lacksStart: true, lacksStop });
    if (start < runEnd && !(isTruncated && isAnyStart))
      onFrame({ startIndex: start, endIndex, lacksStart: false, lacksStop });
  }

  const last = isCircular ? 2 * length : length + 1;
  const minBaseCount = 3 * Math.max(minCodonCount - 1, 1);
  for (let frame = 0; frame < 3; frame++) {
    let runStart = frame;
    let followsStop = false;
    for (let index = frame; index < last; index += 3) {
      const role = index < length ? roles[index] : isCircular ? roles[index - length] : CODON.gap;
      if (role < CODON.stop) continue;
      if (index - runStart >= minBaseCount && (!isCircular || index >= length))
        emitFrames(runStart, index, followsStop, role === CODON.gap);
      runStart = index + 3;
      followsStop = role === CODON.stop;
    }
  }
}
