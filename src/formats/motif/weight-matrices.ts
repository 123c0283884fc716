/** Reads the matrices for a search from `ribl` blocks, motif database files or aligned sites. */

import { quoteText, type Reporter } from '../../core/errors';
import { type CountMatrix, deduplicateMatrixNames, isNucleic } from '../../core/motif/count-matrix';
import { computeWeightMatrix, type WeightMatrix } from '../../core/motif/weight-matrix';
import type { TextReader } from '../../io/text-reader';
import { looksLikeRibl, readRibls } from '../delila/ribl/ribl';
import { readAlignedSites } from './aligned-sites';
import { detectMatrixFormat, readMatrices } from './reader';
import { selectMatrices } from './selection';

export interface MatrixSelection extends Partial<Reporter> {
  /** The identifiers or names of the matrices to select; all matrices if undefined. */
  names?: readonly string[];
}

const MAX_MATRIX_WIDTH = 2000;
/** Total over all matrices; each position needs about 1 kB of lookup tables. */
const MAX_POSITION_COUNT = 200_000;
const MAX_MATRIX_COUNT = 20_000;
/** Maximum absolute weight, in bits. ri writes about −1000 for a forbidden base. */
const MAX_WEIGHT = 1e6;

/** Converts counts to weights with ri's default method. A database motif's first position is position 0. */
export function readWeightMatrices(reader: TextReader, selection: MatrixSelection = {}): WeightMatrix[] {
  const matrices: WeightMatrix[] = [];
  let positionCount = 0;
  for (const matrix of readSelectedMatrices(reader, selection)) {
    positionCount += matrix.weights.length;
    if (matrices.push(validateWeightMatrix(matrix, reader)) > MAX_MATRIX_COUNT || positionCount > MAX_POSITION_COUNT) {
      reader.fail(
        `the file has over ${MAX_MATRIX_COUNT} matrices or ${MAX_POSITION_COUNT} positions, which are the limits`,
        0,
      );
    }
  }
  return deduplicateMatrixNames(matrices);
}

function* readSelectedMatrices(reader: TextReader, selection: MatrixSelection): Generator<WeightMatrix> {
  if (looksLikeRibl(reader.sample())) return yield* selectMatrices([...readRibls(reader)], selection.names, reader);
  for (const motif of readNucleicMatrices(reader, selection)) yield computeWeightMatrix(motif);
}

/** Reads the counts of the selected matrices, or of aligned sites. All must be DNA or RNA. */
export function readNucleicMatrices(reader: TextReader, selection: MatrixSelection): CountMatrix[] {
  const { names, log = () => {}, warn = () => {} } = selection;
  const format = detectMatrixFormat(reader.sample());
  const motifs = format ? readMatrices(reader, selection) : [readAlignedSites(reader, MAX_MATRIX_WIDTH, { log, warn })];
  const selected = selectMatrices(motifs, names, reader);
  for (const motif of selected) {
    const subject = `matrix ${quoteText(motif.name)}`;
    if (!isNucleic(motif)) reader.fail(`${subject} is not of DNA or RNA; expected the letters ACGT`, 0);
    if (motif.counts.length > MAX_MATRIX_WIDTH)
      reader.fail(`${subject} has ${motif.counts.length} positions; expected at most ${MAX_MATRIX_WIDTH} positions`, 0);
  }
  // HOMER's description is the consensus; its identifier starts with the factor, as in `CTCF(Zf)/...`.
  if (format !== 'HOMER') return selected;
  return selected.map((motif) => ({ ...motif, description: motif.name.split(/[(/,]/)[0] }));
}

export function validateWeightMatrix(matrix: WeightMatrix, reader: TextReader): WeightMatrix {
  const rejectMatrix = (message: string): never => reader.fail(`matrix ${quoteText(matrix.name)} ${message}`, 0);
  const { from, to, weights, counts } = matrix;
  if (weights.length > MAX_MATRIX_WIDTH || Math.max(-from, to) > MAX_MATRIX_WIDTH) {
    rejectMatrix(
      `runs from ${from} to ${to}; expected at most ${MAX_MATRIX_WIDTH} positions, none farther than that from 0`,
    );
  }
  if (weights.some((row) => row.some((weight) => Math.abs(weight) > MAX_WEIGHT))) {
    rejectMatrix(`has a weight beyond ±${MAX_WEIGHT} bits, which is the limit`);
  }
  if (counts.some((row) => row.some((count) => count < 0))) rejectMatrix('has a negative count; expected 0 or more');
  return matrix;
}
