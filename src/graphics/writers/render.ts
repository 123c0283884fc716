import { type Figure, findPostScriptSources } from '../scene';
import { writeEps } from './eps';
import type { Write } from './formatting';
import { renderGhostscriptPdf, writeGhostscriptPng } from './ghostscript';
import { writePdf } from './pdf';
import { DEFAULT_DPI, writePng } from './png';
import { wrapPngInSvg, writeSvg } from './svg';

export const IMAGE_FORMATS = ['eps', 'svg', 'pdf', 'png'] as const;
export type PictureFormat = (typeof IMAGE_FORMATS)[number];

export interface RenderOptions {
  dpi?: number;
  /** The creation date in a PDF's metadata. */
  date?: Date;
}

/**
 * Streams `figure` to `write` in chunks. Ghostscript is required only for user PostScript in a format other than EPS.
 */
export async function writeFigure(
  figure: Figure,
  format: PictureFormat,
  write: Write<string | Uint8Array>,
  { dpi = DEFAULT_DPI, date }: RenderOptions = {},
): Promise<void> {
  if (format === 'eps') writeEps(figure, write);
  else if (findPostScriptSources(figure).length) await writeWithGhostscript(figure, format, write, dpi);
  else if (format === 'pdf') writePdf(figure, write, date);
  else if (format === 'png') await writePng(figure, write, dpi);
  else writeSvg(figure, write);
}

/** Renders `figure` in `format` and returns the file's bytes. */
export async function renderFigure(
  figure: Figure,
  format: PictureFormat,
  options: RenderOptions = {},
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  await writeFigure(
    figure,
    format,
    (chunk) => chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk),
    options,
  );
  return Buffer.concat(chunks);
}

async function writeWithGhostscript(
  figure: Figure,
  format: PictureFormat,
  write: Write<string | Uint8Array>,
  dpi: number,
): Promise<void> {
  if (format === 'pdf') write(renderGhostscriptPdf(figure));
  else if (format === 'png') await writeGhostscriptPng(figure, write, dpi);
  else {
    // Ghostscript has no SVG device, so embed a PNG in the SVG.
    const chunks: Uint8Array[] = [];
    const pixels = await writeGhostscriptPng(figure, (chunk) => chunks.push(chunk), dpi);
    const size = { width: (pixels.width * 72) / dpi, height: (pixels.height * 72) / dpi };
    write(wrapPngInSvg(Buffer.concat(chunks).toString('base64'), size, figure.title));
  }
}
