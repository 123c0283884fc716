import { Alignment } from './alignment';
import type { Tracks } from './tracks';

const LAST_RECENTRED_PASS = 9;

export interface DescentSettings {
  /** The seed of the tie-breaking generator. */
  seed: number;
  /** A pass that reduces H by fewer bits than this counts as stalled. */
  tolerance: number;
  /** A run stops after more than this many consecutive stalled passes. */
  stalledPasses: number;
}

/** Callbacks for the progress of a run. `pass` and `sequence` are 1-based. */
export interface RunObserver {
  /** The initial state is reported as sequence 0 of pass 0. */
  onVisit?(alignment: Alignment, pass: number, sequence: number): void;
  onPassEnd?(alignment: Alignment, pass: number, endsRun: boolean): void;
}

/** Minimises the uncertainty of an alignment by coordinate descent over its sequences. */
export class Descent {
  readonly alignment: Alignment;
  /** The distance of the latest re-centring, which persists across runs. While it is nonzero, no pass exits early. */
  recentreDistance = 0;
  /** The number of visits since a sequence last moved. */
  private idleVisitCount = 0;

  constructor(
    private readonly tracks: Tracks,
    private readonly settings: DescentSettings,
  ) {
    this.alignment = new Alignment(tracks, settings.seed);
  }

  /**
   * Runs passes until no sequence moves or more than `stalledPasses` stall. Returns whether the run was independent of
   * previous runs: it broke no tie and inherited no `recentreDistance`.
   */
  run(observers: readonly RunObserver[] = [], reportsVisits = false): boolean {
    const { alignment, tracks, settings } = this;
    const visitObservers = reportsVisits ? observers.filter(({ onVisit }) => onVisit) : [];
    const { tieState } = alignment.columns;
    let inheritsRecentring = false;
    for (const observer of visitObservers) observer.onVisit?.(alignment, 0, 0);
    this.idleVisitCount = 0;
    for (let pass = 1, stalledCount = 0, endsRun = false; !endsRun; pass++) {
      stalledCount = this.runPass(pass, visitObservers) < settings.tolerance ? stalledCount + 1 : 0;
      if (!tracks.paired && pass <= LAST_RECENTRED_PASS) {
        const distance = alignment.recentreShifts();
        if (distance !== undefined) this.recentreDistance = distance;
        else if (pass === 1) inheritsRecentring = true;
      }
      endsRun = this.idleVisitCount >= tracks.anchorPositions.length || stalledCount > settings.stalledPasses;
      for (const observer of observers) observer.onPassEnd?.(alignment, pass, endsRun);
    }
    return !inheritsRecentring && alignment.columns.tieState === tieState;
  }

  /** Runs one pass and returns the reduction in H, in bits. */
  private runPass(pass: number, observers: readonly RunObserver[]): number {
    const { alignment } = this;
    const sequenceCount = this.tracks.anchorPositions.length;
    const stride = this.tracks.paired ? 2 : 1;
    // A pass exits early once every sequence, plus one more, has been visited without a move.
    const maxIdleVisitCount = this.recentreDistance ? Infinity : sequenceCount + stride;
    const initialUncertainty = alignment.computeUncertainty();
    alignment.columns.runningUncertainty = initialUncertainty;
    for (let first = 0; first < sequenceCount && this.idleVisitCount < maxIdleVisitCount;) {
      const end = Math.min(
        sequenceCount,
        first + (observers.length ? stride : maxIdleVisitCount - this.idleVisitCount),
      );
      const lastMoved = alignment.columns.optimizePositions(first, end);
      this.idleVisitCount = lastMoved < 0 ? this.idleVisitCount + end - first : end - lastMoved - stride;
      for (const observer of observers) {
        observer.onVisit?.(alignment, pass, first + 1);
        if (stride === 2 && this.idleVisitCount < maxIdleVisitCount) observer.onVisit?.(alignment, pass, end);
      }
      first = end;
    }
    return initialUncertainty - alignment.columns.runningUncertainty;
  }
}
