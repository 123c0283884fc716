/** Writes batches of hits as BED or GFF3 in WebAssembly, about five times faster than the per-site writers. */

import { kernelCode } from '#kernels/intervals';
import { getRangeWidth } from '../../core/interval/range';
import type { HitList } from '../../core/scan/block-search';
import type { HitBatch, SiteModel } from '../../core/scan/site';
import type { Sequence } from '../../core/sequence/streamed';
import { instantiateKernel, type KernelCode } from '../../core/wasm/instance';
import type { RowWriter } from '../../io/row-writer';
import { toBytes } from '../../platform/bytes';

interface Kernel {
  initializeTables(): void;
  getRowsEnd(): number;
  writeRows(...numbers: number[]): number;
}

export interface IntervalTexts {
  formatSequence(sequence: Sequence): string;
  formatModel(model: SiteModel): string;
}

/** Must match the constants in the kernel. */
const [TABLES_LENGTH, MATRIX_ENTRY_WORDS, BATCH_CAPACITY] = [4352, 6, 4096];
const ROWS_LENGTH = 2 ** 18;
/** In bytes. Sequences with a longer row prefix use the scalar writer. */
const MAX_SEQUENCE_TEXT_LENGTH = 1024;
/** Below this hit count, copying the block into the kernel's memory costs more than it saves. */
const MIN_HIT_COUNT = 256;

/** Returns the number of hits written, starting at `from`. `firstId` is the GFF3 ID of the first hit, or 0 for BED. */
type BatchWriter = (batch: HitBatch, from: number, to: number, firstId: number) => number;

export function createBatchWriter(rows: RowWriter, texts: IntervalTexts): BatchWriter {
  let writeBatch: BatchWriter | undefined;
  return (batch, from, to, firstId) => {
    if (batch.hits.count < MIN_HIT_COUNT) return 0;
    writeBatch ??= instantiateBatchWriter(rows, texts, batch) ?? (() => 0);
    return writeBatch(batch, from, to, firstId);
  };
}

function instantiateBatchWriter(
  rows: RowWriter,
  texts: IntervalTexts,
  { strandMatrices, blockLength }: HitBatch,
): BatchWriter | undefined {
  const modelTexts = strandMatrices.map(({ query }) => toBytes(texts.formatModel(query.model)));
  const textsLength = modelTexts.reduce((total, { length }) => total + length, 0);
  const instance = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      // The kernel expects these four arrays to be contiguous.
      starts: { type: Int32Array, length: BATCH_CAPACITY },
      matrixIndexes: { type: Int32Array, length: BATCH_CAPACITY },
      pValues: { type: Float32Array, length: BATCH_CAPACITY },
      bits: { type: Float64Array, length: BATCH_CAPACITY },
      matrices: { type: Int32Array, length: MATRIX_ENTRY_WORDS * strandMatrices.length },
      bases: { type: Uint8Array, length: blockLength },
      sequenceText: { type: Uint8Array, length: MAX_SEQUENCE_TEXT_LENGTH },
      modelTexts: { type: Uint8Array, length: textsLength },
      // The last row may exceed the limit by a sequence text, a model text and a full window.
      rows: { type: Uint8Array, length: ROWS_LENGTH + MAX_SEQUENCE_TEXT_LENGTH + textsLength + blockLength },
    },
    { reservedBytes: TABLES_LENGTH },
  );
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  kernel.initializeTables();
  let textOffset = 0;
  strandMatrices.forEach(({ query, strand, zeroOffset }, i) => {
    arrays.matrices.set(
      [zeroOffset, getRangeWidth(query.extent), strand, addresses.modelTexts + textOffset, modelTexts[i].length],
      MATRIX_ENTRY_WORDS * i,
    );
    arrays.modelTexts.set(modelTexts[i], textOffset);
    textOffset += modelTexts[i].length;
  });
  /** The batch, hit range and sequence currently in the kernel's memory. */
  const loaded = { batch: -1, from: 0, to: 0, sequence: undefined as Sequence | undefined, textLength: 0 };
  const loadHits = ({ serial, bases, hits, tails }: HitBatch, from: number, hasPValues: boolean): void => {
    if (loaded.batch !== serial) arrays.bases.set(bases);
    const to = Math.min(from + BATCH_CAPACITY, hits.count);
    arrays.starts.set(hits.starts.subarray(from, to));
    arrays.matrixIndexes.set(hits.matrixIndexes.subarray(from, to));
    if (hasPValues) lookUpPValues(hits, tails, from, arrays.pValues.subarray(0, to - from));
    arrays.bits.set(hits.bits.subarray(from, to));
    Object.assign(loaded, { batch: serial, from, to });
  };
  return (batch, from, to, firstId) => {
    if (loaded.sequence !== batch.sequence) {
      const text = toBytes(texts.formatSequence(batch.sequence));
      if (text.length > MAX_SEQUENCE_TEXT_LENGTH) return 0;
      arrays.sequenceText.set(text);
      [loaded.sequence, loaded.textLength] = [batch.sequence, text.length];
    }
    if (batch.shift + blockLength >= 2 ** 31 || firstId >= 2 ** 31) return 0;
    if (loaded.batch !== batch.serial || from >= loaded.to) loadHits(batch, from, firstId > 0);
    const [first, last] = [from - loaded.from, Math.min(to, loaded.to) - loaded.from];
    const locationArguments = [addresses.bases + batch.margin, batch.shift, addresses.sequenceText, loaded.textLength];
    const nextHit = kernel.writeRows(
      addresses.starts,
      first,
      last,
      addresses.matrices,
      ...locationArguments,
      firstId,
      addresses.rows,
      addresses.rows + ROWS_LENGTH,
    );
    rows.write(arrays.rows.subarray(0, kernel.getRowsEnd() - addresses.rows));
    return nextHit - first;
  };
}

/** Each lookup is a cache miss; a separate tight loop lets the CPU overlap the misses. */
function lookUpPValues(
  { matrixIndexes, losses }: HitList,
  tails: Float32Array[],
  from: number,
  pValues: Float32Array,
): void {
  for (let i = 0; i < pValues.length; i++) pValues[i] = tails[matrixIndexes[from + i]][losses[from + i]];
}
