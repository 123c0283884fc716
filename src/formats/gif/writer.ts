import { InputError } from '../../core/errors';
import type { Sink } from '../../io/sink';
import type { Size } from '../raster/image';
import * as GIF from './layout';
import { compressLzw } from './lzw';
import { createPatch, findChangedRectangle, type Patch, type PixelWords } from './patch';

const MAX_UINT16 = 65535;
const MAX_BLOCK_LENGTH = 255;

const encodeUint16 = (value: number): number[] => [value & 255, value >> 8];

/**
 * Writes a GIF from RGBA frames. Each frame stores only the changed pixels, with a local palette: exact for up to 255
 * colours, and otherwise quantized to 255. A pixel with alpha below 128 is transparent.
 *
 *      const gif = new GifWriter(sink, { width, height });
 *      for (const rgba of frames) gif.add(rgba, 0.1);
 *      gif.end();
 */
export class GifWriter {
  /** The screen content before `pending` is drawn; undefined at the start and after the screen is cleared. */
  private screen?: PixelWords;
  /** The last frame is buffered, because its disposal method depends on the next frame. */
  private pending?: { words: PixelWords; seconds: number };
  private isStarted = false;

  /** An animation is played `playCount` times; 0 means an infinite loop. */
  constructor(
    private readonly sink: Sink,
    private readonly size: Size,
    private readonly playCount = 0,
  ) {
    if (Math.max(size.width, size.height) > MAX_UINT16) {
      throw new InputError(
        `the image is ${size.width} by ${size.height} pixels; expected at most 65535 per side for a GIF`,
      );
    }
  }

  /** `rgba` is copied, so the caller may reuse the buffer. */
  add(rgba: Uint8Array, seconds = 0): void {
    const words = new Int32Array(this.size.width * this.size.height);
    new Uint8Array(words.buffer).set(rgba);
    this.writePending(words);
    this.pending = { words, seconds };
  }

  end(): void {
    this.writePending(undefined);
    this.sink.write(Uint8Array.of(GIF.TRAILER));
  }

  private writePending(next: PixelWords | undefined): void {
    if (!this.pending) return;
    if (!this.isStarted) this.writeHeader(next !== undefined);
    const { words, seconds } = this.pending;
    const { width, height } = this.size;
    const mustClear = next !== undefined && hasNewTransparency(words, next);
    const area =
      this.screen && !mustClear ? findChangedRectangle(this.screen, words, width) : { left: 0, top: 0, width, height };
    const patch = createPatch(this.screen, words, width, area);
    this.writePatch(patch, seconds, mustClear ? GIF.DISPOSAL.clear : GIF.DISPOSAL.keep);
    this.screen = mustClear ? undefined : words;
  }

  private writeHeader(isAnimated: boolean): void {
    const eightBitsPerChannel = 0x70;
    const screen = [...encodeUint16(this.size.width), ...encodeUint16(this.size.height), eightBitsPerChannel, 0, 0];
    this.sink.write(Uint8Array.of(...Buffer.from('GIF89a'), ...screen));
    this.isStarted = true;
    if (!isAnimated || this.playCount === 1) return;
    const loopBlock = [3, 1, ...encodeUint16(Math.max(0, this.playCount - 1)), 0];
    this.sink.write(Uint8Array.of(GIF.EXTENSION, GIF.APPLICATION, 11, ...Buffer.from('NETSCAPE2.0'), ...loopBlock));
  }

  private writePatch(patch: Patch, seconds: number, disposal: number): void {
    const { left, top, width, height, palette, indices, transparent } = patch;
    const ticks = Math.min(Math.round(seconds * GIF.TICKS_PER_SECOND), MAX_UINT16);
    const flags = (disposal << 2) | (transparent === undefined ? 0 : GIF.HAS_TRANSPARENCY);
    const control = [GIF.EXTENSION, GIF.GRAPHIC_CONTROL, 4, flags, ...encodeUint16(ticks), transparent ?? 0, 0];
    const indexBits = Math.max(2, Math.ceil(Math.log2(palette.length)));
    const descriptor = [
      GIF.IMAGE,
      ...[left, top, width, height].flatMap(encodeUint16),
      GIF.HAS_PALETTE | (indexBits - 1),
    ];
    const table = Buffer.alloc(3 << indexBits);
    for (const [index, colour] of palette.entries()) table.writeUIntLE(colour, 3 * index, 3);
    const pixels = encodeSubBlocks(compressLzw(indices, indexBits));
    this.sink.write(Buffer.concat([Uint8Array.of(...control, ...descriptor), table, Uint8Array.of(indexBits), pixels]));
  }
}

function hasNewTransparency(before: PixelWords, after: PixelWords): boolean {
  for (let i = 0; i < after.length; i++) if (after[i] >= 0 && before[i] < 0) return true;
  return false;
}

/** Splits `bytes` into length-prefixed sub-blocks, followed by the zero-length terminator. */
function encodeSubBlocks(bytes: Uint8Array): Uint8Array {
  const blocks = new Uint8Array(bytes.length + Math.ceil(bytes.length / MAX_BLOCK_LENGTH) + 1);
  for (let from = 0, to = 0; from < bytes.length; from += MAX_BLOCK_LENGTH, to += MAX_BLOCK_LENGTH + 1) {
    const block = bytes.subarray(from, from + MAX_BLOCK_LENGTH);
    blocks[to] = block.length;
    blocks.set(block, to + 1);
  }
  return blocks;
}
