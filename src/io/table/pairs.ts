/** Streams one or two numeric columns of a table, parsing them directly from bytes. */

import { kernelCode } from '#kernels/pairs';
import { instantiateKernel, type KernelCode } from '../../core/wasm/instance';
import type { TextReader } from '../text-reader';
import type { Layout } from './layout';
import type { Table } from './reader';

interface PairKernel {
  readPairs(...addressesAndLayout: number[]): number;
  pairsEnd(): number;
}

const LF = 10;
const BATCH_LENGTH = 2 ** 13;
const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A longer block contains an oversized line. */
const MAX_BLOCK_LENGTH = 2 ** 21;

/** The kernel loads the first bytes of a cell as one word. */
const LOOKAHEAD_LENGTH = 8;

const KERNEL_ARRAYS = {
  powers: { type: Float64Array, length: EXACT_POWERS.length, address: 0 },
  pairs: { type: Float64Array, length: BATCH_LENGTH },
  text: { type: Uint8Array, length: MAX_BLOCK_LENGTH + LOOKAHEAD_LENGTH },
};

/** The part of `Table` that a `PairReader` uses. */
export interface RowParser extends Pick<Table, 'isPlain' | 'maxCellCount' | 'parseRow' | 'getNumber'> {
  reader: TextReader;
  layout: Pick<Layout, 'separator' | 'decimalMark'>;
}

/**
 * A WebAssembly kernel parses simple rows. Other rows fall back to the `RowParser`, which also reports the errors. If
 * `xColumn` equals `yColumn`, the y values are unspecified.
 */
export class PairReader {
  /** The number of rows with a missing value. */
  skippedCount = 0;
  private block: Buffer = Buffer.alloc(0);
  private offset = 0;
  private readonly kernel = instantiateKernel(kernelCode as KernelCode<PairKernel>, KERNEL_ARRAYS);
  private readonly pairs = this.kernel?.arrays.pairs ?? new Float64Array(BATCH_LENGTH);
  private isBlockInKernel = false;
  private length = 0;

  constructor(
    private readonly table: RowParser,
    private readonly xColumn: number,
    private readonly yColumn: number,
    /**
     * With `keepsGaps`, a missing value is returned as NaN; otherwise its row is skipped. With `allowsShortRows`, a row
     * with too few cells has missing values and is no error.
     */
    private readonly options: { keepsGaps?: boolean; allowsShortRows?: boolean } = {},
  ) {
    this.kernel?.arrays.powers.set(EXACT_POWERS);
  }

  /** Yields batches of interleaved x and y values. The buffer is reused, so a batch is valid until the next one. */
  *readBatches(maxPairCount = Infinity): Generator<Float64Array> {
    for (let remaining = 2 * maxPairCount; remaining > 0; remaining -= this.length) {
      const capacity = Math.min(remaining, BATCH_LENGTH);
      for (this.length = 0; this.length < capacity && this.hasLine();) {
        this.parseRowsInKernel(capacity);
        if (this.length < capacity && this.offset < this.block.length) this.parseRowInTable();
      }
      if (!this.length) return;
      yield this.pairs.subarray(0, this.length);
    }
  }

  private hasLine(): boolean {
    if (this.offset < this.block.length) return true;
    const block = this.table.reader.nextBlock();
    if (!block) return false;
    [this.block, this.offset] = [block, 0];
    this.isBlockInKernel = this.kernel !== undefined && block.length <= MAX_BLOCK_LENGTH;
    if (this.isBlockInKernel) this.kernel?.arrays.text.set(block);
    return true;
  }

  private readonly readLine = (): string | undefined => {
    if (!this.hasLine()) return undefined;
    const start = this.offset;
    this.offset = this.block.indexOf(LF, start) + 1;
    this.table.reader.lineNumber++;
    return this.block.toString('utf8', start, this.offset - 1);
  };

  private parseRowInTable(): void {
    const row = this.table.parseRow(this.readLine() ?? '', this.readLine);
    if (!row) return;
    const isCellAbsent = this.options.allowsShortRows && Math.max(this.xColumn, this.yColumn) >= row.length;
    const x = isCellAbsent ? undefined : this.table.getNumber(row, this.xColumn);
    const y = isCellAbsent || this.yColumn === this.xColumn ? x : this.table.getNumber(row, this.yColumn);
    const isComplete = x !== undefined && y !== undefined;
    if (!isComplete) this.skippedCount++;
    if (!isComplete && !this.options.keepsGaps) return;
    this.pairs[this.length++] = x ?? Number.NaN;
    this.pairs[this.length++] = y ?? Number.NaN;
  }

  private parseRowsInKernel(capacity: number): void {
    const { kernel, table } = this;
    if (!kernel || !this.isBlockInKernel) return;
    const { text, pairs } = kernel.addresses;
    const stop = kernel.exports.readPairs(
      text + this.offset,
      text + this.block.length,
      pairs + this.length * NUMBER_BYTES,
      pairs + capacity * NUMBER_BYTES,
      this.xColumn,
      this.yColumn,
      table.maxCellCount - 1,
      table.layout.separator.charCodeAt(0),
      table.layout.decimalMark.charCodeAt(0),
      table.isPlain ? 0 : 1,
    );
    const length = (kernel.exports.pairsEnd() - pairs) / NUMBER_BYTES;
    table.reader.lineNumber += (length - this.length) / 2;
    [this.offset, this.length] = [stop - text, length];
  }
}
