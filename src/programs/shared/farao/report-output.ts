import type { Messages } from '../../../cli/program';
import type { Figure } from '../../../graphics/scene';
import type { PictureFormat } from '../../../graphics/writers/render';
import { createImageDirectory } from './image-directory';

/** Translates `-o`. An image format creates the image directory, and selects the list as the text output. */
export function selectReportOutput<Format extends string>(
  values: { output: Format; images: string; dpi: number },
  messages: Messages,
): { format: Exclude<Format, PictureFormat> | 'list'; saveFigure?(contigName: string, figure: Figure): Promise<void> } {
  const directory = createImageDirectory(values.output, values, messages);
  if (!directory) return { format: values.output as Exclude<Format, PictureFormat> };
  return { format: 'list', saveFigure: (contigName, figure) => directory.saveFigure(contigName, figure) };
}
