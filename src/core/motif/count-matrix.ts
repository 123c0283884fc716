import { sum } from '../information/uncertainty';
import { ALPHABETS } from '../sequence/alphabet';

/** The members that are preserved from a count matrix to its weight matrix. */
export interface MatrixIdentity {
  /** The identifier, such as `MA0004.1`; defaults to `matrix1`, `matrix2`, ... if the file has none. */
  name: string;
  /** Usually the factor's name. It may be empty. */
  description: string;
  /** The uppercase column letters in alphabetical order: `ACGT`, `ACGU` or amino acids. A logo may have custom ones. */
  letters: string;
  /** Whether the motif applies to the given strand only, as `strands: +` in a MEME file declares. */
  isStranded?: boolean;
}

/** A position count matrix, from a motif database, aligned sites or motif discovery. */
export interface CountMatrix extends MatrixIdentity {
  /** One row per position, in the order of `letters`. Counts may be fractional. */
  counts: number[][];
  /** False if the file has only frequencies; a motif database's are then scaled to 20 sites. */
  hasSampleSize: boolean;
  /** The number of the first position, for formats that define a position 0, such as `ribl`. */
  firstPosition?: number;
  /** How the reader interpreted the values, if the file does not declare it. */
  remark?: string;
}

/** Returns a matrix of observed `counts`. Unless `members` overrides it, the matrix is unnamed DNA. */
export function createCountMatrix(counts: number[][], members: Partial<CountMatrix> = {}): CountMatrix {
  return { name: '', description: '', letters: ALPHABETS.dna.letters, hasSampleSize: true, ...members, counts };
}

/** Returns the factor's name, or the identifier if the matrix has none. */
export const getFactorName = ({ name, description }: { name: string; description?: string }): string =>
  description?.replaceAll('\t', ' ') || name;

export const hasFactorName = (matrix: MatrixIdentity): boolean => getFactorName(matrix) !== matrix.name;

export const isRna = ({ letters }: MatrixIdentity): boolean => letters === ALPHABETS.rna.letters;

/** Whether the reverse complement is by default not searched or compared. */
export const isSingleStranded = (matrix: MatrixIdentity): boolean => isRna(matrix) || matrix.isStranded === true;

export const isNucleic = (matrix: MatrixIdentity): boolean => matrix.letters === ALPHABETS.dna.letters || isRna(matrix);

/** Whether each row sums to 1 within rounding error: 0.01 per value, or 0.05 with one decimal, and at most 0.2. */
export function areFrequencies(rows: readonly (readonly number[])[]): boolean {
  const hasOneDecimal = rows.every((row) => row.every((value) => Math.abs(value * 10 - Math.round(value * 10)) < 1e-9));
  const getTolerance = (row: readonly number[]): number => Math.min(row.length * (hasOneDecimal ? 0.05 : 0.01), 0.2);
  return rows.every((row) => Math.abs(sum(row) - 1) <= getTolerance(row) + 1e-9);
}

/**
 * Scales `frequencies` to sum to `siteCount`. Restores integer counts if the frequencies match them to six decimals.
 */
export function scaleToCounts(frequencies: number[], siteCount: number): number[] {
  const total = sum(frequencies);
  const counts = frequencies.map((frequency) => (frequency / total) * siteCount);
  const rounded = counts.map(Math.round);
  return sum(rounded) > 0 && counts.every((count, i) => Math.abs(count - rounded[i]) < 3e-6 * siteCount)
    ? rounded
    : counts;
}

/** Appends `_2`, `_3`, ... to duplicate names, because features reference their matrix by name. */
export function deduplicateMatrixNames<M extends MatrixIdentity>(matrices: M[]): M[] {
  const useCounts = new Map<string, number>();
  return matrices.map((matrix) => {
    const stem = matrix.name.trim() || 'matrix';
    let name = stem;
    while (useCounts.has(name)) {
      useCounts.set(stem, (useCounts.get(stem) ?? 1) + 1);
      name = `${stem}_${useCounts.get(stem)}`;
    }
    useCounts.set(name, 1);
    return { ...matrix, name };
  });
}
