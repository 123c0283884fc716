import { type Corner, type ImageSource, normalizeFrames } from '../analysis/images/normalize-frames';
import type { Input } from '../cli/input';
import { defineProgram, mainInput, mainOutput, optionalFlag, parameter } from '../cli/program';
import { addErrorContext, InputError } from '../core/errors';
import { integer, oneOf, orAuto, real, record } from '../formats/delila/parameters/types';
import { type ImageFile, openImage } from '../formats/image/open';
import { createFrameWriter, FRAME_FORMATS, getFrameFormat } from './gifnormalize/frame-writers';

const corner = record<Corner>({ column: integer({ min: 1 }), row: integer({ min: 1 }) });

export default defineProgram({
  name: 'gifnormalize',
  purpose: 'plots',
  summary: 'bring images to one size, and join them into an animation',
  description: `Cuts one rectangle out of each image, padding on the right and below where the image does not reach.
It never scales. The top left pixel is column 1, row 1, and both corners are included.

With no argument it is the classic filter, from PNM on standard input to PPM on standard output. Given files (- is
standard input), -o or --format, it reads GIF and PNG too, and the rectangle defaults to one that holds every frame.

Several frames, from several files or an animated GIF, become an animated GIF, a stream of PPM images, or numbered
files if the output's name holds %d or a form like %03d.`,
  examples: {
    'gifnormalize --first 2,2 --last 5,4 < small.ppm > cut.ppm': 'the classic filter',
    'gifnormalize small.ppm large.ppm --delay 0.5 -o film.gif': 'join frames of different sizes',
    'gifnormalize film.gif -o frame%02d.png': 'take an animation apart',
  },
  alwaysFilter: true,
  operands: { usage: '[IMAGE...]', min: 0, max: Infinity },
  files: {
    input: mainInput('a PNM, GIF or PNG image', { name: '-' }),
    sized: mainOutput('the result, in the format that its extension names, or as PPM', {
      extensions: ['gif', 'png'],
      name: '-',
      isLazy: true,
    }),
  },
  parameterFile: { name: 'gifnormalizep' },
  parameters: {
    version: parameter(real({ min: 1 }), 1.07, 'the version that this file was written for', { fileOnly: true }),
    first: parameter(corner, { column: 1, row: 1 }, 'the top left pixel that is kept'),
    last: parameter(orAuto(corner), undefined, 'the bottom right pixel that is kept; auto holds every frame'),
  },
  options: {
    format: optionalFlag(oneOf(...FRAME_FORMATS), "the output's format, whatever its name"),
    padding: parameter(oneOf('black', 'white', 'transparent'), 'black', 'what lies beyond an image'),
    delay: optionalFlag(real({ min: 0.02, max: 655 }), "seconds a frame; otherwise as in the frame's GIF, or 0.1"),
    plays: optionalFlag(
      integer({ min: 0, max: 65535 }),
      'how often an animation is played; otherwise as in its GIF, or 0, for ever',
    ),
  },
  run({ files, values, origin, operands, openInput, openOutput }) {
    const isClassic = !operands.length && files.input.path === '-' && files.sized.path === '-' && !values.format;
    if (isClassic && origin.last === 'default') {
      throw new InputError('gifnormalizep: missing or empty; expected the rectangle to keep, there or as --last');
    }
    const format = values.format ?? getFrameFormat(files.sized);
    const sources = [files.input, ...operands.slice(1).map(openInput)].map((input, i) => inspectImage(input, i === 0));
    if (isClassic && sources[0].format !== 'PNM') rejectNonPnmInput(sources[0]);
    const { area, frameCount, forEachFrame } = normalizeFrames(sources, { ...values, keepsPixmaps: format === 'ppm' });

    const playCount = values.plays ?? sources.find((source) => source.plays !== undefined)?.plays ?? 0;
    const writer = createFrameWriter(files.sized, { ...area, format, frameCount, playCount }, openOutput);
    forEachFrame((frame) => writer.add(frame));
    writer.end?.();
  },
});

/**
 * Validates an image and reads its size. To save memory, files after the first are read again when they are decoded.
 */
function inspectImage(input: Input, isFirst: boolean): ImageSource {
  const loadImage = (): ImageFile => {
    const bytes = input.readBytes();
    return addErrorContext(input.name, () => openImage(bytes));
  };
  const image = loadImage();
  const { format, width, height, frameCount, plays: playCount } = image;
  const loader = isFirst || input.size === undefined ? createCachedLoader(image) : loadImage;
  return { name: input.name, format, width, height, frameCount, plays: playCount, loadImage: loader };
}

const createCachedLoader = (image: ImageFile) => () => image;

/** Otherwise a script that omits giftopnm would get a PPM stream where it expects a GIF. */
function rejectNonPnmInput({ name, format }: ImageSource): never {
  const converter = `${format.toLowerCase()}topnm`;
  throw new InputError(`${name}: found ${format}; expected pnm, as from ${converter}, unless -o or --format is given`);
}
