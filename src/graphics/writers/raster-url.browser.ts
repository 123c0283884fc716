import type { Raster } from '../scene';

export function rasterToDataUrl({ width, height, rgb }: Raster): string {
  const pixels = new ImageData(width, height);
  pixels.data.fill(255);
  for (let i = 0; i < width * height; i++) pixels.data.set(rgb.subarray(3 * i, 3 * i + 3), 4 * i);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return canvas.toDataURL();
}
