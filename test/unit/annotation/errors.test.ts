/** Error handling for SQLite files. Process kills and concurrency are tested in stores.test.ts. */

import { expect, test } from 'vitest';
import { parseAddress, parseLink } from '../../../src/annotation/store/mysql-link';
import { expectToHandleMutations } from '../../support/fuzzing';

test('parses MySQL addresses and link files', async () => {
  expect(parseAddress('farao:[::1]:3307')).toEqual({ database: 'farao', host: '::1', port: 3307 });
  expect(parseAddress('farao:/run/a.sock')).toEqual({ database: 'farao', host: '/run/a.sock', port: 3306 });
  for (const address of ['farao', 'farao:', 'farao:host:0', 'user:word@host']) {
    expect(() => parseAddress(address)).toThrow(/^not an address/);
  }
  const link = '{"format":"farao-mysql","version":1,"database":"d","host":"h","port":1,"user":"u","table":"t"}';
  await expectToHandleMutations(link, (bytes) => parseLink(bytes.toString(), 'link'));
});
