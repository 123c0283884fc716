/** Stores a population in the memory of wasm/kernels/evolution.ts, which documents the layout. */

import { kernelCode } from '#kernels/evolution';
import { RANDOM_STATE_WORDS } from '../stats/random';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { computeLayout, roundUp, VECTOR_BYTES } from '../wasm/layout';
import { getGenomeLength, type Model, TIE_RULES } from './model';
import type { Engine, EngineSetup } from './scalar-engine';

interface Kernel {
  setModel(creatures: number, windowCount: number, width: number, basesPerInteger: number, tieRule: number): void;
  setHits(minCount: number, thresholds: number, thresholdCount: number): void;
  setRecord(scoreBytes: number, rowBytes: number, scores: number, genome: number, size: number): void;
  setTables(mistakeMasks: number, ranking: number, shuffled: number, histogram: number): void;
  initialize(): void;
  advance(generationCount: number, selection: boolean, untilPerfect: boolean): number;
}

const WEIGHTS_OFFSET = 16;
/** The outcome of `score < threshold` that is a mistake: true (all ones) at a site, false elsewhere, neither in padding. */
const MISTAKE_MASK = { site: -1, other: 0, padding: 1 };

const getScoreBytes = ({ width, basesPerInteger }: Model): number =>
  width * 2 ** (2 * basesPerInteger - 1) <= 2 ** 15 ? 2 : 4;

/** Returns the byte offsets and sizes of a creature's record, and the window padding as a count of scores. */
function computeRecordLayout(model: Model) {
  const scoreBytes = getScoreBytes(model);
  const padding = roundUp(model.width, VECTOR_BYTES / scoreBytes);
  const rowBytes = scoreBytes * padding;
  const windowCount = roundUp(model.potentialSites, VECTOR_BYTES);
  const paddedWindowCount = windowCount + 2 * padding;
  const { addresses, byteCount } = computeLayout({
    weights: { type: Uint8Array, length: 4 * rowBytes, address: WEIGHTS_OFFSET },
    scores: { type: Uint8Array, length: scoreBytes * paddedWindowCount },
    genome: { type: Uint8Array, length: windowCount + model.width },
  });
  const { scores, genome } = addresses;
  return { scoreBytes, rowBytes, padding, paddedWindowCount, scores: scores + rowBytes, genome, byteCount };
}

/** Returns undefined if the WebAssembly kernel cannot be instantiated. */
export function createSimdEngine({ sharedState, genomes, hits, ties, randomState }: EngineSetup): Engine | undefined {
  const { model, isSite } = sharedState;
  const record = computeRecordLayout(model);
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, {
    randomState: { type: Uint32Array, length: RANDOM_STATE_WORDS, address: 0 },
    mistakeMasks: { type: Uint8Array, length: roundUp(record.paddedWindowCount, VECTOR_BYTES) },
    thresholds: Uint32Array.from(hits.thresholds),
    ranking: { type: Uint32Array, length: model.creatures },
    shuffled: { type: Uint32Array, length: model.creatures },
    histogram: { type: Uint32Array, length: model.potentialSites + 1 },
    records: { type: Uint8Array, length: model.creatures * record.byteCount },
  });
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  kernel.setModel(model.creatures, model.potentialSites, model.width, model.basesPerInteger, TIE_RULES.indexOf(ties));
  kernel.setHits(hits.minCount, addresses.thresholds, hits.thresholds.length);
  kernel.setRecord(record.scoreBytes, record.rowBytes, record.scores, record.genome, record.byteCount);
  kernel.setTables(addresses.mistakeMasks + record.padding, addresses.ranking, addresses.shuffled, addresses.histogram);

  arrays.randomState.set(randomState);
  arrays.mistakeMasks.fill(MISTAKE_MASK.padding).set(
    isSite.map((flag) => (flag ? MISTAKE_MASK.site : MISTAKE_MASK.other)),
    record.padding,
  );
  genomes.forEach((genome, i) => {
    arrays.shuffled[i] = addresses.records + i * record.byteCount;
    arrays.records.set(genome, i * record.byteCount + record.genome);
  });
  kernel.initialize();

  // `ranking` holds the addresses of records, whose first field is the mistake count.
  const { buffer } = arrays.records;
  const words = new Uint32Array(buffer);
  return {
    advance: kernel.advance,
    genome: (rank) => new Uint8Array(buffer, arrays.ranking[rank] + record.genome, getGenomeLength(model)),
    mistakes: (rank) => words[arrays.ranking[rank] / words.BYTES_PER_ELEMENT],
    randomState: arrays.randomState,
  };
}
