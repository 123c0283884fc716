import { InputError } from '../../core/errors';
import { openGif } from '../gif/reader';
import type { StoredImage } from '../raster/image';
import { openPng } from './png';
import { convertPixmapToRgba, type Pixmap, readPnm } from './pnm';

export interface ImageFile extends StoredImage {
  format: 'PNM' | 'GIF' | 'PNG';
  /** The original samples of a PNM image, which 8-bit frames would round. */
  pixmap?: Pixmap;
}

const UNSUPPORTED_SIGNATURES: [start: RegExp, format: string][] = [
  [/^\xff\xd8\xff/, 'JPEG'],
  [/^(II\*|MM.\*)/, 'TIFF'],
  [/^BM/, 'BMP'],
  [/^RIFF.{4}WEBP/s, 'WebP'],
  [/^P7/, 'PAM'],
  [/^%PDF/, 'PDF'],
  [/^%!/, 'PostScript'],
  [/<svg\b/, 'SVG'],
];

/** Detects PNM, GIF or PNG from the file signature. */
export function openImage(bytes: Buffer): ImageFile {
  const signature = bytes.toString('latin1', 0, 8);
  if (/^GIF8[79]a/.test(signature)) return { ...openGif(bytes), format: 'GIF' };
  if (signature === '\x89PNG\r\n\x1a\n') return { ...openPng(bytes), format: 'PNG' };
  if (!/^P[1-6]/.test(signature)) {
    const detectedFormat = UNSUPPORTED_SIGNATURES.find(([start]) => start.test(bytes.toString('latin1', 0, 256)))?.[1];
    const message = detectedFormat ? `this is ${detectedFormat}` : signature ? 'unknown image format' : 'empty';
    throw new InputError(`${message}; expected PNM (P1 to P6), GIF or PNG`);
  }
  const pixmap = readPnm(bytes);
  const { width, height } = pixmap;
  return { width, height, format: 'PNM', pixmap, frameCount: 1, decodeFrames: () => [convertPixmapToRgba(pixmap)] };
}
