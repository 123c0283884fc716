/** Routes a result to a classic file, a TSV table or an image, according to the extension of the -o path. */

import { IMAGE_EXTENSIONS } from '../../cli/extensions';
import { Output } from '../../cli/output';
import { mainOutput, sideOutput } from '../../cli/program';
import type { Sink } from '../../io/sink';
import { imageOptions } from './image-output';
import { titleOption } from './plot-columns';

export const resultOutput = (description: string, traits: Parameters<typeof mainOutput>[1] = {}) =>
  mainOutput(`${description}; or a plain table or an image, if -o ends in .tsv, .png, .svg, .pdf or .eps`, {
    extensions: ['tsv', ...IMAGE_EXTENSIONS],
    ...traits,
  });

export const tableOutput = (description: string) =>
  sideOutput(`${description}, with tabs and a header line`, { onRequest: true, extensions: ['tsv'] });

export const chartOptions = { ...titleOption, ...imageOptions };

/** One output per result format; each discards its data unless that format was requested. */
export interface Results {
  classic: Output;
  table: Sink & Pick<Output, 'isRequested'>;
  image: Output;
}

export function routeResultOutputs(main: Output, table: Output, { format }: { format?: string }): Results {
  const isImage = format !== undefined || IMAGE_EXTENSIONS.includes(main.extension);
  const isTable = !isImage && main.extension === 'tsv';
  const nullOutput = new Output(undefined);
  const tables = [table, isTable ? main : nullOutput].filter(({ isRequested }) => isRequested);
  return {
    classic: isImage || isTable ? nullOutput : main,
    table: {
      isRequested: tables.length > 0,
      write(data) {
        for (const output of tables) output.write(data);
      },
    },
    image: isImage ? main : nullOutput,
  };
}

export function writeRow(table: Sink, cells: readonly (string | number)[]): void {
  table.write(`${cells.join('\t')}\n`);
}
