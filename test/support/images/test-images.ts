import { openImage } from '../../../src/formats/image/open';

/** A deterministic 20-bit hash of `i`. */
export const hashInteger = (i: number) => Math.imul(Math.imul(i, 0x9e3779b1) ^ (i >>> 3), 0x85ebca6b) >>> 12;

/** `getColour` returns red, green, blue and optionally alpha. */
export function createImage(width, height, getColour) {
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) data.set(getColour(i % width, Math.floor(i / width)), 4 * i);
  return { width, height, data };
}

export const encodePpm = ({ width, height, data }) =>
  Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), data.filter((_, offset) => offset % 4 < 3)]);

export const decodeFrames = (bytes) =>
  Array.from(openImage(bytes).decodeFrames(), (frame) => ({ ...frame, data: Uint8Array.from(frame.data) }));
