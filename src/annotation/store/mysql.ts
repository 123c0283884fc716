import type { Connection as Driver } from 'mysql2/promise';
import { InputError, quoteText, type Reporter } from '../../core/errors';
import {
  type Connection,
  formatLockNotice,
  formatPlaceholders,
  getColumnDefinitions,
  LOCK_NOTICE_DELAY_MS,
  LOCK_TIMEOUT_SECONDS,
  MAX_NAME_BYTES,
  type SqlValue,
  TABLES,
  type TableName,
} from './connection';
import type { MysqlLogin } from './mysql-login';

/** MySQL allows 64 characters, of which `_contigs` takes 8. */
const MAX_PREFIX_LENGTH = 56;
/** The maximum `wait_timeout` of servers on Windows. */
const MAX_IDLE_SECONDS = 2_147_483;

/** An upper bound on the protocol's bytes per parameter: its type, length prefix and null flag, or a number. */
const PARAMETER_OVERHEAD = 16;

const getParameterBytes = (values: SqlValue[]): number =>
  values.reduce<number>(
    (sum, value) => sum + PARAMETER_OVERHEAD + (typeof value === 'number' ? 0 : Buffer.byteLength(value)),
    0,
  );

const quoteIdentifier = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** MySQL backend. Values are bound as statement parameters, so no SQL mode affects their escaping. */
export class MysqlConnection implements Connection {
  /** `~` while the tables are being built. */
  private separator: '_' | '~' = '_';

  private driver?: Driver;
  /** The server's `max_allowed_packet`. It closes the connection when it receives a larger statement. */
  private maxPacketBytes = Infinity;

  constructor(
    private readonly login: MysqlLogin,
    private readonly reporter: Reporter,
  ) {}

  get name(): string {
    return this.login.name;
  }

  private async getDriver(): Promise<Driver> {
    if (this.driver) return this.driver;
    this.driver = await this.login.connect();
    // Ignore errors on an idle connection; the next statement reports them.
    this.driver.on('error', () => {});
    // The connection is idle while output is blocked on a pipe, so `wait_timeout` is set to its maximum.
    const timeouts = `innodb_lock_wait_timeout = ${LOCK_TIMEOUT_SECONDS}, wait_timeout = ${MAX_IDLE_SECONDS}`;
    await this.execute(`SET ${timeouts}, sql_mode = 'STRICT_ALL_TABLES'`);
    await this.execute('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    this.maxPacketBytes = Number((await this.select('SELECT @@max_allowed_packet'))[0][0]);
    return this.driver;
  }

  /** Creates the tables under temporary names, and renames them atomically after `populate` succeeds. */
  async createTables(populate: () => Promise<void>): Promise<void> {
    await this.reserveTableNames();
    const finalNames = TABLES.map((table) => this.quoteTableName(table));
    this.separator = '~';
    const temporaryNames = TABLES.map((table) => this.quoteTableName(table));
    const dropTemporaryTables = (): Promise<void> => this.execute(`DROP TABLE IF EXISTS ${temporaryNames.join(', ')}`);
    const columns = getColumnDefinitions({
      name: `VARBINARY(${MAX_NAME_BYTES})`,
      text: 'LONGBLOB',
      bytes: 'MEDIUMBLOB',
    });
    try {
      await dropTemporaryTables();
      for (const table of TABLES)
        await this.execute(`CREATE TABLE ${this.quoteTableName(table)} (${columns[table]}) ENGINE=InnoDB`);
      await populate();
      await this.execute(`RENAME TABLE ${temporaryNames.map((name, i) => `${name} TO ${finalNames[i]}`).join(', ')}`);
      this.separator = '_';
    } catch (error) {
      // The connection may be broken, so a new one drops the tables. It needs the lock again.
      await this.close();
      await this.lockTableNames()
        .then(dropTemporaryTables)
        .catch(() => {});
      throw error;
    }
  }

  private async reserveTableNames(): Promise<void> {
    const { table } = this.login.link;
    if (!table || table.length > MAX_PREFIX_LENGTH) {
      throw new InputError(
        `${quoteText(table)} cannot name a table; expected -t with 1 to ${MAX_PREFIX_LENGTH} characters`,
      );
    }
    await this.lockTableNames();
    const names = (await this.select('SHOW TABLES')).map(String);
    const existingName = [table, ...TABLES.map((suffix) => `${table}_${suffix}`)].find((name) => names.includes(name));
    if (existingName)
      throw new InputError(
        `${this.name}: the table ${quoteText(existingName)} exists already; expected a new name for -t`,
      );
  }

  /** The server releases this lock when the connection ends. */
  private async lockTableNames(): Promise<void> {
    const { database, table } = this.login.link;
    // A lock's name may have only 64 characters.
    const { createHash } = process.getBuiltinModule('node:crypto');
    const lock = createHash('sha256').update(`farao ${database} ${table}`).digest('hex');
    await this.waitForLock(this.select(`SELECT GET_LOCK(?, ${LOCK_TIMEOUT_SECONDS})`, [lock]));
  }

  quoteTableName(table: TableName): string {
    return quoteIdentifier(this.login.link.table + this.separator + table);
  }

  async select(sql: string, values?: SqlValue[]): Promise<SqlValue[][]> {
    const driver = await this.getDriver();
    const byteCount = Math.max(Buffer.byteLength(sql), getParameterBytes(values ?? [])) + PARAMETER_OVERHEAD;
    if (byteCount > this.maxPacketBytes) {
      throw new InputError(
        `${this.login.serverLabel}: a statement has ${byteCount} bytes, and max_allowed_packet is ${this.maxPacketBytes}; expected the server to allow 1M or more`,
      );
    }
    try {
      return (await (values ? driver.execute(sql, values) : driver.query(sql)))[0] as SqlValue[][];
    } catch (error) {
      throw this.login.translateError(error);
    }
  }

  async execute(sql: string): Promise<void> {
    await this.select(sql);
  }

  async insert(table: TableName, rows: SqlValue[][]): Promise<void> {
    if (rows.length > 1 && getParameterBytes(rows.flat()) + PARAMETER_OVERHEAD > this.maxPacketBytes) {
      await this.insert(table, rows.slice(0, rows.length >> 1));
      return this.insert(table, rows.slice(rows.length >> 1));
    }
    await this.select(
      `REPLACE INTO ${this.quoteTableName(table)} VALUES ${rows.map((row) => `(${formatPlaceholders(row)})`)}`,
      rows.flat(),
    );
  }

  beginReading(): Promise<void> {
    return this.execute('START TRANSACTION');
  }

  /** Also disconnects, since a server or firewall may drop a connection that is idle for hours during an import. */
  release(): Promise<void> {
    return this.close();
  }

  /**
   * Locks the single row of `format` to serialize writers. The snapshot is taken later, at the first non-locking read.
   */
  async beginWriting(): Promise<void> {
    await this.execute('START TRANSACTION');
    await this.waitForLock(this.select(`SELECT version FROM ${this.quoteTableName('format')} FOR UPDATE`));
  }

  async close(): Promise<void> {
    const { driver } = this;
    this.driver = undefined;
    await driver?.end().catch(() => driver.destroy());
  }

  private async waitForLock(lock: Promise<unknown>): Promise<void> {
    const noticeTimer = setTimeout(() => this.reporter.log(formatLockNotice(this.name)), LOCK_NOTICE_DELAY_MS);
    await lock.finally(() => clearTimeout(noticeTimer));
  }
}
