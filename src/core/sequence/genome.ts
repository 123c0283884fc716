import type { PagedBases } from './paged-bases';

/** The metadata of a record in any sequence format. */
export interface SequenceHeader {
  format: 'GenBank' | 'EMBL' | 'INSDSeq' | 'FASTA';
  name: string;
  organism?: string;
  circular: boolean;
  /** Whether it has the BASE COUNT line of old GenBank entries. */
  hasBaseCount?: boolean;
}

/** One sequence of a genome. */
export interface GenomeRecord {
  header: SequenceHeader;
  length: number;
  /** The coordinate of the first base: 1, except in a book. */
  first: number;
  /** Valid until the next record is read, and only if `isRequested` accepted this record's name. */
  bases: PagedBases;
}

/** Yields every sequence of a genome in file order. Single-pass. */
export type GenomeSource = (isRequested: (name: string) => boolean) => Iterable<GenomeRecord>;
