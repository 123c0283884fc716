/** Reports the result of the instructions. On failure it publishes the listing and a book with a `halt` line, like the original. */

import {
  executeInstructions,
  formatErrorCount,
  formatHaltLine,
  formatPieceSummary,
  type InstructionFailure,
} from '../../analysis/books/execute-instructions';
import { isStream } from '../../cli/destination';
import { Output } from '../../cli/output';
import { InputError, type Warn } from '../../core/errors';
import type { Source } from '../../formats/delila/inst/source';
import type { Library } from '../../formats/delila/library/library';

/** Limit for standard error. The listing contains all diagnostics. */
const MAX_LOGGED_DIAGNOSTICS = 20;

interface Job {
  source: Source;
  libraries: Library[];
  format: 'book' | 'fasta';
  files: { book: Output; listing: Output; marksdelila: Output };
  warn: Warn;
}

/** Returns the piece and base counts of the book as text. */
export function runInstructions(job: Job): string {
  const { source, libraries, files } = job;
  let warningCount = 0;
  const { pieceCount, baseCount, failure } = executeInstructions(source, libraries, {
    book: files.book,
    format: job.format,
    listing: files.listing.isRequested ? files.listing : undefined,
    marks: files.marksdelila.isRequested ? files.marksdelila : undefined,
    warn(diagnostic) {
      if (++warningCount <= MAX_LOGGED_DIAGNOSTICS) job.warn(source.formatDiagnostic(diagnostic, 'warning'));
    },
  });
  if (failure) haltWithErrors(failure, job);
  if (warningCount > MAX_LOGGED_DIAGNOSTICS)
    job.warn(`and ${warningCount - MAX_LOGGED_DIAGNOSTICS} more; the listing has them all`);
  return formatPieceSummary(pieceCount, baseCount);
}

function haltWithErrors({ pass, errors }: InstructionFailure, job: Job): never {
  const { source, libraries, files } = job;
  // Output already written to a pipe cannot be retracted, but readers reject the halt line at any position.
  const path = job.format === 'book' ? files.book.path : undefined;
  const book = path && isStream(path) ? files.book : new Output(path);
  try {
    book.writeLine(formatHaltLine(pass));
    // The halt line must be first, so the partial book is regenerated after it.
    if (pass === 2 && book !== files.book) executeInstructions(source, libraries, { book, warn() {} });
    for (const output of [book, files.listing]) output.stage();
    for (const output of [book, files.listing]) output.publish();
  } finally {
    book.discard();
  }
  const reports = errors.slice(0, MAX_LOGGED_DIAGNOSTICS).map((error) => source.formatDiagnostic(error, 'error'));
  throw new InputError(
    [...reports, ...(errors.length > 1 ? [`${formatErrorCount(errors)} in ${source.name}`] : [])].join('\ndelila: '),
  );
}
