/** The link file: JSON that refers to a database on a MySQL server. It contains no password. */

import { InputError } from '../../core/errors';
import { validateFormatVersion } from './connection';

export interface MysqlAddress {
  database: string;
  /** A host name, an IP address or a socket path. */
  host: string;
  port: number;
}

export const TLS_MODES = ['auto', 'verify', 'verify-ca', 'unverified', 'off'] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface MysqlLink extends MysqlAddress {
  user: string;
  /** Prefix of the table names. */
  table: string;
  tls: TlsMode;
  /** Path of the CA certificate that signed the server certificate. */
  tlsCa?: string;
}

/** Independent of the format of the tables. */
const LINK_VERSION = 2;
const FORMAT = 'farao-mysql';
const DEFAULT_PORT = 3306;

export const isLink = (text: string): boolean => text.includes(`"${FORMAT}"`);

export function parseAddress(text: string): MysqlAddress {
  const [, database, host, port = DEFAULT_PORT] = /^([^:]+):(\[[^\]]+\]|[^:@]+)(?::(\d+))?$/.exec(text) ?? [];
  // The message omits `text`, which may contain a password.
  if (!host || Number(port) < 1 || Number(port) > 65_535) {
    throw new InputError('not an address; expected DATABASE:HOST, DATABASE:HOST:PORT or DATABASE:/SOCKET');
  }
  return { database, host: host.replace(/^\[|\]$/g, ''), port: Number(port) };
}

export function formatLink(link: MysqlLink): string {
  return `${JSON.stringify({ format: FORMAT, version: LINK_VERSION, ...link }, undefined, 2)}\n`;
}

export function parseLink(text: string, name: string): MysqlLink {
  const corruptFileError = new InputError(
    `${name}: the file is damaged; expected JSON with database, host, port, user and table`,
  );
  let fields: MysqlLink & { version: unknown };
  try {
    fields = { ...JSON.parse(text) };
  } catch {
    throw corruptFileError;
  }
  validateFormatVersion(name, fields.version, LINK_VERSION);
  const { database, host, port, user, table, tls = 'auto', tlsCa } = fields;
  const hasNames = [database, host, user, table].every((value) => typeof value === 'string' && value);
  if (!hasNames || !Number.isInteger(port) || port < 1 || port > 65_535) throw corruptFileError;
  if (!TLS_MODES.includes(tls) || typeof (tlsCa ?? '') !== 'string') {
    throw new InputError(
      `${name}: the file is damaged; expected "tls" to be ${TLS_MODES.join(', ')}, and "tlsCa" a path`,
    );
  }
  return { database, host, port, user, table, tls, tlsCa };
}
