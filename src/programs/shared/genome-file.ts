/** Random access to a genome file, shared by the programs that look up listed positions. */

import { existsSync } from 'node:fs';
import { Input } from '../../cli/input';
import { openRandomAccessFile } from '../../cli/random-access';
import { InputError, type Warn } from '../../core/errors';
import type { GenomeSource } from '../../core/sequence/genome';
import { openBgzfFile } from '../../formats/bgzf/indexed';
import { openIndexedGenome } from '../../formats/fasta/indexed';
import { openTwoBitGenome } from '../../formats/twobit/indexed';
import { isTwoBit } from '../../formats/twobit/record';
import { isGzip, isZstd } from '../../io/chunks';

/**
 * Opens `genome` through its own index if it is 2bit, or through its `.fai` index, plus the `.gzi` index if compressed. Returns undefined if it must be read
 * sequentially.
 */
export function openIndexedGenomeFile(genome: Input, warn: Warn): GenomeSource | undefined {
  const { path, name, size } = genome;
  if (path === undefined || size === undefined) return undefined;
  const rawFile = openRandomAccessFile(path, name, size);
  const head = rawFile.read(0, 4);
  if (isTwoBit(head)) return openTwoBitGenome(rawFile);
  if (isZstd(head) || !existsSync(`${path}.fai`)) return undefined;
  const isCompressed = isGzip(head);
  if (isCompressed && !existsSync(`${path}.gzi`)) return undefined;
  try {
    const file = isCompressed ? openBgzfFile(rawFile, new Input(`${path}.gzi`).readBytes()) : rawFile;
    const source = file && openIndexedGenome(file, new Input(`${path}.fai`).openText());
    if (source) return source;
  } catch (error) {
    // If the error is in the genome rather than its index, the sequential read reports it.
    if (!(error instanceof InputError)) throw error;
  }
  warn(`${name}.fai does not fit ${name}, so the whole genome is read; samtools faidx makes a new index`);
  return undefined;
}
