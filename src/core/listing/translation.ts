/**
 * Translation for listings. A residue is indexed by the centre base of its codon, so it belongs to exactly one line.
 */

import { type Interval, listPositions } from '../interval/interval';
import { floorMod } from '../interval/range';
import { isStartCodon, STOP, toThreeLetterName, translateCodon } from '../sequence/genetic-code';
import type { Gene } from './annotation';
import { getBase, getIupacBase, type ListedPiece, type PieceRegion } from './piece-region';

export interface Residue {
  index: number;
  letter: string;
}

export interface FrameSelection {
  /** Translates only from each start codon to the next stop codon. Stop codons are always shown. */
  peptidesOnly: boolean;
  /** A subset of 0, 1 and 2. Frame 0 starts at the piece's first base. */
  frames: number[];
}

type Codon = [number, number, number];

function getCodon(piece: ListedPiece, centre: number, direction = 1): Codon {
  const getBaseAtOffset = (offset: number): number => getIupacBase(piece, centre + offset * direction, direction);
  return [getBaseAtOffset(-1), getBaseAtOffset(0), getBaseAtOffset(1)];
}

const isCompleteCodon = (piece: ListedPiece, centre: number): boolean =>
  getBase(piece, centre - 1) !== undefined && getBase(piece, centre + 1) !== undefined;

export const formatResidue = (letter: string, length: number): string =>
  length === 3 ? toThreeLetterName(letter) : letter;

/** Whether an in-frame start codon precedes the codon at `centre`, with no stop codon between them. */
function isInPeptide(piece: ListedPiece, centre: number): boolean {
  for (let index = centre - 3; index > centre - piece.bases.length && isCompleteCodon(piece, index); index -= 3) {
    const codon = getCodon(piece, index);
    if (isStartCodon(...codon, piece.geneticCode)) return true;
    if (translateCodon(...codon, piece.geneticCode) === STOP) return false;
  }
  return false;
}

/**
 * Returns a stateful function that translates the selected frames of a line. It must be called on consecutive lines.
 */
export function createFrameTranslator({ piece, start }: PieceRegion, { peptidesOnly, frames }: FrameSelection) {
  const findFirstCodonCentre = (index: number, frame: number): number => index + floorMod(frame + 2 - index, 3);
  const isOpen = frames.map((frame) => !peptidesOnly || isInPeptide(piece, findFirstCodonCentre(start, frame)));
  return (line: Interval): Residue[][] =>
    frames.map((frame, row) => {
      const residues: Residue[] = [];
      for (let index = findFirstCodonCentre(line.start, frame); index <= line.end; index += 3) {
        if (!isCompleteCodon(piece, index)) continue;
        const codon = getCodon(piece, index);
        const letter = translateCodon(...codon, piece.geneticCode);
        isOpen[row] ||= isStartCodon(...codon, piece.geneticCode);
        if (isOpen[row] || letter === STOP) residues.push({ index, letter });
        if (peptidesOnly && letter === STOP) isOpen[row] = false;
      }
      return residues;
    });
}

/**
 * Translates `gene` within `visibleInterval`. A start codon in first position gives methionine. Codons split by an intron
 * are omitted.
 */
export function translateGene(gene: Gene, piece: ListedPiece, visibleInterval: Interval): Residue[] {
  const { start, end, direction, phase = 0, code = piece.geneticCode } = gene;
  const first = direction > 0 ? start + phase + 1 : end - phase - 1;
  const isCodonCentre = (index: number): boolean => (index - first) % 3 === 0 && index > start && index < end;
  const centres = listPositions(visibleInterval).filter(
    (index) => isCodonCentre(index) && isCompleteCodon(piece, index),
  );
  return centres.map((index) => {
    const codon = getCodon(piece, index, direction);
    const isStart = index === first && !phase && !gene.lacksStart && isStartCodon(...codon, code);
    return { index, letter: isStart ? 'M' : translateCodon(...codon, code) };
  });
}
