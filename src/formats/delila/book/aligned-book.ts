/** Aligns a complete book in constant memory, for analyses that need its extent before they process the pieces. */

import { InputError, type Warn } from '../../../core/errors';
import type { Range } from '../../../core/interval/range';
import { AlignmentCoverage } from '../../../core/sequence/alignment-coverage';
import { type AlignedPiece, containsCoordinate, toCircularIndex } from '../../../core/sequence/piece';
import type { PieceFile } from '../../../core/sequence/streamed';
import type { TextReader } from '../../../io/text-reader';
import { type AlignmentMode, alignPieces, InstructionPairing } from './alignment';
import { PieceSpool } from './piece-spool';

export interface AlignedBook extends Pick<PieceFile, 'name' | 'titleLine' | 'isConverted'> {
  mode: AlignmentMode;
  count: number;
  /** The positions that at least one piece covers; `from` exceeds `to` if there is none. */
  extent: Range;
  /** True if the pieces cover different ranges of positions. */
  isRagged: boolean;
  /** The extent as ri and alist report it. */
  reportedExtent: Range;
  /** The first line of the instructions; undefined if there are none or they were ignored. */
  instTitle?: string;
  /** Can be iterated repeatedly. */
  sites: Iterable<AlignedPiece>;
}

export interface AlignedBookOptions {
  /** Default: `inst` if there are instructions, else `book` if every piece has coordinate 0, else `first`. */
  mode?: AlignmentMode;
  inst: TextReader;
  /** The user did not specify the inst file. If it does not match the book, it is ignored with a warning. */
  isInstImplicit?: boolean;
  /** Renumbers the positions so that the extent starts at this value. */
  firstPosition?: number;
  /** See `AlignmentOptions`. */
  reach?: number;
  /** See `AlignmentOptions`. */
  isClassic?: boolean;
  warn: Warn;
}

/** An alignment mode and the coverage of the pieces under it. */
interface Alignment {
  mode: AlignmentMode;
  coverage: AlignmentCoverage;
}

/**
 * Reads the book once, now.
 *
 *     const { extent, sites } = alignBook(readAnyBook(reader, warn), { inst: TextReader.of(''), warn });
 */
export function alignBook(book: PieceFile, options: AlignedBookOptions): AlignedBook {
  const { inst, firstPosition } = options;
  const instTitle = inst.peekLine();
  const requestedMode = options.mode ?? (instTitle === undefined ? undefined : 'inst');
  const spool = new PieceSpool();
  const defaultAlignment = new DefaultAlignment();
  let selected: Alignment | undefined;
  if (requestedMode === 'inst' && options.isInstImplicit)
    selected = tryInstructions(book, options, spool, defaultAlignment);
  else if (requestedMode) {
    selected = { mode: requestedMode, coverage: new AlignmentCoverage() };
    for (const site of alignPieces(book.pieces, { ...options, mode: requestedMode })) {
      selected.coverage.add(site.piece, site.alignedIndex);
      spool.add(site);
    }
  } else for (const piece of book.pieces) spool.add(defaultAlignment.add({ piece, alignedIndex: 1 }));

  const { mode, coverage } = selected ?? defaultAlignment.selectAlignment();
  const shift = firstPosition === undefined || !coverage.count ? 0 : firstPosition - coverage.extent.from;
  const shiftExtent = (offset: number): Range => ({
    from: coverage.extent.from + offset,
    to: coverage.extent.to + offset,
  });
  const getAlignedIndex = ({ piece, alignedIndex }: AlignedPiece): number =>
    selected ? alignedIndex : mode === 'book' ? toCircularIndex(piece, 0) : 1;
  return {
    name: book.name,
    titleLine: book.titleLine,
    isConverted: book.isConverted,
    mode,
    count: coverage.count,
    extent: shiftExtent(shift),
    isRagged: coverage.isRagged,
    // The originals report the extent from 1 in this mode, although they treat the first base as position 0.
    reportedExtent: shiftExtent(options.isClassic && mode === 'first' && firstPosition === undefined ? 1 : shift),
    instTitle: requestedMode === 'inst' && !selected ? undefined : instTitle,
    sites: {
      *[Symbol.iterator]() {
        for (const site of spool) {
          site.alignedIndex = getAlignedIndex(site) - shift;
          yield site;
        }
      },
    },
  };
}

/** Tracks the coverage in modes `book` and `first` together, since the selection depends on every piece. */
class DefaultAlignment {
  private readonly byZero = new AlignmentCoverage();
  private readonly byFirstBase = new AlignmentCoverage();

  add(site: AlignedPiece): AlignedPiece {
    const { piece } = site;
    this.byFirstBase.add(piece, 1);
    if (containsCoordinate(piece, 0)) this.byZero.add(piece, toCircularIndex(piece, 0));
    return site;
  }

  selectAlignment(): Alignment {
    const allContainZero = this.byZero.count === this.byFirstBase.count;
    return allContainZero ? { mode: 'book', coverage: this.byZero } : { mode: 'first', coverage: this.byFirstBase };
  }
}

/** Spools every piece. Warns and returns undefined if the instructions do not match the book. */
function tryInstructions(
  book: PieceFile,
  { inst, reach: maxDistance, warn }: AlignedBookOptions,
  spool: PieceSpool,
  defaultAlignment: DefaultAlignment,
): Alignment | undefined {
  const pairing = new InstructionPairing(inst, maxDistance);
  const coverage = new AlignmentCoverage();
  let mismatchReason = book.isConverted ? 'that is not a book' : undefined;
  for (const piece of book.pieces) {
    let alignedIndex = 1;
    try {
      if (!mismatchReason) alignedIndex = pairing.readAlignedIndex(piece);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      mismatchReason = error.message.split('; expected')[0];
    }
    coverage.add(piece, alignedIndex);
    spool.add(defaultAlignment.add({ piece, alignedIndex }));
  }
  if (coverage.hasNoCommonPosition) mismatchReason ??= 'its coordinates lie outside the pieces';
  mismatchReason ??= pairing.describeMismatch();
  if (!mismatchReason) return { mode: 'inst', coverage };
  warn(`${inst.name} did not make ${book.name} (${mismatchReason}), so it is not used; --inst ${inst.name} insists`);
  return undefined;
}
