/** A lexicographically sorted index of all windows of a set of pieces. */

import { InputError } from '../errors';
import type { Strand } from '../interval/strand';
import { BASE_LETTERS, UNKNOWN_BASE } from '../sequence/bases';
import { type Piece, toPieceCoordinate } from '../sequence/piece';
import { findPartitionPoint } from '../util/binary-search';
import { computeSimilarities, type SortedWindows, sortWindows } from './window-sort';

/** Each base takes 22 bytes of memory and about 50 bytes in the file. */
const MAX_BASE_COUNT = 500_000_000;
const toCharCodes = (letters: string): Uint8Array => Uint8Array.from(letters, (letter) => letter.charCodeAt(0));
const LETTERS = toCharCodes(`${BASE_LETTERS}n`);
const UNKNOWN_LETTER = LETTERS[UNKNOWN_BASE];
const COMPLEMENTS = toCharCodes('tgcan');

/** A piece as its book stores it, or its reverse complement. */
export interface IndexedStrand {
  piece: Piece;
  /** 1 for the stored strand, -1 for its reverse complement. */
  relativeStrand: Strand;
}

export interface IndexSettings {
  /** The number of bases compared. */
  window: number;
  /** Whether to index only the first base of each strand instead of every base. */
  firstOnly: boolean;
  bothStrands: boolean;
}

/** Returns the coordinate of the base at the 0-based `offset` along a strand. */
export const getStrandCoordinate = ({ piece, relativeStrand }: IndexedStrand, offset: number): number =>
  toPieceCoordinate(piece, relativeStrand < 0 ? piece.bases.length - offset : offset + 1);

/** Returns 1 if the coordinates ascend along the strand, otherwise −1. */
export const getStrandDirection = ({ piece, relativeStrand }: IndexedStrand): Strand =>
  piece.direction === relativeStrand ? 1 : -1;

/**
 * An entry is an offset in the concatenation of all strands. Its key is the window at that offset, truncated at the end
 * of a linear strand or at an unknown base. No entry starts at an unknown base.
 */
export class WindowIndex {
  readonly strands: IndexedStrand[];
  /**
   * The strands as lowercase ASCII, each zero-terminated. A circular strand is extended by `window` − 1 wrapped bases.
   */
  readonly text: Uint8Array;
  /** The start offset of each strand in `text`. */
  readonly starts: Int32Array;
  /** The result of `sort`. */
  sorted?: SortedWindows;
  private readonly firstOnly: boolean;
  private unsorted?: Int32Array;
  readonly window: number;

  constructor(pieces: readonly Piece[], { window, firstOnly, bothStrands }: IndexSettings) {
    this.window = window;
    this.firstOnly = firstOnly;
    const relativeStrands: Strand[] = bothStrands ? [1, -1] : [1];
    this.strands = pieces.flatMap((piece) => relativeStrands.map((relativeStrand) => ({ piece, relativeStrand })));
    const lengths = this.strands.map(({ piece }) => piece.bases.length + (piece.circular ? window - 1 : 0));
    const total = lengths.reduce((sum, length) => sum + length + 1, 0);
    if (total > MAX_BASE_COUNT)
      throw new InputError(`there are ${total} bases to index; expected at most ${MAX_BASE_COUNT}`);
    this.text = new Uint8Array(total);
    this.starts = new Int32Array(lengths.length);
    let start = 0;
    this.strands.forEach((strand, strandIndex) => {
      this.starts[strandIndex] = start;
      writeStrandLetters(strand, this.text, start, lengths[strandIndex]);
      start += lengths[strandIndex] + 1;
    });
  }

  /** In book order until `sort` is called. */
  get entries(): Int32Array {
    if (this.sorted) return this.sorted.entries;
    this.unsorted ??= this.listEntries();
    return this.unsorted;
  }

  /** Replaces the entries with `entries`, by default all of them, in sorted order. */
  sort(entries = this.entries): void {
    this.sorted = sortWindows(this.text, entries, this.window);
    this.unsorted = undefined;
  }

  /** Returns each key's common prefix length with the previous key. The first key is compared with the last. */
  getSimilarities(): Int32Array {
    return this.sorted?.similarities ?? computeSimilarities(this.text, this.entries, this.window);
  }

  /** Returns the 0-based index of the strand that contains `entry`, by binary search. */
  findStrandIndex(entry: number): number {
    const { starts } = this;
    return findPartitionPoint(starts.length - 1, (i) => starts[i + 1] <= entry);
  }

  private listEntries(): Int32Array {
    const { text, starts, strands, firstOnly } = this;
    const entries = new Int32Array(firstOnly ? strands.length : text.length);
    let count = 0;
    for (let strand = 0; strand < strands.length; strand++) {
      const end = starts[strand] + (firstOnly ? 1 : strands[strand].piece.bases.length);
      for (let offset = starts[strand]; offset < end; offset++)
        if (text[offset] !== UNKNOWN_LETTER) entries[count++] = offset;
    }
    return entries.subarray(0, count);
  }
}

function writeStrandLetters(
  { piece: { bases }, relativeStrand }: IndexedStrand,
  text: Uint8Array,
  start: number,
  length: number,
): void {
  const last = bases.length - 1;
  if (relativeStrand < 0) for (let i = 0; i <= last; i++) text[start + i] = COMPLEMENTS[bases[last - i]];
  else for (let i = 0; i <= last; i++) text[start + i] = LETTERS[bases[i]];
  for (let i = bases.length; i < length; i++) text[start + i] = text[start + i - bases.length];
}
