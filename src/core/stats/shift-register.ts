export const MAX_SEED = 2 ** 31 - 1;

/**
 * The original malign's random number generator: a right-shifting 31-bit linear feedback shift register (Golomb 1967,
 * Shift Register Sequences) whose feedback bit is bit 0 XOR bit 18. Use `Random` unless this stream is required.
 */
export class ShiftRegister {
  /** `state` must be from 1 to MAX_SEED. */
  constructor(public state: number) {}

  /**
   * Returns a number in (0, 1] after 4 + (state mod 8) shifts. Up to 13 shifts depend only on existing bits, so they
   * are done in one step.
   */
  nextFloat(): number {
    const { state } = this;
    const shiftCount = 4 + (state & 7);
    const feedback = (state ^ (state >> 18)) & ((1 << shiftCount) - 1);
    this.state = (state >> shiftCount) | (feedback << (31 - shiftCount));
    return this.state / MAX_SEED;
  }

  /** Returns an integer from 0 to `count` − 1. */
  nextInteger(count: number): number {
    return Math.min(Math.floor(this.nextFloat() * count), count - 1);
  }
}
