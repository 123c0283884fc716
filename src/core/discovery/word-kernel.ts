/**
 * Allocates the tables for counting spaced words, in the memory of wasm/kernels/spaced-words.ts if WebAssembly is
 * available.
 */

import { kernelCode } from '#kernels/spaced-words';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { allocateArrays } from '../wasm/layout';

export interface WordKernel {
  setAddresses(words: number, trimerRatios: number, tetramerRatios: number): void;
  countWords(left: number, gap: number, right: number, start: number, last: number, listLength: number): number;
  filterByGain(
    listLength: number,
    length: number,
    bothStrands: boolean,
    wordsPerWindow: number,
    minGain: number,
  ): number;
}

export interface WordTables {
  kernel?: WordKernel;
  /** For each word, its occurrence count and the sum of the background ratios of its occurrences. */
  sums: Float32Array;
  recurring: Uint16Array;
  /**
   * For each 4-mer, its bits as the first or second half of a word: bits 0 to 15 for the forward strand, 16 to 31 for
   * the reverse.
   */
  firstParts: Int32Array;
  secondParts: Int32Array;
  /** The product of the background ratios of the 3-mer, and of the 4-mer, at each offset. */
  trimerRatios: Float32Array;
  tetramerRatios: Float32Array;
}

/** `words` holds the packed 4-mer that starts at each text offset. */
export function createWordTables(words: Uint8Array): WordTables {
  // The addresses are constants in wasm/kernels/spaced-words.ts.
  const tables = {
    sums: { type: Float32Array, length: 2 * 4 ** 8, address: 0 },
    recurring: { type: Uint16Array, length: 4 ** 8 + 1, address: 8 << 16 },
    firstParts: { type: Int32Array, length: 256, address: 11 << 16 },
    secondParts: { type: Int32Array, length: 256, address: (11 << 16) + 1024 },
    trimerRatios: { type: Float32Array, length: words.length },
    tetramerRatios: { type: Float32Array, length: words.length },
  };
  const instance = instantiateKernel(kernelCode as KernelCode<WordKernel>, { ...tables, words });
  if (!instance) return allocateArrays(tables);
  const { exports: kernel, arrays, addresses } = instance;
  kernel.setAddresses(addresses.words, addresses.trimerRatios, addresses.tetramerRatios);
  return { kernel, ...arrays };
}
