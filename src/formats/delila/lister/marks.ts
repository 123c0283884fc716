/**
 * The `marks` file: marks in makelogo's syntax, grouped by piece. Mutation marks written by delila are drawn as
 * features.
 */

import { containsPosition, createOrderedInterval, getEnclosingInterval } from '../../../core/interval/interval';
import type { Bar } from '../../../core/listing/annotation';
import { getWrapOffsets, type PieceRegion } from '../../../core/listing/piece-region';
import type { LogoPoint, PositionedMark } from '../../../core/logo/marks';
import { toLinearIndex } from '../../../core/sequence/piece';
import type { TextReader } from '../../../io/text-reader';
import { readMarks } from '../marks/logo-marks';

export interface MarksFile {
  /** One array per piece, in book order. */
  byPiece: PositionedMark[][];
  /** PostScript procedures, if any mark needs them. */
  definitions: string[];
}

/** Matches delila's calls to its PostScript arrow library, which need not be available. */
const CHANGE_CALL = /\((\w->\w)\) change(?:worra)?\s*$|\b(full|left|mid|right)((?:in|del)\w+)\s*$|\b([01]) doubleY\s*$/;
const CHANGE_FAMILY = 1;

const matchChangeMark = (mark: PositionedMark): RegExpExecArray | null =>
  mark.kind === 'call' ? CHANGE_CALL.exec(mark.code) : null;

export function readMarksFile(reader: TextReader): MarksFile {
  const file: MarksFile = { byPiece: [], definitions: [] };
  while (reader.peekLine() !== undefined) {
    const marks = readMarks(reader);
    file.byPiece.push(marks.filter((mark) => mark.kind !== 'definitions'));
    for (const mark of marks) if (mark.kind === 'definitions') file.definitions.push(mark.code);
  }
  const needsPostScript = file.byPiece.flat().some((mark) => mark.kind === 'call' && !matchChangeMark(mark));
  return needsPostScript ? file : { ...file, definitions: [] };
}

/** Returns the marks inside the region, with their coordinates converted to indexes. */
function findMarksInRegion({ piece, ...visibleInterval }: PieceRegion, marks: PositionedMark[]): PositionedMark[] {
  return getWrapOffsets(piece).flatMap((wrapOffset) => {
    const toIndexPoint = ({ position, bits }: LogoPoint): LogoPoint => ({
      position: toLinearIndex(piece, position + wrapOffset),
      bits,
    });
    const indexedMarks = marks.map((mark) => ({
      ...mark,
      at: toIndexPoint(mark.at),
      ...('to' in mark && { to: toIndexPoint(mark.to) }),
    }));
    return indexedMarks.filter(({ at }) => containsPosition(visibleInterval, Math.round(at.position)));
  });
}

export function partitionMarks(
  region: PieceRegion,
  pieceMarks: PositionedMark[],
  isReversed: boolean,
): { marks: PositionedMark[]; changes: Bar[] } {
  const marks: PositionedMark[] = [];
  const changes: Bar[] = [];
  for (const mark of findMarksInRegion(region, pieceMarks)) {
    const [isChange, substitution, part, kind, after] = matchChangeMark(mark) ?? [];
    const index = Math.round(mark.at.position);
    const run = part === 'mid' || part === 'right' ? changes.at(-1) : undefined;
    if (!isChange) marks.push(mark);
    else if (run && run.label === kind)
      Object.assign(run, getEnclosingInterval(run, createOrderedInterval(index, index)));
    else if (after) changes.push(createChangeBar(index, index + ((after === '1') === isReversed ? -1 : 1), 'junction'));
    else changes.push(createChangeBar(index, index, substitution ?? kind));
  }
  return { marks, changes };
}

function createChangeBar(first: number, last: number, label: string): Bar {
  return {
    kind: 'box',
    ...createOrderedInterval(first, last),
    direction: 1,
    label,
    labelledAt: first,
    filler: '^',
    symbols: [],
    isDirected: false,
    family: CHANGE_FAMILY,
  };
}
