/** Reads the contigs of an assembly from FASTA, and resolves the contig IDs in other tools' output. */

import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import { measureFasta } from '../../formats/fasta/contig-sizes';
import type { Chunks } from '../../io/chunks';
import { MAX_NAME_BYTES } from './connection';
import { type Contig, type ContigTable, NO_CONTIG } from './contig-table';

/** Positions are signed 32-bit integers, with padding for one tile past the end. */
const MAX_CONTIG_LENGTH = 2_147_000_000;

export function addFastaContigs(contigs: ContigTable, chunks: Chunks, fileName: string, warn: Warn): void {
  const emptyNames = new Set<string>();
  for (const record of measureFasta(chunks, fileName)) {
    const { name, length, lineNumber } = record;
    const throwInputError = (message: string): never => {
      throw new InputError(`${fileName}:${lineNumber}: ${message}`);
    };
    if (3 * name.length > MAX_NAME_BYTES && Buffer.byteLength(name) > MAX_NAME_BYTES) {
      throwInputError(`found an ID of ${Buffer.byteLength(name)} bytes; expected 1 to ${MAX_NAME_BYTES}`);
    }
    if (contigs.getId(name) !== NO_CONTIG || emptyNames.has(name)) {
      throwInputError(`the ID ${JSON.stringify(name)} occurs twice; expected each once`);
    }
    if (length > MAX_CONTIG_LENGTH)
      throwInputError(`${quoteText(name)} has ${length} bases; expected at most ${MAX_CONTIG_LENGTH}`);
    if (length) contigs.add(record);
    else {
      emptyNames.add(name);
      warn(`${fileName}:${lineNumber}: ${quoteText(name)} has no sequence, and is left out`);
    }
  }
  if (!contigs.count) throw new InputError(`${fileName}: holds no sequence; expected contigs in FASTA`);
}

/** Resolves contig names, and counts the records on known and unknown contigs. */
export class ContigFinder {
  /** Contig ID by `|`-separated token of its name; NO_CONTIG if the token is ambiguous. */
  private readonly idByToken?: Map<string, number>;
  private knownCount = 0;
  private unknownCount = 0;
  private firstUnknown = '';
  private lastName?: string;
  private lastId = NO_CONTIG;

  constructor(
    readonly contigs: ContigTable,
    acceptsCompoundIds: boolean,
  ) {
    if (!acceptsCompoundIds) return;
    this.idByToken = new Map();
    for (const { id, name } of contigs) {
      if (!name.includes('|')) continue;
      for (const token of new Set(name.split('|')))
        this.idByToken.set(token, this.idByToken.has(token) ? NO_CONTIG : id);
    }
  }

  /** Returns the contig ID or NO_CONTIG. Caches the last lookup, since sorted input repeats each name. */
  getId(name: string): number {
    if (name !== this.lastName) {
      this.lastName = name;
      this.lastId = this.resolveId(name);
    }
    return this.lastId;
  }

  has(name: string): boolean {
    return this.getId(name) !== NO_CONTIG;
  }

  findContig(name: string): Contig | undefined {
    return this.has(name) ? this.contigs.getContig(this.getId(name)) : undefined;
  }

  /** Resolves `contig`, a name or an ID, and counts the record as known or unknown. Returns the ID or NO_CONTIG. */
  countRecord(contig: string | number): number {
    const id = typeof contig === 'number' ? contig : this.getId(contig);
    if (id !== NO_CONTIG) this.knownCount++;
    else if (!this.unknownCount++) this.firstUnknown = String(contig);
    return id;
  }

  /**
   * Returns an error message if `start` is outside the contig. Only the end of a record may exceed the contig length.
   */
  validateStart(start: number, id: number): string | undefined {
    if (start >= 1 && start <= this.contigs.getLength(id)) return undefined;
    const { name, length } = this.contigs.getContig(id);
    return `starts at ${start} on ${quoteText(name)}; expected 1 to ${length}, the contig's length`;
  }

  /** Returns an error message if the contig `name` is known and its length differs from `declaredLength`. */
  validateLength(name: string, declaredLength: number): string | undefined {
    const length = this.has(name) ? this.contigs.getLength(this.getId(name)) : declaredLength;
    if (length === declaredLength) return undefined;
    return `${quoteText(name)} has ${declaredLength} bases here and ${length} in the database`;
  }

  /** Warns about records on unknown contigs, or throws if no record was on a known contig. */
  reportUnknownContigs(inputName: string, databaseName: string, warn: Warn): void {
    if (!this.unknownCount) return;
    const first = JSON.stringify(this.firstUnknown.slice(0, MAX_NAME_BYTES));
    if (!this.knownCount) {
      const expected = `expected IDs such as ${quoteText(this.contigs.count ? this.contigs.getContig(0).name : '')}`;
      throw new InputError(
        `${inputName}: no record is on a contig of ${databaseName}, the first being on ${first}; ${expected}`,
      );
    }
    warn(
      `${inputName}: skipped ${formatCount(this.unknownCount, 'record')} on contigs that ${databaseName} lacks, first ${first}`,
    );
  }

  private resolveId(name: string): number {
    const id = this.contigs.getId(name);
    if (id !== NO_CONTIG) return id;
    // BBMap and GeneMark use the complete FASTA header as the contig name.
    if (name.includes(' ')) return this.resolveId(name.slice(0, name.indexOf(' ')));
    if (!this.idByToken) return NO_CONTIG;
    const ids = name.split('|').map((token) => this.contigs.getId(token));
    return ids.find((candidateId) => candidateId !== NO_CONTIG) ?? this.idByToken.get(name) ?? NO_CONTIG;
  }
}
