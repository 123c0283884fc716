import type { InformationOptions, SymbolColumn } from '../../core/information/symbol-column';
import type { CountMatrix } from '../../core/motif/count-matrix';

/** The data of one logo. */
export interface LogoMotif {
  columns: SymbolColumn[];
  /**
   * The source counts, in the input's orientation and numbering. Undefined for explicit heights, a difference, and a
   * symvec, whose counts may be negative.
   */
  matrix?: CountMatrix;
  title?: string;
  /** For a matrix: its identifier. `description` is usually the transcription factor's name. */
  name?: string;
  description?: string;
  /** Number of source sequences, if known. */
  sequences?: number;
  /** Unit of explicit heights, if the format defines one. */
  unit?: string;
  /** Comment lines for the EPS header. */
  comments?: string[];
  /** Whether the variances are undefined, which disables error bars. */
  lacksVariance?: boolean;
  /** Whether positions are relative to an aligned base, which stays at 0 in the reverse complement. */
  hasZero?: boolean;
}

export interface MotifOptions extends InformationOptions {
  correction: boolean;
  /** `dna`, `rna`, `protein`, or custom symbols; detected by default. */
  alphabet?: string;
  firstPosition?: number;
  reverseComplement?: boolean;
  /** Identifiers or names of the matrices to select, in output order. */
  motif?: string | readonly string[];
  /** For a table of sequences: the header or 1-based number of the sequence column. */
  sequenceColumn?: string;
  /** Whether to use matrix values directly as letter heights. */
  heights?: boolean;
}
