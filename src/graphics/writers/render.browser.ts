import { InputError } from '../../core/errors';
import { type Bytes, toBytes } from '../../platform/bytes';
import { type Figure, findPostScriptSources } from '../scene';
import { toSvg } from './svg';

export const IMAGE_FORMATS = ['svg'] as const;
export type PictureFormat = (typeof IMAGE_FORMATS)[number];

/** Renders `figure` as SVG bytes. The other formats require Node.js. */
export async function renderFigure(figure: Figure, format: PictureFormat): Promise<Bytes> {
  if (format !== 'svg' || findPostScriptSources(figure).length)
    throw new InputError('a browser renders only SVG without user PostScript; expected Node.js for other output');
  return toBytes(toSvg(figure));
}
