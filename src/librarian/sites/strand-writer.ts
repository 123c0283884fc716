import type { Strand } from '../../core/interval/strand';
import { BASE_LETTERS, type Bases } from '../../core/sequence/bases';
import type { Sink } from '../../io/sink';
import { allocateBytes, writeText } from '../../platform/bytes';

const BUFFER_LENGTH = 256 * 1024;
const LAST_ASCII = 127;

/** Multiplying four one-byte bases by this packs them into the top byte, with the first base in the lowest bits. */
const PACK_MULTIPLIER = 0x01041040;

/** Buffered writer of text and of either strand of unambiguous bases. The hot loop decodes four bases per lookup. */
export class StrandWriter {
  private buffer = allocateBytes(BUFFER_LENGTH);
  private view = createDataView(this.buffer);
  private length = 0;
  /** Lookup tables from four packed bases to their ASCII letters, and to those of their reverse complement. */
  private readonly forward = new Int32Array(256);
  private readonly reverse = new Int32Array(256);

  constructor(
    private readonly sink: Sink,
    private readonly letters = BASE_LETTERS,
  ) {
    for (let packedBases = 0; packedBases < 256; packedBases++) {
      for (let i = 0; i < 4; i++) {
        const base = (packedBases >> (2 * i)) & 3;
        this.forward[packedBases] |= letters.charCodeAt(base) << (8 * i);
        this.reverse[packedBases] |= letters.charCodeAt(3 - base) << (8 * (3 - i));
      }
    }
  }

  /** Writes `text` as UTF-8. Optimized for short ASCII strings. */
  writeString(text: string): void {
    this.ensureCapacity(3 * text.length);
    const { buffer, length } = this;
    let codeBits = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      buffer[length + i] = code;
      codeBits |= code;
    }
    this.length += codeBits > LAST_ASCII ? writeText(buffer, text, length) : text.length;
  }

  writeBytes(bytes: Uint8Array): void {
    this.ensureCapacity(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes `count` bases from `offset`. If `direction` is −1, writes their complements, reading backwards. */
  writeStrand(bases: DataView, offset: number, count: number, direction: Strand): void {
    this.ensureCapacity(count);
    const { view, letters, length } = this;
    const table = direction > 0 ? this.forward : this.reverse;
    const lowest = direction > 0 ? offset : offset - 3;
    let i = 0;
    for (; i + 4 <= count; i += 4)
      view.setInt32(
        length + i,
        table[Math.imul(bases.getInt32(lowest + direction * i, true), PACK_MULTIPLIER) >>> 24],
        true,
      );
    for (; i < count; i++) {
      const base = bases.getUint8(offset + direction * i);
      view.setUint8(length + i, letters.charCodeAt(direction > 0 ? base : 3 - base));
    }
    this.length += count;
  }

  flush(): void {
    if (this.length) this.sink.write(this.buffer.subarray(0, this.length));
    this.length = 0;
  }

  private ensureCapacity(length: number): void {
    if (this.length + length <= this.buffer.length) return;
    this.flush();
    if (length <= this.buffer.length) return;
    this.buffer = allocateBytes(length);
    this.view = createDataView(this.buffer);
  }
}

const createDataView = (bytes: Bases): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
