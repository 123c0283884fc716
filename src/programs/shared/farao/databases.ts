/** Database access and contig selection for the FARAO commands. */

import { statSync } from 'node:fs';
import { type ContigSource, loadSelectedContigs } from '../../../annotation/store/contig-selection';
import { runWithStore } from '../../../annotation/store/databases';
import type { Contig, DatabaseKind, Store } from '../../../annotation/store/store';
import { Input } from '../../../cli/input';
import type { Output } from '../../../cli/output';
import type { Run, ValuesOf } from '../../../cli/program';
import { STDOUT, translateFileErrors } from '../../../cli/system';
import { UsageError } from '../../../cli/usage-error';
import { InputError, quoteText, type Reporter } from '../../../core/errors';
import { readIdList } from '../../../formats/farao/records';
import type { contigOptions } from './options';

/** The members of `Run` that do not depend on a command's options. */
export type AnyRun = Omit<Run<unknown, object>, 'values' | 'origin'>;

export function runWithDatabase(
  run: Reporter,
  path: string,
  kind: DatabaseKind,
  callback: (store: Store) => Promise<void>,
): Promise<void> {
  if (path === '-' || !translateFileErrors(path, 'read', () => statSync(path)).isFile()) {
    throw new InputError(`${path}: not a regular file; expected a database made by setup_annotation_db`);
  }
  // Close the file now: closing any descriptor later would release SQLite's POSIX locks on it.
  const chunks = new Input(path).readRawChunks();
  const head: Buffer = chunks.next().value ?? Buffer.alloc(0);
  chunks.return?.();
  return runWithStore({ path, head, kind }, run, callback);
}

/** Runs `update`, and commits if it succeeds. */
export function updateDatabase(
  run: Reporter,
  path: string,
  kind: DatabaseKind,
  update: (store: Store) => Promise<void>,
): Promise<void> {
  return runWithDatabase(run, path, kind, async (store) => {
    await store.releaseConnection();
    await update(store);
    await store.commit();
  });
}

/** Opens standard output. Throws if `kind` is `db` and standard output is a terminal. */
export function openResults(run: AnyRun, kind: string): Output {
  if (kind === 'db' && process.getBuiltinModule('node:tty').isatty(STDOUT)) {
    throw new UsageError('-o db writes a binary file to standard output; expected > FILE');
  }
  return run.openOutput('-');
}

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Returns the contigs selected by `-s`, `-m` and `-r` in database order, as a reusable iterable. */
export async function selectContigs(
  run: AnyRun,
  store: ContigSource,
  { sequences, minContigLength, region }: ValuesOf<typeof contigOptions>,
): Promise<Iterable<Contig>> {
  const isList = sequences !== undefined && (sequences === '-' || isFile(sequences));
  const listedNames = isList
    ? readIdList(run.openInput(sequences).openText())
    : sequences === undefined
      ? undefined
      : [sequences];
  if (region?.contig !== undefined && listedNames && !listedNames.includes(region.contig)) {
    throw new UsageError(
      `-r is on ${quoteText(region.contig)}, which -s leaves out; expected one of the two to name contigs`,
    );
  }
  const names = region?.contig === undefined ? listedNames : [region.contig];
  return loadSelectedContigs(store, names, minContigLength, run.warn);
}
