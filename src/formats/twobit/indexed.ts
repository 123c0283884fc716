import { toBases, UNKNOWN_BASE } from '../../core/sequence/bases';
import type { GenomeSource } from '../../core/sequence/genome';
import { PagedBases } from '../../core/sequence/paged-bases';
import type { RandomAccessFile } from '../../io/random-access';
import { createUnpackTable, TwoBitFile, visitBlocks } from './record';

/** Random access to a 2bit genome. Reads only the block lists and the requested pages. */
export function openTwoBitGenome({ name, size, read }: RandomAccessFile): GenomeSource {
  return function* () {
    const file = new TwoBitFile((start, end) => read(Math.min(start, size), Math.min(end, size)), name);
    const [bases, table] = [new PagedBases(), createUnpackTable(toBases('tcag'))];
    for (const record of file.readRecords()) {
      bases.reset(record.length, (page, start) => {
        const end = start + page.length;
        page.set(file.unpackBases(record, start, end, table));
        visitBlocks(record.unknownBlocks, start, end, (from, to) => page.fill(UNKNOWN_BASE, from, to));
      });
      yield { header: { format: 'FASTA', name: record.name, circular: false }, length: record.length, first: 1, bases };
    }
  };
}
