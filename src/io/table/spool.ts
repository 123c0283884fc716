import { ScratchFile } from '../scratch-file';

/** In Float64 elements: 2 MiB. */
const BUFFER_LENGTH = 2 ** 18;
const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;

/**
 * Stores numbers for a second pass, even over a pipe, in constant memory: a full buffer is flushed to a temporary file.
 */
export class Spool {
  private readonly buffer = new Float64Array(BUFFER_LENGTH);
  private bufferedCount = 0;
  private file?: ScratchFile;

  /** `numbers` may have at most `BUFFER_LENGTH` elements. */
  add(numbers: Float64Array): void {
    if (this.bufferedCount + numbers.length > BUFFER_LENGTH) this.flushBuffer();
    this.buffer.set(numbers, this.bufferedCount);
    this.bufferedCount += numbers.length;
  }

  /** Yields the numbers in insertion order. May be called only once. */
  *readBatches(): Generator<Float64Array> {
    for (const chunk of this.file?.readChunks({ reusesBuffer: true }) ?? []) {
      yield new Float64Array(chunk.buffer, chunk.byteOffset, chunk.length / NUMBER_BYTES);
    }
    yield this.buffer.subarray(0, this.bufferedCount);
  }

  private flushBuffer(): void {
    this.file ??= new ScratchFile();
    this.file.append(new Uint8Array(this.buffer.buffer, 0, this.bufferedCount * NUMBER_BYTES));
    this.bufferedCount = 0;
  }
}
