import { findRepeats } from '../../analysis/repeats/find-repeats';
import { UsageError } from '../../cli/usage-error';
import { addErrorContext } from '../../core/errors';
import { readPieceFile } from '../../formats/sequence/piece-file';
import type { TextReader } from '../../io/text-reader';
import type { ClusterRun } from './declarations';
import { startReports, writeMatchReports } from './reports';

/** Finds repeats directly in sequences, without an intermediate index file. */
export function clusterSequences(reader: TextReader, { files, values, log, warn }: ClusterRun): void {
  if (files.book.exists) throw new UsageError(`--book goes with a subindex, and ${reader.name} holds sequences`);
  const book = readPieceFile(reader, warn);
  const pieces = [...book.pieces];
  const bothStrands = values.strands !== 'one';
  const options = {
    window: values.window,
    bothStrands,
    includesWithinSource: !values.between,
    isConverted: book.isConverted,
  };
  const { window, matches, omission } = addErrorContext(book.name, () => findRepeats(pieces, options));
  const description = `exact repeats of at least ${window} bases, on ${bothStrands ? 'both strands' : 'one strand'}`;
  if (omission)
    warn(
      `left out about ${omission.matchCount} repeats, too many to list: those under ${omission.minLength} bases whose first ${window} have over ${omission.copyCount} copies`,
    );
  log(`cluster: ${description}${values.window ? '' : '; --window sets the length'}`);
  const reports = startReports(files, [book.titleLine, `* ${description}`], { ...values, merge: true });
  log(`cluster: ${writeMatchReports(matches, reports, [files.result, files.matches])}`);
}
