import type { Realignment, SearchObserver, SearchSettings } from '../../core/alignment/search';
import {
  type AnchoredSequence,
  createTracks,
  generateRandomSequences,
  type ShiftSettings,
} from '../../core/alignment/tracks';
import { addErrorContext, InputError, type Warn } from '../../core/errors';
import { createSampleUncertaintyLookup, EQUIPROBABLE } from '../../core/information/uncertainty';
import type { Range } from '../../core/interval/range';
import { UNKNOWN_BASE } from '../../core/sequence/bases';
import { type AlignedPiece, createLinearPlacement, type Piece } from '../../core/sequence/piece';
import { ShiftRegister } from '../../core/stats/shift-register';
import { filterKnownSites } from '../../formats/delila/book/known-sites';
import { formatPieceLabel } from '../../formats/delila/book/record';
import { optimizeAlignment } from './optimize-alignment';

export interface SiteRealignmentOptions extends SearchSettings, ShiftSettings {
  /** Name of the input, for error messages. */
  sourceName: string;
  /** Automatic if undefined. The result does not depend on it. */
  threadCount?: number;
  /** Called once before the search, with the number of sequences that it aligns. */
  createObservers?(sequenceCount: number): SearchObserver[];
  warn: Warn;
}

export interface SiteRealignment extends Realignment {
  /** The sites that were aligned, in the order of each class's `shifts`. */
  sites: AlignedPiece[];
  /** The expected uncertainty of the window, in bits, for as many equiprobable random sequences. */
  expectedUncertainty: number;
}

/** Shifts anchored sites, or `randomCount` random sequences, to minimize the uncertainty of the window. */
export function realignSites(
  input: AlignedPiece[] | { randomCount: number },
  options: SiteRealignmentOptions,
): SiteRealignment {
  const { sourceName, window } = options;
  const shuffler = new ShiftRegister(options.seed);
  let sites: AlignedPiece[];
  let sequences: AnchoredSequence[];
  if (Array.isArray(input)) {
    sites = selectAlignableSites(input, options);
    sequences = sites.map((site, i) => createAnchoredSequence(site, i, window));
  } else {
    sequences = generateRandomSequences(input.randomCount, options, shuffler);
    sites = sequences.map(createRandomSite);
  }
  if (!sites.length) throw new InputError(`${sourceName}: the book has no pieces; expected some to align`);
  const tracks = addErrorContext(sourceName, () => createTracks(sequences, options));
  const { seed, shuffles, tolerance, stalledPasses } = options;
  const observers = options.createObservers?.(sites.length);
  const realignment = optimizeAlignment(
    tracks,
    { seed, shuffles, tolerance, stalledPasses },
    { shuffler, observers },
    options.threadCount,
  );
  const expectedUncertainty = createSampleUncertaintyLookup(EQUIPROBABLE)(sites.length).mean * tracks.width;
  return { ...realignment, sites, expectedUncertainty };
}

/**
 * For sequences anchored at their first base, returns the range of the shortest sequence minus the margins for
 * `shifts`, or undefined if that is empty.
 */
export function computeMaxWindow(pieces: readonly Piece[], shifts: Range): Range | undefined {
  const minLength = pieces.reduce((min, { bases }) => Math.min(min, bases.length), Infinity);
  const window = { from: Math.abs(shifts.from), to: minLength - 1 - shifts.to };
  return pieces.length && window.from <= window.to ? window : undefined;
}

/** Excludes sites with N in the window, and in paired mode their partners. */
function selectAlignableSites(sites: AlignedPiece[], { window, paired, warn }: SiteRealignmentOptions): AlignedPiece[] {
  const known = new Set(filterKnownSites(sites, window, warn));
  return sites.filter((site, i) => known.has(site) && (!paired || known.has(sites[i ^ 1] ?? site)));
}

/** Trims the piece to the N-free region around the window, so that no shift covers an N. */
function createAnchoredSequence({ piece, alignedIndex }: AlignedPiece, i: number, window: Range): AnchoredSequence {
  const label = `sequence ${i + 1}, ${formatPieceLabel(piece)}`;
  const { bases } = piece;
  const [windowStart, windowEnd] = [alignedIndex + window.from - 1, alignedIndex + window.to];
  if (windowStart < 0 || windowEnd > bases.length) return { bases, anchor: alignedIndex, label };
  const start = bases.lastIndexOf(UNKNOWN_BASE, windowStart) + 1;
  const end = bases.indexOf(UNKNOWN_BASE, windowEnd);
  return { bases: bases.subarray(start, end < 0 ? bases.length : end), anchor: alignedIndex - start, label };
}

function createRandomSite({ bases, anchor }: AnchoredSequence, i: number): AlignedPiece {
  const piece = { ...createLinearPlacement(bases.length), name: `random${i + 1}`, fullName: '', bases };
  return { piece, alignedIndex: anchor };
}
