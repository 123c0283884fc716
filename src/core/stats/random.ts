export const RANDOM_STATE_WORDS = 4;

const rotateLeft = (word: number, bitCount: number): number => (word << bitCount) | (word >>> (32 - bitCount));

/** MurmurHash3's finaliser: a bijective mixing function on 32 bits. */
function mixBits(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/**
 * xoshiro128** (Blackman and Vigna 2021, ACM Trans. Math. Softw. 47:36), with period 2¹²⁸ − 1. `state` has four words,
 * not all zero. It uses only 32-bit arithmetic, so its output is platform-independent.
 */
export class Random {
  constructor(readonly state: Uint32Array) {}

  /** Creates a generator from all 64 bits of `seed`, so that fractional seeds also give distinct streams. */
  static fromSeed(seed: number): Random {
    const bits = new DataView(new ArrayBuffer(8));
    bits.setFloat64(0, seed + 0);
    const state = new Uint32Array(RANDOM_STATE_WORDS);
    let word = 0;
    for (let i = 0; i < 2 * state.length; i++) {
      word = mixBits(word + 0x9e3779b9 + bits.getInt32(4 * (i % 2)));
      state[i % state.length] = word;
    }
    return new Random(state);
  }

  /** Returns an integer from 0 to 2³² − 1. */
  next(): number {
    const { state } = this;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result;
  }

  /** Returns ⌊next() × count / 2³²⌋, from 0 to `count` − 1. The relative bias is at most `count` / 2³². */
  nextInteger(count: number): number {
    return scaleDraw(this.next(), count);
  }

  /** Returns `length` uniformly distributed bases. */
  bases(length: number): Uint8Array {
    const bases = new Uint8Array(length);
    for (let i = 0; i < length; i++) bases[i] = this.next() >>> 30;
    return bases;
  }
}

/**
 * Maps a 32-bit `draw` to 0 to `count` − 1. For `count` ≤ 2²¹ the product is exact, so the result equals the kernel's.
 */
export function scaleDraw(draw: number, count: number): number {
  return Math.floor((draw * count) / 2 ** 32);
}
