/** The parts of `pairs` and `clumps` other than the charts. */

import { getRangeWidth, type Range } from '../../../core/interval/range';
import type { Source, SourcePiece } from '../../../core/repeats/hits';
import { getMatchBases, type MaximalMatch } from '../../../core/repeats/maximal-matches';
import type { PiecePair } from '../../../core/repeats/pairs';
import { toLetters } from '../../../core/sequence/bases';
import { type Piece, toPieceCoordinate } from '../../../core/sequence/piece';
import { formatInteger } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';

const SEPARATOR_LINES = `${'#'.repeat(70)}\n`.repeat(2);
const NAME_WIDTH = 10;
/** The column of the first base in a sequence line. */
const BASES_COLUMN = 29;

export interface ClusterSettings {
  debugging: boolean;
  showFragments: boolean;
  writePairs: boolean;
  writeClumps: boolean;
  matchParameter: number;
  merge: boolean;
}

/** Formats the header of `pairs` and `clumps`. */
export function formatClusterHeader(subindLines: readonly string[], settings: ClusterSettings): string {
  const formatSwitch = (isOn: boolean): string => (isOn ? 'on' : 'off');
  return [
    'cluster 5.06',
    ...subindLines,
    `* debugging ${formatSwitch(settings.debugging)}`,
    `* showfragments ${formatSwitch(settings.showFragments)}`,
    `* writepairs ${formatSwitch(settings.writePairs)}`,
    `* writeclumps ${formatSwitch(settings.writeClumps)}`,
    `* matchparameter is set at ${Math.max(settings.matchParameter, 0)}`,
    ...(settings.merge ? ['* merge on'] : []),
    '\n',
  ].join('\n');
}

export function writeClump(sink: Sink, sources: readonly Source[], writePairings: () => void): void {
  const numbers = sources.map(({ number }) => number).join(',');
  sink.write(
    `${SEPARATOR_LINES}The related pieces in this clump are: \n${numbers}\nTheir pairings are as follows: \n\n`,
  );
  writePairings();
  sink.write(`\n${SEPARATOR_LINES}\n\n`);
}

function formatBasesLine({ number = 0, name }: Piece, start: number, letters: string, end: number): string {
  return `${formatInteger(number, 5)} ${name.slice(0, NAME_WIDTH).padEnd(NAME_WIDTH)}  ${formatInteger(start, 10)} ${letters} ${end}\n`;
}

/**
 * Formats both complete pieces, aligned in `frame` on their aligned bases. The end coordinate and the ^ assume that the
 * pieces fill `frame`.
 */
export function formatPiecePair({ left, right }: PiecePair, frame: Range): string {
  const width = getRangeWidth(frame);
  const formatPieceLine = ({ piece, alignedIndex }: SourcePiece): string => {
    const letters = ' '.repeat(1 - alignedIndex - frame.from) + toLetters(piece.bases);
    return formatBasesLine(piece, piece.first, letters.padEnd(width), toPieceCoordinate(piece, width));
  };
  return `${formatPieceLine(left)}${formatPieceLine(right)}${'^'.padStart(BASES_COLUMN + right.alignedIndex)}\n\n`;
}

/** Formats only the matching bases, with their coordinates in each piece. */
export function formatMatchBlock(match: MaximalMatch): string {
  const letters = toLetters(getMatchBases(match));
  const lines = [match.left, match.right].map(({ member, first, last }) =>
    formatBasesLine(member.piece, first, letters, last),
  );
  return `${lines.join('')}\n`;
}
