import type { Write } from './formatting';

export interface Pixels {
  width: number;
  height: number;
  /** Row-major, top row first. */
  data: Uint8Array;
}

const COLOUR_TYPES = { rgb: 2, rgba: 6 } as const;
const INCHES_PER_METRE = 1 / 0.0254;
const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

function createChunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length, 0);
  bytes.writeUInt32BE(process.getBuiltinModule('node:zlib').crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** Packs two 32-bit integers followed by single bytes, the layout of both IHDR and pHYs. */
function packChunkData(horizontal: number, vertical: number, ...rest: number[]): Buffer {
  const data = Buffer.of(...Array(8).fill(0), ...rest);
  data.writeUInt32BE(horizontal, 0);
  data.writeUInt32BE(vertical, 4);
  return data;
}

type Layout = keyof typeof COLOUR_TYPES;
const DEFLATE_OPTIONS = { level: 3 };

/**
 * Uses filter type 0 (none), which is no larger for line art and lets rows be block-copied. Loading pngjs and its
 * bytewise copying took a sixth of the run time for a logo.
 */
function createScanlines({ width, height, data }: Pixels, layout: Layout, reusableBuffer?: Buffer): Buffer {
  const rowLength = width * layout.length;
  const length = (rowLength + 1) * height;
  const rows =
    reusableBuffer && reusableBuffer.length >= length ? reusableBuffer.subarray(0, length) : Buffer.alloc(length);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * rowLength, (y + 1) * rowLength), y * (rowLength + 1) + 1);
  return rows;
}

/** Returns the signature, IHDR and, if `dpi` is given, the pHYs chunk that specifies the print size. */
function createHeader({ width, height }: Omit<Pixels, 'data'>, layout: Layout, dpi?: number): Buffer {
  const perMetre = Math.round((dpi ?? 0) * INCHES_PER_METRE);
  const resolution = dpi ? [createChunk('pHYs', packChunkData(perMetre, perMetre, 1))] : [];
  const header = createChunk('IHDR', packChunkData(width, height, 8, COLOUR_TYPES[layout], 0, 0, 0));
  return Buffer.concat([SIGNATURE, header, ...resolution]);
}

export function encodePng(pixels: Pixels, layout: Layout, dpi?: number): Buffer {
  const { deflateSync } = process.getBuiltinModule('node:zlib');
  const data = createChunk('IDAT', deflateSync(createScanlines(pixels, layout), DEFLATE_OPTIONS));
  return Buffer.concat([createHeader(pixels, layout, dpi), data, createChunk('IEND', Buffer.alloc(0))]);
}

/** Streams a PNG from `bands` of rows, for an image too large to keep in memory. */
export async function writeBandedPng(
  { bands, layout, dpi, ...size }: Omit<Pixels, 'data'> & { bands: Iterable<Pixels>; layout: Layout; dpi: number },
  write: Write<Uint8Array>,
): Promise<void> {
  const deflater = process.getBuiltinModule('node:zlib').createDeflate(DEFLATE_OPTIONS);
  const deflated: Buffer[] = [];
  deflater.on('data', (part: Buffer) => deflated.push(part));
  const writeDeflated = (): void => write(createChunk('IDAT', Buffer.concat(deflated.splice(0))));
  write(createHeader(size, layout, dpi));
  let rows: Buffer | undefined;
  for (const band of bands) {
    rows = createScanlines(band, layout, rows);
    await new Promise((resolve) => deflater.write(rows, resolve));
    writeDeflated();
  }
  await new Promise((resolve) => deflater.on('end', resolve).end());
  writeDeflated();
  write(createChunk('IEND', Buffer.alloc(0)));
}
