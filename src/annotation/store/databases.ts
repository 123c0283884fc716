/** Opens, creates and copies databases. */

import { formatCount, type Reporter } from '../../core/errors';
import { ScratchFile } from '../../io/scratch-file';
import type { Sink } from '../../io/sink';
import { TextReader } from '../../io/text-reader';
import type { Connection } from './connection';
import type { ContigTable } from './contig-table';
import { createNotDatabaseError } from './file-type-error';
import { MysqlConnection } from './mysql';
import { isLink, parseLink } from './mysql-link';
import { MysqlLogin } from './mysql-login';
import { SQLITE_MAGIC, SqliteConnection } from './sqlite';
import { type Contig, type DatabaseKind, Store, type Track } from './store';

function createConnection(path: string, head: Buffer, reporter: Reporter): Connection {
  if (head.toString('latin1').startsWith(SQLITE_MAGIC)) return new SqliteConnection(path, path, reporter);
  if (!isLink(head.toString())) throw createNotDatabaseError(path, head);
  const link = parseLink(TextReader.of(head, path).rest(), path);
  return new MysqlConnection(new MysqlLogin(link, { name: path }), reporter);
}

/**
 * Opens the database at `path`, whose first bytes are `head`, and runs `callback`. Uncommitted changes are rolled back.
 */
export async function runWithStore(
  { path, head, kind }: { path: string; head: Buffer; kind: DatabaseKind },
  reporter: Reporter,
  callback: (store: Store) => Promise<void>,
): Promise<void> {
  await using cleanup = new AsyncDisposableStack();
  const connection = cleanup.adopt(createConnection(path, head, reporter), (opened) => opened.close());
  const store = new Store(connection, kind);
  await store.open();
  await callback(store);
}

/** Adds the contigs of a new database to `contigs`, and their tracks to `store`. */
type PopulateFunction = (store: Store, contigs: ContigTable) => Promise<void> | void;

async function populateDatabase(connection: Connection, kind: DatabaseKind, populate: PopulateFunction): Promise<void> {
  const store = new Store(connection, kind);
  await populate(store, await store.initialiseTables());
  await store.commit();
}

/** Creates an SQLite database with `populate`, and writes its file contents to `sink`. */
export async function writeDatabase(sink: Sink, kind: DatabaseKind, populate: PopulateFunction): Promise<void> {
  let connection!: SqliteConnection;
  const file = new ScratchFile((path) => {
    connection = new SqliteConnection(path, 'the new database in TMPDIR');
  });
  await connection.create();
  await populateDatabase(connection, kind, populate);
  await connection.close();
  for (const chunk of file.readChunks({ reusesBuffer: true })) sink.write(chunk);
}

/** Returns a function that copies all data of `tracks`, in that order, on `contigs` from `source` to a new database. */
export function createCopyFunction(source: Store, contigs: Iterable<Contig>, tracks: Track[]): PopulateFunction {
  return (copy, copiedContigs) => {
    for (const contig of contigs) copiedContigs.add(contig);
    return source.copyTracks(copy, tracks, {
      contigs,
      getTargetContig: ({ name }) => copiedContigs.findByName(name) as Contig,
    });
  };
}

/** Describes what a copy lacks, as in `2 of 5 contigs`. Returns an empty string if it is complete. */
export const formatOmissions = (
  counts: [copiedCount: number, totalCount: number, noun: string, plural?: string][],
): string =>
  counts
    .filter(([copiedCount, totalCount]) => copiedCount < totalCount)
    .map(
      ([copiedCount, totalCount, noun, plural]) =>
        `${totalCount - copiedCount} of ${formatCount(totalCount, noun, plural)}`,
    )
    .join(' and ');

export async function copyToMysql(source: Store, connection: MysqlConnection): Promise<void> {
  const populate = createCopyFunction(source, await source.loadContigs(), await source.loadTracks());
  await connection.createTables(() => populateDatabase(connection, source.kind, populate));
}
