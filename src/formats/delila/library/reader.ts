/** Random access to a library through its catalogue. Reads only the requested headers and base blocks. */

import { InputError } from '../../../core/errors';
import { BASE_OF_ASCII, type Bases, UNKNOWN_BASE } from '../../../core/sequence/bases';
import { joinBases } from '../../../core/sequence/extraction';
import { toCircularIndex } from '../../../core/sequence/piece';
import type { RandomAccessFile } from '../../../io/random-access';
import { TextReader } from '../../../io/text-reader';
import { type Header, UNKNOWN_LETTER_CODE } from '../book/record';
import { BLOCK_LENGTH, type CatalogueEntry, readCatalogue } from './catalogue';
import type { Library, LibraryChromosome, LibraryOrganism, LibraryPiece } from './library';
import { DATE_TIME, RecordReader } from './records';

/** 64 MiB of bases, so that a bacterial genome is read at most once. */
const MAX_CACHED_BLOCK_COUNT = 8192;
const MAX_CACHED_PIECE_COUNT = 1024;

export function openLibrary(file: RandomAccessFile, catalogue: TextReader): Library {
  const store = new LibraryFile(file, catalogue.name);
  const organisms = new Map<string, LibraryOrganism>();
  let organism: LibraryOrganism | undefined;
  let chromosome: LibraryChromosome | undefined;
  const { firstLine, size } = readCatalogue(catalogue, (entry) => {
    const { kind, name } = entry;
    if (kind === 'organism') {
      organism = { load: () => store.readRecord(entry, (records) => records.readOrganism()), chromosomes: new Map() };
      organisms.set(name, organism);
    } else if (kind === 'chromosome') {
      chromosome = {
        load: () => store.readRecord(entry, (records) => records.readChromosome()),
        pieces: new Map(),
        genes: new Map(),
      };
      organism?.chromosomes.set(name, chromosome);
    } else if (kind === 'piece') chromosome?.pieces.set(name, () => store.getPiece(entry));
    else if (kind === 'gene')
      chromosome?.genes.set(name, () => store.readRecord(entry, (records) => records.readReference()));
  });
  if (size !== file.size || store.readBytes(0, Buffer.byteLength(firstLine)).toString() !== firstLine)
    store.throwMismatchError();
  return { date: firstLine.match(DATE_TIME)?.[0] ?? store.throwMismatchError(), organisms };
}

/** Returns a memoizing lookup keyed by byte offset. The cache is cleared when it reaches `capacity` entries. */
function createCache<T>(capacity: number): (offset: number, create: () => T) => T {
  const entries = new Map<number, T>();
  return (offset, create) => {
    let value = entries.get(offset);
    if (value) return value;
    if (entries.size === capacity) entries.clear();
    value = create();
    entries.set(offset, value);
    return value;
  };
}

class LibraryFile {
  private readonly getCachedPiece = createCache<LibraryPiece>(MAX_CACHED_PIECE_COUNT);
  private readonly getCachedBlock = createCache<Bases>(MAX_CACHED_BLOCK_COUNT);

  constructor(
    private readonly file: RandomAccessFile,
    private readonly catalogueName: string,
  ) {}

  throwMismatchError(): never {
    throw new InputError(
      `${this.catalogueName}: it does not match ${this.file.name}; expected both from one run of catal`,
    );
  }

  readBytes(start: number, end: number): Buffer {
    return start <= end && end <= this.file.size ? this.file.read(start, end) : this.throwMismatchError();
  }

  readRecord<R extends Header>({ name, offsets }: CatalogueEntry, parse: (records: RecordReader) => R): R {
    const bytes = this.readBytes(offsets[0], offsets[1]);
    try {
      const record = parse(new RecordReader(TextReader.of(bytes)));
      if (record.name === name) return record;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return this.throwMismatchError();
  }

  getPiece(entry: CatalogueEntry): LibraryPiece {
    return this.getCachedPiece(entry.offsets[0], () => this.readPiece(entry));
  }

  private readPiece(entry: CatalogueEntry): LibraryPiece {
    const key = this.readRecord(entry, (records) => records.readPieceKey());
    const length = toCircularIndex(key, key.last);
    const readBases = (start: number, end: number): Bases => {
      const parts: Bases[] = [];
      for (let blockStart = start - (start % BLOCK_LENGTH); blockStart < end; blockStart += BLOCK_LENGTH) {
        const from = entry.offsets[blockStart / BLOCK_LENGTH + 1];
        const to = entry.offsets[blockStart / BLOCK_LENGTH + 2];
        const block = this.getCachedBlock(from, () =>
          this.readBlock(from, to, Math.min(BLOCK_LENGTH, length - blockStart)),
        );
        parts.push(block.subarray(Math.max(start - blockStart, 0), end - blockStart));
      }
      return parts.length === 1 ? parts[0] : joinBases(parts);
    };
    return { ...key, length, read: readBases };
  }

  private readBlock(start: number, end: number, length: number): Bases {
    const bytes = this.readBytes(start, end);
    const bases = new Uint8Array(length);
    let count = 0;
    for (let i = 0; i < bytes.length; i++) {
      const base = BASE_OF_ASCII[bytes[i]];
      if (base !== UNKNOWN_BASE || bytes[i] === UNKNOWN_LETTER_CODE) bases[count++] = base;
    }
    if (count !== length) this.throwMismatchError();
    return bases;
  }
}
