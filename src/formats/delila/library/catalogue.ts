/** `cat1` to `cat3`: the byte offsets of a library's objects and base blocks. See docs/reference/formats/library.md. */

import { parseInteger } from '../../../io/numbers';
import { describeFound, type TextReader } from '../../../io/text-reader';
import type { LibraryObject } from './records';

const SIGNATURE = 'delila catalogue';
const VERSION = 1;

/** Number of bases per block. Changing it changes the file format. */
export const BLOCK_LENGTH = 8192;

export interface CatalogueEntry {
  kind: LibraryObject['kind'];
  name: string;
  /** Byte offsets: the start and end of the header and key; for a piece, then the end of each block of bases. */
  offsets: number[];
}

/** Identifies the library that a catalogue belongs to. */
export interface LibraryFingerprint {
  firstLine: string;
  size: number;
}

export const formatCatalogueHeader = (libraryFirstLine: string): string =>
  `${SIGNATURE} ${VERSION}\n${libraryFirstLine}\n`;
export const formatCatalogueLine = ({ kind, name, offsets }: CatalogueEntry): string =>
  `${kind} ${name} ${offsets.join(' ')}\n`;
export const formatCatalogueFooter = (librarySize: number): string => `end ${librarySize}\n`;

/** Returns true if `head` starts with this format's signature. The original's catalogues are binary memory dumps. */
export const isCatalogue = (head: Buffer): boolean => head.toString('latin1').startsWith(SIGNATURE);

const ENTRY = /^(organism|chromosome|piece|gene|transcript|marker) (\S+) (\d{1,15} [\d ]*\d)$/;

/** Calls `visit` for each entry in library order, and returns the library's fingerprint. */
export function readCatalogue(reader: TextReader, visit: (entry: CatalogueEntry) => void): LibraryFingerprint {
  const rejectLine = (line: string): never =>
    reader.fail(`${describeFound(line)}; expected a line of a catalogue (run catal again)`);
  const header = reader.requireLine('a catalogue');
  const version = parseInteger(header.slice(SIGNATURE.length + 1)) ?? rejectLine(header);
  if (version > VERSION)
    reader.fail(`a newer catal made this catalogue (format ${version}); expected format ${VERSION}`);
  const firstLine = reader.requireLine("the library's first line");
  for (;;) {
    const line = reader.requireLine('the rest of the catalogue (run catal again)');
    if (line.startsWith('end '))
      return { firstLine, size: parseInteger(line.slice('end '.length)) ?? rejectLine(line) };
    const [, kind, name, offsets] = ENTRY.exec(line) ?? rejectLine(line);
    visit({ kind: kind as CatalogueEntry['kind'], name, offsets: offsets.split(' ').map(Number) });
  }
}
