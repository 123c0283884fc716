/** Options and output handling shared by all programs that write images. */

import { basename } from 'node:path';
import { Console } from '../../cli/messages';
import type { Output } from '../../cli/output';
import { optionalFlag, parameter, type ValuesOf } from '../../cli/program';
import { UsageError } from '../../cli/usage-error';
import { integer, oneOf } from '../../formats/delila/parameters/types';
import { findMissingCharacters } from '../../graphics/fonts';
import type { Figure } from '../../graphics/scene';
import { DEFAULT_DPI } from '../../graphics/writers/png';
import { IMAGE_FORMATS, type PictureFormat, writeFigure } from '../../graphics/writers/render';
import { getCurrentDate } from '../../io/clock';

/** Spread into a program's `options`. */
export const imageOptions = {
  format: optionalFlag(
    oneOf(...IMAGE_FORMATS),
    "the image's format; otherwise its file's extension decides, or it is EPS",
  ),
  dpi: parameter(integer({ min: 10, max: 2400 }), DEFAULT_DPI, 'pixels per inch of a PNG'),
};

type ImageOptionValues = Partial<ValuesOf<typeof imageOptions>>;

/** Extensions of unsupported formats. Any other unknown extension, such as Delila-PY's `.logo`, selects EPS. */
const UNSUPPORTED_EXTENSIONS = ['jpg', 'jpeg', 'gif', 'tif', 'tiff', 'bmp', 'webp', 'html'];

export function selectImageFormat(output: Output, { format }: ImageOptionValues = {}): PictureFormat {
  if (!format && UNSUPPORTED_EXTENSIONS.includes(output.extension)) {
    throw new UsageError(`${output.name}: cannot write .${output.extension}; expected .png, .svg, .pdf or .eps`);
  }
  return format ?? IMAGE_FORMATS.find((known) => known === output.extension) ?? 'eps';
}

const MAX_LISTED_CHARACTERS = 8;
/** Missing characters already reported, so that a run with many figures warns once per character. */
const reportedCharacters = new Set<string>();

export function warnOfMissingCharacters(figure: Figure, format: PictureFormat): void {
  const missing = findMissingCharacters(figure).filter((character) => !reportedCharacters.has(character));
  if (!missing.length) return;
  for (const character of missing) reportedCharacters.add(character);
  const labels = missing.slice(0, MAX_LISTED_CHARACTERS).map((character) => {
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return `${character} (U+${code.padStart(4, '0')})`;
  });
  const more = missing.length > labels.length ? ` and ${missing.length - labels.length} more` : '';
  const outcome = format === 'svg' ? "left to the viewer's fonts" : 'drawn as an empty box';
  new Console(basename(process.argv[1])).warn(`the fonts lack ${labels.join(', ')}${more}; each is ${outcome}`);
}

export async function writeImageOutput(output: Output, figure: Figure, values: ImageOptionValues = {}): Promise<void> {
  if (!output.isRequested) return;
  const format = selectImageFormat(output, values);
  warnOfMissingCharacters(figure, format);
  await writeFigure(figure, format, (part) => output.write(part), { dpi: values.dpi, date: getCurrentDate() });
}
