import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../../../cli/output';
import type { Messages } from '../../../cli/program';
import { runUninterrupted } from '../../../cli/signals';
import { translateFileErrors } from '../../../cli/system';
import { quoteText } from '../../../core/errors';
import type { Figure } from '../../../graphics/scene';
import { IMAGE_FORMATS, type PictureFormat, renderFigure } from '../../../graphics/writers/render';
import { getCurrentDate } from '../../../io/clock';
import { warnOfMissingCharacters } from '../image-output';

const MAX_STEM_LENGTH = 200;

type Settings = { images: string; dpi: number };

/** Writes one image per contig. Each file is written immediately, since there may be thousands. */
class ImageDirectory {
  /** Used file stems in lowercase, since macOS and Windows file systems are case-insensitive. */
  private readonly stems = new Set<string>();
  private hasWarned = false;

  constructor(
    private readonly settings: Settings,
    private readonly format: PictureFormat,
    private readonly messages: Messages,
  ) {
    translateFileErrors(settings.images, 'write', () => mkdirSync(settings.images, { recursive: true }));
  }

  async saveFigure(contigName: string, figure: Figure): Promise<void> {
    const defaultStem = contigName.replace(/[^A-Za-z0-9._-]/gu, '_').slice(0, MAX_STEM_LENGTH);
    let stem = defaultStem;
    for (let suffix = 2; this.stems.has(stem.toLowerCase()); suffix++) stem = `${defaultStem}_${suffix}`;
    this.stems.add(stem.toLowerCase());
    const path = join(this.settings.images, `${stem}.${this.format}`);
    if (stem !== defaultStem)
      this.messages.warn(`the image of ${quoteText(contigName)} is ${path}, as its default name is in use`);
    this.messages.showProgress(`drawing ${path}`);
    warnOfMissingCharacters(figure, this.format);
    const image = await renderFigure(figure, this.format, { dpi: this.settings.dpi, date: getCurrentDate() });
    this.warnIfOverwriting(path, image);
    await runUninterrupted(() => replaceFile(path, image));
  }

  /** Warns once if `path` has different content: get_annotations and get_coverage use the same file names. */
  private warnIfOverwriting(path: string, image: Buffer): void {
    if (this.hasWarned || !statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    this.hasWarned = !translateFileErrors(path, 'read', () => readFileSync(path)).equals(image);
    const hint =
      'give get_annotations and get_coverage an --images directory each, or draw both at once with draw_contig';
    if (this.hasWarned) this.messages.warn(`replacing ${path}, which is a different image; ${hint}`);
  }
}

/** Returns undefined unless `kind` is an image format. */
export function createImageDirectory(kind: string, settings: Settings, messages: Messages): ImageDirectory | undefined {
  const format = IMAGE_FORMATS.find((candidate) => candidate === kind);
  return format && new ImageDirectory(settings, format, messages);
}
