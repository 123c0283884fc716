import { basename, resolve } from 'node:path';
import { copyToMysql } from '../../../annotation/store/databases';
import { MysqlConnection } from '../../../annotation/store/mysql';
import { formatLink, parseAddress, TLS_MODES } from '../../../annotation/store/mysql-link';
import { MysqlLogin } from '../../../annotation/store/mysql-login';
import type { DatabaseKind } from '../../../annotation/store/store';
import { defineProgram, optionalFlag, type Program, parameter, requiredFlag } from '../../../cli/program';
import { UsageError } from '../../../cli/usage-error';
import { oneOf, text } from '../../../formats/delila/parameters/types';
import { runWithDatabase } from './databases';
import { createNewFile } from './new-file';
import { createFlagType, licenseOption } from './options';

/** Defines annotation_db_to_mysql or coverage_db_to_mysql, which differ only in the database `kind`. */
export function defineMysqlExportProgram(kind: DatabaseKind, examples: Program['examples']) {
  return defineProgram({
    name: `${kind}_db_to_mysql`,
    purpose: 'annotation',
    summary: `copy ${kind === 'annotation' ? 'an annotation' : 'a coverage'} database to a MySQL or MariaDB server`,
    description: `Makes four tables on the server, and a small file that stands for them. Every other command takes that
      file in place of a database. The file holds no password: later commands take it from the variable MYSQL_PWD.

      A connection to another host uses TLS with a verified certificate. If the server offers none, the run stops,
      unless --tls or --tls-ca says otherwise. The file keeps the choice.`,
    examples,
    alwaysFilter: true,
    files: {},
    options: {
      database: requiredFlag(text('FILE'), 'the database to copy', { short: 'a' }),
      address: requiredFlag(
        createFlagType('DATABASE:HOST[:PORT]', parseAddress),
        'a database on a server; HOST may be the path of a socket',
        { short: 'd' },
      ),
      user: requiredFlag(text('USER'), 'the MySQL user', { short: 'u' }),
      password: optionalFlag(
        text('PASSWORD'),
        'the password; MYSQL_PWD is safer, as other users can see -p while the command starts',
        {
          short: 'p',
        },
      ),
      table: optionalFlag(text('NAME'), "what the tables' names start with, if not the new file's name", {
        short: 't',
      }),
      tls: parameter(
        oneOf(...TLS_MODES),
        'auto',
        "verify requires TLS with a trusted certificate in the host's name, verify-ca one in any name, and unverified any certificate; off uses no TLS",
      ),
      tlsCa: optionalFlag(
        text('FILE'),
        "the certificate of the authority that signed the server's; it implies --tls verify",
        {
          aliases: ['tls_ca', 'ssl-ca'],
        },
      ),
      output: requiredFlag(text('FILE'), 'the new file', { short: 'o' }),
      ...licenseOption,
    },
    run(run) {
      const { database, address, user, password, output: path, table = basename(path) } = run.values;
      // Setting the title overwrites the arguments that ps shows.
      if (password !== undefined) process.title = `${kind}_db_to_mysql`;
      if (!user) throw new UsageError('-u is empty; expected the MySQL user');
      const { tls, tlsCa } = run.values;
      if (tlsCa && (tls === 'off' || tls === 'unverified')) throw new UsageError(`--tls ${tls} would not use --tls-ca`);
      const link = { ...address, user, table, tls, tlsCa: tlsCa && resolve(tlsCa) };
      const login = new MysqlLogin(link, { name: path, password, isNew: true });
      const connection = new MysqlConnection(login, run);
      return createNewFile(path, (file) =>
        runWithDatabase(run, database, kind, async (source) => {
          await connection.select('SELECT 1');
          // Pin `verify` if this connection was verified. Write the link file first, so that a full disk leaves no
          // tables.
          file.write(formatLink(login.security === 'verify' ? { ...link, tls: 'verify' } : link));
          await copyToMysql(source, connection);
        }).finally(() => connection.close()),
      );
    },
  });
}
