/** Reads any input format of makelogo as symbol columns. */

import { addErrorContext, InputError, type Reporter } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { parseLogoAlphabet } from '../../core/logo/alphabet';
import { reverseComplementColumns } from '../../core/motif/reverse-complement';
import { findAlphabet } from '../../core/sequence/alphabet';
import { looksLikeBook } from '../../formats/delila/book/reader';
import { looksLikeSymvec } from '../../formats/delila/symvec/reader';
import { type AlignmentMatrix, countAlignment, countBook, type InstFinder } from '../../formats/motif/column-counts';
import { detectMatrixFormat } from '../../formats/motif/reader';
import { looksLikeSymbolTable } from '../../formats/motif/symbol-table';
import { isMarkedAsAlignment } from '../../formats/msa/reader';
import type { TextReader } from '../../io/text-reader';
import { readHeights } from './heights';
import {
  createMotifFromAlignment,
  readMatrixMotifs,
  readSymbolTableMotif,
  readSymvecMotif,
  selectByName,
} from './information';
import type { LogoMotif, MotifOptions } from './motif';

/** Also requires a position line, because a table of numbered sequences starts like a symvec. */
const isSymvec = (sample: string): boolean =>
  /^\* (dalvec|alpro)/.test(sample) ||
  (looksLikeSymvec(sample) && /^[ \t]*[-+]?\d+[ \t]+\d+[ \t]+[-+.\d]/m.test(sample));

/** Filters the matrix motifs by `names`. Motifs without a name are always kept. */
export function selectMotifs<M extends LogoMotif>(motifs: M[], names: MotifOptions['motif'], reader: TextReader): M[] {
  const matrices = motifs.filter((motif): motif is M & { name: string } => motif.name !== undefined);
  if (!names || !matrices.length) return motifs;
  return [...motifs.filter(({ name }) => name === undefined), ...selectByName(matrices, names, reader)];
}

function parseMotifs(reader: TextReader, findInst: InstFinder, options: MotifOptions, messages: Reporter): LogoMotif[] {
  const sample = reader.sample();
  const requestedAlphabet = options.alphabet === undefined ? undefined : parseLogoAlphabet(options.alphabet);
  const createMotif = (counts: AlignmentMatrix): LogoMotif =>
    addErrorContext(reader.name, () => createMotifFromAlignment(counts, options));
  const readAlignmentMotif = (): LogoMotif[] => [
    createMotif(countAlignment(reader, requestedAlphabet, messages, options.sequenceColumn)),
  ];
  if (options.heights) return selectMotifs(readHeights(reader, options.alphabet), options.motif, reader);
  if (sample.startsWith('* rseq')) reader.fail("this is rseq's table; expected the symvec that dalvec makes of it");
  if (looksLikeBook(sample)) return [{ ...createMotif(countBook(reader, findInst, messages)), hasZero: true }];
  if (options.sequenceColumn || isMarkedAsAlignment(sample)) return readAlignmentMotif();
  if (isSymvec(sample)) return [readSymvecMotif(reader, options)];
  const format = detectMatrixFormat(sample);
  if (requestedAlphabet?.isCustom && looksLikeSymbolTable(sample))
    return [readSymbolTableMotif(reader, options, messages)];
  // With a digit alphabet, sequences would be misdetected as matrix rows.
  if (format && !/\d/.test(requestedAlphabet?.letters ?? ''))
    return readMatrixMotifs(reader, format, options, messages);
  return readAlignmentMotif();
}

function orientColumns(
  { columns, hasZero }: LogoMotif,
  { reverseComplement, firstPosition }: MotifOptions,
): SymbolColumn[] {
  if (!columns.length) throw new InputError('the file has no positions; expected at least one');
  if (reverseComplement && findAlphabet(columns[0].symbols)?.letters.length !== 4)
    throw new InputError('only DNA and RNA have a reverse complement; expected one of them');
  const orientedColumns = reverseComplement ? reverseComplementColumns(columns) : columns;
  const shift = (firstPosition ?? (hasZero ? orientedColumns : columns)[0].position) - orientedColumns[0].position;
  return shift ? orientedColumns.map((column) => ({ ...column, position: column.position + shift })) : orientedColumns;
}

/** Returns one motif per matrix, or a single motif for other inputs. The format is detected from the content. */
export function readMotifs(
  reader: TextReader,
  findInst: InstFinder,
  options: MotifOptions,
  messages: Reporter,
): LogoMotif[] {
  if (!reader.sample().trim()) reader.fail('the file is empty; expected a symvec, an alignment, a book or a matrix');
  const motifs = parseMotifs(reader, findInst, options, messages);
  if (!motifs.length) reader.fail('the file has no positions; expected at least one', 0);
  return motifs.map((motif) => ({
    ...motif,
    columns: addErrorContext(reader.name, () => orientColumns(motif, options)),
  }));
}
