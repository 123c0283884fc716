import { createSiteWalker, drawWalkerListings } from '../analysis/listing/walker-figure';
import { InputError } from '../core/errors';
import { getEnclosingInterval, hasOverlap, type Interval, intersectIntervals } from '../core/interval/interval';
import type { Range } from '../core/interval/range';
import type { Walker } from '../core/listing/annotation';
import { findPieceRegions } from '../core/listing/piece-region';
import type { Figure } from '../graphics/scene';
import { rejectArgument, type SequenceLike, toPiece, validateIterable, validateMatrix } from './arguments';
import type { Ribl } from './matrices';
import type { Hit } from './search';

export interface WalkerChoices {
  /** The coordinates to show. Defaults to the range of the hits plus 10 bases on each side. */
  region?: Range;
  title?: string;
  basesPerLine?: number;
}

const FLANK_LENGTH = 10;

function createWalker(hit: Hit): Walker {
  if (typeof hit?.site !== 'string') rejectArgument('a hit', hit, 'a hit returned by a Scanner');
  const { name = 'site', waves = [], counts, ...weights } = validateMatrix(hit.query.matrix as Ribl);
  return createSiteWalker(name, { ...weights, waves, counts: counts ?? weights.weights.map(() => [0, 0, 0, 0]) }, hit);
}

/** Creates a map of `sequence` with Scanner `hits` drawn as walkers, whose letter heights are their weights. */
export function walkerFigure(
  sequence: SequenceLike,
  hits: Iterable<Hit>,
  { region, title, basesPerLine = 60 }: WalkerChoices = {},
): Figure {
  const piece = toPiece(sequence);
  const { bases } = piece;
  const walkers = Array.from(validateIterable('the hits', hits), createWalker).sort((a, b) => a.start - b.start);
  const fullInterval = { start: 1, end: bases.length };
  const { start, end } = walkers.length ? walkers.reduce<Interval>(getEnclosingInterval, walkers[0]) : fullInterval;
  const flanked = intersectIntervals({ start: start - FLANK_LENGTH, end: end + FLANK_LENGTH }, fullInterval);
  const defaultIntervals = flanked ? [{ piece, ...flanked }] : [];
  const intervals = region ? findPieceRegions(piece, { start: region.from, end: region.to }) : defaultIntervals;
  if (!intervals.length) throw new InputError('region does not overlap the sequence; expected at least one base');
  const listings = intervals.map((interval) => ({
    ...interval,
    marks: [],
    annotations: walkers.filter((walker) => hasOverlap(walker, interval)),
  }));
  return drawWalkerListings(listings, { title, basesPerLine, hasHeaders: piece.name !== '' });
}
