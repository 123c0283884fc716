/** An in-memory library with the names and keys that dbbk and catal would assign to the same entries. */

import type { Bases } from '../../core/sequence/bases';
import { joinBases } from '../../core/sequence/extraction';
import type { SequenceHeader } from '../../core/sequence/genome';
import { formatDateTime } from '../../io/clock';
import type { TextReader } from '../../io/text-reader';
import type { Chromosome, Organism } from '../delila/book/record';
import { UniqueNames } from '../delila/book/unique-names';
import { formatOrganismName, toLibraryName, UNKNOWN_ORGANISM } from '../delila/inst/names';
import type { Library, LibraryPiece } from '../delila/library/library';
import { readDatabaseRecords } from './database-records';

/** The location of a sequence in a library. Consecutive entries of one species share their organism and chromosome. */
export interface LibraryLocation {
  organism: Organism;
  chromosome: Chromosome;
  pieceName: string;
}

/** Assigns library names to the entries of a genome, which must be passed in file order. */
export class GenomeNames {
  private readonly organismNames = new UniqueNames();
  private group?: Omit<LibraryLocation, 'pieceName'> & { names: UniqueNames };

  assignLocation(entry: SequenceHeader, length: number): LibraryLocation {
    const species = formatOrganismName(entry) ?? (entry.hasBaseCount ? toLibraryName(entry.name) : UNKNOWN_ORGANISM);
    if (species !== this.group?.chromosome.name) {
      this.group = {
        organism: { name: this.organismNames.reserveName(species), fullName: '', notes: [], mapUnits: 'bases' },
        chromosome: { name: species, fullName: '', notes: [], mapBeginning: 1, mapEnd: length },
        names: new UniqueNames(),
      };
    }
    const { organism, chromosome, names } = this.group;
    return { organism, chromosome, pieceName: names.reserveName(toLibraryName(entry.name)) };
  }
}

export class Genome implements Library {
  readonly date = formatDateTime();
  readonly organisms: Library['organisms'] = new Map();

  /** Stores bases only for the sequences that `isRequested` accepts. */
  constructor(reader: TextReader, isRequested: (name: string) => boolean = () => true) {
    const names = new GenomeNames();
    for (const [entry, chunks] of readDatabaseRecords(reader)) {
      const parts: Bases[] = [];
      const shouldStore = isRequested(entry.name);
      let length = 0;
      for (const chunk of chunks) {
        length += chunk.length;
        if (shouldStore) parts.push(chunk.slice());
      }
      if (!length) reader.fail(`entry ${entry.name} has no sequence; expected at least one base`);
      const bases = joinBases(parts);
      const readBases = (start: number, end: number): Bases => bases.subarray(start, end);
      addLibrarySequence(this, names.assignLocation(entry, length), {
        length,
        circular: entry.circular,
        read: readBases,
      });
    }
  }
}

/** Adds a complete sequence with coordinates 1 to `length` to a library. */
export function addLibrarySequence(
  { organisms }: Library,
  { organism, chromosome, pieceName: name }: LibraryLocation,
  { length, circular, read: readBases }: Pick<LibraryPiece, 'length' | 'circular' | 'read'>,
): void {
  const pieces = organisms.get(organism.name)?.chromosomes.get(chromosome.name)?.pieces ?? new Map();
  if (!pieces.size) {
    const chromosomes = new Map([[chromosome.name, { load: () => chromosome, pieces, genes: new Map() }]]);
    organisms.set(organism.name, { load: () => organism, chromosomes });
  }
  const system = { circular, direction: 1, lowest: 1, highest: length } as const;
  const header = { name, fullName: '', notes: [], mapBeginning: 1 };
  const piece: LibraryPiece = {
    ...header,
    system,
    circular,
    direction: 1,
    first: 1,
    last: length,
    length,
    read: readBases,
  };
  pieces.set(name, () => piece);
}
