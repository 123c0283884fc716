/** Reads bins that are FASTA files, one for each bin. */

import { formatCount, InputError, quoteText, type Warn } from '../../core/errors';
import type { Chunks } from '../../io/chunks';
import { measureFasta } from '../fasta/contig-sizes';

const FASTA_EXTENSION = /\.(fa|fna|fas|fasta|fsa)(\.gz|\.zst)?$/i;
/** The files in which MetaBAT and others put the contigs of no bin. */
const REMAINDER_NAME = /(^|[._-])(unbinned|tooShort|lowDepth)$/i;

export const isBinFileName = (name: string): boolean => FASTA_EXTENSION.test(name) && !name.startsWith('.');

export interface BinFile {
  fileName: string;
  path: string;
  readChunks(): Chunks;
}

/** Returns the bin by contig name. `getContigLength` returns undefined for a contig that is not in the assembly. */
export function readBinFiles(
  files: BinFile[],
  directory: string,
  getContigLength: (name: string) => number | undefined,
  warn: Warn,
): Map<string, string> {
  const bins = new Map<string, string>();
  const unknownContigs: string[] = [];
  for (const { fileName, path, readChunks } of files) {
    const bin = fileName.replace(FASTA_EXTENSION, '').replace(/[\t\r\n]/g, ' ');
    if (REMAINDER_NAME.test(bin)) continue;
    for (const { name, length, lineNumber } of measureFasta(readChunks(), path)) {
      const [expectedLength, previousBin] = [getContigLength(name), bins.get(name) ?? bin];
      const location = `${path}:${lineNumber}: ${quoteText(name)}`;
      if (previousBin !== bin)
        throw new InputError(`${location} is in ${quoteText(previousBin)} too; expected one bin for a contig`);
      if (expectedLength === undefined) unknownContigs.push(name);
      else if (expectedLength === length) bins.set(name, bin);
      else
        throw new InputError(`${location} has ${length} bases; expected ${expectedLength}, as in the mapped assembly`);
    }
  }
  if (!bins.size) {
    throw new InputError(
      `${directory}: has no FASTA file with a contig of the assembly; expected a .fa, .fna or .fasta file for each bin`,
    );
  }
  if (unknownContigs.length) {
    warn(
      `${directory}: the assembly lacks ${formatCount(unknownContigs.length, 'contig')}, first ${quoteText(unknownContigs[0])}`,
    );
  }
  return bins;
}
