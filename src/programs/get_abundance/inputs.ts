/** Opens the alignment files and bins that the command line names. */

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { AlignmentFile } from '../../analysis/abundance/library';
import { type ContigTable, NO_CONTIG } from '../../annotation/store/contig-table';
import { translateFileErrors } from '../../cli/system';
import { UsageError } from '../../cli/usage-error';
import { quoteText } from '../../core/errors';
import { isBinFileName, readBinFiles } from '../../formats/bins/bin-files';
import { readBins, type ZeroLabel } from '../../formats/bins/contig-bins';
import type { AnyRun } from '../shared/farao/databases';
import { readChunksWithProgress } from '../shared/farao/importing';

/** A library is named after its file, or after its path if two files have one name. */
export function openAlignmentFiles(run: AnyRun): AlignmentFile[] {
  const stems = run.operands.map((path) => (path === '-' ? 'stdin' : path.replace(/(\.[bs]am)?(\.gz|\.zst)?$/i, '')));
  const hasUniqueNames = new Set(stems.map((stem) => basename(stem))).size === stems.length;
  const names = stems.map((stem) => (hasUniqueNames ? basename(stem) : join(dirname(stem), basename(stem))));
  return run.operands.map((path, index) => {
    if (run.operands.indexOf(path) < index)
      throw new UsageError(`${quoteText(path)} is given twice; expected each file once`);
    if (path !== '-') translateFileErrors(path, 'read', () => statSync(path));
    const input = run.openInput(path);
    const name = names.indexOf(names[index]) === names.lastIndexOf(names[index]) ? names[index] : path;
    return {
      libraryName: name.replace(/[\t\r\n]/g, ' '),
      name: input.name,
      readChunks: () => readChunksWithProgress(input, run),
    };
  });
}

/** Returns the bin by contig name, from a table or from a directory of FASTA files. */
export function loadBins(run: AnyRun, path: string, contigs: ContigTable, zeroLabel?: ZeroLabel): Map<string, string> {
  if (path === '-' || !statSync(path, { throwIfNoEntry: false })?.isDirectory())
    return readBins(run.openInput(path).openText(), (name) => contigs.getId(name) !== NO_CONTIG, run.warn, zeroLabel);
  const files = translateFileErrors(path, 'read', () => readdirSync(path))
    .filter(isBinFileName)
    .sort()
    .map((fileName) => {
      const input = run.openInput(join(path, fileName));
      return { fileName, path: input.name, readChunks: () => input.readRawChunks() };
    });
  return readBinFiles(files, path, (name) => contigs.findByName(name)?.length, run.warn);
}
