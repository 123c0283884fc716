/**
 * The public library API; exports must remain backward compatible. docs/development/library.md has an example of each.
 */

import { applyEnvironment } from './platform/environment';

export type { Realignment } from './core/alignment/search';
export { InputError } from './core/errors';
export { type Model, type Rules, STANDARD_MODEL, STANDARD_RULES } from './core/evolution/model';
export type { Snapshot } from './core/evolution/population';
export type { InformationRow } from './core/information/curve';
export type { SymbolColumn } from './core/information/symbol-column';
export type { Composition } from './core/information/uncertainty';
export type { Range } from './core/interval/range';
export type { CountMatrix } from './core/motif/count-matrix';
export type { Bases } from './core/sequence/bases';
export type { AlignedPiece, Piece } from './core/sequence/piece';
export type { Book, BookPiece } from './formats/delila/book/record';
export type { FastaRecord } from './formats/fasta/records';
export type { Figure } from './graphics/scene';
export type { PictureFormat } from './graphics/writers/render';
export { TextReader } from './io/text-reader';
export type { Content, SequenceLike } from './library/arguments';
export * from './library/discovery';
export * from './library/enrichment';
export * from './library/evolution';
export * from './library/figures';
export * from './library/genes';
export * from './library/information';
export * from './library/librarian';
export type { Motif, NamedCounts, Ribl, WeightMatrix } from './library/matrices';
export * from './library/motifs';
export * from './library/readers';
export * from './library/realignment';
export * from './library/report';
export * from './library/search';
export * from './library/sequences';
export * from './library/variants';
export * from './library/walkers';
export * from './library/writers';

applyEnvironment();
