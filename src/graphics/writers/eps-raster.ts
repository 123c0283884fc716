import type { Raster } from '../scene';
import { formatHexBytes, formatMatrixNumbers, type Write } from './formatting';

const MAX_RUN_LENGTH = 128;
const END_OF_DATA = 128;
const BYTES_PER_LINE = 60;

/**
 * Encodes `bytes` for PostScript's RunLengthDecode: a length byte n < 128 precedes n + 1 literal bytes, and n > 128
 * precedes one byte repeated 257 − n times.
 */
function encodeRunLength(bytes: Uint8Array): number[] {
  const encoded: number[] = [];
  const isRunStart = (offset: number): boolean =>
    bytes[offset] === bytes[offset + 1] && bytes[offset] === bytes[offset + 2];
  for (let offset = 0, end = 1; offset < bytes.length; offset = end++) {
    const limit = Math.min(bytes.length, offset + MAX_RUN_LENGTH);
    if (isRunStart(offset)) {
      while (end < limit && bytes[end] === bytes[offset]) end++;
      encoded.push(257 - (end - offset), bytes[offset]);
    } else {
      while (end < limit && !isRunStart(end)) end++;
      encoded.push(end - offset - 1, ...bytes.subarray(offset, end));
    }
  }
  return encoded;
}

/**
 * Encodes each row as separate red, green and blue planes, so that a run of one colour becomes a run of equal bytes.
 */
export function writeRaster({ box, width, height, rgb }: Raster, write: Write): void {
  const transform = formatMatrixNumbers([box.right - box.left, 0, 0, box.top - box.bottom, box.left, box.bottom]);
  const sources = ['_red', '_green', '_blue'].map((name) => `/${name} ${width} string def`).join(' ');
  const readers = ['_red', '_green', '_blue'].map((name) => `{ _pixels ${name} readstring pop }`).join(' ');
  write(`gsave [${transform}] concat ${sources}\n`);
  write('/_hex currentfile /ASCIIHexDecode filter def /_pixels _hex /RunLengthDecode filter def\n');
  write(
    `{ ${width} ${height} 8 [${width} 0 0 ${-height} 0 ${height}] ${readers} true 3 colorimage _hex flushfile } exec\n`,
  );
  const planes = new Uint8Array(3 * width);
  for (let row = 0; row < height; row++) {
    for (let i = 0; i < 3 * width; i++) planes[(i % 3) * width + Math.floor(i / 3)] = rgb[3 * width * row + i];
    const encoded = encodeRunLength(planes);
    for (let offset = 0; offset < encoded.length; offset += BYTES_PER_LINE)
      write(`${formatHexBytes(encoded.slice(offset, offset + BYTES_PER_LINE))}\n`);
  }
  write(`${formatHexBytes([END_OF_DATA])}>\ngrestore\n`);
}
