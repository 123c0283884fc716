/** Renders figures that contain user PostScript, which requires a PostScript interpreter. */

import { closeSync, fstatSync, mkdtempDisposableSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/errors';
import { computeFigureFrame, mergeBoxes } from '../bounds';
import { type Box, expandBox } from '../geometry';
import { type Figure, findPostScriptSources } from '../scene';
import { writeEps } from './eps';
import { computePageScale, type Write } from './formatting';
import { computePixelSize, PIXELS_PER_BAND } from './png';
import { type Pixels, writeBandedPng } from './png-file';

const TIMEOUT_MS = 120_000;
/**
 * Ghostscript's bbox device ignores marks outside the page, so the figure is offset by this many points from the
 * corner.
 */
const MEASURING_OFFSET = 1000;

interface GhostscriptRun {
  /** File descriptor of the output. The caller must close it. */
  descriptor: number;
  stderr: string;
}

/** `[x, y]` is the point of the figure that maps to the lower left corner of the page. */
function runGhostscript(figure: Figure, flags: string[], [x, y]: [number, number], scale = 1): GhostscriptRun {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { tmpdir } = process.getBuiltinModule('node:os');
  const sources = findPostScriptSources(figure).join(', ');
  using directory = mkdtempDisposableSync(join(tmpdir(), 'delila-'));
  // Without its EPS header, so that Ghostscript draws every page.
  const chunks = ['%!PS\n'];
  writeEps(figure, (chunk) => chunks.push(chunk));
  writeFileSync(join(directory.path, 'in.ps'), chunks.join('').replace('%!PS-Adobe-2.0 EPSF-2.0\n', ''));
  writeFileSync(join(directory.path, 'out'), '');
  const shift = `<< /BeginPage { pop ${scale} dup scale ${-x} ${-y} translate } >> setpagedevice`;
  const args = ['-q', '-dSAFER', '-dBATCH', '-dNOPAUSE', ...flags, '-sOutputFile=out', '-c', shift, '-f', 'in.ps'];
  const run = spawnSync('gs', args, { cwd: directory.path, encoding: 'utf8', input: '', timeout: TIMEOUT_MS });
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new InputError(
      `${sources}: its PostScript needs Ghostscript (gs), which is not installed; install it, or write EPS`,
    );
  }
  if (run.status !== 0) {
    const reason = run.error ? 'it did not finish' : (/Error: .*/.exec(run.stdout + run.stderr)?.[0] ?? 'it failed');
    throw new InputError(`${sources}: Ghostscript could not draw its PostScript: ${reason}`);
  }
  return { descriptor: openSync(join(directory.path, 'out'), 'r'), stderr: run.stderr };
}

/** Returns `figure.frame` if set; otherwise the computed frame, expanded to include what the user PostScript draws. */
function measureFrame(figure: Figure): Box {
  if (figure.frame) return figure.frame;
  const { descriptor, stderr } = runGhostscript(figure, ['-sDEVICE=bbox'], [-MEASURING_OFFSET, -MEASURING_OFFSET]);
  closeSync(descriptor);
  let frame = computeFigureFrame(figure);
  for (const [, numbers] of stderr.matchAll(/^%%BoundingBox: (.*)/gm)) {
    const [left, bottom, right, top] = numbers.split(' ').map((edge) => Number(edge) - MEASURING_OFFSET);
    if (right > left) frame = mergeBoxes(frame, expandBox({ left, bottom, right, top }, 2));
  }
  return frame;
}

export function renderGhostscriptPdf(figure: Figure): Buffer {
  const frame = measureFrame(figure);
  const { left, bottom, right, top } = frame;
  const scale = computePageScale(frame);
  const size = [
    `-dDEVICEWIDTHPOINTS=${scale * (right - left)}`,
    `-dDEVICEHEIGHTPOINTS=${scale * (top - bottom)}`,
    '-dFIXEDMEDIA',
  ];
  const flags = ['-sDEVICE=pdfwrite', '-dAutoRotatePages=/None', ...size];
  const { descriptor } = runGhostscript(figure, flags, [left, bottom], scale);
  const pdf = readFileSync(descriptor);
  closeSync(descriptor);
  return pdf;
}

/** Yields bands of pixels from a file of `pageCount` concatenated PPM images. */
function* readPpmBands(descriptor: number, width: number, pageHeight: number, pageCount: number): Generator<Pixels> {
  const pageLength = fstatSync(descriptor).size / pageCount;
  const rowsPerBand = Math.ceil(PIXELS_PER_BAND / width);
  const data = Buffer.alloc(3 * width * Math.min(rowsPerBand, pageHeight));
  for (let page = 1; page <= pageCount; page++) {
    for (let row = 0; row < pageHeight; row += rowsPerBand) {
      const height = Math.min(rowsPerBand, pageHeight - row);
      readSync(descriptor, data, 0, 3 * width * height, page * pageLength - 3 * width * (pageHeight - row));
      yield { width, height, data };
    }
  }
}

/** Writes all pages as one PNG and returns its size in pixels. */
export async function writeGhostscriptPng(
  figure: Figure,
  write: Write<Uint8Array>,
  dpi: number,
): Promise<Omit<Pixels, 'data'>> {
  const frame = measureFrame(figure);
  computePixelSize(frame, figure.pages.length, dpi);
  const { width, height: pageHeight } = computePixelSize(frame, 1, dpi);
  const flags = [
    '-sDEVICE=ppmraw',
    `-r${dpi}`,
    `-g${width}x${pageHeight}`,
    '-dTextAlphaBits=4',
    '-dGraphicsAlphaBits=4',
  ];
  const { descriptor } = runGhostscript(figure, flags, [frame.left, frame.bottom]);
  using cleanup = new DisposableStack();
  cleanup.adopt(descriptor, closeSync);
  // A user's code may show pages of its own.
  const header = Buffer.alloc(256);
  readSync(descriptor, header, 0, header.length, 0);
  const pageLength = header.indexOf('\n255\n') + 5 + 3 * width * pageHeight;
  const pageCount = Math.round(fstatSync(descriptor).size / pageLength);
  const size = { width, height: pageHeight * pageCount };
  await writeBandedPng(
    { ...size, bands: readPpmBands(descriptor, width, pageHeight, pageCount), layout: 'rgb', dpi },
    write,
  );
  return size;
}
