/** Reads PNG through pngjs. The file is validated first, because pngjs trusts the header and pads missing rows. */

import { InputError } from '../../core/errors';
import { loadDependency } from '../../platform/package';
import { checkImageSize, failTruncated, type Image, type StoredImage } from '../raster/image';

const SIGNATURE_LENGTH = 8;
/** A chunk's length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const MAX_DEFLATE_RATIO = 1032;
const CHANNEL_COUNT_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const [GREY, RGB] = [0, 2];

interface Chunk {
  type: string;
  content: Buffer;
}

function failCorrupt(): never {
  throw new InputError('the PNG data is corrupt; expected a valid PNG image');
}

export function openPng(bytes: Buffer): StoredImage {
  const { chunks, end } = readChunks(bytes);
  const header = chunks[0].type === 'IHDR' && chunks[0].content.length === 13 ? chunks[0].content : failCorrupt();
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkImageSize({ width, height });
  const bitsPerPixel = header[8] * (CHANNEL_COUNT_BY_COLOUR_TYPE[header[9]] || failCorrupt());
  const length = height * (1 + Math.ceil((width * bitsPerPixel) / 8));
  const compressed = Buffer.concat(chunks.flatMap(({ type, content }) => (type === 'IDAT' ? [content] : [])));
  if (length > compressed.length * MAX_DEFLATE_RATIO) failTruncated('PNG');

  const decodeImage = (): Image => {
    const { inflateSync } = process.getBuiltinModule('node:zlib');
    const { PNG } = loadDependency<typeof import('pngjs')>('pngjs');
    try {
      // Interlacing adds a filter byte and some padding to each row of each of its passes.
      const isComplete = inflateSync(compressed, { maxOutputLength: length + 4 * height + 16 }).length >= length;
      return isComplete ? restoreKeyColour(PNG.sync.read(bytes.subarray(0, end)), header, chunks) : failCorrupt();
    } catch {
      return failCorrupt();
    }
  };
  return { width, height, frameCount: 1, decodeFrames: () => [decodeImage()] };
}

/** Restores the tRNS key colour of a grey or RGB image, because pngjs sets transparent pixels to black. */
function restoreKeyColour(image: Image, header: Buffer, chunks: Chunk[]): Image {
  const key = chunks.find(({ type }) => type === 'tRNS')?.content;
  const [depth, colourType] = [header[8], header[9]];
  if (!key || (colourType !== GREY && colourType !== RGB)) return image;
  const samples = [0, 1, 2].map((channel) => key.readUInt16BE(colourType === RGB ? 2 * channel : 0));
  const colour = samples.map((sample) => Math.round((255 * sample) / (2 ** depth - 1)));
  const { data } = image;
  for (let offset = 0; offset < data.length; offset += 4) if (!data[offset + 3]) data.set(colour, offset);
  return image;
}

function readChunks(bytes: Buffer): { chunks: Chunk[]; end: number } {
  const chunks = [];
  let end = SIGNATURE_LENGTH;
  while (chunks.at(-1)?.type !== 'IEND') {
    const start = end;
    if (start + CHUNK_OVERHEAD > bytes.length) failTruncated('PNG');
    end += CHUNK_OVERHEAD + bytes.readUInt32BE(start);
    chunks.push({ type: bytes.toString('latin1', start + 4, start + 8), content: bytes.subarray(start + 8, end - 4) });
  }
  return { chunks, end };
}
