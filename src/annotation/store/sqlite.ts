import { resolve } from 'node:path';
import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { InputError, type Reporter } from '../../core/errors';
import { asBytes } from '../../platform/bytes';
import {
  type Connection,
  formatLockNotice,
  formatPlaceholders,
  getColumnDefinitions,
  LOCK_NOTICE_DELAY_MS,
  LOCK_TIMEOUT_SECONDS,
  type SqlValue,
  TABLES,
  type TableName,
} from './connection';

export const SQLITE_MAGIC = 'SQLite format 3\0';

const BUSY = 5;
const CORRUPT = 'the database is damaged or cut short';
const READ_ONLY = 'cannot write it: the file or its directory is read-only';
/** By SQLite's primary result code. */
const REASONS: Record<number, string> = {
  [BUSY]: 'another process has kept the database locked for an hour',
  8: READ_ONLY,
  10: 'the disk failed or is full, or the file would pass the size limit',
  11: CORRUPT,
  13: 'cannot write it: the disk is full',
  14: READ_ONLY,
  26: CORRUPT,
};

/** Uses SQLite's rollback journal, so that a closed database is one file, which may be on a network file system. */
export class SqliteConnection implements Connection {
  private readonly database: DatabaseSync;
  private readonly inserters: Partial<Record<TableName, StatementSync>> = {};

  constructor(
    path: string,
    readonly name: string,
    private readonly reporter?: Reporter,
  ) {
    const { DatabaseSync } = process.getBuiltinModule('node:sqlite');
    // An absolute path cannot be parsed as a URI or `:memory:`. Defensive mode would ignore `journal_mode = OFF`.
    this.database = this.translateErrors(
      () => new DatabaseSync(resolve(path), { defensive: false, returnArrays: true }),
    );
    this.setBusyTimeout(LOCK_NOTICE_DELAY_MS);
  }

  /** Creates the tables in an empty temporary file, which needs no journal. */
  async create(): Promise<void> {
    const columns = getColumnDefinitions({ name: 'TEXT', text: 'TEXT', bytes: 'BLOB' });
    await this.execute('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF');
    for (const table of TABLES) await this.execute(`CREATE TABLE ${table} (${columns[table]})`);
  }

  quoteTableName(table: TableName): string {
    return table;
  }

  async select(sql: string, values: SqlValue[] = []): Promise<SqlValue[][]> {
    const rows = this.translateErrors(() => this.database.prepare(sql).all(...values)) as unknown as SqlValue[][];
    return rows.map((row) => row.map((value) => (value instanceof Uint8Array ? asBytes(value) : value)));
  }

  async execute(sql: string): Promise<void> {
    this.translateErrors(() => this.database.exec(sql));
  }

  /** Reuses one prepared statement for each table. */
  async insert(table: TableName, rows: SqlValue[][]): Promise<void> {
    this.translateErrors(() => {
      for (const row of rows) {
        this.inserters[table] ??= this.database.prepare(`REPLACE INTO ${table} VALUES (${formatPlaceholders(row)})`);
        this.inserters[table].run(...row);
      }
    });
  }

  beginReading(): Promise<void> {
    return this.execute('BEGIN');
  }

  release(): Promise<void> {
    return this.execute('COMMIT');
  }

  /** Takes the exclusive lock at once, so that no later statement blocks on a reader. */
  beginWriting(): Promise<void> {
    return this.execute('BEGIN EXCLUSIVE');
  }

  async close(): Promise<void> {
    try {
      if (this.database.isTransaction) this.database.exec('ROLLBACK');
      // After a failed write, the next read restores the file from its journal.
      else this.database.exec('PRAGMA busy_timeout = 0; SELECT version FROM format');
      // If another tool has switched the file to WAL mode and keeps it open, closing alone would leave commits in the log.
      this.database.exec('PRAGMA wal_checkpoint(PASSIVE)');
    } catch {}
    this.database.close();
  }

  private setBusyTimeout(milliseconds: number): void {
    this.database.exec(`PRAGMA busy_timeout = ${milliseconds}`);
  }

  private retryOnBusy<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      if (((error as { errcode: number }).errcode & 0xff) !== BUSY) throw error;
    }
    this.reporter?.log(formatLockNotice(this.name));
    this.setBusyTimeout(LOCK_TIMEOUT_SECONDS * 1000);
    const result = operation();
    this.setBusyTimeout(LOCK_NOTICE_DELAY_MS);
    return result;
  }

  private translateErrors<T>(operation: () => T): T {
    try {
      return this.retryOnBusy(operation);
    } catch (error) {
      const { errcode = 0, message } = error as { errcode?: number; message: string };
      const isOtherSchema = message.startsWith('no such');
      const reason = isOtherSchema ? 'not a FARAO database; expected one made by setup_annotation_db' : message;
      throw new InputError(`${this.name}: ${REASONS[errcode & 0xff] ?? reason}`);
    }
  }
}
