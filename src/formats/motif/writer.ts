/** Writes DNA or RNA count matrices in a format selected by name. */

import { InputError } from '../../core/errors';
import { type CountMatrix, isRna } from '../../core/motif/count-matrix';
import { computeWeightMatrix } from '../../core/motif/weight-matrix';
import type { Sink } from '../../io/sink';
import { writeRibl } from '../delila/ribl/ribl';
import { writeHomer } from './homer-writer';
import { writeJaspar } from './jaspar';
import { writeMeme } from './meme';
import { writeTransfac } from './transfac-writer';

const WRITERS = {
  meme(sink, matrices) {
    if (matrices.some(isRna) && !matrices.every(isRna))
      throw new InputError('the matrices are of both DNA and RNA; expected one alphabet in a MEME file');
    writeMeme(sink, matrices);
  },
  jaspar: writeJaspar,
  homer: writeHomer,
  transfac: writeTransfac,
  ribl(sink, matrices) {
    for (const matrix of matrices) writeRibl(sink, computeWeightMatrix(matrix));
  },
} satisfies Record<string, (sink: Sink, matrices: readonly CountMatrix[]) => void>;

export type MotifFormat = keyof typeof WRITERS;
export const MOTIF_FORMATS = Object.keys(WRITERS) as MotifFormat[];

const FORMATS_BY_EXTENSION = new Map<string, MotifFormat>([
  ...MOTIF_FORMATS.map((format) => [format, format] as const),
  ['pfm', 'jaspar'],
  ['motif', 'homer'],
  ['motifs', 'homer'],
]);
export const MOTIF_EXTENSIONS = [...FORMATS_BY_EXTENSION.keys()];

export const getMotifFormat = (extension: string): MotifFormat | undefined => FORMATS_BY_EXTENSION.get(extension);

export function writeMotifs(sink: Sink, matrices: readonly CountMatrix[], format: MotifFormat): void {
  WRITERS[format](sink, matrices);
}
