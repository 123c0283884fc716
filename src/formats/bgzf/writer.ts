/** Writes BGZF (SAM specification, section 4.1): valid gzip, in independent blocks that tabix and samtools can index. */

/** htslib's limit, which keeps even an incompressible block under 64 KiB. */
const MAX_BLOCK_INPUT_LENGTH = 0xff00;
/** A gzip header with the extra subfield `BC`, whose last two bytes are the block's length less 1. */
const HEADER = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
const TRAILER_LENGTH = 8;

function compressBlock(bytes: Uint8Array): Buffer {
  const { crc32, deflateRawSync } = process.getBuiltinModule('node:zlib');
  const block = Buffer.concat([HEADER, deflateRawSync(bytes), Buffer.alloc(TRAILER_LENGTH)]);
  block.writeUInt16LE(block.length - 1, HEADER.length - 2);
  block.writeUInt32LE(crc32(bytes), block.length - TRAILER_LENGTH);
  block.writeUInt32LE(bytes.length, block.length - 4);
  return block;
}

export class BgzfWriter {
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly writeBlock: (block: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    this.pending = Buffer.concat([this.pending, bytes]);
    while (this.pending.length >= MAX_BLOCK_INPUT_LENGTH) {
      this.writeBlock(compressBlock(this.pending.subarray(0, MAX_BLOCK_INPUT_LENGTH)));
      this.pending = this.pending.subarray(MAX_BLOCK_INPUT_LENGTH);
    }
  }

  /** Writes the remaining bytes, and the empty block that marks the end of the file. */
  close(): void {
    if (this.pending.length) this.writeBlock(compressBlock(this.pending));
    this.writeBlock(compressBlock(Buffer.alloc(0)));
  }
}
