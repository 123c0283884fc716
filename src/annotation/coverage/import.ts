/** Imports the output of a read mapper into a store, in one transaction. */

import type { Reporter } from '../../core/errors';
import { readParserOutput } from '../../formats/farao/records';
import type { Chunks } from '../../io/chunks';
import { type ByteRange, ScratchFile } from '../../io/scratch-file';
import type { TextReader } from '../../io/text-reader';
import { ContigFinder } from '../store/contig-finder';
import { FragmentPageWriter } from '../store/fragment-pages';
import type { ReadTotals } from '../store/read-layers';
import type { Store } from '../store/store';
import { ReadAccumulator } from './accumulator';
import { addReads } from './libraries';
import type { ReadParser } from './parsers';
import type { ReadFilter } from './read-filter';
import { accumulateAllReads } from './tables';

export interface ReadSource {
  name: string;
  /** A built-in parser of `readChunks`, or a function that returns the output of a custom parser. */
  parser: ReadParser | (() => TextReader);
  readChunks(): Chunks;
}

export type ReadImportOptions = ReadFilter & {
  library: string;
  /** The name of this import. A library accepts each name once. */
  once?: string;
  parserOption?: string;
  strangeIds: boolean;
};

/** Returns undefined, and adds nothing, if the library has these alignments or an import with the same `once` name. */
export async function importReads(
  store: Store,
  { name, parser, readChunks }: ReadSource,
  options: ReadImportOptions,
  { log, warn }: Reporter,
): Promise<ReadTotals | undefined> {
  const spool = new ScratchFile();
  const pageRanges: ByteRange[] = [];
  const fragmentVisitor = new FragmentPageWriter((page) => pageRanges.push(spool.append(page)));
  const finder = new ContigFinder(await store.loadContigs(), options.strangeIds);
  const accumulator = new ReadAccumulator(finder, options, { fragmentVisitor });
  await store.releaseConnection();
  if (typeof parser === 'function') {
    const reader = parser();
    accumulateAllReads(reader, readParserOutput(reader), accumulator);
  } else
    await parser.parse(readChunks(), name, {
      accumulator,
      option: options.parserOption,
      log,
      warn,
    });
  accumulator.finish();
  fragmentVisitor.flush();
  finder.reportUnknownContigs(name, store.name, warn);
  const fragmentPages = pageRanges.values().map((range) => spool.read(range));
  if (!(await addReads(store, options.library, { accumulator, fragmentPages, importName: options.once }, warn)))
    return undefined;
  await store.commit();
  return accumulator.counts;
}
