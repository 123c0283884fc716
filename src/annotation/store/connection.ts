import { InputError } from '../../core/errors';

export type SqlValue = number | string | Buffer;

/**
 * Common interface of the SQLite and MySQL backends. Driver errors are rethrown as InputErrors that name the database.
 */
export interface Connection {
  /** Path of the database file, for messages. */
  readonly name: string;
  /** Returns the quoted SQL identifier of `table`. */
  quoteTableName(table: TableName): string;
  /** Returns rows as arrays. MySQL returns text columns as Buffers. */
  select(sql: string, values?: SqlValue[]): Promise<SqlValue[][]>;
  execute(sql: string): Promise<void>;
  /** Inserts `rows`, replacing existing rows with the same key. */
  insert(table: TableName, rows: SqlValue[][]): Promise<void>;
  /** Starts a read transaction on a consistent snapshot. */
  beginReading(): Promise<void>;
  /** Ends the read transaction and releases all locks. */
  release(): Promise<void>;
  /** Starts a write transaction, blocking until the write lock is acquired. */
  beginWriting(): Promise<void>;
  /** Rolls back any open transaction and disconnects. Never throws. */
  close(): Promise<void>;
}

export const formatPlaceholders = (values: SqlValue[]): string => values.map(() => '?').join();

/** Timeout for acquiring the write lock. */
export const LOCK_TIMEOUT_SECONDS = 3600;
/** A lock wait longer than this is logged. */
export const LOCK_NOTICE_DELAY_MS = 250;

export const formatLockNotice = (name: string): string =>
  `waiting for another process to unlock ${name}, for up to an hour`;

export const FORMAT_VERSION = 3;

/** Close to MySQL's limit on the length of an index key. */
export const MAX_NAME_BYTES = 1000;

export const TABLES = ['format', 'contigs', 'tracks', 'blocks'] as const;
export type TableName = (typeof TABLES)[number];

/**
 * Returns each table's column definitions. `types` holds the dialect's types for binary-compared names, long text and
 * blobs.
 */
export function getColumnDefinitions(types: Record<'name' | 'text' | 'bytes', string>): Record<TableName, string> {
  return {
    format: 'version INTEGER PRIMARY KEY',
    contigs: `id INTEGER PRIMARY KEY, name ${types.name} NOT NULL UNIQUE, length INTEGER NOT NULL, gc DOUBLE NOT NULL`,
    tracks: `id INTEGER PRIMARY KEY, kind ${types.name} NOT NULL, name ${types.name} NOT NULL, imports ${types.text} NOT NULL`,
    blocks: `contig INTEGER, track INTEGER, part INTEGER, data ${types.bytes} NOT NULL, PRIMARY KEY (contig, track, part)`,
  };
}

export function validateFormatVersion(name: string, version: unknown, maxVersion = FORMAT_VERSION): number {
  if (typeof version === 'number' && Number.isInteger(version) && version >= 1 && version <= maxVersion) return version;
  throw new InputError(
    typeof version === 'number' && version > maxVersion
      ? `${name}: made by a newer version of this software (format ${version}); expected format ${maxVersion}, so please upgrade`
      : `${name}: states no format version; expected a database made by setup_annotation_db`,
  );
}
