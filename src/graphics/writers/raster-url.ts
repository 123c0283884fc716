import type { Raster } from '../scene';
import { encodePng } from './png-file';

/** Encodes a raster as a PNG `data:` URL, for embedding in SVG. */
export function rasterToDataUrl({ width, height, rgb }: Raster): string {
  return `data:image/png;base64,${encodePng({ width, height, data: rgb }, 'rgb').toString('base64')}`;
}
