/** Writes cropped frames to one file, or to one numbered file per frame. */

import type { Output } from '../../cli/output';
import { UsageError } from '../../cli/usage-error';
import { GifWriter } from '../../formats/gif/writer';
import { convertRgbaToPixmap, type Pixmap, writePpm } from '../../formats/image/pnm';
import type { Frame, Size } from '../../formats/raster/image';
import { encodePng } from '../../graphics/writers/png-file';

export const FRAME_FORMATS = ['ppm', 'gif', 'png'] as const;
export type FrameFormat = (typeof FRAME_FORMATS)[number];

export interface FrameWriter {
  /** Only a PPM writer may be given a pixmap. */
  add(frame: Frame | Pixmap): void;
  end?(): void;
}

export interface AnimationInfo extends Size {
  format: FrameFormat;
  frameCount: number;
  playCount: number;
}

const FRAME_NUMBER = /%(0\d)?d/;
const UNSUPPORTED_EXTENSIONS = ['jpg', 'jpeg', 'tif', 'tiff', 'bmp', 'webp', 'svg', 'pdf', 'eps', 'mp4'];

export function getFrameFormat({ extension, name }: Output): FrameFormat {
  if (UNSUPPORTED_EXTENSIONS.includes(extension)) {
    throw new UsageError(`${name}: cannot write .${extension}; expected .gif, .png or .ppm`);
  }
  return FRAME_FORMATS.find((format) => format === extension) ?? 'ppm';
}

export function createFrameWriter(
  output: Output,
  animation: AnimationInfo,
  openOutput: (path: string) => Output,
): FrameWriter {
  const pattern = output.path ?? '';
  if (!FRAME_NUMBER.test(pattern)) return createFileWriter(output, animation);
  let frameNumber = 0;
  return {
    add(frame) {
      frameNumber++;
      const file = openOutput(
        pattern.replace(FRAME_NUMBER, (_, width = 0) => `${frameNumber}`.padStart(Number(width), '0')),
      );
      const writer = createFileWriter(file, { ...animation, frameCount: 1 });
      writer.add(frame);
      writer.end?.();
      // The frame count may exceed the process's limit on open files.
      file.close();
    },
  };
}

function createFileWriter(output: Output, animation: AnimationInfo): FrameWriter {
  if (animation.format === 'ppm')
    return { add: (frame) => writePpm(output, 'maxval' in frame ? frame : convertRgbaToPixmap(frame)) };
  if (animation.format === 'gif') {
    const gif = new GifWriter(output, animation, animation.playCount);
    const addFrame = ({ data, seconds }: Frame): void => gif.add(data, animation.frameCount > 1 ? seconds : 0);
    return { add: addFrame, end: () => gif.end() };
  }
  if (animation.frameCount > 1) {
    throw new UsageError(`a PNG cannot hold ${animation.frameCount} frames; expected -o film.gif or -o frame%03d.png`);
  }
  return { add: (frame) => output.write(encodePng(frame, 'rgba')) };
}
