import { allocateBytes, writeText } from '../platform/bytes';
import { createDataView, type Fragment } from './fragment';
import { formatExponential, formatFixed, formatInteger } from './numbers';
import type { Sink } from './sink';

const BUFFER_LENGTH = 64 * 1024;
const FOUR_SPACES = 0x20202020;
const MINUS = 45;
const ZERO = 48;
const [PLUS, POINT, LOWER_E] = [43, 46, 101];
/** Powers of ten up to 10²², the largest that a double represents exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The ASCII digits of 000 to 999, packed into the low three bytes of a 32-bit word. */
const THREE_DIGITS = new Int32Array(1000);
for (let n = 0; n < 1000; n++) THREE_DIGITS[n] = 0x303030 | (n / 100) | (((n / 10) % 10) << 8) | ((n % 10) << 16);

/**
 * Buffered writer that formats short fields directly into bytes, several times faster than string concatenation. Call
 * `flush` last.
 */
export class RowWriter implements Sink {
  private buffer = allocateBytes(BUFFER_LENGTH);
  private view = createDataView(this.buffer);
  private length = 0;

  constructor(private readonly sink: Sink) {}

  writeByte(code: number): void {
    this.ensureCapacity(1);
    this.buffer[this.length++] = code;
  }

  writeBytes(source: Uint8Array, start = 0, end = source.length): void {
    this.ensureCapacity(end - start);
    const { buffer } = this;
    let offset = this.length;
    for (let i = start; i < end; i++) buffer[offset++] = source[i];
    this.length = offset;
  }

  /** Writes `table[code]` for each of `codes` from `start` to `end` (exclusive). */
  writeTranslated(codes: Uint8Array, start: number, end: number, table: Uint8Array): void {
    this.ensureCapacity(end - start);
    const { buffer } = this;
    let offset = this.length;
    for (let i = start; i < end; i++) buffer[offset++] = table[codes[i]];
    this.length = offset;
  }

  /** Like `writeTranslated`, in reverse order. */
  writeTranslatedReversed(codes: Uint8Array, start: number, end: number, table: Uint8Array): void {
    this.ensureCapacity(end - start);
    const { buffer } = this;
    let offset = this.length;
    for (let i = end - 1; i >= start; i--) buffer[offset++] = table[codes[i]];
    this.length = offset;
  }

  writeString(text: string): void {
    this.ensureCapacity(3 * text.length);
    this.length += writeText(this.buffer, text, this.length);
  }

  write(data: string | Uint8Array): void {
    if (typeof data === 'string') this.writeString(data);
    else if (data.length > BUFFER_LENGTH / 4) {
      this.flush();
      this.sink.write(data);
    } else {
      this.ensureCapacity(data.length);
      this.buffer.set(data, this.length);
      this.length += data.length;
    }
  }

  writeFragment({ words, length }: Fragment): void {
    this.ensureCapacity(length + 7);
    const { view, length: start } = this;
    for (let i = 0; i < words.length; i++) view.setFloat64(start + 8 * i, words[i], true);
    this.length = start + length;
  }

  /** Writes the same text as `formatFixed(value, width, 6)`. */
  writeSixDecimals(value: number, width = 0): void {
    // Fast path: below 2³¹ the product's error is under 10⁻⁶, so except near a tie it rounds like the exact value.
    const scaled = Math.abs(value) * 1e6;
    const millionths = (scaled + 0.5) | 0;
    if (!(millionths > 0 && Math.abs(scaled - millionths) < 0.499)) {
      this.writeString(formatFixed(value, width, 6));
      return;
    }
    const integerPart = (millionths / 1e6) | 0;
    if (value < 0 && !integerPart) this.writeString('-0'.padStart(width - 7));
    else this.writeInteger(value < 0 ? -integerPart : integerPart, width - 7);
    const thousandths = (millionths / 1000) | 0;
    this.writeWord(POINT | (THREE_DIGITS[thousandths - 1000 * integerPart] << 8), 4);
    this.writeWord(THREE_DIGITS[millionths - 1000 * thousandths], 3);
  }

  /** Writes a positive `value` with four significant digits and an exponent, such as `2.095e-08`. */
  writeScientific(value: number): void {
    let power = 3;
    while (power < POWERS_OF_TEN.length - 1 && value * POWERS_OF_TEN[power] < 1000) power++;
    const scaled = value * POWERS_OF_TEN[power];
    const digits = (scaled + 0.5) | 0;
    if (!(scaled >= 1000 && digits < 10_000 && Math.abs(scaled - digits) < 0.499)) {
      this.writeString(formatExponential(value, 10).trim().toLowerCase());
      return;
    }
    const firstDigit = (digits / 1000) | 0;
    const exponent = power - 3;
    this.writeByte(ZERO + firstDigit);
    this.writeWord(POINT | (THREE_DIGITS[digits - 1000 * firstDigit] << 8), 4);
    this.writeWord(LOWER_E | ((exponent ? MINUS : PLUS) << 8) | ((THREE_DIGITS[exponent] >> 8) << 16), 4);
  }

  /** Writes `value` right-aligned in at least `width` characters. */
  writeInteger(value: number, width = 0): void {
    if (!(Math.abs(value) < 2 ** 31)) {
      this.writeString(formatInteger(value, width));
      return;
    }
    const magnitude = Math.abs(value) | 0;
    if (width > 1) {
      let characterCount = value < 0 ? 2 : 1;
      for (let power = 10; power <= magnitude; power *= 10) characterCount++;
      for (; characterCount < width; characterCount += 4)
        this.writeWord(FOUR_SPACES, Math.min(width - characterCount, 4));
    }
    if (value < 0) this.writeByte(MINUS);
    this.writeUnsigned(magnitude);
  }

  flush(): void {
    if (this.length) this.sink.write(this.buffer.subarray(0, this.length));
    this.length = 0;
  }

  /** Writes the low `length` bytes of the 32-bit `word`, little-endian. */
  private writeWord(word: number, length: number): void {
    this.ensureCapacity(4);
    this.view.setInt32(this.length, word, true);
    this.length += length;
  }

  private writeUnsigned(value: number): void {
    if (value >= 1000) {
      const thousands = (value / 1000) | 0;
      this.writeUnsigned(thousands);
      this.writeWord(THREE_DIGITS[value - 1000 * thousands], 3);
      return;
    }
    const leadingZeroCount = +(value < 100) + +(value < 10);
    this.writeWord(THREE_DIGITS[value] >> (8 * leadingZeroCount), 3 - leadingZeroCount);
  }

  private ensureCapacity(length: number): void {
    if (this.length + length > this.buffer.length) this.flushAndGrow(length);
  }

  private flushAndGrow(length: number): void {
    this.flush();
    if (length <= this.buffer.length) return;
    this.buffer = allocateBytes(length);
    this.view = createDataView(this.buffer);
  }
}
