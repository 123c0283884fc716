import { sum } from '../information/uncertainty';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import { createPanels, generateTableTerms, type Panel, type StrandMatrix, TABLE_SIZE } from './penalties';
import { createScalarPrefilter, createSimdPrefilter, type Prefilter } from './prefilter';

/** Bounds memory use when every window is a candidate for every matrix. */
export const MAX_CANDIDATE_COUNT = 2 ** 18;

/** Runs the prefilter of all strand matrices over a block, and returns the candidate windows for exact scoring. */
export class WindowFilter {
  private readonly panels: Panel[];
  private readonly prefilter: Prefilter;
  private readonly keys = new Int32Array(MAX_CANDIDATE_COUNT);
  /** A key is start × 2^matrixIndexBits + matrix index. */
  readonly matrixIndexBits: number;
  /** Table lookups per base, as an estimate of the search cost. */
  readonly lookupsPerBase: number;

  constructor(strandMatrices: readonly StrandMatrix[], maxBlockLength: number) {
    this.panels = createPanels(strandMatrices);
    this.matrixIndexBits = 32 - Math.clz32(Math.max(strandMatrices.length - 1, 0));
    this.lookupsPerBase = sum(
      this.panels.map(({ startIndex, endIndex, stride }) => (endIndex - startIndex) / TABLE_SIZE / stride),
    );
    const tablesSize = this.panels.at(-1)?.endIndex ?? 0;
    this.prefilter =
      createSimdPrefilter(maxBlockLength, tablesSize) ?? createScalarPrefilter(maxBlockLength, tablesSize);
    for (const [offset, terms] of generateTableTerms(this.panels, strandMatrices))
      this.prefilter.fillTable(offset, terms);
  }

  /**
   * Tests the windows that start in the first `count` bases; `bases` must extend to the end of the last window. Returns
   * the candidate keys grouped by panel, or undefined if there are more than MAX_CANDIDATE_COUNT.
   */
  findCandidates(bases: Bases, count: number): Int32Array | undefined {
    const { keys, matrixIndexBits } = this;
    let candidateCount = 0;
    this.prefilter.loadBases(bases);
    for (const panel of this.panels) {
      const { members, stride } = panel;
      const strideBits = 31 - Math.clz32(stride);
      const masks = this.prefilter.findCandidates(panel, count);
      for (let i = 0; i < masks.length; i += 2) {
        for (let mask = masks[i + 1]; mask; mask &= mask - 1) {
          const lane = 31 - Math.clz32(mask & -mask);
          const start = masks[i] + (lane & (stride - 1));
          if (start >= count || bases[start] === UNKNOWN_BASE) continue;
          if (candidateCount === keys.length) return undefined;
          keys[candidateCount++] = (start << matrixIndexBits) | members[lane >> strideBits];
        }
      }
    }
    return keys.subarray(0, candidateCount);
  }

  /**
   * Adds to `counts`, for each strand matrix, an upper bound on its hits among the windows that start in the first
   * `count` bases. The cost does not depend on the number of hits.
   */
  addCandidateCounts(bases: Bases, count: number, counts: Float64Array): void {
    this.prefilter.loadBases(bases);
    for (const panel of this.panels) {
      const { members, stride } = panel;
      const laneCounts = this.prefilter.countCandidates(panel, count);
      for (let lane = 0; lane < members.length * stride; lane++)
        counts[members[(lane / stride) | 0]] += laneCounts[lane];
    }
  }
}
