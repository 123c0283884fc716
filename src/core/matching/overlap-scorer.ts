/** Scores all offsets of a profile against a target, in single precision, in WebAssembly or in a scalar fallback. */

import { kernelCode } from '#kernels/overlaps';
import { getMinOverlapWidth } from '../motif/overlap';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';
import type { Profile } from './profile';

interface Kernel {
  initialize(weights: number, features: number, planeLength: number, scores: number): void;
  scoreOffsets(
    profileWidth: number,
    start: number,
    width: number,
    minOffset: number,
    maxOffset: number,
    floor: number,
  ): number;
}

/** One plane for each of the four features, and one of ones for the profile's constants. */
const PLANE_COUNT = 5;
/** The zero columns on each side of a target, which a vector of four offsets can overrun. */
const PADDING = 3;
/** Scores that differ by less than this may differ only by rounding. */
export const SCORE_TOLERANCE = 1e-4;

export class OverlapScorer {
  /** The result of `scoreTarget`: element i is the score of `minOffset` + i. */
  readonly scores: Float32Array;
  minOffset = 0;
  private readonly weights: Float32Array;
  private readonly features: Float32Array;
  private readonly starts: Int32Array;
  private readonly widths: Int32Array;
  private readonly kernel?: Kernel;
  private profileWidth = 0;

  /** Each of `targets` has four features per column. */
  constructor(targets: readonly Float64Array[], maxProfileWidth: number) {
    this.widths = Int32Array.from(targets, ({ length }) => length / 4);
    let planeLength = PADDING;
    this.starts = this.widths.map((width) => {
      planeLength += width + PADDING;
      return planeLength - width - PADDING;
    });
    const maxWidth = this.widths.reduce((max, width) => Math.max(max, width), 0);
    const declarations = {
      weights: { type: Float32Array, length: PLANE_COUNT * maxProfileWidth },
      features: { type: Float32Array, length: PLANE_COUNT * planeLength },
      scores: { type: Float32Array, length: maxProfileWidth + maxWidth + PADDING },
    };
    const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, declarations);
    const { weights, features, scores } = instance?.arrays ?? allocateArrays(declarations);
    [this.weights, this.features, this.scores, this.kernel] = [weights, features, scores, instance?.exports];
    if (instance) {
      const { addresses } = instance;
      instance.exports.initialize(addresses.weights, addresses.features, planeLength, addresses.scores);
    }
    for (const [index, target] of targets.entries()) {
      const start = this.starts[index];
      for (let i = 0; i < target.length; i++) features[(i & 3) * planeLength + start + (i >> 2)] = target[i];
      features.fill(1, 4 * planeLength + start, 4 * planeLength + start + this.widths[index]);
    }
  }

  setProfile({ weights, constantTotals }: Profile): void {
    this.profileWidth = weights.length >> 2;
    for (let i = 0; i < this.profileWidth; i++) {
      this.weights.set(weights.subarray(4 * i, 4 * i + 4), PLANE_COUNT * i);
      this.weights[PLANE_COUNT * i + 4] = constantTotals[i + 1] - constantTotals[i];
    }
  }

  /**
   * Scores every offset at which the overlap with target `index` has the minimum width, and returns their count. May
   * return 0 instead if no score exceeds `floor`.
   */
  scoreTarget(index: number, floor: number): number {
    const width = this.widths[index];
    const minWidth = getMinOverlapWidth(this.profileWidth, width);
    const maxOffset = width - minWidth;
    this.minOffset = minWidth - this.profileWidth;
    if (!this.kernel) this.scoreOffsetsScalar(this.starts[index], width, maxOffset);
    else if (!this.kernel.scoreOffsets(this.profileWidth, this.starts[index], width, this.minOffset, maxOffset, floor))
      return 0;
    return maxOffset - this.minOffset + 1;
  }

  private scoreOffsetsScalar(start: number, width: number, maxOffset: number): void {
    const { weights, features, minOffset } = this;
    const { fround } = Math;
    const planeLength = features.length / PLANE_COUNT;
    const computeTerm = (i: number, offset: number, plane: number): number =>
      fround(weights[PLANE_COUNT * i + plane] * features[plane * planeLength + start + i + offset]);
    for (let offset = minOffset; offset <= maxOffset; offset++) {
      let total = 0;
      for (let i = Math.max(0, -offset); i < Math.min(this.profileWidth, width - offset); i++) {
        const ac = fround(computeTerm(i, offset, 0) + computeTerm(i, offset, 1));
        const gt = fround(computeTerm(i, offset, 2) + computeTerm(i, offset, 3));
        total = fround(total + fround(fround(ac + gt) + computeTerm(i, offset, 4)));
      }
      this.scores[offset - minOffset] = total;
    }
  }
}
