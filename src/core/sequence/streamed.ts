import type { Interval } from '../interval/interval';
import type { Range } from '../interval/range';
import type { Strand } from '../interval/strand';
import type { Bases } from './bases';
import { joinBases, wrapCoordinate } from './extraction';
import { createLinearPlacement, type Piece } from './piece';

/** A linear sequence with 1-based coordinates, whose bases are streamed. */
export interface StreamedSequence extends Pick<Piece, 'name' | 'fullName' | 'number'> {
  /** Single-pass; must be consumed before the next sequence. Each chunk is overwritten by the next. */
  chunks: Iterable<Bases>;
  /** Set after the chunks are consumed, if the reader counts bases. */
  length?: number;
}

/** A batch of short linear sequences that share one array of bases. Sequence objects are created on demand. */
export interface SequenceRun {
  count: number;
  /** Valid until the next sequence or run is read. An UNKNOWN_BASE separator precedes each sequence. */
  bases: Bases;
  /** Returns the 0-based offset in `bases` of the member's first base. */
  getStart(memberIndex: number): number;
  /** Returns the member's metadata: `length` is set and `chunks` is empty. */
  getSequence(memberIndex: number): Sequence;
}

/** The organism and chromosome of a sequence in a Delila library. */
export interface Lineage {
  organism?: { name: string };
  chromosome?: { name: string };
}

export type Sequence = (Piece | StreamedSequence) & Lineage;

/** The pieces of a Delila book, or of a file in any other sequence format. */
export interface PieceFile {
  /** The file's name, for messages. */
  name: string;
  /** A book's first line, or a generated one. */
  titleLine: string;
  /** Lazy and single-pass. Consecutive pieces of one organism share their `organism` and `chromosome` objects. */
  pieces: Iterable<Piece & Lineage>;
  /** True if the file is not a book: it has no instructions, and its pieces may contain UNKNOWN_BASE. */
  isConverted?: boolean;
}

export const isLoadedPiece = (sequence: Sequence): sequence is Piece & Lineage => 'bases' in sequence;

export const isRun = (source: Sequence | SequenceRun): source is SequenceRun => 'count' in source;

export const getSequenceLength = (sequence: Sequence): number | undefined =>
  isLoadedPiece(sequence) ? sequence.bases.length : sequence.length;

export const getSequenceChunks = (sequence: Sequence): Iterable<Bases> =>
  isLoadedPiece(sequence) ? [sequence.bases] : sequence.chunks;

/** Reads the remaining chunks of a streamed sequence into memory. A loaded piece is returned unchanged. */
export function loadPiece(sequence: Sequence, circular = false): Piece {
  if (isLoadedPiece(sequence)) return sequence;
  const { chunks, length: _, ...header } = sequence;
  const bases = joinBases(Array.from(chunks, (chunk) => chunk.slice()));
  const placement = createLinearPlacement(bases.length);
  return { ...header, ...placement, system: { ...placement.system, circular }, circular, bases };
}

/** Returns the coordinate of the 1-based `index`, which may be out of range at either end. */
export function toSequenceCoordinate(sequence: Sequence, index: number): number {
  return isLoadedPiece(sequence) ? wrapIfCircular(sequence, sequence.first + sequence.direction * (index - 1)) : index;
}

/**
 * Returns the lowest and highest coordinates of a site that covers `extent` around `coordinate`. If the site crosses
 * the origin of a circular sequence, `end` exceeds the highest coordinate, as in GFF3.
 */
export function computeSiteInterval(
  sequence: Sequence,
  coordinate: number,
  orientation: Strand,
  extent: Range,
): Interval {
  const lowest = orientation > 0 ? coordinate + extent.from : coordinate - extent.to;
  const start = isLoadedPiece(sequence) ? wrapIfCircular(sequence, lowest) : lowest;
  return { start, end: start + extent.to - extent.from };
}

const wrapIfCircular = ({ system }: Piece, coordinate: number): number =>
  system.circular ? wrapCoordinate(system, coordinate) : coordinate;
