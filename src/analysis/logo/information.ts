/** Creates motifs whose stack heights are information, from counts or a symvec. */

import { addErrorContext, formatCount, InputError, type Reporter } from '../../core/errors';
import {
  addOccupancy,
  createSymbolColumns,
  getMaxSampleCount,
  type SymbolColumn,
} from '../../core/information/symbol-column';
import { convertLetters, toLogoSymbols } from '../../core/logo/alphabet';
import { areFrequencies, type CountMatrix, createCountMatrix } from '../../core/motif/count-matrix';
import { findAlphabet } from '../../core/sequence/alphabet';
import { readSymvec } from '../../formats/delila/symvec/reader';
import type { AlignmentMatrix } from '../../formats/motif/column-counts';
import { readMatrices } from '../../formats/motif/reader';
import { selectMatrices } from '../../formats/motif/selection';
import { getTablePositions, readSymbolTable } from '../../formats/motif/symbol-table';
import type { TextReader } from '../../io/text-reader';
import type { LogoMotif, MotifOptions } from './motif';

function computeInformationColumns(
  rows: SymbolColumn['counts'][],
  letters: string,
  firstPosition: number,
  options: MotifOptions,
): SymbolColumn[] {
  const { background } = options;
  if (background && background.length !== letters.length)
    throw new InputError(
      `--background is for ${background.length} letters; expected ${letters.length}, for ${letters}`,
    );
  return createSymbolColumns(rows, toLogoSymbols(convertLetters(letters, options.alphabet)), firstPosition, options);
}

/** The first position defaults to 1. A matrix without a sample size gets no small-sample correction. */
export function createLogoMotif(matrix: CountMatrix, options: MotifOptions): LogoMotif {
  const { counts, letters, firstPosition = 1, hasSampleSize } = matrix;
  const correction = options.correction && hasSampleSize;
  const columns = computeInformationColumns(counts, letters, firstPosition, { ...options, correction });
  const sequences = hasSampleSize ? Math.round(getMaxSampleCount(columns)) : undefined;
  return { matrix, columns, sequences, lacksVariance: !hasSampleSize };
}

export function createMotifFromAlignment(matrix: AlignmentMatrix, options: MotifOptions): LogoMotif {
  const { columns } = createLogoMotif(matrix, options);
  return { matrix, columns: addOccupancy(columns, matrix.sequenceCount), sequences: matrix.sequenceCount };
}

/** Reads a symvec. Its stored information is recomputed only if `background` is set or `correction` is false. */
export function readSymvecMotif(reader: TextReader, options: MotifOptions): LogoMotif {
  const { columns, comments, isFromSites } = readSymvec(reader);
  const isRecomputed = options.background !== undefined || !options.correction;
  const adjustColumn = (column: SymbolColumn): SymbolColumn => {
    const sorted = column.symbols.map((symbol) => symbol.toUpperCase()).sort();
    const counts = sorted.map((letter) => column.counts[column.symbols.findIndex((s) => s.toUpperCase() === letter)]);
    if (!isRecomputed)
      return { ...column, counts, symbols: toLogoSymbols(convertLetters(sorted.join(''), options.alphabet)) };
    if (counts.some((count) => count < 0))
      throw new InputError('some counts are negative; expected true counts with --background or --no-correction');
    return computeInformationColumns([counts], sorted.join(''), column.position, options)[0];
  };
  const adjustedColumns =
    isRecomputed || options.alphabet ? addErrorContext(reader.name, () => columns.map(adjustColumn)) : columns;
  return {
    columns: addOccupancy(adjustedColumns),
    sequences: getMaxSampleCount(adjustedColumns),
    comments,
    lacksVariance: isFromSites,
    hasZero: true,
  };
}

/** Returns the matrices that match `names`, in that order, or all of them if `names` is undefined. */
export function selectByName<M extends { name: string }>(
  all: M[],
  names: MotifOptions['motif'],
  reader: TextReader,
): M[] {
  return names ? [...new Set([names].flat().flatMap((name) => selectMatrices(all, [name], reader)))] : all;
}

function readCountMatrices(reader: TextReader, motif: MotifOptions['motif'], { log, warn }: Reporter): CountMatrix[] {
  try {
    return readMatrices(reader, { log, warn, names: motif ? [motif].flat() : undefined });
  } catch (error) {
    const hasWeights = error instanceof InputError && /log-odds|below 0/.test(error.message);
    throw hasWeights ? new InputError(`${error.message}, or --heights to draw the numbers as they are`) : error;
  }
}

export function readMatrixMotifs(
  reader: TextReader,
  format: string,
  options: MotifOptions,
  messages: Reporter,
): LogoMotif[] {
  const matrices = selectByName(readCountMatrices(reader, options.motif, messages), options.motif, reader);
  const alphabet = findAlphabet([...matrices[0].letters])?.name ?? matrices[0].letters;
  messages.log(
    `${reader.name}: ${formatCount(matrices.length, `${format} matrix`, `${format} matrices`)} of ${alphabet}`,
  );
  const [firstUnsized, ...others] = options.correction ? matrices.filter(({ hasSampleSize }) => !hasSampleSize) : [];
  if (others.length) messages.log(`${others.length + 1} matrices give no number of sites, so they are not corrected`);
  else if (firstUnsized) messages.log(`${firstUnsized.name} gives no number of sites, so it is not corrected`);
  return matrices.map((matrix) => {
    const { name, description, firstPosition } = matrix;
    const isNameless = matrices.length === 1 && name === 'matrix1';
    return {
      ...addErrorContext(reader.name, () => createLogoMotif(matrix, options)),
      name,
      description,
      title: isNameless ? undefined : [...new Set([name, description])].join(' ').trim(),
      hasZero: firstPosition !== undefined,
    };
  });
}

/** Reads a table of counts or frequencies of custom symbols. */
export function readSymbolTableMotif(reader: TextReader, options: MotifOptions, { log }: Reporter): LogoMotif {
  const table = readSymbolTable(reader);
  const { rows, symbols } = table;
  if (rows.some((row) => row.some((count) => count < 0)))
    reader.fail('a number is below 0; expected counts or frequencies, or --heights to draw the numbers as they are', 0);
  const matrix = createCountMatrix(rows, { letters: symbols.join(''), hasSampleSize: !areFrequencies(rows) });
  log(`${reader.name}: a table of the ${matrix.hasSampleSize ? 'counts' : 'frequencies'} of ${matrix.letters}`);
  const positions = getTablePositions(table);
  const motif = addErrorContext(reader.name, () => createLogoMotif(matrix, options));
  return { ...motif, columns: motif.columns.map((column, i) => ({ ...column, ...positions[i] })) };
}
