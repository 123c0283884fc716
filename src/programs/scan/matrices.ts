/** Loads the matrices, trimmed to the `range` parameter and renamed by the `definition` parameter. */

import { existsSync } from 'node:fs';
import type { Input } from '../../cli/input';
import type { Run } from '../../cli/program';
import { formatCount, InputError, quoteText } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import { deduplicateMatrixNames } from '../../core/motif/count-matrix';
import { computeWeightMatrix, sliceMatrix, type WeightMatrix } from '../../core/motif/weight-matrix';
import type { Shape } from '../../formats/delila/features/record';
import { readWeightCollection } from '../../formats/motif/collection';
import { openKnownMotifFiles, openNamedMotifFiles } from '../shared/known-motifs';
import type { Options } from './options';
import type { Parameters } from './parameters';

type MatrixRun = Run<{ ribl: Input }, Parameters & Options>;

/** Opens the files that flags name, or else `ribl` in the working directory, or else those of DELILA_MOTIFS. */
function openMatrixFiles(run: MatrixRun): Input[] {
  const named = [run.files.ribl, ...openNamedMotifFiles(run)].filter(({ exists }) => exists);
  if (named.length || run.values.consensus) return named;
  const found = run.findInput('ribl');
  if (found.exists) return [found];
  const known = openKnownMotifFiles(run);
  if (known.length) return known;
  // --ignore-folder applies only to optional files.
  if (existsSync('ribl')) return [run.openInput('ribl')];
  throw new InputError(
    'ribl: no such file in the working directory; expected the model: --ribl, --motifs or --consensus',
  );
}

/** The matrices of `--consensus` come last. */
export function loadScanMatrices(run: MatrixRun): WeightMatrix[] {
  const { values, log, warn } = run;
  const { range, definition, motif, consensus = [] } = values;
  const readers = openMatrixFiles(run).map((file) => file.openText());
  const source = readers.map(({ name }) => name).join(', ') || '--consensus';
  const matrices = deduplicateMatrixNames([
    ...(readers.length ? readWeightCollection(readers, { names: motif, log, warn }) : []),
    ...consensus.map((matrix) => computeWeightMatrix(matrix)),
  ]).map((matrix) => (range ? trimMatrix(matrix, range, source) : matrix));
  if (!definition) return matrices;
  if (matrices.length === 1) return [{ ...matrices[0], name: definition.name }];
  throw new InputError(
    `${source}: holds ${formatCount(matrices.length, 'matrix', 'matrices')}; expected one, as scanp has a define line`,
  );
}

/** Restricts `matrix` to positions `from` to `to`, and recomputes the mean and standard deviation from its counts. */
function trimMatrix(matrix: WeightMatrix, { from, to }: Range, fileName: string): WeightMatrix {
  if (from === matrix.from && to === matrix.to) return matrix;
  if (from < matrix.from || to > matrix.to) {
    throw new InputError(
      `${fileName}: matrix ${quoteText(matrix.name)} runs from ${matrix.from} to ${matrix.to}; expected it to cover ${from} to ${to}`,
    );
  }
  return sliceMatrix(matrix, { from, to });
}

/** Clamps the offsets of `shape` to the matrix's range. */
export function clampShape(shape: Shape, { from, to }: WeightMatrix): Shape {
  return { ...shape, offsets: shape.offsets.map((offset) => Math.min(Math.max(offset, from), to)) };
}
