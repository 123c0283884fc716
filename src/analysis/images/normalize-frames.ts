/** Crops and pads the frames of several images to one rectangle. */

import { addErrorContext, InputError } from '../../core/errors';
import type { ImageFile } from '../../formats/image/open';
import { getBytesPerSample, type Pixmap } from '../../formats/image/pnm';
import { checkImageSize, cropImage, type Frame, type Rectangle, type Size } from '../../formats/raster/image';

/** A 1-based pixel position. */
export interface Corner {
  column: number;
  row: number;
}

export interface ImageSource extends Pick<ImageFile, 'format' | 'width' | 'height' | 'frameCount' | 'plays'> {
  name: string;
  loadImage(): ImageFile;
}

/** RGBA values. */
const PADDINGS = { black: [0, 0, 0, 255], white: [255, 255, 255, 255], transparent: [0, 0, 0, 0] };
type Padding = keyof typeof PADDINGS;

const DEFAULT_DELAY_SECONDS = 0.1;
const MAX_FRAME_COUNT = 100_000;
const MAX_ANIMATION_PIXEL_COUNT = 4e9;

export interface FrameOptions {
  first: Corner;
  /** Inclusive. The default is the smallest rectangle that contains every frame. */
  last?: Corner;
  padding: Padding;
  /** Seconds per frame, overriding the delays of the sources. */
  delay?: number;
  /** Whether a PNM source keeps its sample depth, instead of being converted to 8-bit RGBA. */
  keepsPixmaps: boolean;
}

export interface NormalizedFrames {
  area: Rectangle;
  frameCount: number;
  /** Decodes one frame at a time. */
  forEachFrame(onFrame: (frame: Frame | Pixmap) => void): void;
}

export function normalizeFrames(sources: ImageSource[], options: FrameOptions): NormalizedFrames {
  const area = createCropRectangle(options.first, options.last ?? findBottomRightCorner(sources));
  return {
    area,
    frameCount: countFrames(sources, area),
    forEachFrame(onFrame) {
      for (const { name, loadImage } of sources) {
        const { pixmap, decodeFrames } = loadImage();
        if (pixmap && options.keepsPixmaps) onFrame(cropPixmap(pixmap, area, options.padding));
        else {
          addErrorContext(name, () => {
            for (const frame of decodeFrames()) {
              const seconds = options.delay ?? frame.seconds ?? DEFAULT_DELAY_SECONDS;
              onFrame({ ...cropImage(frame, area, Uint8Array.from(PADDINGS[options.padding])), seconds });
            }
          });
        }
      }
    },
  };
}

function findBottomRightCorner(sizes: Size[]): Corner {
  const getMaxSide = (side: keyof Size): number => sizes.reduce((max, size) => Math.max(max, size[side]), 0);
  return { column: getMaxSide('width'), row: getMaxSide('height') };
}

function createCropRectangle(first: Corner, last: Corner): Rectangle {
  const context = 'gifnormalizep or --first, --last';
  for (const axis of ['column', 'row'] as const) {
    if (last[axis] >= first[axis]) continue;
    throw new InputError(`${context}: the last ${axis} is ${last[axis]}; expected at least the first, ${first[axis]}`);
  }
  const [left, top] = [first.column - 1, first.row - 1];
  const area = { left, top, width: last.column - left, height: last.row - top };
  addErrorContext(context, () => checkImageSize(area));
  return area;
}

function countFrames(sources: ImageSource[], area: Size): number {
  let [totalFrameCount, totalPixelCount] = [0, 0];
  for (const { name, width, height, frameCount } of sources) {
    totalFrameCount += frameCount;
    totalPixelCount += frameCount * Math.max(width * height, area.width * area.height);
    if (totalFrameCount > MAX_FRAME_COUNT || totalPixelCount > MAX_ANIMATION_PIXEL_COUNT) {
      throw new InputError(
        `${name}: the animation is too long; expected at most 100,000 frames and 4,000 million pixels`,
      );
    }
  }
  return totalFrameCount;
}

function cropPixmap(pixmap: Pixmap, area: Rectangle, padding: Padding): Pixmap {
  const { maxval } = pixmap;
  const sample = Buffer.alloc(getBytesPerSample(maxval));
  if (padding === 'white') sample.writeUIntBE(maxval, 0, sample.length);
  return { ...cropImage(pixmap, area, Buffer.concat([sample, sample, sample])), maxval };
}
