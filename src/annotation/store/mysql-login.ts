/** Connects to a MySQL server with the link's TLS mode, or negotiates one if the mode is `auto`. */

import { readFileSync } from 'node:fs';
import type { ConnectionOptions, Connection as Driver } from 'mysql2/promise';
import { InputError } from '../../core/errors';
import { loadDependency } from '../../platform/package';
import type { MysqlLink, TlsMode } from './mysql-link';

type Security = Exclude<TlsMode, 'auto'>;
type DriverError = { code?: string; message: string };

const TLS_ERROR_CODES = ['HANDSHAKE_NO_SSL_SUPPORT', 'HANDSHAKE_SSL_ERROR'];

const isSocket = (host: string): boolean => host.startsWith('/');
export const isLocalHost = (host: string): boolean => /^(\/.*|localhost|127(\.\d+){3}|::1)$/i.test(host);

interface LoginOptions {
  /** Path of the link file, for messages. */
  name: string;
  password?: string;
  /** Whether the link is being created, so that hints name command-line flags instead of JSON keys. */
  isNew?: boolean;
  /** Whether the connection is over loopback or a socket, and so cannot be intercepted. */
  isLocal?: boolean;
}

export class MysqlLogin {
  readonly name: string;
  /** The TLS mode of the first connection. Reconnections require the same mode. */
  security?: Security;
  private readonly isLocal: boolean;

  constructor(
    readonly link: MysqlLink,
    private readonly options: LoginOptions,
  ) {
    this.name = options.name;
    this.isLocal = options.isLocal ?? isLocalHost(link.host);
  }

  async connect(): Promise<Driver> {
    const { tls, tlsCa, host } = this.link;
    const selectedSecurity =
      this.security ?? (tls !== 'auto' ? tls : tlsCa ? 'verify' : isSocket(host) ? 'off' : undefined);
    try {
      return await this.openDriver(selectedSecurity ?? (this.isLocal ? 'unverified' : 'verify'));
    } catch (error) {
      if (!TLS_ERROR_CODES.includes((error as DriverError).code ?? '')) throw this.translateError(error);
      const message = `${this.serverLabel}: no verified TLS connection (${getErrorSummary(error)})`;
      // Any other host could be an impostor that offers no TLS.
      if (selectedSecurity || !this.isLocal) throw new InputError(`${message}; ${this.tlsHint}`);
    }
    return this.openDriver('off').catch((error) => {
      throw this.translateError(error);
    });
  }

  private async openDriver(security: Security): Promise<Driver> {
    const { createConnection } = loadDependency<typeof import('mysql2/promise')>('mysql2/promise');
    const { host, port, user, database, tls } = this.link;
    const driver = await createConnection({
      ...(isSocket(host) ? { socketPath: host } : { host, port }),
      ...this.getTlsOptions(security),
      user,
      password: this.options.password ?? process.env.MYSQL_PWD,
      database,
      // Without TLS, the password is encrypted with a public key from the server, which a man in the middle could
      // replace.
      allowPublicKeyRetrieval: this.isLocal || tls === 'off',
      rowsAsArray: true,
      maxPreparedStatements: 64,
    });
    this.security = security;
    return driver;
  }

  private getTlsOptions(security: Security): ConnectionOptions {
    if (security === 'off') return {};
    if (security === 'unverified') return { ssl: { rejectUnauthorized: false } };
    const { host, port } = this.link;
    const ssl = { ca: this.readCaCertificate(), rejectUnauthorized: true, verifyIdentity: security === 'verify' };
    if (isSocket(host)) return { ssl };
    // The driver does not tell TLS an IP address, and the certificate would then be checked against "localhost".
    const { connect } = process.getBuiltinModule('node:net');
    return { ssl, stream: () => Object.assign(connect({ host, port, noDelay: true }), { _host: host }) };
  }

  private readCaCertificate(): Buffer | undefined {
    const { tlsCa } = this.link;
    try {
      return tlsCa === undefined ? undefined : readFileSync(tlsCa);
    } catch {
      throw new InputError(`${tlsCa}: cannot read it; expected the certificate of the server's authority, in PEM`);
    }
  }

  get serverLabel(): string {
    const { host, port } = this.link;
    return `${this.name}: MySQL at ${isSocket(host) ? host : `${host}:${port}`}`;
  }

  private get tlsHint(): string {
    const formatModes = (prefix: string): string =>
      `${prefix}verify-ca (any host name), ${prefix}unverified (any certificate) or ${prefix}off (plain text)`;
    return this.options.isNew
      ? `name the server's authority with --tls-ca FILE, or choose ${formatModes('--tls ')}`
      : `in ${this.name}, set "tlsCa" to the file of the server's authority, or "tls" to ${formatModes('')}`;
  }

  translateError(error: unknown): InputError {
    if (error instanceof InputError) return error;
    const { code } = error as DriverError;
    if (code === 'EPIPE' || code === 'ECONNRESET')
      return new InputError(`${this.serverLabel}: the server closed the connection (${code}); its log may state why`);
    const hint = code === 'ER_ACCESS_DENIED_ERROR' ? '; expected the password in MYSQL_PWD' : '';
    return new InputError(`${this.serverLabel}: ${getErrorSummary(error)}${hint}`);
  }
}

function getErrorSummary(error: unknown): string | undefined {
  const { code, message } = error as DriverError;
  return message.split('\n')[0].trim() || code;
}
