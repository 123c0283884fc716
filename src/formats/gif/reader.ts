import { InputError } from '../../core/errors';
import {
  checkImageSize,
  type Frame,
  failTruncated,
  type Rectangle,
  type Size,
  type StoredImage,
} from '../raster/image';
import * as GIF from './layout';
import { decompressLzw, MAX_PIXELS_PER_BYTE } from './lzw';

interface GraphicControl {
  disposal?: number;
  seconds?: number;
  transparent?: number;
}

interface StoredPatch extends Rectangle, GraphicControl {
  palette: Buffer;
  isInterlaced: boolean;
  indexBits: number;
  compressed: Buffer;
}

/** The first row and the step of each pass over an interlaced image. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

class ByteCursor {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  readBytes(length: number): Buffer {
    this.offset += length;
    return this.offset > this.bytes.length
      ? failTruncated('GIF')
      : this.bytes.subarray(this.offset - length, this.offset);
  }

  readByte(): number {
    return this.readBytes(1)[0];
  }

  readUint16(): number {
    return this.readBytes(2).readUInt16LE();
  }

  readPalette(flags: number): Buffer | undefined {
    return flags & GIF.HAS_PALETTE ? this.readBytes(6 << (flags & 7)) : undefined;
  }

  readSubBlocks(): Buffer {
    const blocks: Buffer[] = [];
    for (let length = this.readByte(); length; length = this.readByte()) blocks.push(this.readBytes(length));
    return Buffer.concat(blocks);
  }
}

function failCorrupt(message: string): never {
  throw new InputError(`${message}; expected a valid GIF image`);
}

/** Parses a GIF. Each decoded frame is the fully composited screen, as a browser displays it. */
export function openGif(bytes: Buffer): StoredImage {
  const cursor = new ByteCursor(bytes);
  cursor.readBytes('GIF89a'.length);
  const size = { width: cursor.readUint16(), height: cursor.readUint16() };
  const palette = cursor.readPalette(cursor.readBytes(3)[0]);
  const patches: StoredPatch[] = [];
  let control: GraphicControl = {};
  let playCount = 1;
  for (let kind = cursor.readByte(); kind !== GIF.TRAILER; kind = cursor.readByte()) {
    if (kind === GIF.EXTENSION) {
      const [label, content] = [cursor.readByte(), cursor.readSubBlocks()];
      if (label === GIF.GRAPHIC_CONTROL) control = parseGraphicControl(content);
      if (label === GIF.APPLICATION) playCount = parsePlayCount(content) ?? playCount;
    } else if (kind === GIF.IMAGE) {
      patches.push({ ...readPatch(cursor, palette), ...control });
      control = {};
    } else if (kind !== 0) failCorrupt(`found a block of the unknown kind ${kind}`);
  }
  if (!patches.length) failCorrupt('the file contains no image');
  for (const { left, top, width, height } of patches) {
    // Some encoders declare a logical screen that is too small or empty.
    size.width = Math.max(size.width, left + width);
    size.height = Math.max(size.height, top + height);
  }
  checkImageSize(size);
  const frameCount = patches.length;
  return {
    ...size,
    frameCount,
    plays: frameCount > 1 ? playCount : undefined,
    decodeFrames: () => decodeFrames(patches, size),
  };
}

/** The Netscape extension stores the number of repeats after the first play; 0 means an infinite loop. */
function parsePlayCount(content: Buffer): number | undefined {
  const name = content.toString('latin1', 0, 11);
  if (!['NETSCAPE2.0', 'ANIMEXTS1.0'].includes(name) || content[11] !== 1 || content.length < 14) return undefined;
  const repeatCount = content.readUInt16LE(12);
  return repeatCount && repeatCount + 1;
}

function parseGraphicControl(content: Buffer): GraphicControl {
  if (content.length < 4) failCorrupt('a graphic control extension is truncated');
  return {
    disposal: (content[0] >> 2) & 7,
    seconds: content.readUInt16LE(1) / GIF.TICKS_PER_SECOND || undefined,
    transparent: content[0] & GIF.HAS_TRANSPARENCY ? content[3] : undefined,
  };
}

function readPatch(cursor: ByteCursor, globalPalette: Buffer | undefined): StoredPatch {
  const area = {
    left: cursor.readUint16(),
    top: cursor.readUint16(),
    width: cursor.readUint16(),
    height: cursor.readUint16(),
  };
  checkImageSize(area);
  const flags = cursor.readByte();
  const palette = cursor.readPalette(flags) ?? globalPalette ?? failCorrupt('an image has no palette');
  const indexBits = cursor.readByte();
  if (indexBits < 2 || indexBits > 8) failCorrupt(`an image has ${indexBits} bits per pixel`);
  const compressed = cursor.readSubBlocks();
  if (area.width * area.height > compressed.length * MAX_PIXELS_PER_BYTE) failTruncated('GIF');
  return { ...area, palette, indexBits, compressed, isInterlaced: (flags & GIF.IS_INTERLACED) !== 0 };
}

function* decodeFrames(patches: StoredPatch[], size: Size): Generator<Frame> {
  const data = new Uint8Array(4 * size.width * size.height);
  for (const patch of patches) {
    const previousScreen = patch.disposal === GIF.DISPOSAL.restore ? data.slice() : undefined;
    drawPatch(patch, data, size.width);
    yield { ...size, data, seconds: patch.seconds };
    if (previousScreen) data.set(previousScreen);
    if (patch.disposal !== GIF.DISPOSAL.clear) continue;
    for (let row = patch.top; row < patch.top + patch.height; row++) {
      const start = 4 * (row * size.width + patch.left);
      data.fill(0, start, start + 4 * patch.width);
    }
  }
}

function* iterateStoredRows({ height, isInterlaced }: StoredPatch): Generator<number> {
  for (const [first, step] of isInterlaced ? PASSES : [[0, 1]]) {
    for (let row = first; row < height; row += step) yield row;
  }
}

function drawPatch(patch: StoredPatch, screen: Uint8Array, screenWidth: number): void {
  const { left, top, width, height, palette, transparent } = patch;
  const indices = decompressLzw(patch.compressed, patch.indexBits, width * height);
  let i = 0;
  for (const row of iterateStoredRows(patch)) {
    const start = 4 * ((top + row) * screenWidth + left);
    for (let offset = start; offset < start + 4 * width; offset += 4) {
      const index = indices[i++];
      const isOpaque = index !== transparent;
      // On an empty screen a transparent pixel keeps its colour for outputs without alpha, as in giftopnm.
      if (!isOpaque && screen[offset + 3]) continue;
      if (isOpaque && 3 * index >= palette.length) failCorrupt(`colour ${index} is not in the palette`);
      screen[offset] = palette[3 * index];
      screen[offset + 1] = palette[3 * index + 1];
      screen[offset + 2] = palette[3 * index + 2];
      screen[offset + 3] = isOpaque ? 255 : 0;
    }
  }
}
