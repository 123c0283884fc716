import { InputError } from '../../core/errors';

export interface Size {
  width: number;
  height: number;
}

/** Row-major, top row first. Pixels are 4-byte RGBA unless a subtype specifies otherwise. */
export interface Image extends Size {
  data: Uint8Array;
}

/** A region of an image, in 0-based coordinates from its top left corner. */
export interface Rectangle extends Size {
  left: number;
  top: number;
}

export interface Frame extends Image {
  /** The display duration, if the frame belongs to an animation. */
  seconds?: number;
}

/** An image file whose size and completeness have been validated, but whose pixels are not decoded yet. */
export interface StoredImage extends Size {
  frameCount: number;
  /** The number of times an animation is played; 0 means an infinite loop. */
  plays?: number;
  /** A frame's data may be overwritten by the next frame. */
  decodeFrames(): Iterable<Frame>;
}

const MAX_PIXEL_COUNT = 100e6;

/** Validates the pixel count. Call it before allocating a buffer of this size. */
export function checkImageSize({ width, height }: Size): void {
  if (width < 1 || height < 1 || width * height > MAX_PIXEL_COUNT) {
    throw new InputError(`the image is ${width} by ${height} pixels; expected 1 to 100 million pixels in all`);
  }
}

export function failTruncated(format: string): never {
  throw new InputError(`the input ends before its last pixel; expected a complete ${format} image`);
}

/** Copies a rectangle of `image`. Pixels outside the image are filled with `padding`, the bytes of one pixel. */
export function cropImage(image: Image, { left, top, width, height }: Rectangle, padding: Uint8Array): Image {
  const bytesPerPixel = padding.length;
  const data = Buffer.alloc(width * height * bytesPerPixel, padding);
  const copiedRowLength = Math.min(width, image.width - left) * bytesPerPixel;
  const copiedRowCount = copiedRowLength > 0 ? Math.min(height, image.height - top) : 0;
  for (let row = 0; row < copiedRowCount; row++) {
    const start = ((top + row) * image.width + left) * bytesPerPixel;
    data.set(image.data.subarray(start, start + copiedRowLength), row * width * bytesPerPixel);
  }
  return { width, height, data };
}
