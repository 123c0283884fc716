/** Reads several motif files as one collection of DNA or RNA matrices with unique identifiers. */

import { type CountMatrix, deduplicateMatrixNames, type MatrixIdentity } from '../../core/motif/count-matrix';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import type { TextReader } from '../../io/text-reader';
import { selectMatrices } from './selection';
import { type MatrixSelection, readNucleicMatrices, readWeightMatrices } from './weight-matrices';

function readCollection<M extends MatrixIdentity>(
  readers: readonly TextReader[],
  selection: MatrixSelection,
  readFile: (reader: TextReader, selection: MatrixSelection) => M[],
): M[] {
  if (readers.length === 1) return deduplicateMatrixNames(readFile(readers[0], selection));
  // A selected name need be in only one of the files.
  const matrices = readers.flatMap((reader) => readFile(reader, { ...selection, names: undefined }));
  return deduplicateMatrixNames(selectMatrices(matrices, selection.names, readers[0]));
}

export const readCountCollection = (readers: readonly TextReader[], selection: MatrixSelection): CountMatrix[] =>
  readCollection(readers, selection, readNucleicMatrices);

/** The weights of a `ribl` file are kept as they are. */
export const readWeightCollection = (readers: readonly TextReader[], selection: MatrixSelection): WeightMatrix[] =>
  readCollection(readers, selection, readWeightMatrices);
