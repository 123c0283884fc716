/** Cumulative distribution of a random window's integer loss. The SIMD and scalar versions return identical values. */

import { kernelCode } from '#kernels/scan';
import { instantiateKernel, type KernelCode } from '../wasm/instance';

/** Returns P(total loss ≤ k) for 0 ≤ k < `length`. The next call may overwrite the result. */
type CdfFunction = (losses: number[][], background: readonly number[], length: number) => Float64Array;

export const computeLossCdf: CdfFunction = (...args) => computeCdfSimd(...args) ?? computeCdfScalar(...args);

export const computeCdfScalar: CdfFunction = (losses, [pa, pc, pg, pt], length) => {
  // The first half stays 0: it represents negative losses, so the loop needs no bounds check.
  const probabilities = new Float64Array(2 * length).fill(1, length);
  for (const row of losses) {
    const [a, c, g, t] = row.map((loss) => Math.min(loss, length) | 0);
    for (let k = 2 * length - 1; k >= length; k--) {
      probabilities[k] =
        pa * probabilities[k - a] + pc * probabilities[k - c] + pg * probabilities[k - g] + pt * probabilities[k - t];
    }
  }
  return probabilities.subarray(length);
};

interface Kernel {
  addPosition(first: number, end: number, ...lossesAndBackground: number[]): void;
}

const BYTES = Float64Array.BYTES_PER_ELEMENT;
/** One page of WebAssembly memory, so that short distributions share one instance. */
const MIN_CAPACITY = 8192;

const createKernel = (length: number) =>
  instantiateKernel(kernelCode as KernelCode<Kernel>, { probabilities: { type: Float64Array, length } });

let kernel: ReturnType<typeof createKernel>;

export function computeCdfSimd(...[losses, background, length]: Parameters<CdfFunction>): Float64Array | undefined {
  // The kernel processes two probabilities per iteration, so the length is rounded up to an even number.
  const paddedLength = length + (length & 1);
  if (!kernel || kernel.arrays.probabilities.length < 2 * paddedLength)
    kernel = createKernel(Math.max(4 * paddedLength, MIN_CAPACITY));
  if (!kernel) return undefined;
  const { probabilities } = kernel.arrays;
  probabilities.fill(0, 0, paddedLength).fill(1, paddedLength, 2 * paddedLength);
  const first = kernel.addresses.probabilities + paddedLength * BYTES;
  for (const row of losses)
    kernel.exports.addPosition(
      first,
      first + paddedLength * BYTES,
      ...row.map((loss) => Math.min(loss, length) * BYTES),
      ...background,
    );
  return probabilities.subarray(paddedLength, paddedLength + length);
}
