/** A reported hit: its sequence coordinates, and its score relative to the known sites of its model. */

import type { Range } from '../interval/range';
import type { Strand } from '../interval/strand';
import type { Bases } from '../sequence/bases';
import { isLoadedPiece, type Sequence, toSequenceCoordinate } from '../sequence/streamed';
import type { HitList } from './block-search';
import type { Hit } from './scanner';
import type { StrandQuery } from './strand-queries';

export interface SiteModel {
  name: string;
  description?: string;
  /** Mean and standard deviation of the known sites' Ri, in bits. */
  mean: number;
  deviation: number;
}

export interface FoundSite {
  sequence: Sequence;
  model: SiteModel;
  /** Sequence coordinate of position 0. */
  coordinate: number;
  /** 1 if the site reads in the direction of increasing coordinates, otherwise −1. */
  orientation: Strand;
  /** The range of matrix positions that the site covers. */
  extent: Range;
  bits: number;
  pValue?: number;
  qValue?: number;
  /** Buffer and offset of the site's bases; valid until the next site is produced. */
  location: HitLocation;
  /** The parts of a flexible site, ordered 5' to 3'. */
  parts?: Part[];
}

export interface Part {
  site: FoundSite;
  /** Offset of the part's position 0 from the flexible site's position 0. */
  offset: number;
  /** Surprisal of the preceding gap, in bits; 0 for the first part. */
  surprisal: number;
}

/** Consumes sites in order; `end` is called after the last one. */
export interface SiteSink {
  add(site: FoundSite): void;
  /**
   * Optional fast path for hits `from` to `to` (exclusive). Returns the number consumed; the next hit goes to `add`.
   */
  addBatch?(batch: HitBatch, from: number, to: number): number;
  end?(): void;
}

/** The hits of one block. All hits passed to `addBatch` are on `sequence`, which is linear with coordinates from 1. */
export interface HitBatch {
  /** Unique per block; used as a cache key. */
  serial: number;
  bases: Bases;
  margin: number;
  /** Maximum block length in bases, including both margins. */
  blockLength: number;
  strandMatrices: readonly StrandQuery<{ model: SiteModel; extent: Range }>[];
  hits: HitList;
  /** P-values by strand matrix index and total loss; negative if the search computes no p-values. */
  tails: Float32Array[];
  sequence: Sequence;
  /** Added to a hit's start, gives the 0-based index of its window in `sequence`. */
  shift: number;
}

export type HitLocation = Pick<Hit, 'bases' | 'zero' | 'strand' | 'index'>;

export function createSite(
  sequence: Sequence,
  location: HitLocation,
  model: SiteModel,
  extent: Range,
  bits: number,
): FoundSite {
  const orientation =
    isLoadedPiece(sequence) && sequence.direction < 0 ? (-location.strand as Strand) : location.strand;
  const coordinate = toSequenceCoordinate(sequence, location.index);
  return { sequence, model, coordinate, orientation, extent, bits, pValue: undefined, qValue: undefined, location };
}

/** Returns (Ri − mean) / standard deviation, or 0 if the standard deviation is 0. */
export function computeZScore({ bits, model: { mean, deviation } }: FoundSite): number {
  return deviation > 0 ? (bits - mean) / deviation : 0;
}
