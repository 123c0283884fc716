/** Public parsers. Each accepts file content in any supported encoding and detects the format as the programs do. */

import type { MotifOptions } from '../analysis/logo/motif';
import * as motifs from '../analysis/logo/read-motifs';
import { InputError } from '../core/errors';
import { toStrandSign } from '../core/interval/strand';
import { type CountMatrix, isRna } from '../core/motif/count-matrix';
import { ALPHABETS, guessAlphabet } from '../core/sequence/alphabet';
import type { Piece } from '../core/sequence/piece';
import type { RegionOptions, ListedRegion as RegionRecord } from '../formats/bed/record';
import {
  type AlignedBookPiece,
  type AlignmentMode,
  alignPieces,
  getDefaultAlignmentMode,
} from '../formats/delila/book/alignment';
import * as books from '../formats/delila/book/reader';
import type { Book } from '../formats/delila/book/record';
import * as parameters from '../formats/delila/parameters/file';
import { choice, integer, range, real, record, text, toggle } from '../formats/delila/parameters/types';
import * as ribl from '../formats/delila/ribl/ribl';
import * as fasta from '../formats/fasta/records';
import * as matrices from '../formats/motif/reader';
import * as weightMatrices from '../formats/motif/weight-matrices';
import { readLetterCounts } from '../formats/msa/reader';
import * as regions from '../formats/regions/reader';
import * as sequences from '../formats/sequence/reader';
import {
  type Content,
  getWarningHandler,
  toTextReader,
  validateChoice,
  validateIterable,
  type Warnings,
} from './arguments';
import { type Motif, type Ribl, toMotif, toRibl } from './matrices';

/** Yields FASTA records one at a time, with their letters unchanged. */
export const readFasta = (content: Content): Generator<fasta.FastaRecord> => fasta.readFasta(toTextReader(content));

export const readBook = (content: Content): Book => books.readBook(toTextReader(content));

/** Reads DNA from FASTA, GenBank, EMBL or a book. `circular` marks every sequence as circular. */
export const readPieces = (content: Content, circular = false): sequences.SequenceFile<Piece> =>
  sequences.readPieces(toTextReader(content), circular);

export const readRibl = (content: Content): Ribl => toRibl(ribl.readRibl(toTextReader(content)));

/** Reads the count matrix of every motif in JASPAR, MEME, TRANSFAC, HOMER or any other format that scan supports. */
export const readMatrices = (content: Content, options: Warnings = {}): CountMatrix[] =>
  matrices.readMatrices(toTextReader(content), { warn: getWarningHandler(options) });

/** Reads the same formats as `readMatrices`, and returns Ri weight matrices for a Scanner. */
export const readWeightMatrices = (content: Content, options: Warnings = {}): Ribl[] =>
  weightMatrices
    .readWeightMatrices(toTextReader(content), { warn: getWarningHandler(options) })
    .map((matrix) => ({ ...toRibl(matrix), description: matrix.description, isRna: isRna(matrix) }));

interface ListedRegion extends Omit<RegionRecord, 'strand'> {
  /** `.` means that the strand is unknown. */
  strand: '+' | '-' | '.';
}

/**
 * Reads BED, GFF or a table of peaks or sites. The results are 1-based closed intervals, whatever the file's
 * convention.
 */
export const readRegions = (content: Content, { countsFrom }: Pick<RegionOptions, 'countsFrom'> = {}): ListedRegion[] =>
  Array.from(regions.readRegions(toTextReader(content), { countsFrom, countsFromFlag: 'countsFrom' }), (region) => ({
    ...region,
    strand: toStrandSign(region.strand),
  }));

export interface AlignmentCounts {
  sequences: number;
  /** `ACGT`, `ACGU` or the amino acids. */
  letters: string;
  /** One row per alignment column, in the order of `letters`. */
  counts: number[][];
}

/** Counts the symbols of an alignment in any format that makelogo reads. `alphabet` is auto-detected if omitted. */
export function readAlignment(content: Content, alphabet?: keyof typeof ALPHABETS): AlignmentCounts {
  const histogram = readLetterCounts(toTextReader(content));
  const { letters } = alphabet
    ? ALPHABETS[validateChoice('the alphabet', alphabet, ['dna', 'rna', 'protein'])]
    : guessAlphabet((letter) => histogram.countTotal(letter));
  return { sequences: histogram.sequenceCount, letters, counts: histogram.getColumnCounts(letters) };
}

export interface MotifReading extends Partial<MotifOptions>, Warnings {
  /** The Delila instructions used to align a book. */
  inst?: Content;
}

/** Reads the logo columns of an alignment, book, symvec or matrix file, as makelogo does. */
export function readMotifs(content: Content, options: MotifReading = {}): Motif[] {
  const reporter = { log() {}, warn: getWarningHandler(options) };
  return motifs
    .readMotifs(
      toTextReader(content),
      () => toTextReader(options.inst ?? ''),
      { correction: true, ...options },
      reporter,
    )
    .map(toMotif);
}

export interface BookAlignment extends Warnings {
  /** The Delila instructions that generated the book. */
  inst?: Content;
  /**
   * Defaults to `inst` if instructions are given, else to coordinate 0 if every piece contains it, else to the first
   * base.
   */
  mode?: AlignmentMode;
}

/** Returns each piece with the 1-based index of its base at aligned position 0. */
export function alignBook(book: Book | Content, options: BookAlignment = {}): AlignedBookPiece[] {
  const pieces = [
    ...validateIterable('the pieces', ((book as Book)?.pieces ? (book as Book) : readBook(book as Content)).pieces),
  ];
  if (!pieces.length)
    throw new InputError(
      'the book has no pieces; expected at least one (the pieces of readBook can be iterated only once)',
    );
  const mode = validateChoice('the mode', options.mode ?? (options.inst ? 'inst' : getDefaultAlignmentMode(pieces)), [
    'inst',
    'book',
    'first',
  ]);
  return [...alignPieces(pieces, { mode, inst: toTextReader(options.inst ?? ''), warn: getWarningHandler(options) })];
}

/** The value types available for parameter file lines. */
export const parameterTypes = { choice, integer, range, real, record, text, toggle };

type Lines = Record<string, Pick<parameters.Parameter<unknown>, 'type'> & Partial<parameters.Parameter<unknown>>>;
type ValuesOf<L extends Lines> = { [K in keyof L]: ReturnType<L[K]['type']['read']> };

/** Reads a Delila parameter file whose `lines` are declared in order. A missing value takes its `default`. */
export function readParameters<L extends Lines>(content: Content, lines: L, options: Warnings = {}): ValuesOf<L> {
  const reader = toTextReader(content);
  const defaults = Object.entries(lines).map(([key, line]) => [key, line.default]);
  const values = parameters.readParameters(
    reader.rest(),
    reader.name,
    lines as parameters.Parameters,
    getWarningHandler(options),
  );
  return { ...Object.fromEntries(defaults), ...values } as ValuesOf<L>;
}
