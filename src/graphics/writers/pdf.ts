import { computeFigureFrame } from '../bounds';
import {
  computeBaselineMatrix,
  computeLetterMatrix,
  getGlyph,
  isPrintableAscii,
  layOutText,
  normalizeDisplayText,
  UNITS_PER_EM,
} from '../fonts';
import { composeMatrices, createTranslation, type Matrix, type Path } from '../geometry';
import {
  BLACK,
  type Figure,
  type FontName,
  type Item,
  type Letter,
  type Raster,
  type Shape,
  type Stroke,
  type Text,
  WHITE,
} from '../scene';
import {
  colourToBytes,
  computePageScale,
  formatDecimal,
  formatMatrixNumbers,
  formatSegmentNumbers,
  memoizeColourFormatter,
  type Write,
} from './formatting';
import { PdfFile, toUtf16Hex } from './pdf-file';
import { PdfFont } from './pdf-font';

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };
/** Page content is split into streams of about this many characters. */
const STREAM_LENGTH = 256 * 1024;

const formatColour = memoizeColourFormatter((colour) =>
  colourToBytes(colour)
    .map((byte) => formatDecimal(byte / 255, 1e4))
    .join(' '),
);
const formatTransform = (matrix: Matrix): string => `${formatMatrixNumbers(matrix)} cm`;
const formatPath = (path: Path): string =>
  path.map((segment) => `${formatSegmentNumbers(segment)} ${OPERATORS[segment[0]]}`).join(' ');
const formatClip = (path: Path): string => `${formatPath(path) || '0 0 0 0 re'} W n`;

function formatStroke({ colour, width, dash, dashOffset = 0, round }: Stroke): string {
  const lengths = dash?.map((length) => formatDecimal(length)) ?? [];
  const dashes = lengths.some((length) => length !== '0')
    ? ` [${lengths.join(' ')}] ${formatDecimal(dashOffset)} d`
    : '';
  return `${formatColour(colour)} RG ${formatDecimal(width)} w${round ? ' 1 J 1 j' : ''}${dashes}`;
}

function formatShape({ path, fill, stroke }: Omit<Shape, 'kind'>): string {
  if (!path.length) return '';
  const fillCode = fill ? `${formatColour(fill)} rg ` : '';
  if (!stroke) return fill ? `${fillCode}${formatPath(path)} f` : '';
  return `q ${fillCode}${formatStroke(stroke)} ${formatPath(path)} ${fill ? 'B' : 'S'} Q`;
}

/** Writes page content, and tracks the fonts, letter outlines and images that pages share. */
class PdfDrawing {
  private readonly fonts = new Map<FontName, PdfFont>();
  /** Names and references of the XObjects for letter outlines and images. */
  private readonly objects = new Map<string | Raster, { name: string; reference: string }>();
  private streams: string[] = [];
  private content = '';

  constructor(private readonly file: PdfFile) {}

  /** Returns the references to the page's content streams. */
  drawPage(page: Item): string[] {
    this.streams = [];
    this.drawItem(page);
    this.endStream();
    return this.streams;
  }

  writeResources(): string {
    const fonts = [...this.fonts].map(([name, font]) => `/${name} ${font.embedSubset(this.file)}`);
    const objects = [...this.objects.values()].map(({ name, reference }) => `${name} ${reference}`);
    return `/Font << ${fonts.join(' ')} >> /XObject << ${objects.join(' ')} >>`;
  }

  private drawItem(item: Item): void {
    if (item.kind === 'shape') this.appendContent(formatShape(item));
    else if (item.kind === 'text') this.appendContent(this.formatText(item));
    else if (item.kind === 'letter')
      this.appendContent(`q ${formatTransform(computeLetterMatrix(item))} ${this.formatLetter(item)} Q`);
    else if (item.kind === 'raster') this.appendContent(this.formatRaster(item));
    else if (item.kind === 'group') {
      this.appendContent(
        `q ${item.transform ? formatTransform(item.transform) : ''} ${item.clip ? formatClip(item.clip) : ''}`,
      );
      for (const inner of item.items) this.drawItem(inner);
      this.appendContent('Q');
    }
  }

  /** Text with combining accents is positioned glyph by glyph. */
  private formatText(item: Text): string {
    const font = this.fonts.get(item.font) ?? new PdfFont(item.font);
    this.fonts.set(item.font, font);
    const { glyphs } = layOutText(item.text, item.font);
    const [start, scale] = [computeBaselineMatrix(item), item.size / UNITS_PER_EM];
    const showCode =
      isPrintableAscii(item.text) || !/\p{Mn}/u.test(normalizeDisplayText(item.text))
        ? `${formatMatrixNumbers(start)} Tm ${font.encodeGlyphs(glyphs)} Tj`
        : glyphs
            .map(
              (positioned) =>
                `${formatMatrixNumbers(composeMatrices(start, createTranslation(positioned.x * scale, positioned.y * scale)))} Tm ${font.encodeGlyphs([positioned])} Tj`,
            )
            .join(' ');
    return `${formatColour(item.colour ?? BLACK)} rg BT /${item.font} ${formatDecimal(item.size)} Tf ${showCode} ET`;
  }

  private formatLetter({ font, character, colour, hollowPen }: Letter): string {
    const { outline: path, bounds } = getGlyph(font, character);
    if (hollowPen)
      return `${formatClip(path)} ${formatShape({ path, fill: WHITE, stroke: { colour, width: hollowPen * UNITS_PER_EM } })}`;
    const name = this.getObjectName(`${font} ${character}`, () => {
      const box = [bounds.left, bounds.bottom, bounds.right, bounds.top].map((edge, i) =>
        formatDecimal(edge + (i < 2 ? -1 : 1) * UNITS_PER_EM),
      );
      return this.file.addStream(
        `/Type /XObject /Subtype /Form /BBox [${box.join(' ')}] /Resources << >>`,
        `${formatPath(path)} f`,
      );
    });
    return `${formatColour(colour)} rg ${name} Do`;
  }

  private formatRaster(raster: Raster): string {
    const { box, width, height, rgb } = raster;
    const image = `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} /ColorSpace /DeviceRGB /BitsPerComponent 8`;
    const name = this.getObjectName(raster, () => this.file.addStream(image, rgb));
    return `q ${formatTransform([box.right - box.left, 0, 0, box.top - box.bottom, box.left, box.bottom])} ${name} Do Q`;
  }

  private getObjectName(key: string | Raster, addObject: () => string): string {
    const object = this.objects.get(key) ?? { name: `/X${this.objects.size}`, reference: addObject() };
    this.objects.set(key, object);
    return object.name;
  }

  private appendContent(code: string): void {
    if (this.content.length > STREAM_LENGTH) this.endStream();
    this.content += `${code}\n`;
  }

  private endStream(): void {
    this.streams.push(this.file.addStream('', this.content));
    this.content = '';
  }
}

/** Writes `figure` as a PDF with embedded fonts. */
export function writePdf(figure: Figure, write: Write<Uint8Array>, date = new Date()): void {
  const frame = computeFigureFrame(figure);
  const { left, bottom, right, top } = frame;
  const scale = computePageScale(frame);
  const transform: Matrix = [scale, 0, 0, scale, -scale * left, -scale * bottom];
  const file = new PdfFile(write);
  const drawing = new PdfDrawing(file);
  const [tree, resources] = [file.reserveReference(), file.reserveReference()];
  const page = `/Type /Page /Parent ${tree} /Resources ${resources} /MediaBox [0 0 ${formatDecimal(scale * (right - left))} ${formatDecimal(scale * (top - bottom))}]`;
  const pages = figure.pages.map((items) => {
    const streams = drawing.drawPage({ kind: 'group', items, transform });
    return file.addDictionary(`${page} /Contents [${streams.join(' ')}]`);
  });
  file.addDictionary(drawing.writeResources(), resources);
  file.addDictionary(`/Type /Pages /Count ${pages.length} /Kids [${pages.join(' ')}]`, tree);
  const title = `<feff${toUtf16Hex(normalizeDisplayText(figure.title ?? 'figure'))}>`;
  const created = `(D:${date.toISOString().slice(0, 19).replace(/\D/g, '')}Z)`;
  file.writeTrailer(
    file.addDictionary(`/Type /Catalog /Pages ${tree}`),
    file.addDictionary(`/Title ${title} /Creator (delila-ts) /CreationDate ${created}`),
  );
}
