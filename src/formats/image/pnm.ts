/** The six netpbm formats: bitmaps, grey maps and pixmaps, each in ASCII or binary form. */

import { InputError, quoteText } from '../../core/errors';
import type { Sink } from '../../io/sink';
import { checkImageSize, failTruncated, type Image } from '../raster/image';

/** RGB samples from 0 to `maxval`: one byte each, or two big-endian bytes if `maxval` > 255. */
export interface Pixmap extends Image {
  maxval: number;
}

const MAX_MAXVAL = 65535;
const [LF, CR, SPACE, HASH, ZERO] = Buffer.from('\n\r #0');

export const getBytesPerSample = (maxval: number): number => (maxval > 255 ? 2 : 1);
const isWhiteSpace = (byte: number): boolean => byte === SPACE || (byte >= 9 && byte <= CR);
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

class Scanner {
  offset = 'P6'.length;

  constructor(readonly bytes: Buffer) {}

  /** Reads a decimal integer in [min, max] of at most `maxDigitCount` digits. */
  readInteger(description: string, min: number, max: number, maxDigitCount = Infinity): number {
    const { bytes } = this;
    for (this.skipComment(); isWhiteSpace(bytes[this.offset]); this.skipComment()) this.offset++;
    if (this.offset >= bytes.length) failTruncated('PNM');
    const start = this.offset;
    let value = 0;
    while (isDigit(bytes[this.offset]) && this.offset - start < maxDigitCount)
      value = 10 * value + bytes[this.offset++] - ZERO;
    if (this.offset > start && value >= min && value <= max) return value;
    const text = bytes.toString('latin1', start, Math.max(this.offset, start + 1));
    throw new InputError(`found ${quoteText(text)}; expected the PNM image's ${description}, from ${min} to ${max}`);
  }

  /** Reads the binary raster, which follows the header after exactly one whitespace byte. */
  readRaster(length: number): Buffer {
    this.skipComment();
    if (this.offset + length >= this.bytes.length) failTruncated('PNM');
    if (!isWhiteSpace(this.bytes[this.offset]))
      throw new InputError('the PNM header is malformed; expected a line end after it');
    return this.bytes.subarray(this.offset + 1, this.offset + 1 + length);
  }

  private skipComment(): void {
    const { bytes } = this;
    if (bytes[this.offset] !== HASH) return;
    while (this.offset < bytes.length && bytes[this.offset] !== LF && bytes[this.offset] !== CR) this.offset++;
  }
}

/** Reads the first image of a file that starts with `P1` to `P6`. */
export function readPnm(bytes: Buffer): Pixmap {
  const magic = bytes[1] - ZERO;
  const scanner = new Scanner(bytes);
  const [width, height] = ['width', 'height'].map((side) => scanner.readInteger(side, 1, 2 ** 31 - 1));
  checkImageSize({ width, height });
  const isBitmap = magic % 3 === 1;
  const channelCount = magic % 3 === 0 ? 3 : 1;
  const maxval = isBitmap ? 255 : scanner.readInteger('maxval', 1, MAX_MAXVAL);
  const sampleCount = width * height * channelCount;
  let samples: Uint8Array;
  if (magic <= 3) samples = readAsciiSamples(scanner, sampleCount, isBitmap ? undefined : maxval);
  else if (isBitmap) samples = unpackBits(scanner.readRaster(Math.ceil(width / 8) * height), width, height);
  else samples = scanner.readRaster(sampleCount * getBytesPerSample(maxval));
  return {
    width,
    height,
    maxval,
    data: channelCount === 3 ? samples : expandGreyToRgb(samples, getBytesPerSample(maxval)),
  };
}

/** If `maxval` is undefined, the samples are bits, which need no whitespace between them. */
function readAsciiSamples(scanner: Scanner, sampleCount: number, maxval: number | undefined): Uint8Array {
  if (scanner.offset + sampleCount > scanner.bytes.length) failTruncated('PNM');
  const length = getBytesPerSample(maxval ?? 1);
  const samples = Buffer.alloc(sampleCount * length);
  for (let offset = 0; offset < samples.length; offset += length) {
    const value = maxval ? scanner.readInteger('sample', 0, maxval) : 255 * (1 - scanner.readInteger('bit', 0, 1, 1));
    samples.writeUIntBE(value, offset, length);
  }
  return samples;
}

function unpackBits(raster: Uint8Array, width: number, height: number): Uint8Array {
  const rowLength = Math.ceil(width / 8);
  const greys = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      greys[y * width + x] = (raster[y * rowLength + (x >> 3)] << (x & 7)) & 0x80 ? 0 : 255;
  }
  return greys;
}

function expandGreyToRgb(greys: Uint8Array, length: number): Uint8Array {
  const rgb = new Uint8Array(3 * greys.length);
  for (let from = 0, to = 0; from < greys.length; from += length) {
    for (let i = 0; i < 3 * length; i++) rgb[to++] = greys[from + (i & (length - 1))];
  }
  return rgb;
}

export function writePpm(sink: Sink, { width, height, maxval, data }: Pixmap): void {
  sink.write(`P6\n${width} ${height}\n${maxval}\n`);
  sink.write(data);
}

export function convertPixmapToRgba({ width, height, maxval, data }: Pixmap): Image {
  const length = getBytesPerSample(maxval);
  const scaled = new Uint8ClampedArray(256 ** length).map((_, sample) => Math.round((sample * 255) / maxval));
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let from = 0, to = 0; to < rgba.length; to++) {
    for (let channel = 0; channel < 3; channel++, from += length) {
      rgba[to++] = scaled[length === 1 ? data[from] : (data[from] << 8) | data[from + 1]];
    }
  }
  return { width, height, data: rgba };
}

/** Discards the alpha channel, as giftopnm and pngtopnm do. */
export function convertRgbaToPixmap({ width, height, data }: Image): Pixmap {
  const rgb = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < rgb.length; from++) {
    for (let channel = 0; channel < 3; channel++) rgb[to++] = data[from++];
  }
  return { width, height, maxval: 255, data: rgb };
}
