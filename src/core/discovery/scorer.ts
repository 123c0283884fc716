/** Creates a window scorer for a text, backed by wasm/kernels/discovery.ts if WebAssembly is available. */

import { kernelCode } from '#kernels/discovery';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { createScalarScorer, type Scorer, type ScorerLengths, TABLE_LENGTH, WORD_LENGTH } from './scalar-scorer';
import type { SearchText } from './text';

/** Up to this width, the odds of a window neither overflow nor underflow. */
export const MAX_MOTIF_WIDTH = 50;

interface Kernel extends Pick<Scorer, 'score' | 'pick'> {
  setAddresses(words: number, backgroundRatios: number, tables: number, odds: number, selected: number): void;
  fillTables(probabilities: number, length: number, bothStrands: boolean): void;
}

function createKernelScorer(lengths: ScorerLengths): Scorer | undefined {
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, {
    tables: { type: Float64Array, length: lengths.tables },
    motif: { type: Float64Array, length: 4 * MAX_MOTIF_WIDTH },
    odds: { type: Float64Array, length: lengths.odds },
    selected: { type: Int32Array, length: lengths.picked },
    backgroundRatios: { type: Float32Array, length: lengths.text },
    words: { type: Uint8Array, length: lengths.text },
  });
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  const { words, backgroundRatios, odds, selected, motif } = arrays;
  kernel.setAddresses(
    addresses.words,
    addresses.backgroundRatios,
    addresses.tables,
    addresses.odds,
    addresses.selected,
  );
  return {
    words,
    backgroundRatios,
    odds,
    selected,
    loadMotif(probabilities, bothStrands) {
      motif.set(probabilities);
      kernel.fillTables(addresses.motif, probabilities.length, bothStrands);
    },
    score: kernel.score,
    pick: kernel.pick,
  };
}

export function createScorer({ bases, starts }: SearchText, backgroundRatios: Float32Array): Scorer {
  const maxSequenceLength = starts.reduce((max, start, i) => Math.max(max, i && start - starts[i - 1]), 0);
  const tables = TABLE_LENGTH * Math.ceil(MAX_MOTIF_WIDTH / WORD_LENGTH);
  const lengths = { text: bases.length, tables, odds: 2 * maxSequenceLength, picked: 2 * maxSequenceLength };
  const scorer = createKernelScorer(lengths) ?? createScalarScorer(lengths);
  scorer.backgroundRatios.set(backgroundRatios);
  for (let index = bases.length - 1, word = 0; index >= 0; index--) {
    word = (word >> 2) | ((bases[index] & 3) << 6);
    scorer.words[index] = word;
  }
  return scorer;
}
