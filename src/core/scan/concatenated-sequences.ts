/** Concatenates sequences, separated by one unknown base, so that short sequences share a block. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import {
  getSequenceChunks,
  isLoadedPiece,
  isRun,
  type Sequence,
  type SequenceRun,
  type StreamedSequence,
} from '../sequence/streamed';
import type { WindowCounter } from './q-values';

/** A contiguous region of a sequence to search. */
export interface SequenceRegion {
  sequence: Sequence;
  /** 0-based index of the region's first base in `sequence`. */
  offset: number;
  /** For a circular sequence, a single chunk that holds all its bases. */
  chunks: Iterable<Bases>;
}

export type SearchSource = Sequence | SequenceRun | SequenceRegion;

/** The 0-based range of a region in the concatenated bases. */
export interface Segment {
  sequence: Sequence;
  /** Position that corresponds to the first base of `sequence`; less than `startIndex` if the region has an offset. */
  origin: number;
  startIndex: number;
  /** Exclusive upper bound on window starts; Infinity until the region has been read to its end. */
  endIndex: number;
}

interface RunSegment {
  run: SequenceRun;
  startIndex: number;
  endIndex: number;
  /** Index in `run` of the sequence that the last lookup returned. */
  memberIndex: number;
}

const SEPARATOR = Uint8Array.of(UNKNOWN_BASE);

export class ConcatenatedSequences implements StreamedSequence {
  readonly name = '';
  readonly fullName = '';
  readonly chunks: Iterable<Bases>;
  /** Sorted by position. Entries before `segmentIndex` have been consumed. */
  private segments: (Segment | RunSegment)[] = [];
  private segmentIndex = 0;
  private position = 0;

  /**
   * A circular sequence is followed by a copy of its first `maxWidth - 1` bases, so that windows can span the origin.
   */
  constructor(
    sources: Iterable<SearchSource>,
    maxWidth: number,
    private readonly windows?: WindowCounter,
  ) {
    this.chunks = this.concatenateSources(sources, maxWidth);
  }

  /**
   * Returns the segment that contains `position`, or undefined in the wrapped bases of a circular sequence. `position`
   * must not decrease between calls.
   */
  findSegment(position: number): Segment | undefined {
    this.discardBefore(position);
    const entry = this.segments[this.segmentIndex];
    if (!entry || position < entry.startIndex) return undefined;
    if ('sequence' in entry) return entry;
    const { run, startIndex: origin } = entry;
    while (entry.memberIndex + 1 < run.count && origin + run.getStart(entry.memberIndex + 1) <= position)
      entry.memberIndex++;
    const endIndex = entry.memberIndex + 1 < run.count ? origin + run.getStart(entry.memberIndex + 1) : entry.endIndex;
    const startIndex = origin + run.getStart(entry.memberIndex);
    return { sequence: run.getSequence(entry.memberIndex), origin: startIndex, startIndex, endIndex };
  }

  /** Discards the segments that end at or before `position`. */
  discardBefore(position: number): void {
    while (this.segmentIndex < this.segments.length && this.segments[this.segmentIndex].endIndex <= position)
      this.segmentIndex++;
    if (this.segmentIndex < 64 || this.segmentIndex < this.segments.length / 2) return;
    this.segments = this.segments.slice(this.segmentIndex);
    this.segmentIndex = 0;
  }

  private *concatenateSources(sources: Iterable<SearchSource>, maxWidth: number): Generator<Bases> {
    for (const source of sources) {
      if ('offset' in source) yield* this.appendRegion(source, maxWidth);
      else if (!isRun(source))
        yield* this.appendRegion({ sequence: source, offset: 0, chunks: getSequenceChunks(source) }, maxWidth);
      else {
        this.segments.push({
          run: source,
          startIndex: this.position,
          endIndex: this.position + source.bases.length,
          memberIndex: 0,
        });
        yield this.appendChunk(source.bases);
      }
      yield this.appendChunk(SEPARATOR);
    }
  }

  private *appendRegion({ sequence, offset, chunks }: SequenceRegion, maxWidth: number): Generator<Bases> {
    const segment = { sequence, origin: this.position - offset, startIndex: this.position, endIndex: Infinity };
    this.segments.push(segment);
    let circularBases: Bases | undefined;
    for (const chunk of chunks) {
      if (isLoadedPiece(sequence) && sequence.circular && chunk.length) circularBases = chunk;
      yield this.appendChunk(chunk);
    }
    segment.endIndex = this.position;
    if (!circularBases) return;
    const wrappedBases = repeatBases(circularBases, maxWidth - 1);
    this.windows?.closeCircularSequence(wrappedBases);
    this.position += wrappedBases.length;
    yield wrappedBases;
  }

  private appendChunk(chunk: Bases): Bases {
    this.windows?.add(chunk);
    this.position += chunk.length;
    return chunk;
  }
}

const repeatBases = (circularBases: Bases, length: number): Bases =>
  Uint8Array.from({ length }, (_, i) => circularBases[i % circularBases.length]);
