import type { StrandedInterval } from '../../core/interval/interval';

/**
 * An interval from a region file, converted to 1-based closed coordinates. If it spans the origin of a circular
 * sequence, `end` exceeds the sequence length.
 */
export interface ListedRegion extends StrandedInterval {
  sequence: string;
  /** Empty if the file has no name for the region. */
  name: string;
  /** The third column of GFF. */
  type?: string;
  score?: number;
  /** Coordinate of a peak summit, a transcription start site, or position 0 of a matrix. */
  summit?: number;
  /** The value of a table's `position` column. */
  position?: number;
  /** True for a part of a flexible site that has its own record in the file. */
  isPart?: boolean;
  lineNumber: number;
}

export interface RegionOptions {
  /** The coordinate of a sequence's first base in a table. Overrides the detected origin. */
  countsFrom?: 0 | 1;
  /** The flag that sets `countsFrom`, for use in error messages. */
  countsFromFlag?: string;
  /** Receives a message with the detected origin, except for BED. */
  log?(message: string): void;
  /** If set, receives the error message of each invalid row, and the row is skipped instead of throwing. */
  skip?(message: string): void;
}

/** The cells of a table's row. */
export interface NumberedRow {
  cells: string[];
  lineNumber: number;
}
