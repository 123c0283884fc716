/** Byte buffers with unsigned LEB128 varints: 7 bits per byte, least significant first, high bit set if more follow. */

const MAX_VARINT_LENGTH = 8;
/** Up to this length, a loop is faster than `Buffer.copy`. */
const MAX_LOOP_COPY_LENGTH = 64;

export function copyBytes(source: Buffer, start: number, end: number, target: Buffer, offset: number): void {
  if (end - start > MAX_LOOP_COPY_LENGTH) source.copy(target, offset, start, end);
  else for (let from = start, to = offset; from < end;) target[to++] = source[from++];
}

export class ByteWriter {
  buffer: Buffer;
  length = 0;

  constructor(capacity = 256) {
    this.buffer = Buffer.allocUnsafe(capacity);
  }

  /** View of the written bytes. Valid until `length` is reduced. */
  get written(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  reserveCapacity(length: number): void {
    if (this.length + length > this.buffer.length)
      this.buffer = Buffer.concat([this.written], 2 * (this.length + length));
  }

  writeByte(value: number): void {
    this.reserveCapacity(1);
    this.buffer[this.length++] = value;
  }

  writeVarint(value: number): void {
    this.reserveCapacity(MAX_VARINT_LENGTH);
    const { buffer } = this;
    let offset = this.length;
    let rest = value;
    for (; rest >= 2 ** 31; rest = Math.floor(rest / 128)) buffer[offset++] = 128 + (rest % 128);
    for (; rest >= 128; rest >>= 7) buffer[offset++] = 128 | (rest & 127);
    buffer[offset] = rest;
    this.length = offset + 1;
  }

  writeBytes(source: Buffer, start = 0, end = source.length): void {
    this.reserveCapacity(end - start);
    copyBytes(source, start, end, this.buffer, this.length);
    this.length += end - start;
  }
}

export class ByteReader {
  constructor(
    public bytes: Buffer,
    public offset = 0,
  ) {}

  get hasMore(): boolean {
    return this.offset < this.bytes.length;
  }

  readVarint(): number {
    let byte = this.bytes[this.offset++];
    let value = byte & 127;
    for (let scale = 128; byte >= 128; scale *= 128) {
      byte = this.bytes[this.offset++];
      value += (byte & 127) * scale;
    }
    return value;
  }
}
