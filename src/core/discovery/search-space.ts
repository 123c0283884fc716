import type { Range } from '../interval/range';
import type { Bases } from '../sequence/bases';
import type { MarkovBackground } from './background';
import { type ColumnCounter, createColumnCounter } from './column-counter';
import { ColumnPrior } from './column-prior';
import type { Scorer } from './scalar-scorer';
import { createScorer } from './scorer';
import { countWindows, findKnownRegions, type KnownRegion, type SearchText } from './text';

/** The input of the search for one motif. It is structured-cloneable, so it can be sent to a worker. */
export interface SearchSpaceData {
  text: SearchText;
  background: MarkovBackground;
  bothStrands: boolean;
  widths: Range;
}

/** The sequences with the precomputed tables and scorer that all EM steps share. */
export class SearchSpace {
  readonly bases: Bases;
  readonly sequenceCount: number;
  readonly regions: KnownRegion[];
  readonly prior: ColumnPrior;
  readonly scorer: Scorer;
  private columnCounter?: ColumnCounter;
  private readonly positionCountsByWidth = new Map<number, Int32Array>();

  constructor(readonly data: SearchSpaceData) {
    const { text, background } = data;
    this.bases = text.bases;
    this.sequenceCount = text.starts.length - 1;
    this.regions = findKnownRegions(text);
    this.prior = new ColumnPrior(background.composition);
    this.scorer = createScorer(text, background.backgroundRatios);
  }

  /** Created on first use, since a space that is only scanned does not need its copy of the text. */
  get countColumns(): ColumnCounter {
    this.columnCounter ??= createColumnCounter(this.bases, this.data.background.backgroundRatios);
    return this.columnCounter;
  }

  /** Returns each sequence's number of candidate site positions: its windows of `width` times the strands searched. */
  getPositionCounts(width: number): Int32Array {
    const { text, bothStrands } = this.data;
    return this.positionCountsByWidth.getOrInsertComputed(width, () =>
      countWindows(text, this.regions, width, bothStrands),
    );
  }
}
