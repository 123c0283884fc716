import type { Strand } from '../interval/strand';

/** A 32-bit sum packs one 16-bit field per strand. */
export const HALF_BITS = 16;
export const MAX_LOSS_UNITS = 2 ** (HALF_BITS - 1) - 1;

/** Lower bounds, in quantized units, on the losses of the windows of one allele that overlap a change. */
export class LossBounds {
  /** Indexed by window: the forward strand in the low 16 bits, and the reverse strand in the high 16 bits. */
  losses = new Int32Array(0);
  count = 0;
  minForwardLoss = 0;
  minReverseLoss = 0;

  /** Returns the first window at or after `from` whose loss bound is at most `maxLoss`, or `count` if there is none. */
  findNextCandidate(strand: Strand, from: number, maxLoss: number): number {
    const { losses, count } = this;
    if (this.getMinLoss(strand) > maxLoss) return count;
    const shift = strand > 0 ? 0 : HALF_BITS;
    let window = from;
    while (window < count && ((losses[window] >> shift) & MAX_LOSS_UNITS) > maxLoss) window++;
    return window;
  }

  getMinLoss(strand: Strand): number {
    return strand > 0 ? this.minForwardLoss : this.minReverseLoss;
  }
}
