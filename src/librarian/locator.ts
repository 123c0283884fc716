/** Resolves a `get` statement to a region of the selected piece. */

import { type Strand, toStrandSign } from '../core/interval/strand';
import {
  findNearestEnd,
  isCompleteCircle,
  isOnPiece,
  toUnwrappedIndex,
  wrapCoordinate,
} from '../core/sequence/extraction';
import { createLinearPlacement, type Placement, toCircularIndex } from '../core/sequence/piece';
import { Diagnostic } from '../formats/delila/inst/diagnostic';
import type { Get, Position, Settings, SourceSpan } from '../formats/delila/inst/syntax';
import type { LibraryPiece } from '../formats/delila/library/library';
import type { LibrarySelection } from './selection';

const reverseDirection = (direction: Strand): Strand => (direction > 0 ? -1 : 1);

export class Locator {
  /**
   * The anchor of the last position with an offset, possibly from a previous `get`. The origin for `coordinate zero`.
   */
  private anchor = 0;
  /** Set if that position is in the current `get`: its offset, and which end of the region it defines. */
  private anchoredEnd: { offset: number; isFirst: boolean } | undefined;

  constructor(
    private readonly selection: LibrarySelection,
    private readonly settings: Settings,
    private readonly warn: (diagnostic: Diagnostic) => void,
  ) {}

  /** Returns undefined if the region is out of range and `out-of-range` is `continue`. */
  locateRegion(get: Get, piece: LibraryPiece): Placement | undefined {
    const { extent } = get;
    this.anchoredEnd = undefined;
    if (extent.kind === 'piece') return this.locateCompletePiece(get, piece, extent.cut);
    if (extent.kind !== 'stretch') {
      const gene = this.selection.requireFeatureOnPiece(extent.kind, get);
      const direction = this.resolveDirection(get, piece, gene.direction);
      const [first, last] = direction === gene.direction ? [gene.first, gene.last] : [gene.last, gene.first];
      return this.resolveRegion(get, piece, direction, first, last, get, get);
    }
    const { from, to } = extent;
    const fromAnchor = this.resolveAnchor(from, piece, 0);
    const first = this.applyOffset(fromAnchor, from, true);
    const last = this.applyOffset(this.resolveAnchor(to, piece, fromAnchor), to, false);
    const direction = get.direction === 'homologous' ? undefined : this.resolveDirection(get, piece, piece.direction);
    return this.resolveRegion(get, piece, direction, first, last, from, to);
  }

  /** Renumbers the last located region so that its anchor has `settings.anchorCoordinate`, if that is set. */
  relabelCoordinates(region: Placement, length: number, piece: LibraryPiece): Placement {
    const { anchorCoordinate } = this.settings;
    if (anchorCoordinate === undefined) return region;
    // On a circular piece the anchor may be across the origin, so only the offset determines its distance.
    const end = isCompleteCircle(piece) ? this.anchoredEnd : undefined;
    const anchorIndex = end
      ? (end.isFirst ? 1 : length) - region.direction * end.offset
      : toUnwrappedIndex(region, this.anchor);
    return createLinearPlacement(length, anchorCoordinate + 1 - anchorIndex);
  }

  private resolveAnchor(position: Position, piece: LibraryPiece, same: number): number {
    const { anchor } = position;
    if (typeof anchor === 'number') return anchor;
    if (anchor === 'same') return same;
    const isBeginning = anchor.edge === 'beginning';
    if (anchor.of === 'coordinate') return isBeginning ? piece.system.lowest : piece.system.highest;
    const object = anchor.of === 'piece' ? piece : this.selection.requireFeatureOnPiece(anchor.of, position);
    return isBeginning ? object.first : object.last;
  }

  private applyOffset(anchor: number, { offset }: Position, isFirst: boolean): number {
    if (offset === undefined) return anchor;
    this.anchor = anchor;
    this.anchoredEnd = { offset, isFirst };
    return anchor + offset;
  }

  private resolveDirection(get: Get, piece: LibraryPiece, homologous: Strand): Strand {
    switch (get.direction) {
      case '+':
        return 1;
      case '-':
        return -1;
      case 'homologous':
        return homologous;
      case 'complement':
        return reverseDirection(homologous);
      case 'piece':
        return piece.direction;
      default:
        return this.selection.requireFeature(get.direction, get).direction;
    }
  }

  private locateCompletePiece(get: Get, piece: LibraryPiece, cut: Position | undefined): Placement {
    const { system } = piece;
    const direction = this.resolveDirection(get, piece, piece.direction);
    if (isCompleteCircle(piece)) {
      const first = cut
        ? wrapCoordinate(system, this.applyOffset(this.resolveAnchor(cut, piece, 0), cut, true))
        : system.lowest;
      return { system, circular: true, direction, first, last: wrapCoordinate(system, first - direction) };
    }
    if (cut)
      throw new Diagnostic(
        'cutOfLinearPiece',
        cut,
        `piece ${piece.name} is linear; expected cut only on a circular piece`,
      );
    const [first, last] = direction === piece.direction ? [piece.first, piece.last] : [piece.last, piece.first];
    return { system, circular: false, direction, first, last };
  }

  /** On a linear piece, distinct ends determine the direction, which must match `requestedDirection` if that is set. */
  private resolveRegion(
    get: Get,
    piece: LibraryPiece,
    requestedDirection: Strand | undefined,
    from: number,
    to: number,
    fromSpan: SourceSpan,
    toSpan: SourceSpan,
  ): Placement | undefined {
    const first = this.resolveCoordinate(piece, from, fromSpan);
    const last = first === undefined ? undefined : this.resolveCoordinate(piece, to, toSpan);
    if (first === undefined || last === undefined) return undefined;
    let direction = requestedDirection ?? piece.direction;
    if (!isCompleteCircle(piece) && first !== last) {
      direction =
        toCircularIndex(piece, first) < toCircularIndex(piece, last)
          ? piece.direction
          : reverseDirection(piece.direction);
      if (requestedDirection && requestedDirection !== direction) {
        throw new Diagnostic(
          'contradictoryDirection',
          get,
          `${first} to ${last} does not run in direction ${toStrandSign(requestedDirection)}; expected direction ${toStrandSign(direction)}, or the positions swapped`,
        );
      }
    } else if (!isCompleteCircle(piece) && from !== to)
      this.warn(new Diagnostic('oneBaseLeft', get, `only the base at ${first} is left`));
    return { system: piece.system, circular: false, direction, first, last };
  }

  private resolveCoordinate(piece: LibraryPiece, coordinate: number, span: SourceSpan): number | undefined {
    if (isCompleteCircle(piece)) return wrapCoordinate(piece.system, coordinate);
    if (isOnPiece(piece, coordinate)) return coordinate;
    const message = `${coordinate} is out of the range of piece ${piece.name}`;
    const { outOfRange } = this.settings;
    if (outOfRange === 'halt') {
      throw new Diagnostic(
        'outOfRange',
        span,
        `${message}; expected ${piece.first} to ${piece.last}, or "set out-of-range reduce-range;"`,
      );
    }
    const end = outOfRange === 'continue' ? undefined : findNearestEnd(piece, coordinate);
    this.warn(
      end === undefined
        ? new Diagnostic('nothingFetched', span, `${message}, so nothing is fetched`)
        : new Diagnostic('rangeReduced', span, `${message}, so ${end} is used`),
    );
    return end;
  }
}
