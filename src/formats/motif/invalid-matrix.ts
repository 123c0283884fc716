/** Confines an error to its matrix, so that the rest of a collection can be used. */

import { formatCount, InputError, type Warn } from '../../core/errors';
import type { CountMatrix } from '../../core/motif/count-matrix';
import type { TextReader } from '../../io/text-reader';
import { selectMatrices } from './selection';

type Names = Pick<CountMatrix, 'name' | 'description'>;

export interface InvalidMatrix extends Names {
  error: InputError;
}

export const isInvalidMatrix = (matrix: object): matrix is InvalidMatrix => 'error' in matrix;

/** Returns the result of `parse`, or its error under the matrix's names. `parse` must not read from the stream. */
export function tryParseMatrix<T>({ name, description }: Names, parse: () => T): T | InvalidMatrix {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, description, error };
  }
}

/**
 * Throws if no matrix is valid or if `names` selects an invalid one. Without `names`, passes the count of invalid ones
 * to `warn`, or throws if that is absent.
 */
export function dropInvalidMatrices(
  matrices: (CountMatrix | InvalidMatrix)[],
  reader: TextReader,
  { names, warn }: { names?: readonly string[]; warn?: Warn },
): CountMatrix[] {
  const valid = matrices.filter((matrix): matrix is CountMatrix => !isInvalidMatrix(matrix));
  if (valid.length === matrices.length) return valid;
  const invalid = selectMatrices(matrices, valid.length ? names : undefined, reader).filter(isInvalidMatrix);
  if (!invalid.length) return valid;
  if (names || !valid.length || !warn) throw invalid[0].error;
  const count = formatCount(invalid.length, 'invalid matrix', 'invalid matrices');
  warn(`left out ${count} of ${matrices.length}; the first error is ${invalid[0].error.message}`);
  return valid;
}
