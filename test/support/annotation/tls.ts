/** TLS tests, which stores.test.ts runs on each server. */

import { describe, expect, test } from 'vitest';
import { isLocalHost, MysqlLogin } from '../../../src/annotation/store/mysql-login';
import { isInstalled } from '../requirements';
import { PASSWORD } from './servers';
import { createSampleWorkspace } from './support';

export function describeTls(server) {
  const createConvertCommand = (flags, host = '127.0.0.1') =>
    `coverage_db_to_mysql -a db -d farao:${host}:${server.port} -u farao ${flags}`;

  /** Connects to the local test server with `isLocal: false`. Returns the negotiated cipher. */
  async function connectAsRemote(settings) {
    const link = { database: 'farao', host: '127.0.0.1', port: server.port, user: 'farao', tls: 'auto', ...settings };
    const options = { name: 'link', password: PASSWORD, isLocal: false };
    const driver = await new MysqlLogin(link, options).connect();
    const [[[, cipher]]] = await driver.query("SHOW STATUS LIKE 'Ssl_cipher'");
    await driver.end();
    return { cipher };
  }

  test('only loopback and sockets are local', () => {
    expect(['localhost', '127.0.0.1', '::1', '/run/socket'].every(isLocalHost)).toBe(true);
    expect(['localhost.example', '127.0.0.1.example', 'db'].some(isLocalHost)).toBe(false);
  });

  test('a remote connection is unencrypted only with tls off', async () => {
    expect(await connectAsRemote({ tls: 'off' })).toEqual({ cipher: '' });
    await expect(connectAsRemote({})).rejects.toThrow(/no verified TLS.*in link, set "tlsCa".*or off \(plain text\)/);
    await expect(connectAsRemote({ tls: 'verify' })).rejects.toThrow(/no verified TLS/);
  });

  if (server.kind !== 'MySQL') return;

  describe('with the auto-generated MySQL certificate', () => {
    const clearAuthenticationCache = () => server.sql('FLUSH PRIVILEGES');

    test('a first login succeeds locally, and a remote one lists the TLS options', async () => {
      const workspace = createSampleWorkspace();
      workspace.run('setup_annotation_db db contigs.fa');
      for (const [i, flags] of ['', '--tls off', `--tls verify-ca --tls-ca ${server.home}/data/ca.pem`].entries()) {
        await clearAuthenticationCache();
        expect(workspace.try(createConvertCommand(`-o first${i} ${flags}`))).toMatchObject({ status: 0, stderr: '' });
      }
      await clearAuthenticationCache();
      await expect(connectAsRemote({})).rejects.toThrow(/no verified TLS.*; in link, set "tlsCa"/);
      expect((await connectAsRemote({ tls: 'unverified' })).cipher).not.toBe('');
      expect(workspace.runExpectingError(createConvertCommand('-o other --tls verify'))).toMatch(
        /--tls-ca FILE, or choose --tls verify-ca/,
      );
    });

    test.runIf(isInstalled('openssl'))('a certificate must be trusted, and match the host name', async () => {
      const workspace = createSampleWorkspace();
      const useCertificate = async (name, subject) => {
        workspace.run(`openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=${subject} \\
          -keyout ${name}.key -out ${name}.pem`);
        const files = ['pem', 'pem', 'key'].map((extension) => `${workspace.path}/${name}.${extension}`);
        await server.sql(
          'SET GLOBAL ssl_ca = ?, GLOBAL ssl_cert = ?, GLOBAL ssl_key = ?; ALTER INSTANCE RELOAD TLS',
          files,
        );
      };
      await useCertificate('wrong', 'DNS:localhost');
      workspace.run('setup_annotation_db db contigs.fa');
      expect(workspace.runExpectingError(createConvertCommand('-o link --tls-ca wrong.pem'))).toMatch(
        /no verified TLS.*does not match/,
      );
      await useCertificate('right', 'IP:127.0.0.1');
      expect(workspace.runExpectingError(createConvertCommand('-o link --tls-ca wrong.pem'))).toMatch(
        /no verified TLS/,
      );
      workspace.run(
        `${createConvertCommand('-o link -t verified --tls-ca right.pem')}; mkdir elsewhere; cd elsewhere; get_coverage -i ../link`,
      );
      expect(JSON.parse(workspace.read('link')).tls).toBe('verify');
      await useCertificate('impostor', 'IP:127.0.0.1');
      expect(workspace.runExpectingError('get_coverage -i link')).toMatch(/no verified TLS/);
    });
  });
}
