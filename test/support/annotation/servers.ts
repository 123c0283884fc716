/** Temporary database servers that listen on loopback and on a socket in a temporary directory. */

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll } from 'vitest';
import { isAvailable, MARIADB_CHECK } from '../requirements';
import { ENVIRONMENT } from '../workspace';

export const PASSWORD = 's3cret;pass"word';
/** The directory containing MySQL's mysqld, version 8.4 or later. */
const MYSQL_BIN = process.env.DELILA_MYSQL_BIN;

const SERVERS = {
  MariaDB: {
    check: MARIADB_CHECK,
    install: ['mariadb-install-db', '--skip-test-db', '--auth-root-authentication-method=normal'],
    program: 'mariadbd',
    flags: ['--innodb-log-file-size=16M'],
  },
  MySQL: {
    check: 'test -x "$DELILA_MYSQL_BIN/mysqld"',
    install: [`${MYSQL_BIN}/mysqld`, '--initialize-insecure'],
    program: `${MYSQL_BIN}/mysqld`,
    flags: ['--innodb-redo-log-capacity=16M', '--mysqlx=OFF', '--skip-log-bin', '--performance-schema=OFF'],
  },
};

export const SERVER_KINDS = Object.keys(SERVERS).filter((kind) => isAvailable(SERVERS[kind].check));

async function findFreePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

/**
 * Registers hooks that run a server for one test file, with the database `farao` and a user `farao` with default
 * authentication.
 */
export function useTemporaryServer(kind) {
  const { install, program, flags } = SERVERS[kind];
  const server = { kind, home: '', socket: '', port: 0, sql: undefined };
  let [admin, child] = [undefined, undefined];
  beforeAll(async () => {
    server.home = mkdtempSync(join(tmpdir(), 'delila-server-'));
    server.socket = join(server.home, 'socket');
    server.port = await findFreePort();
    const settings = { env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }, stdio: 'ignore' };
    const commonFlags = ['--no-defaults', `--datadir=${server.home}/data`, `--user=${userInfo().username}`, ...flags];
    execFileSync(install[0], [...commonFlags, ...install.slice(1)], settings);
    const listenFlags = [`--socket=${server.socket}`, '--bind-address=127.0.0.1', `--port=${server.port}`];
    child = spawn(program, [...commonFlags, ...listenFlags], settings);
    while (!admin) {
      if (child.exitCode !== null) throw new Error(`${program} did not start`);
      await sleep(100);
      const login = { socketPath: server.socket, user: 'root', multipleStatements: true, rowsAsArray: true };
      admin = await createConnection(login).catch(() => undefined);
    }
    server.sql = async (statement, values) => (await admin.query(statement, values))[0];
    await server.sql(
      `CREATE DATABASE farao; USE farao; CREATE USER farao@localhost IDENTIFIED BY ?; GRANT ALL ON farao.* TO farao@localhost;
       SET SESSION TRANSACTION ISOLATION LEVEL READ UNCOMMITTED`,
      [PASSWORD],
    );
    ENVIRONMENT.MYSQL_PWD = PASSWORD;
  });
  afterAll(async () => {
    admin?.destroy();
    if (child?.kill('SIGKILL')) await once(child, 'exit');
    rmSync(server.home, { recursive: true, force: true });
  });
  return server;
}
