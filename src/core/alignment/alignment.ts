import type { ShiftRegister } from '../stats/shift-register';
import { type Columns, PairedColumns, ScalarColumns } from './columns';
import { createKernelColumns } from './kernel-columns';
import { createKernelPairedColumns } from './kernel-pairs';
import { getPartnerPosition, type Tracks } from './tracks';
import { computeUncertaintyTerms } from './uncertainty-terms';

/**
 * Re-centring takes the mode of the offsets back to the anchor within this range, if it occurs at least
 * `MIN_MODE_COUNT` times.
 */
const MIN_RECENTRE_SHIFT = -24;
const MAX_RECENTRE_SHIFT = 25;
const MIN_MODE_COUNT = 4;

/** An ungapped alignment: the current window position of each sequence. */
export class Alignment {
  readonly columns: Columns;
  private readonly positions: Int32Array;
  private readonly terms: Float64Array;
  private readonly histogram = new Int32Array(MAX_RECENTRE_SHIFT - MIN_RECENTRE_SHIFT + 1);

  /** `seed` initialises the tie-breaking generator. */
  constructor(
    private readonly tracks: Tracks,
    seed: number,
  ) {
    this.terms = computeUncertaintyTerms(tracks.anchorPositions.length);
    this.columns = tracks.paired
      ? (createKernelPairedColumns(tracks, this.terms, seed) ?? new PairedColumns(tracks, this.terms, seed))
      : (createKernelColumns(tracks, this.terms, seed) ?? new ScalarColumns(tracks, this.terms, seed));
    this.positions = this.columns.positions;
    this.columns.recountColumns();
  }

  /** Returns each sequence's offset from its anchor. */
  getShifts(): Int32Array {
    const shifts = this.positions.slice();
    for (let i = 0; i < shifts.length; i++) shifts[i] -= this.tracks.anchorPositions[i];
    return shifts;
  }

  /** Returns a string that uniquely identifies the positions. */
  getKey(): string {
    return this.positions.join();
  }

  /** Returns H(l) in bits. `column` is 0-based. */
  computeColumnUncertainty(column: number): number {
    let bits = 0;
    for (let base = 0; base < 4; base++) bits += this.terms[this.columns.getCount(column, base)];
    return bits;
  }

  /** Returns H = Σ H(l) over the window, in bits. */
  computeUncertainty(): number {
    let bits = 0;
    for (let column = 0; column < this.tracks.width; column++) bits += this.computeColumnUncertainty(column);
    return bits;
  }

  randomizeShifts(random: ShiftRegister): void {
    const { positions, tracks } = this;
    const { minPositions, maxPositions, paired } = tracks;
    for (let i = 0; i < positions.length; i++) {
      if (paired && i % 2) positions[i] = getPartnerPosition(tracks, i - 1, positions[i - 1]);
      else positions[i] = minPositions[i] + random.nextInteger(maxPositions[i] - minPositions[i] + 1);
    }
    this.columns.recountColumns();
  }

  /**
   * Shifts all sequences equally so that the modal shift becomes 0, clamped to every sequence's range. Returns the
   * distance, or undefined if no shift occurs `MIN_MODE_COUNT` times.
   */
  recentreShifts(): number | undefined {
    const { positions, histogram } = this;
    const { anchorPositions, minPositions, maxPositions } = this.tracks;
    let minDistance = MIN_RECENTRE_SHIFT;
    let maxDistance = MAX_RECENTRE_SHIFT;
    let modeCount = 0;
    histogram.fill(0);
    for (let i = 0; i < positions.length; i++) {
      const bin = anchorPositions[i] - positions[i] - MIN_RECENTRE_SHIFT;
      if (bin >= 0 && bin < histogram.length && ++histogram[bin] > modeCount) modeCount++;
      if (minPositions[i] - positions[i] > minDistance) minDistance = minPositions[i] - positions[i];
      if (maxPositions[i] - positions[i] < maxDistance) maxDistance = maxPositions[i] - positions[i];
      // Early exit: with many sequences, the allowed distance soon narrows to 0.
      if (minDistance === maxDistance && modeCount >= MIN_MODE_COUNT) return 0;
    }
    if (modeCount < MIN_MODE_COUNT) return undefined;
    const distance = Math.min(Math.max(histogram.indexOf(modeCount) + MIN_RECENTRE_SHIFT, minDistance), maxDistance);
    if (distance) {
      for (let i = 0; i < positions.length; i++) positions[i] += distance;
      this.columns.recountColumns();
    }
    return distance;
  }
}
