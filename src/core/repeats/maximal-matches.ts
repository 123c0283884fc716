/** Finds the maximal exact matches between pieces by merging matching windows along each diagonal, on either strand. */

import type { Strand } from '../interval/strand';
import { type Bases, reverseComplement } from '../sequence/bases';
import { toPieceCoordinate } from '../sequence/piece';
import { checkCount, countWindowPairs, getHitOffset, type Hit, type HitGroup, type SourcePiece } from './hits';
import { WindowText } from './window-text';

/** One copy of a match. */
export interface RepeatCopy {
  member: SourcePiece;
  /** 1 if the copy is on the strand stored in the book, otherwise -1. */
  relativeStrand: Strand;
  /** The 0-based offset of the first base along its strand of the piece. */
  offset: number;
  strand: Strand;
  /** The coordinates of the 5' and 3' bases, as for a piece: they descend on the minus strand, and wrap at the origin. */
  first: number;
  last: number;
}

export interface MaximalMatch {
  left: RepeatCopy;
  right: RepeatCopy;
  length: number;
}

const getHitStrand = ({ member, relativeStrand }: Hit): Strand => (member.piece.direction === relativeStrand ? 1 : -1);

function createCopy(hit: Hit, length: number): RepeatCopy {
  const { member, coordinate, relativeStrand } = hit;
  const { piece } = member;
  const offset = getHitOffset(hit);
  const lastOffset = piece.circular ? (offset + length - 1) % piece.bases.length : offset + length - 1;
  const last = toPieceCoordinate(piece, relativeStrand < 0 ? piece.bases.length - lastOffset : lastOffset + 1);
  return { member, relativeStrand, offset, strand: getHitStrand(hit), first: coordinate, last };
}

export function getMatchBases({ left: { member, relativeStrand, offset }, length }: MaximalMatch): Bases {
  const { bases } = member.piece;
  const first = relativeStrand < 0 ? bases.length - ((offset + length) % bases.length) : offset;
  const stored = new Uint8Array(length).map((_, i) => bases[(first + i) % bases.length]);
  return relativeStrand < 0 ? reverseComplement(stored) : stored;
}

/** Identical circular sequences have no first window, so their match starts at the left sequence's origin. */
function isAtOrigin(hit: Hit): boolean {
  const { circular, system } = hit.member.piece;
  return circular && hit.coordinate === (getHitStrand(hit) > 0 ? system.lowest : system.highest);
}

const getMinCoordinate = ({ strand, first, last }: RepeatCopy): number => (strand > 0 ? first : last);
const getLocationKey = (copy: RepeatCopy): string => `${copy.member.source.number} ${getMinCoordinate(copy)}`;

const compareMatches = (a: MaximalMatch, b: MaximalMatch): number =>
  a.left.member.source.number - b.left.member.source.number ||
  a.right.member.source.number - b.right.member.source.number ||
  a.left.member.order - b.left.member.order ||
  a.right.member.order - b.right.member.order ||
  b.left.strand - a.left.strand ||
  b.right.strand - a.right.strand ||
  a.left.offset - b.left.offset ||
  a.right.offset - b.right.offset;

/** Indexes in a group of the hits that follow the same window, or of those that follow no repeated window (0). */
type LeftContexts = Map<number, number[]>;

/**
 * Enumerates only the pairs of windows whose preceding windows differ (Gusfield 1997, section 7.12), so the time is
 * near-linear in the number of windows plus the number of matches.
 */
export class MatchFinder {
  /** The groups in which a match can start. */
  readonly startGroups: HitGroup[];
  private readonly text: WindowText;

  constructor(
    groups: readonly HitGroup[],
    private readonly window: number,
    private readonly withinSources: boolean,
  ) {
    this.text = new WindowText(groups);
    this.startGroups = groups.filter((group) => {
      const context = this.getLeftContext(group[0]);
      return !context || group.some((hit) => this.getLeftContext(hit) !== context);
    });
  }

  /** Returns the number of matches that start in `group`, before the duplicates on opposite strands are removed. */
  countMatches(group: HitGroup): number {
    const countPairs = (hits: HitGroup): number => {
      const sources = this.withinSources ? [] : [...Map.groupBy(hits, ({ member }) => member.source).values()];
      return countWindowPairs([hits]) - countWindowPairs(sources);
    };
    let count = countPairs(group);
    for (const [context, indexes] of this.partitionByLeftContext(group))
      if (context) count -= countPairs(indexes.map((i) => group[i]));
    return count;
  }

  /** Returns a function that splits `group` into the subgroups whose hits match over at least `minLength` bases. */
  createSplitter(group: HitGroup): (minLength: number) => HitGroup[] {
    const sorted = group.toSorted((one, other) => this.text.compareHits(one, other));
    const lengths = sorted.map((hit, i) => i && this.text.countMatchingWindows(sorted[i - 1], hit) + this.window - 1);
    return (minLength) => {
      const subgroups: HitGroup[] = [];
      for (let start = 0, end = 1; start < sorted.length; start = end++) {
        // The length is capped so that identical circles are eventually split too.
        while (end < sorted.length && Math.min(lengths[end], sorted[end].member.piece.bases.length) >= minLength) end++;
        if (end - start > 1) subgroups.push(sorted.slice(start, end));
      }
      return subgroups;
    };
  }

  /**
   * Returns each maximal match that starts in `groups` once, sorted by source, piece and offset. A book with both
   * strands or overlapping pieces yields duplicates, of which the one whose left copy is on the plus strand is kept.
   */
  listMatches(groups: readonly HitGroup[] = this.startGroups): MaximalMatch[] {
    const matches = new Map<string, MaximalMatch>();
    const addMatch = (one: Hit, other: Hit): void => {
      const length = this.computeMatchLength(one, other);
      if (!length) return;
      let [left, right] = [createCopy(one, length), createCopy(other, length)];
      if (left.member.source === right.member.source) {
        // Copies at the same coordinates on opposite strands are a reverse-complement palindrome.
        const order = getMinCoordinate(left) - getMinCoordinate(right) || right.strand - left.strand;
        if (!order) return;
        if (order > 0) [left, right] = [right, left];
      }
      const key = `${getLocationKey(left)} ${getLocationKey(right)} ${length} ${left.strand === right.strand}`;
      if (left.strand > (matches.get(key)?.left.strand ?? -2)) matches.set(key, { left, right, length });
      checkCount(matches.size, 'intervals');
    };
    checkCount(
      groups.reduce((total, group) => total + this.countMatches(group), 0),
      'matching windows',
    );
    for (const group of groups) this.forEachStart(group, addMatch);
    return [...matches.values()].sort(compareMatches);
  }

  private getLeftContext(hit: Hit): number {
    return isAtOrigin(hit) ? 0 : this.text.getGroupNumber(hit, -1);
  }

  private partitionByLeftContext(group: HitGroup): LeftContexts {
    return Map.groupBy(group.keys(), (i) => this.getLeftContext(group[i]));
  }

  /** Calls `visit` for each pair that `countMatches` counts. `left` is the window of the lower-numbered source. */
  private forEachStart(group: HitGroup, visit: (left: Hit, right: Hit) => void): void {
    const getSourceNumber = (i: number): number => group[i].member.source.number;
    const visitPairs = (firsts: number[], seconds: number[]): void => {
      for (const i of firsts) {
        for (const j of seconds) {
          if (firsts === seconds && j >= i) break;
          if ((getSourceNumber(i) - getSourceNumber(j) || i - j) < 0) visit(group[i], group[j]);
          else visit(group[j], group[i]);
        }
      }
    };
    const classes = Array.from(this.partitionByLeftContext(group), ([context, indexes]) => ({
      context,
      sources: [...Map.groupBy(indexes, (i) => (this.withinSources ? 0 : getSourceNumber(i)))],
    }));
    classes.forEach((one, classIndex) => {
      for (const other of classes.slice(classIndex + Number(one.context !== 0))) {
        for (const [source, firsts] of one.sources) {
          for (const [otherSource, seconds] of other.sources) {
            if (source === otherSource ? this.withinSources : one !== other || source < otherSource)
              visitPairs(firsts, seconds);
          }
        }
      }
    });
  }

  /** Returns the length of the match that starts at `left` and `right`, or 0 if they are in the interior of a match. */
  private computeMatchLength(left: Hit, right: Hit): number {
    const windowCount = this.text.countMatchingWindows(left, right);
    if (windowCount === Infinity)
      return isAtOrigin(left) ? Math.min(left.member.piece.bases.length, right.member.piece.bases.length) : 0;
    const previousGroup = this.text.getGroupNumber(left, -1);
    return previousGroup && previousGroup === this.text.getGroupNumber(right, -1) ? 0 : windowCount + this.window - 1;
  }
}
