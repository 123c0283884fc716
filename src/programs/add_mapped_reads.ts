import { importReads } from '../annotation/coverage/import';
import { isImported } from '../annotation/coverage/libraries';
import { READ_PARSERS } from '../annotation/coverage/parsers';
import type { ReadTotals } from '../annotation/store/read-layers';
import { defineProgram, optionalFlag, parameter, requiredFlag } from '../cli/program';
import { formatCount, quoteText } from '../core/errors';
import { text } from '../formats/delila/parameters/types';
import { limitYoungGeneration } from '../platform/memory-limits';
import { limitThreadPoolSize } from '../platform/threads';
import { runWithDatabase } from './shared/farao/databases';
import { ParserRegistry, readChunksWithProgress } from './shared/farao/importing';
import { count, createTrackNameType, percent } from './shared/farao/options';
import { readFilterOptions } from './shared/farao/read-filter-options';

const formats = new ParserRegistry(READ_PARSERS, 'add_mapped_reads_parsers', 'parse_mapped_reads_');

export default defineProgram({
  name: 'add_mapped_reads',
  purpose: 'annotation',
  summary: 'import the coverage of a library of mapped reads',
  description: `Adds the reads in a mapper's output to a coverage database, under a library that you name. Depths from SAM
    and BAM are those of samtools depth. The import happens whole or not at all, and several may run at once.

    Importing into a library that exists adds to it, as for several lanes of one sample. The same alignments are never added
    twice, so a job may be retried; with --once it does not even read its file again.`,
  examples: {
    'setup_annotation_db reads.db contigs.fa': 'first make the database',
    'add_mapped_reads -a reads.db -f bam -i early.bam -t early': 'a BAM file, sorted or not',
    'gunzip -c late.sam.gz | add_mapped_reads -a reads.db -f sam -i - -t late -c 97':
      'reads of 97% identity, from a pipe',
  },
  alwaysFilter: true,
  files: {},
  options: {
    database: requiredFlag(text('FILE'), 'the coverage database', { short: 'a' }),
    library: requiredFlag(createTrackNameType('LIBRARY'), 'your name for these reads', { short: 't' }),
    minIdentity: parameter(percent, 0, 'only reads of at least this percent identity', {
      short: 'c',
      flag: 'min_identity',
    }),
    minLength: parameter(count, 0, 'only reads with at least this many aligned bases', {
      short: 'l',
      flag: 'min_length',
    }),
    ...readFilterOptions,
    once: optionalFlag(
      createTrackNameType('NAME'),
      'names this import; if the library has had one of that name, nothing is added',
    ),
    ...formats.options,
  },
  run(run) {
    const { values, log, warn } = run;
    const parser = formats.selectParser(values);
    limitThreadPoolSize();
    limitYoungGeneration();
    const input = run.openInput(values.input);
    return runWithDatabase(run, values.database, 'coverage', async (store) => {
      if (await isImported(store, values.library, values.once, warn)) {
        await store.releaseConnection();
        // Drain the pipe, so that the upstream mapper does not fail with SIGPIPE.
        if (input.size === undefined) for (const _ of input.readRawChunks());
        return;
      }
      const source = { name: input.name, parser, readChunks: () => readChunksWithProgress(input, run) };
      const counts = await importReads(store, source, values, run);
      if (!counts) return;
      log(
        `added ${formatCount(counts.readCount, 'read')} to ${store.name} as ${quoteText(values.library)}${formatExcludedCounts(counts)}`,
      );
    });
  },
});

function formatExcludedCounts({ filteredCount, flaggedCount }: ReadTotals): string {
  const reasons = [
    filteredCount && `${filteredCount} by the filters`,
    flaggedCount && `${flaggedCount} flagged as duplicate or failed`,
  ];
  return filteredCount || flaggedCount ? `; left out ${reasons.filter(Boolean).join(' and ')}` : '';
}
