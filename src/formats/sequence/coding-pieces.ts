/** Reads complete sequences with the data for translation: ambiguity codes, features and genetic codes. */

import { addErrorContext } from '../../core/errors';
import type { Feature } from '../../core/genes/feature';
import { IUPAC_OF_ASCII, type IupacBases, maskAmbiguousBases, toIupacBases } from '../../core/sequence/ambiguity';
import { joinBases } from '../../core/sequence/extraction';
import { createGeneticCode, type GeneticCode } from '../../core/sequence/genetic-code';
import { createAmbiguityClasses, createLetterEncoder } from '../../core/sequence/letter-encoder';
import { createLinearPlacement, type Piece } from '../../core/sequence/piece';
import type { TextReader } from '../../io/text-reader';
import { formatBookTitleLine } from '../delila/book/writer';
import { formatNonDnaError } from '../fasta/dna-check';
import { streamFasta } from '../fasta/stream';
import { toSequenceHeader } from '../fasta/syntax';
import type { SequenceEntry } from '../genbank/entry';
import { readEntries } from './database';
import { requireSequenceFormat } from './detection';
import { readPieces, type SequenceFile } from './reader';

export interface CodingPiece extends Piece {
  /** Like `bases`, but preserves R, Y, N and other ambiguity codes, for `translateCodon` and `translateBases`. */
  iupacBases: IupacBases;
  /** Empty for FASTA and books. */
  features: Feature[];
  /** The code that a FASTA header declares, or the one most frequently declared by the features. */
  geneticCode?: GeneticCode;
}

/** Like `readPieces`. `circular` makes every FASTA or GenBank sequence circular. */
export function readCodingPieces(reader: TextReader, circular = false): SequenceFile<CodingPiece> {
  const format = requireSequenceFormat(reader);
  if (format !== 'book') {
    const records = format === 'FASTA' ? readFastaRecords(reader) : readEntryRecords(reader);
    return { titleLine: formatBookTitleLine(reader.name), sequences: toPieces(records, reader.name, circular) };
  }
  const { titleLine, sequences } = readPieces(reader, circular);
  return { titleLine, sequences: toCodingPieces(sequences) };
}

function* toCodingPieces(pieces: Iterable<Piece>): Generator<CodingPiece> {
  for (const piece of pieces) yield { ...piece, iupacBases: piece.bases, features: [] };
}

type CodingRecord = Pick<SequenceEntry, 'name' | 'organism' | 'circular' | 'features'> &
  Pick<CodingPiece, 'iupacBases' | 'geneticCode'>;

function* toPieces(records: Iterable<CodingRecord>, fileName: string, forceCircular: boolean): Generator<CodingPiece> {
  let number = 0;
  for (const record of records) {
    const { name, organism: fullName = '', features = [], iupacBases } = record;
    const circular = forceCircular || record.circular;
    const { system, direction, first, last } = createLinearPlacement(iupacBases.length);
    system.circular = circular;
    yield {
      name,
      fullName,
      number: ++number,
      system,
      circular,
      direction,
      first,
      last,
      bases: maskAmbiguousBases(iupacBases),
      iupacBases,
      features,
      geneticCode: features.length
        ? addErrorContext(`${fileName}: entry ${name}`, () => findMajorityGeneticCode(features))
        : record.geneticCode,
    };
  }
}

function* readFastaRecords(reader: TextReader): Generator<CodingRecord> {
  const encode = createLetterEncoder(createAmbiguityClasses(IUPAC_OF_ASCII));
  for (const record of streamFasta(reader, encode)) {
    const { name, organism, circular } = toSequenceHeader(record);
    const geneticCode = addErrorContext(`${reader.name}: sequence ${name}`, () =>
      findHeaderGeneticCode(record.description),
    );
    yield {
      name,
      organism,
      circular,
      geneticCode,
      iupacBases: joinBases(Array.from(record.chunks, (chunk) => chunk.slice())),
    };
  }
}

/** Reads NCBI's source modifiers. `[mgcode=N]` and `[pgcode=N]` apply only with the `[location=…]` of their organelle. */
function findHeaderGeneticCode(description: string): GeneticCode | undefined {
  if (!description.includes('[')) return undefined;
  const findModifier = (key: string): string | undefined =>
    new RegExp(String.raw`\[\s*${key}\s*=\s*([^\]]*?)\s*\]`, 'i').exec(description)?.[1];
  const location = findModifier('location') ?? '';
  const organelleKey = /mitochondri|kinetoplast/i.test(location) ? 'mgcode' : /plast/i.test(location) && 'pgcode';
  const id = (organelleKey && findModifier(organelleKey)) || findModifier('(?:gcode|transl_table)');
  return id ? createGeneticCode(Number(id)) : undefined;
}

function* readEntryRecords(reader: TextReader): Generator<CodingRecord> {
  for (const entry of readEntries(reader, { features: true })) {
    const { name, length, lines, lineNumber } = entry;
    // Removes position numbers and whitespace.
    const letters = Array.from(lines, (line) => line.replace(/[\s\d]+/g, '')).join('');
    if (letters.length !== length)
      reader.fail(`entry ${name}: found ${letters.length} bases; expected the ${length} that it states`, lineNumber);
    const invalidCharacter = /[^acgtunrykmswbdhvx.-]/i.exec(letters)?.[0];
    if (invalidCharacter) reader.fail(`entry ${name} ${formatNonDnaError(letters, invalidCharacter)}`, lineNumber);
    yield { ...entry, iupacBases: toIupacBases(letters) };
  }
}

export function findMajorityGeneticCode(features: readonly Feature[]): GeneticCode | undefined {
  const counts = new Map<string, number>();
  for (const feature of features) {
    const table = feature.getAttribute('transl_table');
    if (table !== undefined) counts.set(table, (counts.get(table) ?? 0) + 1);
  }
  const [majority] = [...counts].sort((a, b) => b[1] - a[1]);
  return majority && createGeneticCode(Number(majority[0]));
}
