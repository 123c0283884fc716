import { computeFigureFrame } from '../bounds';
import {
  computeBaselineMatrix,
  computeGlyphTransforms,
  computeLetterMatrix,
  getGlyph,
  normalizeDisplayText,
  UNITS_PER_EM,
} from '../fonts';
import { composeMatrices, createScaling, type Matrix, type Path } from '../geometry';
import {
  BLACK,
  type Figure,
  type FontName,
  forEachItem,
  type Item,
  type Letter,
  type Raster,
  type Stroke,
  type Text,
} from '../scene';
import {
  colourToBytes,
  escapeXml,
  formatDecimal,
  formatHexBytes,
  formatMatrixNumbers,
  formatSegmentNumbers,
  memoizeColourFormatter,
  type Write,
} from './formatting';
import { rasterToDataUrl } from './raster-url';

export interface SvgOptions {
  /** Draw text as outlines, so that no font is needed. Otherwise it stays editable. */
  outlineText?: boolean;
  /** Prefix that keeps ids unique when one HTML page contains several figures. */
  idPrefix?: string;
  /** Scales the image to this size in pixels. By default its size is in points. */
  pixels?: { width: number; height: number };
}

const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const FAMILIES: Record<string, string> = {
  Helvetica: "Helvetica, Arimo, Arial, 'Liberation Sans', sans-serif",
  Times: "Times, Tinos, 'Times New Roman', 'Liberation Serif', serif",
  Courier: "Courier, Cousine, 'Courier New', 'Liberation Mono', monospace",
};

const formatColour = memoizeColourFormatter((colour) => `#${formatHexBytes(colourToBytes(colour))}`);
const formatTransform = (matrix: Matrix): string => `transform="matrix(${formatMatrixNumbers(matrix)})"`;
const formatPathData = (path: Path): string =>
  path.map((segment) => segment[0] + formatSegmentNumbers(segment)).join('');

function formatStrokeAttributes({ colour, width, dash, dashOffset = 0, round }: Stroke): string {
  const dashes = dash?.length
    ? ` stroke-dasharray="${dash.map((n) => formatDecimal(n)).join(' ')}" stroke-dashoffset="${formatDecimal(dashOffset)}"`
    : '';
  const corners = round ? ' stroke-linecap="round" stroke-linejoin="round"' : '';
  return ` stroke="${formatColour(colour)}" stroke-width="${formatDecimal(width)}"${dashes}${corners}`;
}

function formatTextElement(item: Text): string {
  const { font, size, text } = item;
  const style =
    (font.includes('Bold') ? ' font-weight="bold"' : '') + (/Italic|Oblique/.test(font) ? ' font-style="italic"' : '');
  const face = `font-family="${FAMILIES[font.split('-')[0]]}" font-size="${formatDecimal(size)}"${style}`;
  const transformAttribute = formatTransform(composeMatrices(computeBaselineMatrix(item), createScaling(1, -1)));
  return `<text ${transformAttribute} ${face} fill="${formatColour(item.colour ?? BLACK)}" xml:space="preserve">${escapeXml(text)}</text>`;
}

function formatImageElement(raster: Raster): string {
  const { box, width, height } = raster;
  const transformAttribute = formatTransform([
    (box.right - box.left) / width,
    0,
    0,
    (box.bottom - box.top) / height,
    box.left,
    box.top,
  ]);
  const renderingAttributes = 'image-rendering="optimizeSpeed" style="image-rendering:pixelated"';
  return `<image ${transformAttribute} width="${width}" height="${height}" ${renderingAttributes} xlink:href="${rasterToDataUrl(raster)}"/>`;
}

/** Glyph outlines and clipping paths are defined once, in `<defs>`, and referenced by id. */
class SvgDrawing {
  readonly definitions: string[] = [];
  private readonly ids = new Map<string, string>();

  constructor(
    private readonly options: SvgOptions,
    private readonly write: Write,
  ) {}

  collectDefinitions(item: Item): void {
    if (item.kind === 'group' && item.clip) this.defineClipPath(item.clip);
    if (item.kind === 'text' && this.options.outlineText)
      for (const character of normalizeDisplayText(item.text)) this.defineGlyph(item.font, character);
    if (item.kind === 'letter') this.defineGlyph(item.font, item.character);
    if (item.kind === 'letter' && item.hollowPen) this.defineClipPath(getGlyph(item.font, item.character).outline);
  }

  drawItem(item: Item): void {
    const { write } = this;
    if (item.kind === 'shape') {
      const stroke = item.stroke ? formatStrokeAttributes(item.stroke) : '';
      write(
        `<path d="${formatPathData(item.path)}" fill="${item.fill ? formatColour(item.fill) : 'none'}"${stroke}/>\n`,
      );
    } else if (item.kind === 'text')
      write(`${this.options.outlineText ? this.formatOutlinedText(item) : formatTextElement(item)}\n`);
    else if (item.kind === 'letter') write(`${this.formatLetter(item)}\n`);
    else if (item.kind === 'raster') write(`${formatImageElement(item)}\n`);
    else if (item.kind === 'group') {
      write(
        `<g${item.transform ? ` ${formatTransform(item.transform)}` : ''}${item.clip ? this.defineClipPath(item.clip) : ''}>\n`,
      );
      for (const inner of item.items) this.drawItem(inner);
      write('</g>\n');
    }
  }

  private formatOutlinedText(item: Text): string {
    const uses = computeGlyphTransforms(item)
      .filter(({ glyph }) => glyph.outline.length)
      .map(({ character, matrix }) => `<use ${this.defineGlyph(item.font, character)} ${formatTransform(matrix)}/>`);
    return `<g fill="${formatColour(item.colour ?? BLACK)}">${uses.join('')}</g>`;
  }

  private formatLetter(letter: Letter): string {
    const { font, character, colour, hollowPen } = letter;
    const [glyph, transformAttribute] = [
      this.defineGlyph(font, character),
      formatTransform(computeLetterMatrix(letter)),
    ];
    if (!hollowPen) return `<use ${glyph} ${transformAttribute} fill="${formatColour(colour)}"/>`;
    const strokeAttributes = formatStrokeAttributes({ colour, width: hollowPen * UNITS_PER_EM });
    return `<g ${transformAttribute}${this.defineClipPath(getGlyph(font, character).outline)}><use ${glyph} fill="#fff"${strokeAttributes}/></g>`;
  }

  private defineGlyph(font: FontName, character: string): string {
    const formatOutline = (id: string): string =>
      `<path id="${id}" d="${formatPathData(getGlyph(font, character).outline)}"/>`;
    return `xlink:href="#${this.getDefinitionId(`${font} ${character}`, formatOutline)}"`;
  }

  private defineClipPath(path: Path): string {
    const data = formatPathData(path);
    return ` clip-path="url(#${this.getDefinitionId(data, (id) => `<clipPath id="${id}"><path d="${data}"/></clipPath>`)})"`;
  }

  private getDefinitionId(key: string, formatDefinition: (id: string) => string): string {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = `${this.options.idPrefix ?? 'd'}${this.definitions.length}`;
      this.definitions.push(formatDefinition(id));
      this.ids.set(key, id);
    }
    return id;
  }
}

/** Writes `figure` as one SVG image, with pages stacked vertically. */
export function writeSvg(figure: Figure, write: Write, options: SvgOptions = {}): void {
  const { left, bottom, right, top } = computeFigureFrame(figure);
  const [width, height] = [formatDecimal(right - left), formatDecimal((top - bottom) * figure.pages.length)];
  const { pixels } = options;
  const size = pixels
    ? `width="${pixels.width}" height="${pixels.height}" preserveAspectRatio="none"`
    : `width="${width}pt" height="${height}pt"`;
  const drawing = new SvgDrawing(options, write);
  forEachItem(figure, (item) => drawing.collectDefinitions(item));
  write(
    `<svg ${NAMESPACES} ${size} viewBox="0 0 ${width} ${height}" stroke-miterlimit="10" style="font-kerning:none">\n`,
  );
  write(`<title>${escapeXml(figure.title ?? 'figure')}</title>\n<defs>${drawing.definitions.join('\n')}</defs>\n`);
  figure.pages.forEach((items, i) => {
    drawing.drawItem({ kind: 'group', items, transform: [1, 0, 0, -1, -left, top + i * (top - bottom)] });
  });
  write('</svg>\n');
}

export function toSvg(figure: Figure, options: SvgOptions = {}): string {
  const chunks: string[] = [];
  writeSvg(figure, (chunk) => chunks.push(chunk), options);
  return chunks.join('');
}

/** Returns an SVG document that embeds the base64-encoded `png`. `width` and `height` are in points. */
export function wrapPngInSvg(
  png: string,
  { width, height }: { width: number; height: number },
  title = 'figure',
): string {
  const [widthText, heightText] = [formatDecimal(width), formatDecimal(height)];
  const image = `<image width="${widthText}" height="${heightText}" xlink:href="data:image/png;base64,${png}"/>`;
  const size = `width="${widthText}pt" height="${heightText}pt" viewBox="0 0 ${widthText} ${heightText}"`;
  return `<svg ${NAMESPACES} ${size}>\n<title>${escapeXml(title)}</title>\n${image}\n</svg>\n`;
}
