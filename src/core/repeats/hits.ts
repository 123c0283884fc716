/** The input of cluster: groups of matching windows, and the sources that contain them. */

import { InputError } from '../errors';
import type { Strand } from '../interval/strand';
import { type AlignedPiece, toPieceIndex } from '../sequence/piece';

/**
 * A run of consecutive pieces with one name, such as the parts of one clone. Sources are numbered from 1 in book order.
 */
export interface Source {
  number: number;
  name: string;
}

export interface SourcePiece extends AlignedPiece {
  source: Source;
  /** The 0-based index of the piece in the book. */
  order: number;
}

/** A window, identified by the coordinate of its 5' base. */
export interface Hit {
  member: SourcePiece;
  coordinate: number;
  /** 1 if the window is on the strand stored in the book, otherwise -1. */
  relativeStrand: Strand;
}

/** Returns the 0-based offset of a window along its strand. */
export function getHitOffset({ member: { piece }, coordinate, relativeStrand }: Hit): number {
  const index = toPieceIndex(piece, coordinate);
  return relativeStrand < 0 ? piece.bases.length - index : index - 1;
}

/** Windows with a common prefix. */
export type HitGroup = Hit[];

/**
 * Assigns each piece to a source. With `areUnrelated`, as for FASTA records, pieces with equal names are separate
 * sources.
 */
export function assignSources(pieces: Iterable<AlignedPiece>, areUnrelated = false): SourcePiece[] {
  let source: Source | undefined;
  return Array.from(pieces, ({ piece, alignedIndex }, order) => {
    if (areUnrelated || source?.name !== piece.name) source = { number: (source?.number ?? 0) + 1, name: piece.name };
    return { piece, alignedIndex, source, order };
  });
}

/** A group of k windows yields k² / 2 matches, so a small subindex can exhaust memory. */
export const LIMITS = {
  'matching windows': 500_000_000,
  points: 10_000_000,
  'points in one chart': 1_000_000,
  intervals: 2_000_000,
  pairs: 1_000_000,
};

export const countWindowPairs = (groups: readonly HitGroup[]): number =>
  groups.reduce((total, { length }) => total + (length * (length - 1)) / 2, 0);

export function checkCount(count: number, quantity: keyof typeof LIMITS): void {
  if (count <= LIMITS[quantity]) return;
  throw new InputError(
    `the repeats exceed the limit with over ${LIMITS[quantity]} ${quantity}; expected longer windows`,
  );
}

const hasMultipleSources = (group: HitGroup): boolean =>
  group.some(({ member }) => member.source !== group[0].member.source);

/** Calls `visit` for each pair of windows of different sources in a group. `left` has the lower-numbered source. */
export function forEachMatch(groups: readonly HitGroup[], visit: (left: Hit, right: Hit) => void): void {
  const matching = groups.filter(hasMultipleSources);
  checkCount(countWindowPairs(matching), 'matching windows');
  for (const group of matching) {
    for (let second = 1; second < group.length; second++) {
      for (let first = 0; first < second; first++) {
        const sourceDifference = group[second].member.source.number - group[first].member.source.number;
        if (sourceDifference < 0) visit(group[second], group[first]);
        else if (sourceDifference > 0) visit(group[first], group[second]);
      }
    }
  }
}
